//! Makes a column of times where a file gives only its sampling.

use bancada_sdk::text::exact;
use bancada_sdk::units::Reading;

use crate::abscissa::{mostly_rises, time_column};
use crate::findings::Findings;
use crate::layout::Sampling;
use crate::{Column, Problem, SettingError, Topic};

/// Adds a column of times from the interval that is set, or from the file's own if it has no times.
/// `segments` are the rows at which the file gives a start again, with that start.
pub(crate) fn add_time(
    columns: &mut Vec<Column>,
    stated: Option<&Sampling>,
    segments: &[(usize, f64)],
    has_lines_left_out: bool,
    findings: &mut Findings,
) -> Result<Option<usize>, Problem> {
    let sampling = match (&findings.settings.interval, stated) {
        (Some(amount), _) => {
            let interval =
                amount.in_unit(Some("s"), Reading::Difference).ok().filter(|&seconds| seconds > 0.0);
            let interval = interval
                .ok_or_else(|| SettingError::new(&amount.to_string(), "a time above zero for --interval"))?;
            Sampling { interval, unit: Some("s".to_owned()), ..Sampling::default() }
        }
        (None, Some(stated)) if starts_with_times(columns, stated) && !stated.is_unit_assumed => {
            columns[0].unit = columns[0].unit.take().or(stated.unit.clone());
            return Ok(None);
        }
        (None, Some(stated)) if time_column(columns).is_none() && !starts_with_times(columns, stated) => {
            stated.clone()
        }
        _ => return Ok(None),
    };
    findings.guess(
        Topic::Interval,
        exact(sampling.interval),
        format!("no times, but the setting `{}`", sampling.source),
    );
    if sampling.is_unit_assumed {
        let what = format!(
            "the setting `{}` has no unit, and was read as {} s between rows",
            sampling.source,
            exact(sampling.interval)
        );
        findings.doubt(&Topic::Interval, &what, format!("with a unit, such as {}ms", sampling.interval));
    }
    // Segments that all start at 0 say nothing of the time between them.
    let starts = || std::iter::once(sampling.start).chain(segments.iter().map(|&(_, start)| start));
    let are_timed = sampling.segment_key.is_some() && starts().is_sorted_by(|earlier, later| earlier < later);
    let segments = if are_timed { segments } else { &[] };
    if has_lines_left_out && segments.is_empty() {
        findings.warn("time was counted on evenly across the lines that were left out".to_owned());
    }
    let mut column = Column::computed("time", sampling.unit.as_deref(), times(columns, &sampling, segments));
    match columns.iter().position(|column| column.name == "X_Value" && column.numbers().next().is_none()) {
        Some(empty) => {
            column.name.clone_from(&columns[empty].name);
            columns[empty] = column;
            Ok(Some(empty))
        }
        None => {
            columns.push(column);
            Ok(Some(columns.len() - 1))
        }
    }
}

fn times(columns: &[Column], sampling: &Sampling, segments: &[(usize, f64)]) -> Vec<f64> {
    let Some(first) = columns.first() else {
        return Vec::new();
    };
    // An oscilloscope numbers its samples from the start that it states, whichever of them the file holds.
    let is_numbered = sampling.source.eq_ignore_ascii_case("increment")
        && first.values.iter().all(|number| number.fract() == 0.0)
        && first.name == "X"
        && mostly_rises(first);
    // Dividing by a whole rate gives 0.3 where multiplying gives 0.30000000000000004.
    let rate = Some((1.0 / sampling.interval).round()).filter(|rate| 1.0 / rate == sampling.interval);
    let time = |(row, &number): (usize, &f64)| {
        let begun = &segments[..segments.partition_point(|&(first_row, _)| first_row <= row)];
        let (first_row, start) = begun.last().copied().unwrap_or((0, sampling.start));
        let steps = if is_numbered { number } else { (row - first_row) as f64 };
        start + rate.map_or(steps * sampling.interval, |rate| steps / rate)
    };
    first.values.iter().enumerate().map(time).collect()
}

/// Whether the first column, whatever its name, already advances by the stated interval.
fn starts_with_times(columns: &[Column], stated: &Sampling) -> bool {
    let span = |column: &Column| {
        column.range().map(|(least, most)| (most - least) / (column.values.len() - 1) as f64)
    };
    columns
        .first()
        .and_then(span)
        .is_some_and(|step| (step / stated.interval - 1.0).abs() < 0.01 && step != 1.0)
}
