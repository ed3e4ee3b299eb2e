//! Turns a column of dates and clock times into seconds since its first row.

use super::stamp::{Clock, DAY, Stamp};
use crate::dataset::words;
use crate::findings::Findings;
use crate::{ClockFields, DateOrder, Problem, SettingError, Topic};

const HOUR: f64 = 3600.0;
/// A column with one of these in its heading holds lengths of time, which keep their values.
const DURATION_WORDS: &[&str] = &["duration", "dauer", "duração", "on", "off", "delay", "period", "cycle"];

/// `heading` is the column's, unit and all; `fractions` are parts of a second from a column of their own.
pub(super) fn elapsed(
    stamps: &[Option<Stamp>],
    fractions: Option<&[f64]>,
    heading: &str,
    findings: &mut Findings,
) -> Result<Vec<f64>, Problem> {
    let has_dates = stamps.iter().flatten().any(|stamp| stamp.date.is_some());
    let fields = clock_fields(stamps, heading, findings);
    let mut seconds: Vec<f64> =
        stamps.iter().map(|stamp| stamp.map_or(f64::NAN, |s| time_of_day(s, fields))).collect();
    for (second, fraction) in seconds.iter_mut().zip(fractions.unwrap_or_default()) {
        *second += if fraction.is_nan() { 0.0 } else { *fraction };
    }
    let is_duration = !has_dates && words(heading).iter().any(|word| DURATION_WORDS.contains(&word.as_str()));
    if has_dates {
        let order = date_order(stamps, &seconds, heading, findings)?;
        seconds = with_days(stamps, &seconds, order);
    } else if !is_duration {
        unwrap_clock(&mut seconds, heading, findings);
    }
    let origin = seconds.iter().copied().find(|second| !second.is_nan() && !is_duration).unwrap_or(0.0);
    // Just after midnight, a stopwatch that was already running, or a countdown.
    if !has_dates && origin != 0.0 && origin < HOUR {
        findings.warn(format!(
            "`{heading}` counts from its first row, so {origin} s were taken off; --offset adds them back"
        ));
    }
    // Subtracting leaves rounding noise far below a nanosecond; 2:52.1 should be exactly 172.1.
    Ok(seconds.into_iter().map(|second| ((second - origin) * 1e9).round() / 1e9).collect())
}

fn time_of_day(stamp: Stamp, fields: ClockFields) -> f64 {
    let local = match stamp.clock {
        None => 0.0,
        Some(Clock::Seconds(seconds)) => seconds,
        Some(Clock::TwoFields(count)) if fields == ClockFields::HoursMinutes => count * 60.0,
        Some(Clock::TwoFields(count)) => count,
    };
    local - f64::from(stamp.offset)
}

fn clock_fields(stamps: &[Option<Stamp>], heading: &str, findings: &mut Findings) -> ClockFields {
    use ClockFields::{HoursMinutes, MinutesSeconds};
    let clocks = || stamps.iter().flatten().filter_map(|stamp| stamp.clock);
    let counts =
        || clocks().filter_map(|clock| if let Clock::TwoFields(count) = clock { Some(count) } else { None });
    let Some(first) = counts().next() else {
        return HoursMinutes;
    };
    let words = words(heading);
    let says = |any: &[&str]| words.iter().any(|word| any.contains(&word.as_str()));
    // A stopwatch goes from 59:59 to 1:00:00, or writes tenths where there are any.
    let beside_longer = clocks().count() > counts().count();
    let (fields, reason) = if let Some(fields) = findings.settings.clock {
        (fields, Some("as set"))
    } else if says(&["hh", "h", "hhmm", "hora", "hour", "hours", "uhrzeit", "clock", "utc"]) && !beside_longer
    {
        (HoursMinutes, Some("the heading says so"))
    } else if says(&["ss", "s", "sec", "mm", "min", "m", "minutes"]) {
        (MinutesSeconds, Some("the heading says so"))
    } else if stamps.iter().flatten().any(|stamp| stamp.date.is_some()) {
        (HoursMinutes, Some("it goes with a date"))
    } else if first < 60.0 || counts().any(|count| count > 24.0 * 60.0) {
        (MinutesSeconds, beside_longer.then_some("other rows have seconds"))
    } else {
        (HoursMinutes, None)
    };
    let unsure =
        if fields == HoursMinutes { "it reads like a time of day" } else { "it reads like a stopwatch" };
    findings.guess(Topic::Clock, fields, reason.unwrap_or(unsure));
    if reason.is_none() {
        let other = if fields == HoursMinutes { MinutesSeconds } else { HoursMinutes };
        let what = format!(
            "the times in `{heading}` may be hours:minutes or minutes:seconds, and were read as {fields}"
        );
        findings.doubt(&Topic::Clock, &what, other);
    }
    fields
}

/// Seconds since the first date's midnight. A row with no date has that of the row above.
fn with_days(stamps: &[Option<Stamp>], clock: &[f64], order: DateOrder) -> Vec<f64> {
    let (mut first, mut current) = (None, None);
    let total = |(stamp, clock): (&Option<Stamp>, &f64)| {
        if let Some(date) = stamp.and_then(|stamp| stamp.date) {
            current = date.days(order);
        }
        current.map_or(f64::NAN, |day| f64::from(day - *first.get_or_insert(day)) * DAY + clock)
    };
    stamps.iter().zip(clock).map(total).collect()
}

/// How far a reading of the dates is from a log taken at a steady rate: steps backwards, then the ground covered.
fn unevenness(seconds: &[f64]) -> (usize, f64) {
    let known = || seconds.iter().filter(|second| !second.is_nan());
    let steps = || known().zip(known().skip(1)).map(|(earlier, later)| later - earlier);
    let against = steps().filter(|&step| step < 0.0).count().min(steps().filter(|&step| step > 0.0).count());
    (against, steps().map(f64::abs).sum())
}

fn date_order(
    stamps: &[Option<Stamp>],
    clock: &[f64],
    heading: &str,
    findings: &mut Findings,
) -> Result<DateOrder, Problem> {
    let open = || stamps.iter().flatten().filter_map(|stamp| stamp.date).filter(|date| date.orders.len() > 1);
    let Some(orders) = open().map(|date| date.orders).max_by_key(|orders| orders.len()) else {
        return Ok(DateOrder::YearFirst);
    };
    let impossible = |order| open().filter(|date| date.days(order).is_none()).count();
    let fewest = orders.iter().map(|&order| impossible(order)).min().unwrap_or(0);
    if let Some(order) = findings.settings.date_order {
        if impossible(order) == open().count() {
            let expected = format!("another --date-order, as no date in `{heading}` can be read this way");
            return Err(SettingError::new(&order.to_string(), expected).into());
        }
        findings.guess(Topic::DateOrder, order, "as set");
        return Ok(order);
    }
    let mut readings: Vec<_> = orders
        .iter()
        .filter(|&&order| impossible(order) == fewest)
        .map(|&order| (order, with_days(stamps, clock, order)))
        .map(|(order, seconds)| (order, unevenness(&seconds), longest_step(&seconds)))
        .collect();
    readings.sort_by(|a, b| a.1.0.cmp(&b.1.0).then(a.1.1.total_cmp(&b.1.1)));
    let (order, evenness, longest) = readings[0];
    let custom = Some(orders[0]).filter(|&custom| orders.len() == 2 && impossible(custom) == fewest);
    // Only a clock that runs on through midnight speaks against the custom.
    if let Some(custom) = custom.filter(|&custom| order == custom || longest > DAY / 4.0) {
        return Ok(custom);
    }
    let rival = readings[1..].iter().find(|rival| rival.1 != evenness);
    // Within a day the clock shows the pace, so a step of a month at midnight would stand out.
    let is_settled = rival.is_none_or(|rival| custom.is_none() && (rival.1.0 > evenness.0 || longest < DAY));
    let reason = match (readings.len(), rival) {
        (1, _) => "no other order gives real dates",
        (_, None) => "either order gives the same times",
        _ => "it gives the most even steps",
    };
    findings.guess(Topic::DateOrder, order, reason);
    if let Some(rival) = rival.filter(|_| !is_settled) {
        let what =
            format!("the dates in `{heading}` may be {order} or {}, and were read as {order}", rival.0);
        findings.doubt(&Topic::DateOrder, &what, rival.0);
    }
    Ok(order)
}

fn longest_step(seconds: &[f64]) -> f64 {
    seconds.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f64::max)
}

/// Counts on where a clock without a date starts again: at midnight, at one o'clock on a twelve-hour dial, or on
/// the hour where a spreadsheet kept only minutes and seconds.
fn unwrap_clock(seconds: &mut [f64], heading: &str, findings: &mut Findings) {
    let Some((least, most)) =
        crate::marks::extremes(seconds).filter(|&(least, most)| least >= 0.0 && most <= DAY)
    else {
        return;
    };
    let known: Vec<usize> = (0..seconds.len()).filter(|&row| !seconds[row].is_nan()).collect();
    let steps: Vec<f64> = known.windows(2).map(|pair| seconds[pair[1]] - seconds[pair[0]]).collect();
    let falls = steps.iter().filter(|&&step| step < 0.0).count();
    let direction = if falls * 2 > steps.len() && falls > 1 { -1.0 } else { 1.0 };
    let longest = steps.iter().map(|step| step * direction).fold(0.0, f64::max);
    // A fall is a turn of a shorter dial only if it leaves a step like the others.
    let turns = |period: f64| {
        steps
            .iter()
            .map(|step| step * direction)
            .any(|step| step < -period / 2.0 && step + period <= 2.0 * longest)
    };
    let period = if most < HOUR && turns(HOUR) {
        HOUR
    } else if least >= HOUR && most < 13.0 * HOUR && turns(DAY / 2.0) {
        DAY / 2.0
    } else {
        DAY
    };
    let mut added = 0.0;
    for (&row, step) in known.iter().skip(1).zip(&steps) {
        if step * direction <= -period / 2.0 {
            added += direction * period;
        } else if added != 0.0 && step * direction > period * 0.95 {
            // A row out of order, from just before the turn.
            added -= direction * period;
        }
        seconds[row] += added;
    }
    if added != 0.0 && period != DAY {
        let hours = period / HOUR;
        findings.warn(format!("the clock in `{heading}` starts again every {hours} h; time was counted on"));
    }
}
