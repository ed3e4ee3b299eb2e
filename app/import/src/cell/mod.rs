//! One cell at a time: how a record is split into cells, and what a cell holds.

mod numeral;
mod split;
mod words;

use std::hash::{DefaultHasher, Hash, Hasher};

pub(crate) use numeral::{Annotated, Numeral, prefixed, without_current_type};
pub(crate) use split::{Dialect, Splitter, spans, strip_stamp, unwrapped};

use crate::time::Stamp;

/// What loggers, spreadsheets and people write where there is no reading, in lower case.
#[rustfmt::skip]
const GAP_WORDS: &[&str] = &[
    "nan", "na", "n/a", "n.a.", "n.a", "n/d", "nd", "n.d.", "k.a.", "null", "none", "nil", "nat", "<na>", "missing",
    "inf", "infinity", "∞", "ovf", "ol", "0l", "o.l", "o.l.", "ovld", "ovrflw", "over", "under", "overload", "overflow",
    "overrange", "underrange", "over range", "under range", "out of range", "open", "opentc", "open tc", "open t/c",
    "open circuit", "burnout", "burn out", "err", "error", "erro", "fehler", "fault", "invalid", "no data", "nodata",
    "1.#inf", "1.#ind", "1.#qnan", "nan(ind)", "unavailable", "unknown", "undefined",
];

/// What a cell holds, as far as finding the table needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Empty,
    /// A word or a sign for "no reading".
    Gap,
    Number,
    /// A number with its unit: `21.5 °C`.
    Quantity,
    /// A number after a label, `T1:21.5`, with a hash of the label.
    Labelled(u64),
    /// A labelled number in a column where several labels take turns.
    Channel,
    Time,
    Text,
}

impl Kind {
    pub fn of(cell: &str) -> Self {
        if cell.is_empty() {
            Self::Empty
        } else if Numeral::parse(cell).is_some() {
            Self::Number
        } else if is_gap(cell) {
            Self::Gap
        } else if Stamp::parse(cell).is_some() {
            Self::Time
        } else {
            match Annotated::parse(cell) {
                Some(Annotated { label: Some(label), .. }) => {
                    let mut hasher = DefaultHasher::new();
                    label.hash(&mut hasher);
                    Self::Labelled(hasher.finish())
                }
                Some(_) => Self::Quantity,
                None if prefixed(cell).is_some() => Self::Quantity,
                None => Self::Text,
            }
        }
    }

    pub fn is_value(self) -> bool {
        !matches!(self, Self::Empty | Self::Gap | Self::Text)
    }

    /// Whether it says anything about its column.
    pub fn is_telling(self) -> bool {
        !matches!(self, Self::Empty | Self::Gap)
    }
}

/// Whether a cell that is not empty says "no reading".
pub(crate) fn is_gap(cell: &str) -> bool {
    let word = cell.trim_start_matches(['+', '-']);
    let is_spreadsheet_error =
        cell.starts_with('#') && (cell.ends_with(['!', '?']) || cell.starts_with("#N/") || cell == "#NV");
    is_spreadsheet_error && !cell.contains(' ')
        || cell.chars().all(|c| "-–—+*#?._".contains(c))
        || word.len() <= 13 && GAP_WORDS.iter().any(|gap| gap.eq_ignore_ascii_case(word))
}

/// The text of a comment line without its mark, if it is one.
pub(crate) fn comment(record: &str) -> Option<&str> {
    let line = crate::text::trim(record);
    let first_cell = line.split([',', ';', '\t', ' ']).next().unwrap_or_default();
    if first_cell.len() > 2 && is_gap(first_cell) && line.len() > first_cell.len() && !line.starts_with("##")
    {
        return None;
    }
    let is_comment = line.starts_with(['#', '%', '!', '*']) || line.starts_with("//");
    is_comment.then(|| line.trim_start_matches(['#', '%', '!', '*', '/']).trim_start_matches(' '))
}
