//! Excel workbooks (.xlsx). A sheet is written out as text, a line a row, and then read like any other file.

use std::fmt::Write as _;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::Declared;
use crate::error::listed;
use crate::findings::Findings;
use crate::text::clean;
use crate::{Monitor, Problem, Progress, Separator, Topic, limits};

pub(crate) const SIGNATURE: &[u8] = b"PK\x03\x04";

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

fn broken(error: impl ToString) -> Problem {
    Problem::Workbook(clean(&error.to_string()).into_owned())
}

/// A sheet may hold a logger's own format, opened and saved again.
pub(crate) fn declared(head: &str) -> Declared {
    let own = Declared::by(head);
    // With a single column, each cell may be a whole line that the spreadsheet failed to split.
    let between_cells = head.contains('\t').then_some(Separator::Tab);
    Declared { is_workbook: true, separator: own.separator.or(between_cells), ..own }
}

/// The sheet that the settings name, or else the one with the most numbers, as tab-separated text.
pub(crate) fn sheet_text(
    bytes: &[u8],
    findings: &mut Findings,
    monitor: &dyn Monitor,
) -> Result<String, Problem> {
    check_unpacked_size(bytes)?;
    let mut book = Book::new(Cursor::new(bytes)).map_err(broken)?;
    let sheets: Vec<_> =
        book.sheets_metadata().iter().filter(|s| s.typ == SheetType::WorkSheet).cloned().collect();
    let names: Vec<_> = sheets.iter().map(|sheet| clean(&sheet.name).into_owned()).collect();
    let wanted: Vec<usize> = match &findings.settings.sheet {
        Some(wanted) => {
            let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < names.len());
            let found =
                names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase()).or_else(by_number);
            vec![found.ok_or_else(|| Problem::NoSuchSheet {
                wanted: clean(wanted).into_owned(),
                sheets: listed(&names),
            })?]
        }
        None => (0..sheets.len()).filter(|&at| sheets[at].visible == SheetVisible::Visible).collect(),
    };
    let mut best: Option<(usize, Sheet)> = None;
    let mut with_tables = Vec::new();
    for at in wanted {
        let sheet = Sheet::read(&mut book, &sheets[at].name, bytes.len() as u64, monitor)?;
        if sheet.numbers > 3 {
            with_tables.push(at);
        }
        if best.as_ref().is_none_or(|(_, best)| sheet.numbers > best.numbers) {
            best = Some((at, sheet));
        }
    }
    let (chosen, sheet) = best.ok_or(Problem::Empty)?;
    findings.guess(Topic::Sheet, &names[chosen], "it has the most numbers").choices.clone_from(&names);
    if let Some(&other) = with_tables.iter().find(|&&at| at != chosen) {
        let what = format!("several sheets hold numbers, and `{}` was read", names[chosen]);
        findings.doubt(&Topic::Sheet, &what, format!("'{}'", names[other]));
    }
    Ok(sheet.text)
}

/// Unpacks every part to nowhere, because the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        let advice = "unpack it, or save the sheet as xlsx or CSV";
        return Err(Problem::Binary { what: "a zip archive or a document other than xlsx", advice });
    }
    let mut room = limits::WORKBOOK_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(broken)?;
        if part.size() > room {
            return Err(Problem::WorkbookTooLarge);
        }
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(broken)?;
        room = room.checked_sub(size).ok_or(Problem::WorkbookTooLarge)?;
    }
    Ok(())
}

struct Sheet {
    text: String,
    numbers: usize,
}

impl Sheet {
    fn read(book: &mut Book, name: &str, bytes_total: u64, monitor: &dyn Monitor) -> Result<Self, Problem> {
        let mut cells = book.worksheet_cells_reader(name).map_err(broken)?;
        let rows = u64::from(cells.dimensions().end.0) + 1;
        let mut sheet = Self { text: String::new(), numbers: 0 };
        let (mut row, mut column, mut widest) = (0, 0, 0);
        while let Some(cell) = cells.next_cell().map_err(broken)? {
            let (cell_row, cell_column) = cell.get_position();
            if *cell.get_value() == DataRef::Empty {
                continue;
            }
            if cell_column as usize >= limits::COLUMNS {
                return Err(Problem::TooManyColumns(cell_column as usize + 1));
            }
            if (cell_row, cell_column) < (row, column) || cell_row > 1 << 20 {
                return Err(broken("its cells are out of order"));
            }
            if cell_row > row {
                // Rows are padded as in a CSV export, so that empty cells at the end do not look like a cut line.
                sheet.text.extend(std::iter::repeat_n('\t', (widest - column) as usize));
                sheet.text.extend(std::iter::repeat_n('\n', (cell_row - row) as usize));
                let bytes_read = bytes_total * u64::from(cell_row).min(rows) / rows;
                if cell_row % 1024 == 0 && monitor.advance(Progress { bytes_read, bytes_total }).is_break() {
                    return Err(Problem::Cancelled);
                }
                (row, column) = (cell_row, 0);
            }
            sheet.text.extend(std::iter::repeat_n('\t', (cell_column - column) as usize));
            (column, widest) = (cell_column, widest.max(cell_column));
            sheet.push(cell.get_value()).map_err(broken)?;
            if sheet.text.len() as u64 > limits::WORKBOOK_BYTES {
                return Err(Problem::WorkbookTooLarge);
            }
        }
        sheet.text.extend(std::iter::repeat_n('\t', (widest - column) as usize));
        sheet.text.push('\n');
        Ok(sheet)
    }

    fn push(&mut self, value: &DataRef) -> std::fmt::Result {
        self.numbers +=
            usize::from(matches!(value, DataRef::Int(_) | DataRef::Float(_) | DataRef::DateTime(_)));
        let words = match value {
            DataRef::Int(number) => return write!(self.text, "{number}"),
            DataRef::Float(number) => return self.push_number(*number),
            DataRef::Bool(flag) => return write!(self.text, "{flag}"),
            DataRef::DateTime(instant) => return self.push_instant(instant),
            DataRef::Error(_) => "#N/A",
            DataRef::Empty => "",
            DataRef::SharedString(words) => words,
            DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => words,
        };
        self.numbers += usize::from(crate::cell::Numeral::parse(words).is_some());
        let words = words.replace(['\t', '\n', '\r'], " ");
        if words.contains('"') {
            write!(self.text, "\"{}\"", words.replace('"', "\"\""))
        } else {
            self.text.write_str(&words)
        }
    }

    /// A fourth decimal keeps 1.234 from reading as a thousand and more.
    fn push_number(&mut self, number: f64) -> std::fmt::Result {
        let text = bancada_sdk::text::exact(number);
        let is_open =
            !text.contains('e') && text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
        write!(self.text, "{text}{}", if is_open { "0" } else { "" })
    }

    fn push_instant(&mut self, instant: &ExcelDateTime) -> std::fmt::Result {
        // Up to a year, a serial number is a time of day or a duration, not a date in 1900.
        let days = instant.as_f64();
        if !(0.0..1e6).contains(&days) {
            return self.push_number(days);
        }
        if instant.is_duration() || days < 366.0 {
            let milliseconds = (days * 86_400_000.0).round() as u64;
            let (hours, minutes) = (milliseconds / 3_600_000, milliseconds / 60_000 % 60);
            return write!(
                self.text,
                "{hours:02}:{minutes:02}:{:06.3}",
                (milliseconds % 60_000) as f64 / 1000.0
            );
        }
        let (year, month, day, hour, minute, second, millisecond) = instant.to_ymd_hms_milli();
        write!(self.text, "{year}-{month:02}-{day:02}")?;
        if days.fract() != 0.0 {
            write!(self.text, " {hour:02}:{minute:02}:{second:02}.{millisecond:03}")?;
        }
        Ok(())
    }
}
