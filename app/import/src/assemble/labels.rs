//! Names and units that stand in the rows instead of in a header.

use bancada_sdk::units::{Conversion, Reading, Unit};

use crate::cell::{Annotated, without_current_type};
use crate::findings::Findings;
use crate::{Column, ColumnKind, TextCells};

/// More distinct labels than this are remarks, not channels.
const MOST_LABELS: usize = 32;

pub(super) fn take_from_cells(columns: &mut Vec<Column>, findings: &mut Findings) {
    for index in (0..columns.len()).rev() {
        if let Some(cells) = columns[index].text.clone().filter(|_| !columns[index].is_numeric()) {
            take_unit(columns, index, &cells, findings);
        }
    }
    for index in (0..columns.len()).rev() {
        // Over the only readings, a heading is just the last line that the sketch printed at its start.
        let is_alone = || columns.iter().filter(|column| column.kind != ColumnKind::Time).count() == 1;
        let is_unnamed_text =
            !columns[index].is_numeric() && (columns[index].heading.is_empty() || is_alone());
        if let Some(cells) = columns[index].text.clone().filter(|_| is_unnamed_text) {
            take_labels(columns, index, &cells);
        }
    }
}

/// A meter may write its unit in a column beside the reading, and change it with its range.
fn take_unit(columns: &mut [Column], index: usize, cells: &TextCells, findings: &mut Findings) {
    let name = columns[index].name.to_lowercase();
    let says_unit = ["unit", "einheit", "unidade", "range"].iter().any(|word| name.contains(word));
    let first = cells
        .iter()
        .find(|cell| !cell.is_empty())
        .filter(|first| Unit::parse(without_current_type(first)).is_ok());
    let is_reading = |at: &usize| columns.get(*at).is_some_and(|column| column.kind == ColumnKind::Number);
    let beside =
        index.checked_sub(1).filter(is_reading).or(Some(index + 1).filter(|at| says_unit && is_reading(at)));
    let (Some(first), Some(beside)) = (first, beside) else {
        return;
    };
    if columns[beside].unit.is_some() || !says_unit && !columns[index].heading.is_empty() {
        return;
    }
    let (reading, own) = (&mut columns[beside], without_current_type(first));
    let in_own = |(value, cell): (&f64, &str)| match cell == first || cell.is_empty() {
        true => Some(*value),
        false => {
            Some(Conversion::between(without_current_type(cell), own, Reading::Absolute).ok()?.apply(*value))
        }
    };
    match reading.values.iter().zip(cells.iter()).map(in_own).collect::<Option<Vec<_>>>() {
        Some(values) => (reading.values, reading.unit) = (values.into(), Some(own.to_owned())),
        None if says_unit => findings.warn(format!("the rows of `{}` are in different units", reading.name)),
        None => {}
    }
}

/// A sketch prints `Temp: 21.5`, and may print `Hum: 40` on the next line. Each label becomes a column.
fn take_labels<'a>(columns: &mut Vec<Column>, index: usize, cells: &'a TextCells) {
    let next =
        columns.get(index + 1).filter(|next| next.heading.is_empty() && next.kind == ColumnKind::Number);
    let reading = |(row, cell): (usize, &'a str)| match cell.strip_suffix([':', '=']).zip(next) {
        Some((label, next)) => Some((label, next.values[row], next.unit.as_deref())),
        None => Annotated::split(cell)
            .and_then(|found| Some((found.label?, found.numeral.value(None), found.unit))),
    };
    let rows = columns[index].values.len();
    let mut channels: Vec<(&str, Option<&str>, Vec<f64>)> = Vec::new();
    let mut labelled = 0;
    for (row, cell) in cells.iter().enumerate() {
        let Some((label, value, unit)) = reading((row, cell)).filter(|(label, ..)| !label.is_empty()) else {
            continue;
        };
        let known = channels.iter().position(|channel| (channel.0, channel.1) == (label, unit));
        let holds_more = unit.is_some_and(|unit| unit.contains([':', '=']));
        if holds_more || known.is_none() && channels.len() == MOST_LABELS {
            return;
        }
        let at = known.unwrap_or_else(|| {
            channels.push((label, unit, vec![f64::NAN; rows]));
            channels.len() - 1
        });
        channels[at].2[row] = value;
        labelled += 1;
    }
    if labelled * 2 > rows {
        let has_own_cell = cells.iter().any(|cell| cell.ends_with([':', '='])) && next.is_some();
        let column = |(label, unit, values)| Column {
            kind: ColumnKind::Number,
            ..Column::computed(label, unit, values)
        };
        let made: Vec<_> = channels.into_iter().map(column).collect();
        columns.splice(index..=index + usize::from(has_own_cell), made);
    }
}
