//! A part's findings, laid out as lines on the job's thread so that no key waits for it.

use bancada_host::RunSpec;
use bancada_study::{Findings, Listing};
use ratatui::text::{Line, Span};

use crate::parts::text;
use crate::theme;

pub struct Report {
    pub findings: Findings,
    /// The headings of the first listing, which stay in sight.
    pub heading: Line<'static>,
    /// The entries of the first listing, and then the other listings whole.
    pub rows: Vec<Line<'static>>,
    /// Of the widest table, without its remarks.
    pub width: usize,
}

impl Report {
    pub fn of(findings: Findings) -> Self {
        let (mut rows, mut width) = (Vec::new(), 0);
        for listing in &findings.listings {
            if !rows.is_empty() {
                rows.push(Line::default());
                rows.extend(
                    (!listing.caption.is_empty())
                        .then(|| Line::styled(format!(" {}", listing.caption), theme::HEADING)),
                );
            }
            let widths = widths(listing);
            let heading = Line::styled(aligned(&listing.headings, &widths), theme::STRONG);
            width = width.max(heading.width());
            rows.push(heading);
            rows.extend(listing.entries.iter().map(|entry| {
                Line::from(vec![
                    Span::raw(aligned(&entry.cells, &widths)),
                    Span::styled(format!(" {}", entry.remark), theme::WARNING),
                ])
            }));
        }
        let heading = if rows.is_empty() { Line::default() } else { rows.remove(0) };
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

fn aligned(cells: &[String], widths: &[(usize, bool)]) -> String {
    let cell = |(cell, &(width, is_words)): (&String, _)| {
        format!(" {} ", if is_words { text::left(cell, width) } else { text::right(cell, width) })
    };
    cells.iter().zip(widths).map(cell).collect()
}
