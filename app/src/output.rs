//! Results to standard output, and warnings to standard error.
//!
//! Commands print through here rather than with `println!`, which panics on a closed pipe and would pass
//! on the control characters in a user's file.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};

use bancada_sdk::text;
use bancada_study::Listing;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

/// Prints one or more lines. Empty text prints an empty line.
pub fn say(lines: impl Display) -> io::Result<()> {
    unless_unread(writeln!(io::stdout().lock(), "{}", text::printable_lines(&lines.to_string())))
}

/// Prints text of the program's own making, as it is.
pub fn verbatim(text: &[u8]) -> io::Result<()> {
    unless_unread(io::stdout().lock().write_all(text))
}

/// Prints `value` as one line of JSON, in which NaN becomes `null`.
pub fn json(value: &impl Serialize) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = value.serialize(&mut serde_json::Serializer::with_formatter(&mut out, TerminalSafe));
    unless_unread(written.map_err(io::Error::from).and_then(|()| writeln!(out)).and_then(|()| out.flush()))
}

/// A reader that leaves early, as `head` does, must not turn a failed check into a success.
fn unless_unread(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

/// Also escapes the control characters that JSON allows but a terminal obeys.
struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        if !fragment.contains(char::is_control) {
            return writer.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|letter| match letter.is_control() {
            true => write!(writer, "\\u{:04x}", u32::from(letter)),
            false => write!(writer, "{letter}"),
        })
    }
}

pub fn warn(message: impl Display) {
    aside("warning", message);
}

pub fn note(message: impl Display) {
    aside("note", message);
}

pub fn error(error: &anyhow::Error) {
    // Our own errors already tell of their cause; only added context needs it appended.
    let mut message = error.to_string();
    for cause in error.chain().skip(1).map(ToString::to_string) {
        if !message.contains(&cause) {
            message = format!("{message}: {cause}");
        }
    }
    aside("error", message);
}

fn aside(kind: &str, message: impl Display) {
    let line = format!("{kind}: {}\n", text::printable_lines(&message.to_string()));
    // One write keeps the line whole among parallel jobs. If it fails, there is nobody left to tell.
    let _ = io::stderr().write_all(line.as_bytes());
}

/// Rows of text in aligned columns. A column of numbers is aligned to the right.
#[derive(Default)]
pub struct Table {
    rows: Vec<Vec<String>>,
    heading_rows: usize,
    indent: usize,
}

impl Table {
    pub fn with_heading(names: impl IntoIterator<Item = impl Display>) -> Self {
        let mut table = Self { heading_rows: 1, ..Self::default() };
        table.row(names);
        table
    }

    #[must_use]
    pub fn indented(self) -> Self {
        Self { indent: 2, ..self }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Display>) {
        self.rows
            .push(cells.into_iter().map(|cell| text::printable(&cell.to_string()).into_owned()).collect());
    }
}

impl From<&Listing> for Table {
    fn from(listing: &Listing) -> Self {
        let mut table = Self::with_heading(&listing.headings);
        for entry in &listing.entries {
            table.row(entry.cells.iter().chain([&entry.remark]));
        }
        table
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let layout = |column: usize| {
            let cells =
                |skip| self.rows.iter().skip(skip).filter_map(move |row: &Vec<String>| row.get(column));
            let numbers = cells(self.heading_rows).filter(|cell| cell.parse::<f64>().is_ok()).count();
            let is_numeric = 2 * numbers > cells(self.heading_rows).filter(|cell| !cell.is_empty()).count();
            (cells(0).map(|cell| cell.width()).max().unwrap_or(0), is_numeric)
        };
        let layouts: Vec<_> = (0..columns).map(layout).collect();
        for row in &self.rows {
            let mut line = " ".repeat(self.indent);
            for (cell, &(width, is_numeric)) in row.iter().zip(&layouts) {
                let padding = " ".repeat(width - cell.width());
                line += &if is_numeric { format!("{padding}{cell}  ") } else { format!("{cell}{padding}  ") };
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_around_wide_letters_and_numbers() {
        let mut table = Table::with_heading(["name", "value", "unit"]);
        table.row(["温度", "1.5", "°C"]);
        table.row(["t\u{1b}", "100", ""]);
        assert_eq!(table.to_string(), "name  value  unit\n温度    1.5  °C\nt\u{fffd}      100\n");
    }
}
