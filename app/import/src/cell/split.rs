//! Splits a record into trimmed cells.

use std::io::{Cursor, SeekFrom};
use std::ops::Range;

use csv::{Position, Reader, ReaderBuilder, StringRecord};

use super::words::{apart, labelled};
use crate::Separator;
use crate::text::{count, trim, without_colour};
use crate::time::Stamp;

/// How the records of a table are split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub separator: Separator,
    /// Lines start with the time at which a serial monitor received them, which is a cell of its own.
    pub is_stamped: bool,
    /// A spreadsheet took each whole line for one cell, and saved it in quotes or with semicolons after it.
    pub is_wrapped: bool,
    /// Where the columns stand in a table aligned with spaces, so that a blank cell shifts nothing.
    pub aligned: Vec<Range<usize>>,
    /// The width of every cell, in a format whose long numbers may touch.
    pub cell_width: Option<usize>,
}

impl Dialect {
    pub fn plain(separator: Separator) -> Self {
        Self { separator, is_stamped: false, is_wrapped: false, aligned: Vec::new(), cell_width: None }
    }
}

/// The time and the rest of a line such as `11:10:00.740 -> 29.5` or `[11:10:00.740] 29.5`.
pub(crate) fn strip_stamp(record: &str) -> Option<(&str, &str)> {
    let (stamp, rest) = match record.strip_prefix('[') {
        Some(inside) => inside.split_once(']')?,
        None => record.split_once('>').map(|(stamp, rest)| (stamp.trim_end_matches('-'), rest))?,
    };
    Stamp::parse(stamp.trim()).map(|_| (stamp.trim(), rest))
}

/// The line inside a record that is a single cell, if that is what the record is.
pub(crate) fn unwrapped(record: &str) -> Option<String> {
    let cell = record.trim_end_matches(';');
    match cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
        Some(inside) => (!inside.replace("\"\"", "").contains('"')).then(|| inside.replace("\"\"", "\"")),
        None => (cell.len() < record.len() && !cell.contains(';')).then(|| cell.to_owned()),
    }
}

/// The places, in characters, of the runs of a line that are not blank.
pub(crate) fn spans(line: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, _) in line.chars().enumerate().filter(|(_, c)| !c.is_whitespace()) {
        match found.last_mut() {
            Some(last) if last.end == at => last.end += 1,
            _ => found.push(at..at + 1),
        }
    }
    found
}

pub(crate) struct Splitter<'a> {
    dialect: &'a Dialect,
    /// Built at the first quote and rewound for each record after it, because building one is slow.
    quoted: Option<Reader<Cursor<Vec<u8>>>>,
    unquoted: StringRecord,
    cells: StringRecord,
}

impl<'a> Splitter<'a> {
    pub fn new(dialect: &'a Dialect) -> Self {
        Self { dialect, quoted: None, unquoted: StringRecord::new(), cells: StringRecord::new() }
    }

    pub fn split(&mut self, record: &str) -> &StringRecord {
        self.cells.clear();
        let record = without_colour(record);
        let unwrapped = self.dialect.is_wrapped.then(|| unwrapped(&record)).flatten();
        let mut record = unwrapped.as_deref().unwrap_or(&record);
        if self.dialect.is_stamped {
            let (stamp, rest) = strip_stamp(record).unwrap_or(("", record));
            self.cells.push_field(stamp);
            record = rest;
        }
        let record = unlisted(record).unwrap_or(record);
        let quotes = count(b'"', record);
        if quotes > 0 && quotes.is_multiple_of(2) && self.unquote(record).is_ok() {
            self.unquoted.iter().for_each(|cell| self.cells.push_field(literal(trim(cell))));
        } else if self.dialect.separator == Separator::Spaces {
            self.split_at_spaces(trim_end(record));
        } else {
            let separator = char::from(self.dialect.separator.byte());
            // An unpaired quote at the edge of a cell is a slip, or all that is left of a line that was cut.
            let cells = record.split(separator).map(trim).map(|cell| cell.trim_start_matches('"'));
            cells.for_each(|cell| self.cells.push_field(cell));
        }
        &self.cells
    }

    fn unquote(&mut self, record: &str) -> csv::Result<bool> {
        let separator = self.dialect.separator.byte();
        let reader = self.quoted.get_or_insert_with(|| {
            let mut builder = ReaderBuilder::new();
            builder
                .has_headers(false)
                .flexible(true)
                .delimiter(separator)
                .from_reader(Cursor::new(Vec::new()))
        });
        // The reader honours a quote only straight after a separator, so the padding before it goes.
        let bytes = reader.get_mut().get_mut();
        bytes.clear();
        let mut is_quoted = false;
        for byte in trim_end_spaces(record, separator).bytes() {
            let byte = if separator == b' ' && byte == b'\t' { b' ' } else { byte };
            is_quoted ^= byte == b'"';
            if byte != b' ' || is_quoted || bytes.last().is_some_and(|&last| last != separator) {
                bytes.push(byte);
            }
        }
        reader.seek_raw(SeekFrom::Start(0), Position::new())?;
        reader.read_record(&mut self.unquoted)
    }

    fn split_at_spaces(&mut self, record: &str) {
        if let Some(width) =
            self.dialect.cell_width.filter(|&width| record.is_ascii() && record.len().is_multiple_of(width))
        {
            let cells = || (0..record.len()).step_by(width).map(|at| record[at..at + width].trim_start());
            if cells().all(|cell| !cell.contains(' ')) {
                return cells().for_each(|cell| self.cells.push_field(cell));
            }
        }
        if let Some(cells) = labelled(record) {
            return cells.iter().for_each(|cell| self.cells.push_field(cell));
        }
        let aligned = &self.dialect.aligned;
        let words = || record.split_ascii_whitespace().map(component).flat_map(apart);
        if !aligned.is_empty()
            && words().count() < aligned.len()
            && let Some(places) = places(record, aligned)
        {
            let mut placed = places.into_iter().zip(words()).peekable();
            for column in 0..aligned.len() {
                self.cells
                    .push_field(placed.next_if(|(place, _)| *place == column).map_or("", |(_, word)| word));
            }
            return;
        }
        let mut words = words().peekable();
        while let Some(word) = words.next() {
            match words.next_if(|next| word.contains(':') && matches!(*next, "AM" | "PM" | "am" | "pm")) {
                Some(half) => self.cells.push_field(&format!("{word} {half}")),
                None => self.cells.push_field(trim(word)),
            }
        }
    }
}

/// What is inside a line that a program printed as a list, `("Time Step" "T")` or `[0.5, 21]`, or as Python's bytes.
fn unlisted(record: &str) -> Option<&str> {
    let inside = |open: &str, close: &str| record.strip_prefix(open)?.strip_suffix(close);
    if let Some(line) = inside("b'", "'") {
        return Some(line.trim_end_matches("\\n").trim_end_matches("\\r"));
    }
    let list = inside("(", ")").or_else(|| inside("[", "]"))?;
    let is_names = list.starts_with('"') && list.ends_with('"');
    (is_names || list.contains(", ") && !list.contains(['(', '['])).then_some(list)
}

/// The text of `="21.5"`, which keeps a spreadsheet from reformatting a cell.
fn literal(cell: &str) -> &str {
    cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// A word without the bracket that opens or closes a vector, as in `(1 0 0)`.
fn component(word: &str) -> &str {
    match (word.contains('('), word.contains(')')) {
        (true, false) => word.trim_start_matches('('),
        (false, true) if word.len() > 1 => word.trim_end_matches(')'),
        _ => word,
    }
}

fn trim_end(record: &str) -> &str {
    record.trim_end_matches(['\0', '\u{1a}'])
}

fn trim_end_spaces(record: &str, separator: u8) -> &str {
    if separator == b' ' { record.trim_end() } else { record }
}

/// The column under which each word of a short line stands, if every word stands under exactly one.
fn places(record: &str, aligned: &[Range<usize>]) -> Option<Vec<usize>> {
    let place = |word: Range<usize>| {
        let mut under =
            (0..aligned.len()).filter(|&at| word.start < aligned[at].end && aligned[at].start < word.end);
        under.next().filter(|_| under.next().is_none())
    };
    let places: Vec<_> = spans(record).into_iter().map(place).collect::<Option<_>>()?;
    places.is_sorted_by(|a, b| a < b).then_some(places)
}
