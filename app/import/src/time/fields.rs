//! Parts of an instant that stand in columns of their own.

use super::stamp::{Clock, DAY, Date, Stamp};
use crate::abscissa::names_time;
use crate::dataset::words;
use crate::{Column, ColumnKind, TextCells};

const YEAR: &[&str] = &["year", "yyyy", "yy", "yr", "ano", "jahr"];
const MONTH: &[&str] = &["month", "mon", "mo", "mm", "mes", "mês", "monat"];
const DAY_OF_MONTH: &[&str] = &["day", "dd", "dy", "dia", "tag"];
const DAY_OF_YEAR: &[&str] = &["doy", "day of year", "julian day", "jday"];
const HOUR: &[&str] = &["hour", "hh", "hr", "hora", "stunde"];
const MINUTE: &[&str] = &["minute", "min", "mm", "mn", "minuto"];
const SECOND: &[&str] = &["second", "sec", "ss", "segundo", "sekunde"];
const FRACTION: &[&str] = &["fractional seconds", "fractional second", "fraction", "subseconds"];
const MILLISECOND: &[&str] = &["ms", "msec", "millisecond", "milliseconds", "millisec", "millitm"];
const MICROSECOND: &[&str] = &["us", "µs", "usec", "microsecond", "microsec"];

fn is_named(column: &Column, any: &[&str]) -> bool {
    let name = words(&column.name).join(" ");
    column.kind == ColumnKind::Number
        && any.iter().any(|known| name == *known || name.strip_suffix('s') == Some(known))
}

pub(super) fn fractions_of_second(column: &Column) -> Option<Vec<f64>> {
    let per_second = [(FRACTION, 1.0), (SECOND, 1.0), (MILLISECOND, 1e3), (MICROSECOND, 1e6)]
        .into_iter()
        .find(|(names, _)| is_named(column, names))?
        .1;
    let is_fraction = column.numbers().all(|value| (0.0..per_second).contains(&value));
    is_fraction.then(|| column.values.iter().map(|value| value / per_second).collect())
}

/// Seconds since midnight from the columns that `columns` starts with: hour, minute and second, or one of hhmm or
/// hhmmss.
pub(super) fn numeric_clock(columns: &[Column]) -> Option<Vec<f64>> {
    let first = columns.first()?;
    let says_clock = words(&first.name).iter().any(|word| HOUR.contains(&word.as_str()) || word == "hhmm");
    let (_, most) = first.range().filter(|&(least, _)| least >= 0.0 && first.kind == ColumnKind::Number)?;
    if (10_000.0..=240_000.0).contains(&most) && names_time(&first.name) && first.unit.is_none() {
        return unpacked(first, 1.0);
    } else if !says_clock || most > 2400.0 {
        return None;
    } else if most > 24.0 {
        return unpacked(first, 100.0);
    }
    let mut seconds: Vec<f64> = first.values.iter().map(|hours| hours * 3600.0).collect();
    let finer = columns[1..].iter().zip([(MINUTE, 60.0), (SECOND, 1.0), (MILLISECOND, 1e-3)]);
    for (column, (_, size)) in finer.take_while(|(column, (names, _))| is_named(column, names)) {
        seconds.iter_mut().zip(column.values.iter()).for_each(|(total, part)| *total += part * size);
    }
    Some(seconds)
}

/// The seconds of a column that is hhmmss once multiplied by `padding`.
fn unpacked(column: &Column, padding: f64) -> Option<Vec<f64>> {
    let seconds = |value: &f64| {
        let packed = value * padding;
        let (hours, minutes, seconds) =
            ((packed / 1e4).trunc(), (packed % 1e4 / 100.0).trunc(), packed % 100.0);
        let is_valid = minutes < 60.0 && seconds < 60.0 && value.fract() == 0.0;
        (is_valid || value.is_nan()).then_some(hours * 3600.0 + minutes * 60.0 + seconds)
    };
    column.values.iter().map(seconds).collect()
}

/// Gives each instant its time of day.
pub(super) fn set_clocks(stamps: &mut [Option<Stamp>], clock: Vec<f64>) {
    for (stamp, seconds) in stamps.iter_mut().zip(clock) {
        *stamp =
            stamp.filter(|_| !seconds.is_nan()).map(|s| Stamp { clock: Some(Clock::Seconds(seconds)), ..s });
    }
}

/// Moves a column of AM and PM into the times before it.
pub(super) fn join_halves_of_day(columns: &mut [Column]) {
    let is_half = |cell: &str| ["am", "pm", ""].iter().any(|half| cell.eq_ignore_ascii_case(half));
    for at in 1..columns.len() {
        if let (Some(times), Some(halves)) = (&columns[at - 1].text, &columns[at].text)
            && columns[at - 1].kind == ColumnKind::Time
            && halves.iter().all(is_half)
        {
            let mut joined = TextCells::default();
            times
                .iter()
                .zip(halves.iter())
                .for_each(|(time, half)| joined.push(format!("{time} {half}").trim()));
            columns[at - 1].text = Some(joined.into());
        }
    }
}

/// Instants from numeric columns named year, month and day (or day of the year), hour, minute and second.
pub(super) fn calendar_fields(columns: &[Column]) -> Option<Vec<Option<Stamp>>> {
    let position = |names| columns.iter().position(|column| is_named(column, names));
    let hour = position(HOUR);
    let clock = hour.and_then(|hour| numeric_clock(&columns[hour..]));
    let month_and_day = position(MONTH).zip(position(DAY_OF_MONTH));
    let day_of_year = position(DAY_OF_YEAR).filter(|_| month_and_day.is_none());
    let year = position(YEAR).filter(|_| month_and_day.is_some() || day_of_year.is_some());
    let has_minutes = hour.and_then(|hour| columns.get(hour + 1)).is_some_and(|next| is_named(next, MINUTE));
    let stamp = |row: usize| {
        let field = |column: usize| columns[column].values[row];
        let (month, day) =
            month_and_day.map_or((1, 1), |(month, day)| (field(month) as u16, field(day) as u16));
        let date = year.map(|year| Date::year_first([field(year) as u16, month, day]));
        // Without a clock, the day's own fraction tells the time.
        let days = day_of_year.map_or(0.0, |column| field(column) - 1.0);
        let seconds = clock.as_ref().map_or(days * DAY, |clock| days.floor() * DAY + clock[row]);
        Some(Stamp { date, clock: Some(Clock::Seconds(seconds)), offset: 0 })
    };
    (year.is_some() || has_minutes && clock.is_some())
        .then(|| (0..columns[0].values.len()).map(stamp).collect())
}
