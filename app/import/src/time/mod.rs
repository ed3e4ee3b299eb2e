//! Time in a table: dates and clock times, instants split over columns, and numbers that count from an epoch.

mod counted;
mod elapsed;
mod fields;
mod four_fields;
mod stamp;

use std::sync::Arc;

use bancada_sdk::text::excerpt;
use counted::{numeric_date_and_clock, numeric_dates, packed_digits, since_epoch};
use elapsed::elapsed;
use fields::{calendar_fields, fractions_of_second, join_halves_of_day, numeric_clock, set_clocks};
use stamp::Clock;
pub(crate) use stamp::Stamp;

use crate::abscissa::names_time;
use crate::cell::is_gap;
use crate::dataset::words;
use crate::findings::{Findings, counted};
use crate::{Column, ColumnKind, DateOrder, Problem};

/// Fills in the values of the time columns, and adds a column of seconds where time is given in numbers.
pub(crate) fn resolve(columns: &mut Vec<Column>, findings: &mut Findings) -> Result<(), Problem> {
    columns.iter().for_each(|column| report_unread(column, findings));
    join_halves_of_day(columns);
    let mut index = 0;
    while index < columns.len() {
        if columns[index].kind == ColumnKind::Time {
            index = resolve_stamps(columns, index, findings)?;
        }
        index += 1;
    }
    if columns.iter().all(|column| column.kind != ColumnKind::Time) {
        let stamps = calendar_fields(columns)
            .or_else(|| (0..columns.len()).find_map(|at| numeric_date_and_clock(&columns[at..])))
            .or_else(|| columns.iter().find_map(packed_digits));
        let seconds = match stamps {
            Some(stamps) => Some(elapsed(&stamps, None, "date", findings)?),
            None => (0..columns.len()).find_map(|at| {
                let mut seconds = since_epoch(&columns[at], at, findings)?;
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
    let parse = if is_clock { Stamp::dotted_clock } else { Stamp::parse };
    let stamps = four_fields::stamps(column, findings).unwrap_or_else(|| cells().map(parse).collect());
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
        stamps = joined(dates, clocks);
        last = next;
        holder = if has_dates { last } else { index };
        columns[if has_dates { index } else { last }].kind = ColumnKind::Text;
    } else if let Some(dates) = columns[..index].last().filter(|_| !has_dates).and_then(numeric_dates) {
        stamps = joined(dates, stamps);
    } else if let Some(clock) = (!has_clocks).then(|| numeric_clock(&columns[index + 1..])).flatten() {
        set_clocks(&mut stamps, clock);
    }
    let has_own_fraction =
        |stamp: &Stamp| matches!(stamp.clock, Some(Clock::Seconds(seconds)) if seconds.fract() != 0.0);
    let fractions = columns
        .get(last + 1)
        .and_then(fractions_of_second)
        .filter(|_| !stamps.iter().flatten().any(has_own_fraction));
    let heading = match &columns[holder] {
        Column { heading, name, .. } if heading.is_empty() => name.clone(),
        Column { heading, unit: Some(unit), .. } if !heading.contains(['(', '[']) => {
            format!("{heading} {unit}")
        }
        Column { heading, .. } => heading.clone(),
    };
    let seconds = elapsed(&stamps, fractions.as_deref(), &heading, findings)?;
    columns[holder].values = Arc::from(seconds);
    columns[holder].unit = Some("s".to_owned());
    Ok(last)
}

fn joined(dates: Vec<Option<Stamp>>, clocks: Vec<Option<Stamp>>) -> Vec<Option<Stamp>> {
    let join = |(date, clock): (Option<Stamp>, Option<Stamp>)| {
        Some(Stamp { date: date.and_then(|stamp| stamp.date), ..clock? })
    };
    dates.into_iter().zip(clocks).map(join).collect()
}
