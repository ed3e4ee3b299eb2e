//! A part's findings, laid out as lines on the job's thread so that no key waits for it.

use bancada_host::RunSpec;
use bancada_study::{Findings, Listing};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::advice::in_keys;
use crate::parts::text;
use crate::theme;

pub struct Report {
    pub findings: Findings,
    /// The headings of the first listing, which stay in sight.
    pub heading: Row,
    /// The entries of the first listing, and then the other listings whole.
    pub rows: Vec<Row>,
    /// Of the widest table, without its remarks.
    pub width: usize,
}

#[derive(Default)]
pub struct Row {
    /// Each as wide as its column.
    cells: Vec<String>,
    style: Style,
    remark: String,
}

impl Row {
    fn of(cells: Vec<String>, style: Style) -> Self {
        Self { cells, style, remark: String::new() }
    }

    fn width(&self) -> usize {
        self.cells.iter().map(|cell| text::width(cell)).sum()
    }

    pub fn columns(&self) -> usize {
        self.cells.len()
    }

    /// Whole cells only, as a number that the edge cuts would read as another. A row that is too wide passes
    /// over the `skipped` cells after its first; and a remark takes the place of the blank cells at its end.
    pub fn line(&self, skipped: usize, room: usize) -> Line<'static> {
        let is_blank = |cell: &&String| !self.remark.is_empty() && matches!(cell.trim(), "" | "-");
        let cells = &self.cells[..self.cells.len() - self.cells.iter().rev().take_while(is_blank).count()];
        let (skipped, room) = if self.width() > room { (skipped, room.saturating_sub(1)) } else { (0, room) };
        let mut shown = cells.first().cloned().unwrap_or_default();
        for cell in cells.iter().skip(1 + skipped) {
            if text::width(&shown) + text::width(cell) > room {
                shown.push('…');
                break;
            }
            shown += cell;
        }
        let remark = Span::styled(format!(" {}", self.remark), theme::WARNING);
        Line::from(vec![shown.into(), remark]).style(self.style)
    }
}

impl Report {
    pub fn of(mut findings: Findings) -> Self {
        findings.warnings.iter_mut().chain(&mut findings.remarks).for_each(|words| *words = in_keys(words));
        let (mut rows, mut width) = (Vec::new(), 0);
        for listing in &findings.listings {
            if !rows.is_empty() {
                rows.push(Row::default());
                rows.extend(
                    (!listing.caption.is_empty())
                        .then(|| Row::of(vec![format!(" {}", listing.caption)], theme::HEADING)),
                );
            }
            let widths = widths(listing);
            let heading = Row::of(aligned(&listing.headings, &widths), theme::STRONG);
            width = width.max(heading.width());
            rows.push(heading);
            rows.extend(listing.entries.iter().map(|entry| Row {
                remark: entry.remark.clone(),
                ..Row::of(aligned(&entry.cells, &widths), theme::PLAIN)
            }));
        }
        let heading = if rows.is_empty() { Row::default() } else { rows.remove(0) };
        Self { findings, heading, rows, width }
    }

    pub fn run_of(&self, row: usize) -> Option<&RunSpec> {
        self.findings.listings.first()?.entries.get(row)?.run.as_ref()
    }
}

/// The width of each column, and whether it holds words, which read best from the left.
fn widths(listing: &Listing) -> Vec<(usize, bool)> {
    let column = |(index, heading): (usize, &String)| {
        let cells = || listing.entries.iter().filter_map(move |entry| entry.cells.get(index));
        let width = cells().chain([heading]).map(|cell| text::width(cell)).max().unwrap_or(0);
        (width, cells().all(|cell| cell.starts_with(char::is_alphabetic)))
    };
    listing.headings.iter().enumerate().map(column).collect()
}

fn aligned(cells: &[String], widths: &[(usize, bool)]) -> Vec<String> {
    let cell = |(cell, &(width, is_words)): (&String, _)| {
        format!(" {} ", if is_words { text::left(cell, width) } else { text::right(cell, width) })
    };
    cells.iter().zip(widths).map(cell).collect()
}
