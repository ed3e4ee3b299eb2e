//! Rows that have been read, with a record of all that was irregular about them.

use crate::TextCells;
use crate::layout::{Content, Layout};

/// A file of nothing but notes should not fill the memory with them.
const MOST_ASIDES: usize = 100_000;

pub(crate) enum Cells {
    Numbers(Vec<f64>),
    Text(TextCells),
    Skipped,
}

/// How often something happened, and where it did first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub count: usize,
    pub line: usize,
    pub example: String,
}

impl Tally {
    pub fn note(&mut self, line: usize, text: &str) {
        if self.count == 0 {
            (self.line, self.example) = (line, bancada_sdk::text::excerpt(text));
        }
        self.count += 1;
    }

    fn append(&mut self, later: Self) {
        if self.count == 0 {
            *self = later;
        } else {
            self.count += later.count;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AsideKind {
    /// The table's own header, written again.
    Header,
    /// What looks like the header of another table.
    OtherHeader,
    /// A message or a setting.
    Note,
    /// A last line that was cut short.
    Cut,
    /// A row that was kept although it starts with a word; at the end of the table it is a footer.
    Labelled,
}

/// A line among the rows that is not an ordinary row.
#[derive(Clone, Debug)]
pub(crate) struct Aside {
    pub kind: AsideKind,
    pub line: usize,
    /// How many rows come before it.
    pub row: usize,
    /// The line of the last row before it; 0 if that is in an earlier part.
    pub line_of_last_row: usize,
    pub excerpt: String,
}

impl Aside {
    pub fn is_kept(&self) -> bool {
        self.kind == AsideKind::Labelled
    }
}

pub(crate) struct Part {
    pub columns: Vec<Cells>,
    /// For each column, the cells that should have been numbers and were not.
    pub unreadable: Vec<Tally>,
    pub asides: Vec<Aside>,
    /// The first row of each later segment, and the time that its settings give for it.
    pub segments: Vec<(usize, f64)>,
    /// Numbers such as `1,105` in a comma-separated table whose first rows showed no decimal mark.
    pub late_commas: Tally,
    pub short_rows: Tally,
    pub long_rows: Tally,
    pub rows: usize,
    /// The line of the last row.
    pub last_line: usize,
}

impl Part {
    pub fn new(layout: &Layout) -> Self {
        let cells = layout.plans.iter().map(|plan| match plan.content {
            Content::Numbers(_) => Cells::Numbers(Vec::new()),
            Content::Times | Content::Text(_) => Cells::Text(TextCells::default()),
            Content::Skipped => Cells::Skipped,
        });
        Self {
            columns: cells.collect(),
            unreadable: vec![Tally::default(); layout.plans.len()],
            asides: Vec::new(),
            segments: Vec::new(),
            late_commas: Tally::default(),
            short_rows: Tally::default(),
            long_rows: Tally::default(),
            rows: 0,
            last_line: 0,
        }
    }

    pub fn reserve(&mut self, rows: usize) {
        for column in &mut self.columns {
            if let Cells::Numbers(values) = column {
                values.reserve(rows);
            }
        }
    }

    pub fn set_aside(&mut self, kind: AsideKind, line: usize, record: &str) {
        let excerpt = bancada_sdk::text::excerpt(record);
        self.asides.push(Aside { kind, line, row: self.rows, line_of_last_row: self.last_line, excerpt });
    }

    pub fn append(&mut self, later: Self) {
        for pair in self.columns.iter_mut().zip(&later.columns) {
            match pair {
                (Cells::Numbers(all), Cells::Numbers(more)) => all.extend_from_slice(more),
                (Cells::Text(all), Cells::Text(more)) => all.append(more),
                _ => {}
            }
        }
        self.unreadable.iter_mut().zip(later.unreadable).for_each(|(all, more)| all.append(more));
        self.late_commas.append(later.late_commas);
        self.short_rows.append(later.short_rows);
        self.long_rows.append(later.long_rows);
        let room = MOST_ASIDES.saturating_sub(self.asides.len());
        self.asides.extend(later.asides.into_iter().take(room).map(|aside| Aside {
            row: aside.row + self.rows,
            line_of_last_row: aside.line_of_last_row.max(self.last_line),
            ..aside
        }));
        self.segments.extend(later.segments.into_iter().map(|(row, start)| (row + self.rows, start)));
        self.rows += later.rows;
        self.last_line = self.last_line.max(later.last_line);
    }

    /// Ends the table just before an aside, and forgets what was irregular in the rows after it.
    pub fn end_before(&mut self, aside: &Aside) {
        (self.rows, self.last_line) = (aside.row, aside.line_of_last_row);
        for column in &mut self.columns {
            match column {
                Cells::Numbers(values) => values.truncate(aside.row),
                Cells::Text(cells) => cells.truncate(aside.row),
                Cells::Skipped => {}
            }
        }
        self.asides.retain(|other| other.line <= self.last_line);
        for tally in self.unreadable.iter_mut().chain([
            &mut self.late_commas,
            &mut self.short_rows,
            &mut self.long_rows,
        ]) {
            if tally.line > self.last_line {
                *tally = Tally::default();
            }
        }
    }
}
