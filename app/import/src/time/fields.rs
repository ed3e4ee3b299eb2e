//! Parts of an instant that stand in columns of their own.

use super::stamp::{Clock, Date, Stamp};
use crate::dataset::words;
use crate::{Column, ColumnKind, DateOrder};

const YEAR: &[&str] = &["year", "yyyy", "yy", "yr", "ano", "jahr"];
const MONTH: &[&str] = &["month", "mon", "mo", "mm", "mes", "mês", "monat"];
const DAY_OF_MONTH: &[&str] = &["day", "dd", "dy", "dia", "tag"];
const HOUR: &[&str] = &["hour", "hh", "hr", "hora", "stunde"];
const MINUTE: &[&str] = &["minute", "min", "mm", "mn", "minuto"];
const SECOND: &[&str] = &["second", "sec", "ss", "segundo", "sekunde"];
const FRACTION: &[&str] = &["fractional seconds", "fractional second", "fraction", "subseconds"];
const MILLISECOND: &[&str] = &["ms", "msec", "millisecond", "milliseconds", "millisec", "millitm"];

fn is_named(column: &Column, any: &[&str]) -> bool {
    let name = words(&column.name).join(" ");
    column.kind == ColumnKind::Number
        && any.iter().any(|known| name == *known || name.strip_suffix('s') == Some(known))
}

pub(super) fn fractions_of_second(column: &Column) -> Option<Vec<f64>> {
    let per_second =
        [(FRACTION, 1.0), (MILLISECOND, 1000.0)].into_iter().find(|(names, _)| is_named(column, names))?.1;
    let is_fraction = column.numbers().all(|value| (0.0..per_second).contains(&value));
    is_fraction.then(|| column.values.iter().map(|value| value / per_second).collect())
}

/// Seconds since midnight from the columns that `columns` starts with: hour, minute and second, or one of hhmm.
pub(super) fn numeric_clock(columns: &[Column]) -> Option<Vec<f64>> {
    let first = columns.first()?;
    let says_clock = words(&first.name).iter().any(|word| HOUR.contains(&word.as_str()) || word == "hhmm");
    let (least, most) = first.range().filter(|_| says_clock && first.kind == ColumnKind::Number)?;
    if least < 0.0 || most > 2400.0 {
        return None;
    }
    if most > 24.0 {
        let is_packed = first.numbers().all(|value| value.fract() == 0.0 && value % 100.0 < 60.0);
        let seconds = |value: &f64| (value / 100.0).trunc() * 3600.0 + value % 100.0 * 60.0;
        return is_packed.then(|| first.values.iter().map(seconds).collect());
    }
    let mut seconds: Vec<f64> = first.values.iter().map(|hours| hours * 3600.0).collect();
    let finer = columns[1..].iter().zip([(MINUTE, 60.0), (SECOND, 1.0), (MILLISECOND, 1e-3)]);
    for (column, (_, size)) in finer.take_while(|(column, (names, _))| is_named(column, names)) {
        seconds.iter_mut().zip(column.values.iter()).for_each(|(total, part)| *total += part * size);
    }
    Some(seconds)
}

/// Instants from numeric columns named year, month, day, hour, minute and second.
pub(super) fn calendar_fields(columns: &[Column]) -> Option<Vec<Option<Stamp>>> {
    let position = |names| columns.iter().position(|column| is_named(column, names));
    let hour = position(HOUR);
    let clock = hour.and_then(|hour| numeric_clock(&columns[hour..]));
    let date = position(YEAR).zip(position(MONTH)).zip(position(DAY_OF_MONTH)).map(|((y, m), d)| [y, m, d]);
    let has_minutes = hour.and_then(|hour| columns.get(hour + 1)).is_some_and(|next| is_named(next, MINUTE));
    let stamp = |row: usize| {
        let date = date.map(|at| at.map(|column| columns[column].values[row] as u16));
        let seconds = clock.as_ref().map_or(0.0, |clock| clock[row]);
        let date = date.map(|fields| Date { fields, order: Some(DateOrder::YearFirst) });
        Some(Stamp { date, clock: Some(Clock::Seconds(seconds)), offset: 0 })
    };
    (date.is_some() || has_minutes && clock.is_some())
        .then(|| (0..columns[0].values.len()).map(stamp).collect())
}
