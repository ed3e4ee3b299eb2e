//! Parses one block: plain rows straight from their bytes, and any other record cell by cell.

use std::borrow::Cow;

use bancada_sdk::units::{Conversion, Reading};
use csv::StringRecord;

use super::decimal::leading_number;
use super::{AsideKind, Cells, Part};
use crate::abscissa::names_time;
use crate::cell::{Annotated, Kind, Numeral, Splitter, comment, is_gap, prefixed};
use crate::dataset::words;
use crate::layout::{Content, Layout, Letters, Plan, split_heading};
use crate::text::{Block, count, split_record, trim};
use crate::time::Stamp;
use crate::{Decimal, LineRole, Problem, Separator};

/// Words that start a row which sums up the others.
const SUMMARIES: &[&str] =
    &["total", "totals", "sum", "mean", "average", "soma", "média", "summe", "mittelwert"];

pub(super) fn read(block: &Block, layout: &Layout, last_line: usize) -> Result<Part, Problem> {
    let text = &block.text[..];
    let mut reader = RowReader::new(layout);
    let mut splitter = Splitter::new(&layout.dialect);
    let plain = plain_bytes(text, layout);
    // Short lines under a very wide header would otherwise fill the memory with gaps.
    let most_rows = (text.len() * 32 + (1 << 20)) / layout.plans.len().max(1);
    reader.part.reserve((count(b'\n', text) + 1).min(most_rows));
    let (mut at, mut line) = (0, block.first_line);
    while at < text.len() && line <= last_line {
        let is_in_table = line >= layout.first_line;
        if let Some(next) =
            plain.as_deref().filter(|_| is_in_table).and_then(|bytes| reader.plain_row(text, bytes, at))
        {
            reader.push(line);
            (at, line) = (next, line + 1);
            continue;
        }
        let (record, rest) = split_record(&text[at..]);
        if is_in_table {
            let is_ended = at + record.len() < text.len();
            reader.record(line, record, splitter.split(record), is_ended);
        }
        if reader.part.rows > most_rows {
            return Err(Problem::TooSparse(layout.plans.len()));
        }
        (at, line) = (text.len() - rest.len(), line + 1 + count(b'\n', record));
    }
    Ok(reader.part)
}

/// The block's bytes with points for decimal marks, unless the table has no plain rows.
fn plain_bytes<'a>(text: &'a str, layout: &Layout) -> Option<Cow<'a, [u8]>> {
    let uses = |mark| layout.plans.iter().any(|plan| plan.content == Content::Numbers(Some(mark)));
    let has_numbers = layout.plans.iter().any(|plan| matches!(plan.content, Content::Numbers(_)));
    if layout.dialect.is_stamped
        || layout.dialect.is_wrapped
        || !has_numbers
        || layout.usual_cells < layout.plans.len().min(2)
    {
        None
    } else if !uses(Decimal::Comma) {
        Some(text.as_bytes().into())
    } else if uses(Decimal::Point) || layout.dialect.separator == Separator::Comma {
        None
    } else {
        // A point becomes a comma, which no plain number has.
        let swap = |byte: u8| if byte == b',' || byte == b'.' { byte ^ b',' ^ b'.' } else { byte };
        Some(text.bytes().map(swap).collect::<Vec<_>>().into())
    }
}

struct RowReader<'a> {
    layout: &'a Layout,
    part: Part,
    /// The row being read: a number for each column, and the cells of those that are kept as text.
    numbers: Vec<f64>,
    words: Vec<Cow<'a, str>>,
    /// A word in the first column then means that the line is no sample.
    starts_with_time: bool,
    follows_break: bool,
    header_words: Vec<String>,
}

impl<'a> RowReader<'a> {
    fn new(layout: &'a Layout) -> Self {
        let is_time = |plan: &Plan| match plan.content {
            Content::Times => true,
            Content::Numbers(_) => names_time(&plan.name),
            _ => plan.name == "X_Value",
        };
        let names = layout.header.iter().find(|(_, role, _)| *role == LineRole::Header);
        Self {
            layout,
            part: Part::new(layout),
            numbers: vec![f64::NAN; layout.plans.len()],
            words: vec![Cow::Borrowed(""); layout.plans.len()],
            starts_with_time: layout.plans.first().is_some_and(is_time),
            follows_break: false,
            header_words: names.map(|(.., text)| words(text)).unwrap_or_default(),
        }
    }

    /// Reads the line at `at` if it has just a number for each numeric column, and returns where the next starts.
    fn plain_row(&mut self, text: &'a str, bytes: &[u8], mut at: usize) -> Option<usize> {
        let separator = self.layout.dialect.separator.byte();
        let skip_spaces = |mut at: usize| {
            while bytes.get(at) == Some(&b' ') {
                at += 1;
            }
            at
        };
        let columns = self.layout.plans.len().min(self.layout.usual_cells);
        for (column, plan) in self.layout.plans.iter().enumerate() {
            if column >= columns {
                (self.numbers[column], self.words[column]) = (f64::NAN, Cow::Borrowed(""));
                continue;
            }
            at = skip_spaces(at);
            if let Content::Numbers(_) = plan.content {
                let (value, length) = leading_number(&bytes[at..])?;
                self.numbers[column] = value;
                at += length;
            } else {
                let length = memchr::memchr3(separator, b'\n', b'"', &bytes[at..])?;
                let cell = trim(&text[at..at + length]);
                let may_be_note = column == 0 && !cell.starts_with(|c: char| c.is_ascii_digit());
                self.words[column] =
                    Some(cell).filter(|cell| !may_be_note && !cell.contains('\u{1b}'))?.into();
                at += length;
            }
            if column + 1 < columns {
                at = (*bytes.get(at)? == separator).then_some(at + 1)?;
            }
        }
        while matches!(bytes.get(at), Some(&byte) if byte == separator || byte == b' ') {
            at += 1;
        }
        (*bytes.get(at)? == b'\n').then_some(at + 1)
    }

    fn push(&mut self, line: usize) {
        for ((cells, number), word) in self.part.columns.iter_mut().zip(&self.numbers).zip(&self.words) {
            match cells {
                Cells::Numbers(values) => values.push(*number),
                Cells::Text(cells) => cells.push(word),
                Cells::Skipped => {}
            }
        }
        self.part.rows += 1;
        self.part.last_line = line;
        self.follows_break = false;
    }

    /// Reads any record: a row with gaps, quotes or annotated numbers, or something that is no row.
    fn record(&mut self, line: usize, record: &str, cells: &StringRecord, is_ended: bool) {
        let is_rule =
            |cell: &str| cell.is_empty() || cell.len() > 2 && cell.chars().all(|c| "-=_+ ".contains(c));
        if cells.iter().all(is_rule) || comment(record).is_some_and(|_| cells.get(0) != Some("*")) {
            if let Some(kind) = comment(record).and_then(|text| self.commented_header(text)) {
                self.part.set_aside(kind, line, record);
            }
            self.follows_break = true;
            return;
        }
        let (read, unreadable) = self.read_cells(line, cells);
        if self.layout.sampling.as_ref().is_some_and(|sampling| sampling.segment_key == cells.get(0))
            && let Some(start) = cells.get(1).and_then(Numeral::parse)
        {
            self.part.segments.push((self.part.rows, start.value(None)));
        }
        let usual = self.layout.usual_cells;
        let aside =
            if !is_ended && self.part.rows > 0 && (cells.len() < usual || count(b'"', record) % 2 == 1) {
                Some(AsideKind::Cut)
            } else {
                self.irregularity(record, cells, read, &unreadable)
            };
        if let Some(kind) = aside {
            self.part.set_aside(kind, line, record);
            if kind != AsideKind::Labelled {
                self.follows_break = true;
                return;
            }
        }
        for column in unreadable {
            self.part.unreadable[column].note(line, &cells[column]);
        }
        let width = self.layout.plans.len();
        let lacks_number = self
            .layout
            .plans
            .iter()
            .take(usual)
            .skip(cells.len())
            .any(|p| matches!(p.content, Content::Numbers(_)));
        if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            self.part.long_rows.note(line, record);
        } else if lacks_number {
            self.part.short_rows.note(line, record);
        }
        self.push(line);
    }

    /// Fills the row being read. Returns how many cells gave a value, and the columns whose cells could not.
    fn read_cells(&mut self, line: usize, cells: &StringRecord) -> (usize, Vec<usize>) {
        let (mut read, mut unreadable) = (0, Vec::new());
        for (column, plan) in self.layout.plans.iter().enumerate() {
            let cell = cells.get(column).unwrap_or_default();
            if cell.is_empty() {
                (self.numbers[column], self.words[column]) = (f64::NAN, Cow::Borrowed(""));
                continue;
            }
            let has_value = match plan.content {
                Content::Numbers(mut decimal) => {
                    if decimal.is_none()
                        && self.layout.dialect.separator == Separator::Comma
                        && cell.contains(',')
                        && Numeral::parse(cell).and_then(Numeral::lone_mark).is_some()
                    {
                        decimal = Some(Decimal::Point);
                        self.part.late_commas.note(line, cell);
                    }
                    let value = number(cell, plan, decimal);
                    self.numbers[column] = value.unwrap_or(f64::NAN);
                    value.is_some()
                }
                Content::Skipped => continue,
                Content::Times | Content::Text(_) => {
                    self.words[column] = Cow::Owned(cell.to_owned());
                    if plan.content != Content::Times {
                        continue;
                    }
                    Stamp::parse(cell).is_some()
                }
            };
            if has_value {
                read += 1;
            } else if !is_gap(cell) {
                unreadable.push(column);
            }
        }
        (read, unreadable)
    }

    fn irregularity(
        &self,
        record: &str,
        cells: &StringRecord,
        read: usize,
        unreadable: &[usize],
    ) -> Option<AsideKind> {
        let first = cells.get(0).unwrap_or_default();
        let is_labelled = first.starts_with(char::is_alphabetic)
            && (unreadable.first() == Some(&0)
                || self.starts_with_time && self.layout.plans[0].name == "X_Value");
        let is_set_apart = first.is_empty()
            && self.follows_break
            && self.layout.plans[0].name != "X_Value"
            && self.starts_with_time;
        if is_set_apart && unreadable.is_empty() {
            return Some(AsideKind::Labelled);
        }
        let is_summary = SUMMARIES.contains(&first.trim_end_matches(':').to_lowercase().as_str());
        // A message from the sketch has the monitor's time and nothing else.
        let read = read.saturating_sub(usize::from(self.layout.dialect.is_stamped));
        let has_only_words = read == 0
            && (!unreadable.is_empty()
                || cells.iter().all(|cell| !Kind::of(cell).is_value()) && !is_gap(first));
        let is_full_of_words = self.layout.is_wordy
            && !self.starts_with_time
            && !self.follows_break
            && cells.len() == self.layout.usual_cells
            && cells.iter().filter(|cell| !cell.is_empty()).count() * 2 > cells.len();
        if !is_summary && (is_full_of_words || !is_labelled && !has_only_words) {
            return None;
        }
        let unstamped = |text| crate::cell::strip_stamp(text).map_or(text, |(_, rest)| rest);
        Some(
            if self.layout.header.iter().any(|(.., text)| trim(unstamped(text)) == trim(unstamped(record))) {
                AsideKind::Header
            } else if has_only_words && self.is_other_header(cells) {
                AsideKind::OtherHeader
            } else if has_only_words || self.starts_with_time || unreadable.len() > read + 1 {
                AsideKind::Note
            } else {
                AsideKind::Labelled
            },
        )
    }

    /// A comment among the rows that is made of the header's own words heads another run, or another table.
    fn commented_header(&self, comment: &str) -> Option<AsideKind> {
        const COMPARED: usize = 100;
        let (names, own) = (&self.header_words, words(comment));
        let shared = own
            .iter()
            .take(COMPARED)
            .filter(|word| names.iter().take(COMPARED).any(|name| name == *word))
            .count();
        let is_header = own.first() == names.first() && shared > 1 && shared * 2 > own.len().min(COMPARED);
        is_header.then(|| if own == *names { AsideKind::Header } else { AsideKind::OtherHeader })
    }

    fn is_other_header(&self, cells: &StringRecord) -> bool {
        let names = cells.iter().filter(|cell| Kind::of(cell) == Kind::Text).count();
        let has_unit =
            || cells.iter().any(|cell| cell.ends_with([')', ']']) && split_heading(cell).1.is_some());
        let is_wide = names >= 3 && names * 2 >= self.layout.plans.len();
        match self.layout.dialect.separator {
            // Between spaces, any sentence has cells enough.
            Separator::Spaces => {
                names >= 2 && (has_unit() || self.follows_break && names == self.layout.usual_cells)
            }
            _ => names >= 2 && (self.follows_break || is_wide || has_unit()),
        }
    }
}

/// A cell's number in its column's unit.
fn number(cell: &str, plan: &Plan, decimal: Option<Decimal>) -> Option<f64> {
    if decimal != Some(Decimal::Comma)
        && let Ok(value) = fast_float2::parse(cell)
    {
        return Some(value);
    }
    if let Some((numeral, power)) = prefixed(cell).filter(|_| plan.letters == Letters::Prefixes) {
        let (value, factor) = (numeral.value(decimal), 10f64.powi(power.abs()));
        return Some(if power < 0 { value / factor } else { value * factor });
    }
    let found = Annotated::split(cell)
        .filter(|found| found.label.is_none() || found.label == plan.label.as_deref())?;
    let value = found.numeral.value(decimal);
    match found.unit {
        Some(unit) => {
            Some(Conversion::between(unit, plan.unit.as_deref()?, Reading::Absolute).ok()?.apply(value))
        }
        None => Some(value),
    }
}
