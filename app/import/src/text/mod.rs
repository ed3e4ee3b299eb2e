//! From bytes to records of text: encodings, line ends, and cells that run over several lines.

mod blocks;
mod encoding;

use std::borrow::Cow;

use bancada_sdk::text::printable;
pub(crate) use blocks::{Block, Blocks, Checksum, LastLine};
pub(crate) use encoding::{decoded_once, detect_encoding, encoding_named, refuse_binary};

/// A quote that is not closed within this many lines is taken for a stray one.
const LONGEST_QUOTED_CELL: usize = 20;

/// The lines of a text whose line ends have been made `\n`.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_terminator('\n')
}

pub(crate) fn count(byte: u8, text: &str) -> usize {
    memchr::memchr_iter(byte, text.as_bytes()).count()
}

/// The record that `text` starts with, and what follows its line end. A record is a line, unless a quoted cell
/// holds a line break.
pub(crate) fn split_record(text: &str) -> (&str, &str) {
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |offset| from + offset);
    let split = |end: usize| (&text[..end], text.get(end + 1..).unwrap_or_default());
    let first_end = line_end(0);
    if leaves_cell_open(&text[..first_end]) {
        let mut end = first_end;
        for _ in 0..LONGEST_QUOTED_CELL {
            if end == text.len() {
                break;
            }
            let start = end + 1;
            end = line_end(start);
            let line = &text[start..end];
            if line.contains('"') && !closes_cell(line) {
                break;
            }
            if count(b'"', line) % 2 == 1 {
                return split(end);
            }
        }
    }
    split(first_end)
}

fn is_cell_edge(character: char) -> bool {
    matches!(character, ',' | ';' | '\t' | '|')
}

/// An odd quote opens a cell only at the cell's start: not the inch sign of `5"`, nor a ditto mark.
fn leaves_cell_open(line: &str) -> bool {
    count(b'"', line) % 2 == 1
        && line.replace("\"\"", "").rsplit_once('"').is_some_and(|(before, after)| {
            before.trim_end_matches(' ').chars().next_back().is_none_or(is_cell_edge)
                && !after.chars().next().is_none_or(is_cell_edge)
        })
}

/// Whether the first lone quote of a line, if it has one, stands at the end of a cell.
fn closes_cell(line: &str) -> bool {
    line.replace("\"\"", "")
        .split_once('"')
        .is_none_or(|(_, after)| after.chars().next().is_none_or(is_cell_edge))
}

/// The records of a text, each with the number of its first line.
pub(crate) fn records(mut text: &str, mut line: usize) -> impl Iterator<Item = (usize, &str)> {
    std::iter::from_fn(move || {
        let (record, rest) = (!text.is_empty()).then(|| split_record(text))?;
        let number = line;
        (text, line) = (rest, line + 1 + count(b'\n', record));
        Some((number, record))
    })
}

/// Without blanks, padding NULs, end-of-file characters and stray byte-order marks at its ends.
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{feff}' | '\u{200b}'))
}

/// Without the colour codes that a captured terminal session holds.
pub(crate) fn without_colour(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once("\u{1b}[") else {
        return text.into();
    };
    let after_code = |part| str::trim_start_matches(part, |c: char| c.is_ascii_digit() || c == ';');
    let parts =
        rest.split("\u{1b}[").map(after_code).map(|part| part.strip_prefix(['m', 'K']).unwrap_or(part));
    std::iter::once(start).chain(parts).collect::<String>().into()
}

/// One line that is safe to print.
pub(crate) fn clean(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.into();
    }
    printable(&text.replace(['\n', '\t', '\u{a0}'], " ")).into_owned().into()
}
