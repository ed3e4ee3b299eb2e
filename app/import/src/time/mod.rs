//! Time in a table: dates and clock times, instants split over columns, and numbers that count from an epoch.

mod elapsed;
mod stamp;

use std::sync::Arc;

use bancada_sdk::text::excerpt;
use bancada_sdk::units::{Conversion, Reading};
use elapsed::elapsed;
pub(crate) use stamp::Stamp;
use stamp::{Clock, DAY, Date};

use crate::abscissa::names_time;
use crate::cell::is_gap;
use crate::dataset::words;
use crate::findings::{Findings, counted};
use crate::{Column, ColumnKind, DateOrder, Problem};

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

/// Fills in the values of the time columns, and adds a column of seconds where time is given in numbers.
pub(crate) fn resolve(columns: &mut Vec<Column>, findings: &mut Findings) -> Result<(), Problem> {
    columns.iter().for_each(|column| report_unread(column, findings));
    let mut index = 0;
    while index < columns.len() {
        if columns[index].kind == ColumnKind::Time {
            index = resolve_stamps(columns, index, findings)?;
        }
        index += 1;
    }
    if columns.iter().all(|column| column.kind != ColumnKind::Time) {
        let seconds = match calendar_fields(columns).or_else(|| columns.iter().find_map(packed_digits)) {
            Some(stamps) => Some(elapsed(&stamps, None, "date", findings)?),
            None => (0..columns.len()).find_map(|at| {
                let mut seconds = since_epoch(&columns[at], findings)?;
                if let Some(fractions) = columns.get(at + 1).and_then(fractions_of_second) {
                    let since_first = fractions.iter().map(|fraction| fraction - fractions[0]);
                    for (second, fraction) in seconds.iter_mut().zip(since_first).filter(|(_, f)| !f.is_nan())
                    {
                        *second = ((*second + fraction) * 1e9).round() / 1e9;
                    }
                }
                Some(seconds)
            }),
        };
        if let Some(seconds) = seconds {
            columns
                .push(Column { kind: ColumnKind::Time, ..Column::computed("elapsed", Some("s"), seconds) });
        }
    }
    Ok(())
}

/// A column of times in an unknown form is text, and another column would silently take its place.
fn report_unread(column: &Column, findings: &mut Findings) {
    let is_named_time = column.kind == ColumnKind::Text && names_time(&column.name);
    let first = column.text.iter().flat_map(|text| text.iter()).next();
    if let Some(cell) =
        first.filter(|cell| is_named_time && cell.len() < 100 && cell.contains(|c: char| c.is_ascii_digit()))
    {
        findings.warn(format!(
            "`{}` is kept as text, since {} is no known form of time; --interval makes a column of times",
            column.name,
            excerpt(cell)
        ));
    }
}

fn says_date(column: &Column) -> bool {
    words(&column.name).iter().any(|word| word.starts_with("dat"))
}

fn stamps_of(column: &Column, findings: &mut Findings) -> Vec<Option<Stamp>> {
    let cells = || column.text.iter().flat_map(|text| text.iter());
    let is_day_first_date =
        |cell| Stamp::parse(cell).and_then(|stamp| stamp.date?.days(DateOrder::DayFirst)).is_some();
    let is_clock = cells().all(|cell| is_gap(cell) || Stamp::dotted_clock(cell).is_some())
        && !says_date(column)
        && (names_time(&column.heading) || !cells().all(is_day_first_date));
    let stamps: Vec<_> = cells().map(if is_clock { Stamp::dotted_clock } else { Stamp::parse }).collect();
    let mut unread = cells().zip(&stamps).filter(|(cell, stamp)| stamp.is_none() && !is_gap(cell));
    if let Some((first, _)) = unread.next() {
        let cells = counted(1 + unread.count(), "cell");
        findings.warn(format!("`{}` has {cells} that is no time, the first {}", column.name, excerpt(first)));
    }
    stamps
}

/// Resolves the time column at `index` with the neighbours that complete it, and returns the last one used.
fn resolve_stamps(columns: &mut [Column], index: usize, findings: &mut Findings) -> Result<usize, Problem> {
    let mut stamps = stamps_of(&columns[index], findings);
    let (mut holder, mut last) = (index, index);
    let first_stamp = |column: &Column| {
        let cell = column.text.as_ref()?.iter().find(|cell| Stamp::parse(cell).is_some())?;
        Stamp::dotted_clock(cell).filter(|_| !says_date(column)).or(Stamp::parse(cell))
    };
    let has_dates = stamps.iter().flatten().any(|stamp| stamp.date.is_some());
    let has_clocks =
        stamps.iter().flatten().any(|stamp| stamp.clock.is_some_and(|c| c != Clock::Seconds(0.0)));
    let completes = |column: &Column| {
        first_stamp(column).is_some_and(|other| match has_dates {
            true => other.date.is_none() && !has_clocks,
            false => other.clock.is_none(),
        })
    };
    let next_time = (index + 1..columns.len()).find(|&at| columns[at].kind == ColumnKind::Time);
    if let Some(next) = next_time.filter(|&at| completes(&columns[at])) {
        let others = stamps_of(&columns[next], findings);
        let (dates, clocks) = if has_dates { (stamps, others) } else { (others, stamps) };
        let joined = |(date, clock): (Option<Stamp>, Option<Stamp>)| {
            Some(Stamp { date: date.and_then(|stamp| stamp.date), ..clock? })
        };
        stamps = dates.into_iter().zip(clocks).map(joined).collect();
        last = next;
        holder = if has_dates { last } else { index };
        columns[if has_dates { index } else { last }].kind = ColumnKind::Text;
    } else if let Some(clock) = (!has_clocks).then(|| numeric_clock(&columns[index + 1..])).flatten() {
        for (stamp, seconds) in stamps.iter_mut().zip(clock) {
            *stamp = stamp
                .filter(|_| !seconds.is_nan())
                .map(|s| Stamp { clock: Some(Clock::Seconds(seconds)), ..s });
        }
    }
    let fractions = columns.get(last + 1).and_then(fractions_of_second);
    let heading =
        format!("{} {}", columns[holder].heading, columns[holder].unit.as_deref().unwrap_or_default());
    let heading =
        if columns[holder].heading.contains(['(', '[']) { &columns[holder].heading } else { heading.trim() };
    let seconds = elapsed(&stamps, fractions.as_deref(), heading, findings)?;
    columns[holder].values = Arc::from(seconds);
    columns[holder].unit = Some("s".to_owned());
    Ok(last)
}

fn fractions_of_second(column: &Column) -> Option<Vec<f64>> {
    let per_second =
        [(FRACTION, 1.0), (MILLISECOND, 1000.0)].into_iter().find(|(names, _)| is_named(column, names))?.1;
    let is_fraction = column.numbers().all(|value| (0.0..per_second).contains(&value));
    is_fraction.then(|| column.values.iter().map(|value| value / per_second).collect())
}

/// Seconds since midnight from the columns that `columns` starts with: hour, minute and second, or one of hhmm.
fn numeric_clock(columns: &[Column]) -> Option<Vec<f64>> {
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
fn calendar_fields(columns: &[Column]) -> Option<Vec<Option<Stamp>>> {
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

/// A time column of numbers without a unit, which may be dates in disguise.
fn bare_instants(column: &Column) -> Option<(f64, f64)> {
    let is_time = names_time(&column.name) || column.name.eq_ignore_ascii_case("seconds");
    (column.kind == ColumnKind::Number && is_time).then(|| column.range()).flatten()
}

/// Instants written as yyyymmdd, yyyymmddhhmm or yyyymmddhhmmss, or as hhmmss under a heading that says so.
fn packed_digits(column: &Column) -> Option<Vec<Option<Stamp>>> {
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
fn since_epoch(column: &Column, findings: &mut Findings) -> Option<Vec<f64>> {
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
