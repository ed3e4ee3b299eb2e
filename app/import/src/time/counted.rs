//! Instants written as one number: packed digits, Unix time and a spreadsheet's serial dates.

use bancada_sdk::units::{Conversion, Reading};

use super::says_date;
use super::stamp::{DAY, Stamp};
use crate::abscissa::names_time;
use crate::dataset::words;
use crate::findings::Findings;
use crate::{Column, ColumnKind};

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
pub(super) fn since_epoch(column: &Column, findings: &mut Findings) -> Option<Vec<f64>> {
    // From 2001 to 2100, counted in each way.
    const UNIX: std::ops::Range<f64> = 1e9..4.1e9;
    const SERIAL: std::ops::Range<f64> = 36_892.0..73_051.0;
    let (least, most) = bare_instants(column)?;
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
