//! Listings as aligned lines. Columns that do not fit are dropped from the right.

use bancada_session::Verdict;
use bancada_study::{Entry, Listing};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::advice::in_keys;
use crate::parts::{Selection, draw_lines, text};
use crate::theme;

const GAP: usize = 2;
/// A longer name is cut, to leave room for the numbers.
const WIDEST_COLUMN: usize = 28;

pub struct Table<'a> {
    listing: &'a Listing,
    widths: Vec<usize>,
    room: usize,
}

impl<'a> Table<'a> {
    pub fn new(listing: &'a Listing, room: u16) -> Self {
        let room = usize::from(room);
        let widths = listing.headings.iter().enumerate().map(|(column, heading)| {
            let cells = listing.entries.iter().filter_map(|entry| entry.cells.get(column));
            cells.chain([heading]).map(|cell| text::width(cell)).max().unwrap_or(0).min(WIDEST_COLUMN)
        });
        let mut used = 0;
        let fits = |width: &usize| {
            used += width + GAP;
            used <= room + GAP
        };
        Self { listing, widths: widths.take_while(fits).collect(), room }
    }

    pub fn lines(&self) -> Vec<Line<'static>> {
        let rows = self.listing.entries.iter().map(|entry| self.row(entry));
        std::iter::once(self.heading()).chain(rows).collect()
    }

    /// The cells of a row that had no room, as "heading value".
    pub fn dropped(&self, row: usize) -> Vec<String> {
        let cells = self.listing.entries.get(row).into_iter().flat_map(|entry| &entry.cells);
        let named = self.listing.headings.iter().zip(cells).skip(self.widths.len());
        named.filter(|(_, cell)| *cell != "-").map(|(heading, cell)| format!("{heading} {cell}")).collect()
    }

    /// Draws the heading and the rows in sight, with `below` under them as far as there is room.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer, selection: &mut Selection, below: Vec<Line>) {
        let entries = &self.listing.entries;
        let spare =
            usize::from(area.height).saturating_sub(1 + below.len().min(usize::from(area.height / 3)));
        let heights = [
            Constraint::Length(1),
            Constraint::Length(text::cells(entries.len().min(spare))),
            Constraint::Fill(1),
        ];
        let [heading, rows, rest] = Layout::vertical(heights).areas(area);
        draw_lines(heading, buffer, [self.heading()]);
        selection.draw(rows, buffer, entries.len(), entries.len() > 1, |row| self.row(&entries[row]));
        draw_lines(rest, buffer, cut(below, rest.height));
    }

    fn heading(&self) -> Line<'static> {
        self.cells(&self.listing.headings).collect::<Line>().style(theme::MUTED)
    }

    fn row(&self, entry: &Entry) -> Line<'static> {
        let mut line: Line = self.cells(&entry.cells).collect();
        line.push_span(Span::styled(
            text::clip(&entry.remark, self.room.saturating_sub(line.width())),
            theme::WARNING,
        ));
        line
    }

    fn cells(&self, cells: &[String]) -> impl Iterator<Item = Span<'static>> {
        let span = |(cell, &width): (&String, &usize)| {
            Span::styled(text::left(cell, width) + &" ".repeat(GAP), style_of(cell))
        };
        cells.iter().zip(&self.widths).map(span)
    }
}

fn style_of(cell: &str) -> Style {
    match cell {
        _ if cell == Verdict::Pass.word() => theme::GOOD,
        _ if cell == Verdict::Fail.word() => theme::BAD,
        _ => theme::PLAIN,
    }
}

/// As many lines as fit in `height`. If some do not, the last says where to read them.
pub fn cut(mut lines: Vec<Line>, height: u16) -> Vec<Line> {
    let height = usize::from(height);
    if lines.len() > height && height > 1 {
        let hidden = lines.drain(height - 1..).count();
        lines.push(Line::styled(format!("… {hidden} more lines: i shows them"), theme::ACCENT));
    }
    lines
}

pub fn warning_lines<'a>(warnings: impl IntoIterator<Item = &'a String>, width: u16) -> Vec<Line<'static>> {
    warnings
        .into_iter()
        .flat_map(|warning| text::paragraph(&format!("! {}", in_keys(warning)), width, theme::WARNING))
        .collect()
}
