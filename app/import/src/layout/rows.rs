//! The first records of a file, split one way, with what each cell holds.

use std::collections::HashMap;

use crate::cell::{Dialect, Kind, Splitter, comment};
use crate::text::{decoded_once, trim};

pub(super) struct Row<'a> {
    pub line: usize,
    /// Without its comment mark.
    pub text: &'a str,
    pub is_comment: bool,
    pub cells: Vec<String>,
    pub kinds: Vec<Kind>,
}

impl<'a> Row<'a> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    /// The number of cells up to the last that holds anything.
    pub fn width(&self) -> usize {
        self.kinds.iter().rposition(|&kind| kind != Kind::Empty).map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> usize {
        self.kinds.iter().filter(|&&kind| kind != Kind::Empty).count()
    }

    pub fn values(&self) -> usize {
        self.kinds.iter().filter(|kind| kind.is_value()).count()
    }

    /// Whether it could be a row of a table.
    pub fn has_data(&self) -> bool {
        !self.is_comment && self.values() > 0
    }

    /// Nothing but separators, or a rule such as `-----`.
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.chars().all(|c| "-=_+|: ".contains(c)))
    }
}

pub(super) fn split_rows<'a>(records: &[(usize, &'a str)], dialect: &Dialect) -> Vec<Row<'a>> {
    let mut splitter = Splitter::new(dialect);
    let separator = char::from(dialect.separator.byte());
    let row = |&(line, record): &(usize, &'a str)| {
        // In `#,Time` and `%,V` the sign is a cell.
        let is_cell = separator != ' '
            && trim(record).get(1..).is_some_and(|rest| rest.trim_start_matches(' ').starts_with(separator));
        let uncommented = comment(record).filter(|_| !is_cell);
        let text = uncommented.unwrap_or(record);
        let cells: Vec<String> = splitter.split(text).iter().map(decoded_once).collect();
        let mut kinds: Vec<_> = cells.iter().map(|cell| Kind::of(cell)).collect();
        // A serial monitor stamps names and messages too, which does not make them samples.
        if dialect.is_stamped && kinds[1..].iter().all(|kind| matches!(kind, Kind::Text | Kind::Empty)) {
            kinds[0] = Kind::Empty;
        }
        Row { line, text, is_comment: uncommented.is_some(), cells, kinds }
    };
    let mut rows: Vec<_> = records.iter().map(row).collect();
    mark_channels(&mut rows, usize::from(dialect.is_stamped));
    rows
}

/// Labels that keep coming back in one column are channels printed in turns; settings come once each.
fn mark_channels(rows: &mut [Row], column: usize) {
    let mut counts: HashMap<u64, usize> = HashMap::new();
    for row in rows.iter().filter(|row| row.width() == column + 1 && !row.is_comment) {
        if let Kind::Labelled(label) = row.kind(column) {
            *counts.entry(label).or_default() += 1;
        }
    }
    if counts.len() > 1
        && counts.values().sum::<usize>() * 2 > rows.len()
        && counts.values().any(|&count| count > 1)
    {
        for kind in rows.iter_mut().filter_map(|row| row.kinds.get_mut(column)) {
            *kind = if matches!(kind, Kind::Labelled(_)) { Kind::Channel } else { *kind };
        }
    }
}
