//! Finds the table among titles, settings and notes: the weightiest run of rows that hold the same kinds of cell.

use std::ops::Range;

use bancada_sdk::units::Unit;

use super::rows::Row;
use crate::cell::Kind;

/// Rows that agree on what each column holds.
#[derive(Clone, Debug)]
pub(super) struct Run {
    /// Indices of rows, from the first with data to the last.
    pub rows: Range<usize>,
    pub profile: Vec<Kind>,
    /// How much it looks like measurements: the characters in its values, less for a row that is mostly words.
    pub weight: f64,
}

impl Run {
    /// How many of a row's cells agree with the run's columns, and how many contradict them.
    fn tally(&self, row: &Row) -> (usize, usize) {
        let telling =
            || self.profile.iter().zip(&row.kinds).filter(|(a, b)| a.is_telling() && b.is_telling());
        (telling().filter(|(a, b)| a == b && a.is_value()).count(), telling().filter(|(a, b)| a != b).count())
    }

    pub fn fits(&self, row: &Row) -> bool {
        let (agree, conflict) = self.tally(row);
        let (expected, found) = (self.profile[0], row.kind(0));
        if (expected, found) == (Kind::Empty, Kind::Text) {
            return false;
        }
        match expected.is_telling() && found.is_telling() {
            true if expected != found => false,
            true if found.is_value() => agree >= conflict,
            _ => agree > conflict || conflict == 0 && found != Kind::Text,
        }
    }

    fn add(&mut self, index: usize, row: &Row) {
        self.rows.end = index + 1;
        self.profile.resize(self.profile.len().max(row.kinds.len()), Kind::Empty);
        for (known, &kind) in self.profile.iter_mut().zip(&row.kinds).filter(|(known, _)| !known.is_telling())
        {
            *known = kind;
        }
        let values = row.cells.iter().zip(&row.kinds).filter(|(_, kind)| kind.is_value());
        let length = |(cell, kind): (&String, &Kind)| match kind {
            Kind::Labelled(_) | Kind::Channel => {
                cell.split_once([':', '=']).map_or(0, |(_, number)| number.len())
            }
            _ => cell.len(),
        };
        let characters: usize = values.map(|value| length(value) + 1).sum();
        let words = row.kinds.iter().filter(|&&kind| kind == Kind::Text).count();
        // `Range,10` is more likely a setting than a sample, and so is `Range: 10` until it comes again.
        let is_new_label = matches!(row.kind(0), Kind::Labelled(_)) && index == self.rows.start;
        let plausibility = if row.kind(0) == Kind::Text || is_new_label { 0.3 } else { 1.0 };
        self.weight += plausibility * (characters * row.values()) as f64 / (row.values() + words) as f64;
    }

    /// The columns that hold anything.
    pub fn used(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.profile.len()).filter(|&column| self.profile[column] != Kind::Empty)
    }

    pub fn width(&self) -> usize {
        self.used().last().map_or(0, |last| last + 1)
    }

    /// Whether a row that is not data reads like the names of this run's columns.
    pub fn is_spanned_by(&self, row: &Row) -> bool {
        let named = self.used().filter(|&column| row.kind(column) != Kind::Empty).count();
        let is_setting = row.cell(0).ends_with([':', '=']) || row.filled() == 2 && row.kind(1).is_value();
        let is_title = self.width() > 1 && row.width() < 2;
        named * 2 >= self.used().count() && row.kinds.contains(&Kind::Text) && !is_setting && !is_title
    }

    /// Whether it is a list of named things more than a log: it starts with words, or has more of them than numbers.
    pub fn is_wordy(&self) -> bool {
        let words = self.used().filter(|&column| self.profile[column] == Kind::Text).count();
        self.profile[0] == Kind::Text || words * 2 > self.used().count()
    }

    /// The rows of a wordy table need not agree on what a column holds, so it is the whole block of full rows.
    pub fn fill_block(&mut self, rows: &[Row], limit: usize) {
        let cells = rows[self.rows.start].cells.len();
        let is_full = |row: &&Row| row.cells.len() == cells && row.filled() * 2 > cells && !row.is_comment;
        let above = rows[limit..self.rows.start].iter().rev().take_while(is_full).count();
        let top = self.rows.start - above;
        // `40 x 20` is no number, but it is no second row of names or units either.
        let has_figures =
            |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit()) && Unit::parse(cell).is_err();
        let is_entry = |row: &Row| row.has_data() || row.cells.iter().any(has_figures);
        if above > 1
            && limit == 0
            && rows[top].values() == 0
            && rows[top].filled() == cells
            && rows[top + 1..self.rows.start].iter().any(is_entry)
        {
            self.rows.start = top + 1;
        }
        self.rows.end += rows[self.rows.end..].iter().take_while(is_full).count();
    }

    /// Takes in the rows above that belong to it, across messages and across a header that is written again.
    pub fn extend_upwards(&mut self, rows: &[Row], limit: usize) {
        let mut header: Option<&Row> = None;
        let mut start = self.rows.start;
        let cells = rows[start].cells.len();
        for (index, row) in rows[..start].iter().enumerate().skip(limit).rev() {
            let only_gaps = row.kinds.contains(&Kind::Gap) && !row.kinds.iter().any(|kind| kind.is_telling());
            if row.is_comment || row.is_blank() {
                continue;
            } else if (row.has_data() || only_gaps) && self.fits(row) && row.cells.len() == cells {
                start = index;
            } else if row.values() == 0 && self.is_spanned_by(row) {
                match header {
                    Some(below) if below.cells == row.cells => self.rows.start = start,
                    Some(_) => {}
                    // Lines of two words are too often messages to count as a header in mid-table.
                    None if row.filled() < 3
                        && index > 0
                        && start < index + 2
                        && self.fits_strictly(&rows[index - 1]) => {}
                    None => (header, self.rows.start) = (Some(row), start),
                }
            }
        }
        if header.is_none() {
            self.rows.start = start;
        }
    }

    fn fits_strictly(&self, row: &Row) -> bool {
        row.has_data() && row.kind(0).is_value() && row.width() == self.width() && self.tally(row).1 == 0
    }
}

/// Splits the rows into runs. Blank lines and comments do not end one.
pub(super) fn runs(rows: &[Row], from: usize) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut is_open = false;
    for (index, row) in rows.iter().enumerate().skip(from) {
        if row.is_comment || !row.kinds.iter().any(|kind| kind.is_telling()) || row.is_blank() {
            continue;
        }
        if row.has_data() && !(is_open && runs.last().is_some_and(|run| run.fits(row))) {
            runs.push(Run { rows: index..index, profile: Vec::new(), weight: 0.0 });
        }
        is_open = row.has_data();
        if let Some(run) = runs.last_mut().filter(|_| is_open) {
            run.add(index, row);
        }
    }
    runs
}
