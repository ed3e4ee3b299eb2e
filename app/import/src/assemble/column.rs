//! Makes one column of the cells that were read for it.

use std::sync::Arc;

use crate::body::Cells;
use crate::cell::{Numeral, is_gap};
use crate::layout::{Content, Plan};
use crate::marks::{Found, Marks};
use crate::time::Stamp;
use crate::{Column, ColumnKind, Decimal, TextCells, abscissa};

pub(super) struct Built {
    pub column: Column,
    pub marks: Found,
    /// Words in a column that turned out, late in the file, to hold numbers.
    pub words: usize,
}

/// The column, unless it holds settings or has neither name nor cells.
pub(super) fn build(index: usize, plan: &Plan, cells: Cells, rows: usize, marks: Marks) -> Option<Built> {
    let mut words = 0;
    let (kind, numbers, text) = match (cells, plan.content) {
        (Cells::Numbers(values), _) => (ColumnKind::Number, Some(values), None),
        (Cells::Text(cells), _) if plan.name.is_empty() && cells.iter().all(str::is_empty) => return None,
        (Cells::Text(cells), Content::Text(decimal)) => match late_numbers(&cells, decimal) {
            Some(values) => {
                words =
                    cells.iter().zip(&values).filter(|(cell, value)| value.is_nan() && !is_gap(cell)).count();
                (ColumnKind::Number, Some(values), None)
            }
            None if is_mostly(&cells, |cell| Stamp::parse(cell).is_some()) => {
                (ColumnKind::Time, None, Some(cells))
            }
            None => (ColumnKind::Text, None, Some(cells)),
        },
        (Cells::Text(cells), _) => (ColumnKind::Time, None, Some(cells)),
        (Cells::Skipped, _) => return None,
    };
    let name = match (plan.name.as_str(), kind) {
        ("", ColumnKind::Time) => "time".to_owned(),
        ("", _) => format!("column {}", index + 1),
        (name, _) => name.to_owned(),
    };
    let (marks, values) = match numbers {
        Some(mut values) => {
            let marks = Marks { may_guess: marks.may_guess && !abscissa::names_time(&name), ..marks };
            (marks.blank(&mut values), Arc::from(values))
        }
        None => (Found::new(), std::iter::repeat_n(f64::NAN, rows).collect()),
    };
    let (heading, unit, text) = (plan.heading.clone(), plan.unit.clone(), text.map(Arc::new));
    Some(Built {
        column: Column { name, heading, unit, kind, values, text, own_abscissa: None },
        marks,
        words,
    })
}

/// The values of a column that had no numbers in the first rows, if it has mostly numbers, or on and off.
fn late_numbers(cells: &TextCells, decimal: Option<Decimal>) -> Option<Vec<f64>> {
    let switch =
        |cell: &str| ["false", "true", "off", "on"].iter().position(|word| cell.eq_ignore_ascii_case(word));
    if cells.iter().all(|cell| is_gap(cell) || switch(cell).is_some()) {
        return Some(cells.iter().map(|cell| switch(cell).map_or(f64::NAN, |at| (at % 2) as f64)).collect());
    }
    let value = |cell| Numeral::parse(cell).map_or(f64::NAN, |numeral| numeral.value(decimal));
    is_mostly(cells, |cell| Numeral::parse(cell).is_some()).then(|| cells.iter().map(value).collect())
}

/// Judged on a few thousand cells spread over the column.
fn is_mostly(cells: &TextCells, test: impl Fn(&str) -> bool) -> bool {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let sample: Vec<_> = filled().step_by(1 + filled().count() / 4000).filter(|cell| !is_gap(cell)).collect();
    sample.iter().filter(|cell| test(cell)).count() * 2 > sample.len()
}
