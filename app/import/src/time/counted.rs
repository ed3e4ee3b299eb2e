//! Instants written as one number: packed digits, Unix time and a spreadsheet's serial dates.

use std::ops::Range;

use bancada_sdk::units::{Conversion, Reading};

use super::fields::{numeric_clock, set_clocks};
use super::says_date;
use super::stamp::{DAY, Date, Stamp};
use crate::abscissa::{mostly_rises, names_time};
use crate::dataset::words;
use crate::findings::Findings;
use crate::{Column, ColumnKind};

// From 2001 to 2100, counted in each way.
const UNIX: Range<f64> = 1e9..4.1e9;
const SERIAL: Range<f64> = 36_892.0..73_051.0;
/// The serial number of 1 January 1970.
const SERIAL_EPOCH: f64 = 25_569.0;

/// The dates of a column of whole numbers, yyyymmdd or serial, under a heading that says date.
pub(super) fn numeric_dates(column: &Column) -> Option<Vec<Option<Stamp>>> {
    let is_whole = || column.numbers().all(|value| value.fract() == 0.0);
    let (least, most) =
        (column.kind == ColumnKind::Number && says_date(column) && is_whole()).then(|| column.range())??;
    let stamp = |value: &f64| {
        let date = Date::after_epoch((value - SERIAL_EPOCH) as u16).filter(|_| !value.is_nan())?;
        Some(Stamp { date: Some(date), clock: None, offset: 0 })
    };
    match SERIAL.contains(&least) && SERIAL.contains(&most) {
        true => Some(column.values.iter().map(stamp).collect()),
        false => unpacked_dates(column, least),
    }
}

/// Instants from a date and a time of day that are both numbers, in the columns that `columns` starts with.
pub(super) fn numeric_date_and_clock(columns: &[Column]) -> Option<Vec<Option<Stamp>>> {
    let [dates, times, ..] = columns else { return None };
    let mut stamps = numeric_dates(dates)?;
    let is_spreadsheet = dates.numbers().all(|day| SERIAL.contains(&day))
        && times.unit.is_none()
        && bare_instants(times).is_some_and(|(least, most)| least >= 0.0 && most < 1.0);
    let parts_of_day = || times.values.iter().map(|part| (part * DAY * 1e3).round() / 1e3).collect();
    set_clocks(&mut stamps, is_spreadsheet.then(parts_of_day).or_else(|| numeric_clock(&columns[1..]))?);
    Some(stamps)
}

/// A time column of numbers without a unit, which may be dates in disguise.
fn bare_instants(column: &Column) -> Option<(f64, f64)> {
    let is_time = names_time(&column.name) || column.name.eq_ignore_ascii_case("seconds");
    (column.kind == ColumnKind::Number && is_time).then(|| column.range()).flatten()
}

/// Instants written as yyyymmdd, yyyymmddhhmm or yyyymmddhhmmss, or as hhmmss under a heading that says so.
pub(super) fn packed_digits(column: &Column) -> Option<Vec<Option<Stamp>>> {
    let (least, _) = bare_instants(column).filter(|_| column.unit.is_none())?;
    if words(&column.heading).iter().any(|word| word == "hhmmss") && least < 1e6 {
        let clock = |value: &f64| {
            Stamp::parse(&format!("{:06}Z", Some(*value).filter(|value| value.fract() == 0.0)? as u32))
        };
        let stamps: Vec<_> = column.values.iter().map(clock).collect();
        return (stamps.iter().flatten().count() == column.numbers().count()).then_some(stamps);
    }
    unpacked_dates(column, least)
}

fn unpacked_dates(column: &Column, least: f64) -> Option<Vec<Option<Stamp>>> {
    let padding =
        [1e6, 1e2, 1.0].into_iter().find(|padding| (1.97e13..2.1e13).contains(&(least * padding)))?;
    let stamp = |value: &f64| {
        let digits = (value * padding) as u64;
        Stamp::parse(&format!("{}T{:06}", digits / 1_000_000, digits % 1_000_000))
    };
    let stamps: Vec<_> = column.values.iter().map(stamp).collect();
    (stamps.iter().flatten().count() == column.numbers().count()).then_some(stamps)
}

/// Seconds since the first row, from Unix time or from a spreadsheet's serial dates.
pub(super) fn since_epoch(column: &Column, index: usize, findings: &mut Findings) -> Option<Vec<f64>> {
    let may_be_unix = index == 0
        && column.heading.is_empty()
        && column.numbers().take(1).any(|first| UNIX.contains(&first));
    let (least, most) =
        if may_be_unix && mostly_rises(column) { column.range() } else { bare_instants(column) }?;
    let first = column.numbers().next()?;
    let counts = [(1.0, "s"), (1e3, "ms"), (1e6, "us"), (1e9, "ns")];
    let unix = counts.into_iter().find(|&(per_second, unit)| {
        UNIX.contains(&(least / per_second))
            && most < least * 1.5
            && column.unit.as_deref().is_none_or(|own| {
                Conversion::between(own, unit, Reading::Difference).is_ok_and(|to| to.scale() == 1.0)
            })
    });

    let has_small_steps = (most - least) < 0.2 * column.values.len() as f64 && most > least;
    let is_serial =
        SERIAL.contains(&least) && SERIAL.contains(&most) && (says_date(column) || has_small_steps);
    let (seconds_each, resolution, what) = match unix {
        Some((per_second, unit)) => (1.0 / per_second, 1e6, format!("Unix time in {unit}")),
        None if is_serial && column.unit.is_none() => {
            (DAY, 1e3, "a spreadsheet's serial dates, in days".to_owned())
        }
        None => return None,
    };
    if findings.settings.abscissa.is_none() {
        findings.warn(format!(
            "`{0}` was taken for {what}, and the column `elapsed` made from it; if that is wrong, give --abscissa '{0}'",
            column.name
        ));
    }
    Some(
        column
            .values
            .iter()
            .map(|value| ((value - first) * seconds_each * resolution).round() / resolution)
            .collect(),
    )
}
