//! Writes a data set as plain CSV.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io;

use crate::DataSet;

/// Text for a CSV cell that a spreadsheet will not run: an apostrophe goes before what begins like a formula.
pub fn csv_text(cell: &str) -> Cow<'_, str> {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    let is_harmless = cell == "-" || cell.parse::<f64>().is_ok_and(f64::is_finite);
    if is_formula && !is_harmless { format!("'{cell}").into() } else { cell.into() }
}

impl DataSet {
    /// Writes UTF-8 with commas, decimal points, units in square brackets and gaps as empty cells.
    pub fn write_csv(&self, mut output: impl io::Write) -> io::Result<()> {
        if let Some(kind) = self.kind {
            writeln!(output, "# kind: {kind}")?;
        }
        let mut writer = csv::Writer::from_writer(output);
        writer
            .write_record(self.columns.iter().map(|column| csv_text(&column.label()).into_owned()))
            .map_err(as_io)?;
        let mut number = String::new();
        for row in 0..self.rows() {
            for column in &self.columns {
                let value = column.values[row];
                number.clear();
                if !column.is_numeric() {
                    number.push_str(&csv_text(column.text_at(row).unwrap_or_default()));
                } else if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
                    write!(number, "{value}").map_err(io::Error::other)?;
                } else if value.is_finite() {
                    write!(number, "{value:e}").map_err(io::Error::other)?;
                }
                writer.write_field(&number).map_err(as_io)?;
            }
            writer.write_record(None::<&[u8]>).map_err(as_io)?;
        }
        writer.flush()
    }
}

/// Keeps the kind of a failed write, so that a closed pipe is still known for one.
fn as_io(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}
