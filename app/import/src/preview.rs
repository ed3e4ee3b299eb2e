//! The first lines of a file, to show beside the table that was read from them.

use crate::text::{clean, lines};

const LINES_SHOWN: usize = 400;
const CHARACTERS_SHOWN: usize = 1000;

/// What a line was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineRole {
    /// Titles, comments, settings, blank lines: anything outside the table.
    Other,
    Header,
    Units,
    Data,
}

/// A decoded line, safe to print: tabs are shown as arrows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RawLine {
    /// Counted from 1.
    pub number: usize,
    pub text: String,
    pub role: LineRole,
}

pub(crate) fn raw_lines(head: &str, role: impl Fn(usize) -> LineRole) -> Vec<RawLine> {
    let shown = |(line, number): (&str, usize)| {
        let start: String =
            line.chars().take(CHARACTERS_SHOWN).map(|c| if c == '\t' { '→' } else { c }).collect();
        let is_blank =
            line.trim().is_empty() || role(number) == LineRole::Data && crate::cell::comment(line).is_some();
        RawLine {
            number,
            text: clean(&start).into_owned(),
            role: if is_blank { LineRole::Other } else { role(number) },
        }
    };
    lines(head).zip(1..=LINES_SHOWN).map(shown).collect()
}
