//! Times such as `01:02:03:04`, which end in hundredths of a second or start with days.

use super::stamp::Stamp;
use crate::Column;
use crate::cell::is_gap;
use crate::findings::Findings;

/// The instants of a column whose every cell ends in a fourth field of two digits. Three digits are milliseconds,
/// which a cell shows by itself.
pub(super) fn stamps(column: &Column, findings: &mut Findings) -> Option<Vec<Option<Stamp>>> {
    let cells = || column.text.iter().flat_map(|text| text.iter());
    let has_four = |cell: &str| {
        cell.matches(':').count() == 3
            && cell.rsplit_once(':').is_some_and(|(_, last)| last.len() == 2)
            && cell.rsplit([' ', 'T']).next().is_some_and(|clock| !clock.contains(['+', '-']))
    };
    if !cells().all(|cell| is_gap(cell) || has_four(cell)) {
        return None;
    }
    let hundredths: Vec<_> = cells().map(|cell| Stamp::parse(&format!("{cell}0"))).collect();
    let with_days = |cell: &str| {
        let (days, clock) = cell.split_once(':')?;
        let is_clock =
            clock.split(':').zip([24, 60, 60]).all(|(field, end)| field.parse().is_ok_and(|n: u8| n < end));
        is_clock.then(|| Stamp::parse(&format!("{days}.{clock}")))?
    };
    let days: Vec<_> = cells().map(with_days).collect();
    if days.iter().flatten().count() < hundredths.iter().flatten().count() {
        return Some(hundredths);
    }
    let (by_hundredths, by_days) = (unevenness(&hundredths), unevenness(&days));
    let is_even_both_ways = (by_hundredths - by_days).abs() <= 0.01 * by_days;
    // A count of days starts at none.
    let has_days = if is_even_both_ways {
        cells().take(1).all(|cell| cell.starts_with("0:") || cell.starts_with("00:"))
    } else {
        by_days < by_hundredths
    };
    if is_even_both_ways {
        let taken = if has_days { "days:h:m:s" } else { "h:m:s:hundredths" };
        findings.warn(format!(
            "ambiguous: the times in `{}` may be days:h:m:s or h:m:s:hundredths, and were read as {taken}; if that \
             is wrong, give --interval",
            column.name
        ));
    }
    Some(if has_days { days } else { hundredths })
}

/// The longest step forward over the shortest.
fn unevenness(stamps: &[Option<Stamp>]) -> f64 {
    let seconds = || stamps.iter().flatten().filter_map(|stamp| stamp.duration());
    let steps = || {
        seconds().zip(seconds().skip(1)).map(|(earlier, later)| later - earlier).filter(|&step| step > 0.0)
    };
    steps().fold(0.0, f64::max) / steps().fold(f64::INFINITY, f64::min)
}
