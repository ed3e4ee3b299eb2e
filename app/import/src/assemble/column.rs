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
    const SWITCHES: &[&str] =
        &["false", "true", "off", "on", "falsch", "wahr", "falso", "verdadeiro", "faux", "vrai"];
    let switch = |cell: &str| SWITCHES.iter().position(|word| cell.eq_ignore_ascii_case(word));
    if cells.iter().all(|cell| is_gap(cell) || switch(cell).is_some()) {
        return Some(cells.iter().map(|cell| switch(cell).map_or(f64::NAN, |at| (at % 2) as f64)).collect());
    }
    let value = |cell| Numeral::parse(cell).map_or(f64::NAN, |numeral| numeral.value(decimal));
    let is_number = |cell: &str| Numeral::parse(cell).is_some();
    (is_mostly(cells, is_number) || has_one_word(cells)).then(|| cells.iter().map(value).collect())
}

/// Whether the column is numbers and one word, as from a sensor that was faulty for most of the log.
fn has_one_word(cells: &TextCells) -> bool {
    let is_word = |cell: &&str| !is_gap(cell) && Numeral::parse(cell).is_none();
    let word = cells.iter().find(is_word);
    let mut others = cells.iter().filter(|&cell| Some(cell) != word);
    !others.clone().any(|cell| is_word(&cell)) && others.any(|cell| !is_gap(cell))
}

/// The first cell of a text column whose cells look like numbers, such as complex or hexadecimal ones.
pub(super) fn unread_number(column: &Column) -> Option<&str> {
    let is_like_number = |cell: &str| {
        let figures = cell.trim_start_matches(['+', '-', '(', '[', '<', '>', '$', '€', '£']);
        cell.starts_with("0x")
            || figures.starts_with(|c: char| c.is_ascii_digit())
                && figures.contains(['.', ','])
                && !figures.contains(' ')
                && !cell.chars().all(|c| c.is_ascii_digit() || c == '.')
    };
    let is_unread = !column.is_numeric() && !abscissa::names_time(&column.name);
    let cells = column.text.as_ref().filter(|cells| is_unread && is_mostly(cells, is_like_number))?;
    cells.iter().find(|cell| is_like_number(cell))
}

/// Judged on a few thousand cells spread over the column.
fn is_mostly(cells: &TextCells, test: impl Fn(&str) -> bool) -> bool {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let sample: Vec<_> = filled().step_by(1 + filled().count() / 4000).filter(|cell| !is_gap(cell)).collect();
    sample.iter().filter(|cell| test(cell)).count() * 2 > sample.len()
}
