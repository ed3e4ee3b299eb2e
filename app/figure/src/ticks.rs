//! Round numbers along an axis.

use crate::{Ruler, Span};

/// The leading digits of a step, and how much less it is liked. Only a low panel, which has no row to waste,
/// goes beyond the first three.
const FITTED_STEPS: [(f64, f64); 9] = [
    (1.0, 1.0),
    (2.0, 1.0),
    (5.0, 1.0),
    (2.5, 1.2),
    (3.0, 1.2),
    (4.0, 1.2),
    (1.5, 1.3),
    (6.0, 1.3),
    (8.0, 1.3),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    /// From 0 at the start of the axis to 1 at its end.
    pub fraction: f64,
    pub label: String,
}

pub(crate) fn along(ruler: &Ruler, step: Option<f64>, most: usize) -> Vec<Tick> {
    let (span, gauge) = (ruler.span(), &ruler.gauge);
    let marks = if !gauge.axis.categories.is_empty() {
        categories(ruler, most)
    } else if gauge.is_log() {
        logarithmic(span, most)
    } else {
        multiples(span, step.unwrap_or_else(|| round_step(span, most, gauge.axis.is_integer)))
    };
    let tick =
        |(position, label)| Tick { fraction: ruler.fraction_of_position(position).clamp(0.0, 1.0), label };
    marks.into_iter().map(tick).collect()
}

fn categories(ruler: &Ruler, most: usize) -> Vec<(f64, String)> {
    let positions = (0..ruler.gauge.axis.categories.len()).map(|index| index as f64);
    let in_sight: Vec<f64> = positions.filter(|position| ruler.span().contains(*position)).collect();
    let stride = in_sight.len().div_ceil(most).max(1);
    in_sight.into_iter().step_by(stride).map(|position| (position, ruler.gauge.text(position, 1))).collect()
}

/// Steps of 1, 2 and 5 times a power of ten, ascending from below `least`.
fn round_steps(least: f64) -> impl Iterator<Item = f64> {
    let first = least.log10().floor() as i32;
    (first..first + 4).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)))
}

/// The first and last whole multiples of `step` in the span, as multipliers.
fn multipliers(span: Span, step: f64) -> (i64, i64) {
    ((span.low / step - 1e-9).ceil() as i64, (span.high / step + 1e-9).floor() as i64)
}

fn round_step(span: Span, most: usize, is_integer: bool) -> f64 {
    let count = |step| {
        let (first, last) = multipliers(span, step);
        last - first + 1
    };
    let step = round_steps(span.width() / (most + 1) as f64).find(|step| count(*step) <= most as i64);
    let step = step.unwrap_or(span.width());
    if is_integer { step.max(1.0) } else { step }
}

fn multiples(span: Span, step: f64) -> Vec<(f64, String)> {
    let (first, last) = multipliers(span, step);
    let size = span.low.abs().max(span.high.abs());
    let leading = step / 10f64.powf((step.log10() + 1e-9).floor());
    // Multiples of 1.5 or 2.5 need one more digit.
    let finest = if (leading - leading.round()).abs() > 0.1 { step / 10.0 } else { step };
    (first..=last).map(|count| count as f64 * step).map(|value| (value, label(value, finest, size))).collect()
}

/// Just the digits that tell multiples of `step` apart, in one notation for a whole axis of this `size`.
fn label(value: f64, step: f64, size: f64) -> String {
    let decade = |number: f64| (number.abs().log10() + 1e-9).floor() as i32;
    if value == 0.0 {
        "0".to_owned()
    } else if (size >= 1e6 && step >= 1e4) || size < 1e-3 {
        format!("{value:.*e}", (decade(value) - decade(step)).max(0) as usize)
    } else {
        format!("{value:.*}", (-decade(step)).max(0) as usize)
    }
}

fn logarithmic(span: Span, most: usize) -> Vec<(f64, String)> {
    if span.width() < 1.0 {
        let values = Span::new(10f64.powf(span.low), 10f64.powf(span.high));
        let marks = multiples(values, round_step(values, most, false)).into_iter();
        return marks
            .filter(|(value, _)| *value > 0.0)
            .map(|(value, label)| (value.log10(), label))
            .collect();
    }
    let is_plain = span.low >= -4.0 && span.high < 6.0;
    let marks = |digits: &[f64], stride: i32| -> Vec<(f64, String)> {
        let decades = (span.low.floor() as i32..=span.high.ceil() as i32).filter(|power| power % stride == 0);
        let mark = |digit: f64, power: i32| {
            let unit = 10f64.powi(power);
            let text = if is_plain { label(digit * unit, unit, 1.0) } else { format!("{digit}e{power}") };
            (f64::from(power) + digit.log10(), text)
        };
        let all = decades.flat_map(|power| digits.iter().map(move |digit| mark(*digit, power)));
        all.filter(|(position, _)| span.low - 1e-9 <= *position && *position <= span.high + 1e-9).collect()
    };
    let fine = (span.width() < 6.0).then(|| marks(&[1.0, 2.0, 5.0], 1)).filter(|marks| marks.len() <= most);
    fine.unwrap_or_else(|| marks(&[1.0], round_step(span, most, true) as i32))
}

/// The tightest span over `data` whose ticks fall on the middles of cells, and the step of those ticks.
pub(crate) fn fit_to_cells(data: Span, cells: u16, is_integer: bool) -> Option<(Span, f64)> {
    let cells_per_tick = match cells {
        0..=1 => return None,
        2..=4 => 1..=3,
        5..=15 => 2..=5,
        _ => 3..=8,
    };
    let cells = f64::from(cells);
    let fit = |step: f64, cells_per_tick: u8| {
        let cell = step / f64::from(cells_per_tick);
        let (first, last) = ((data.low / cell).round(), (data.high / cell).round());
        let spare = cells - (last - first + 1.0);
        // Spare room goes above data that starts at zero, not into negative numbers.
        let below = if first >= 0.0 { (spare / 2.0).floor().min(first) } else { (spare / 2.0).floor() };
        let span = Span::new((first - below - 0.5) * cell, (first - below - 0.5 + cells) * cell);
        let (first_tick, last_tick) = multipliers(span, step);
        (spare >= 0.0 && last_tick > first_tick).then_some((span, step))
    };
    let candidates = FITTED_STEPS.iter().take(if cells <= 10.0 { FITTED_STEPS.len() } else { 3 });
    let first = (data.width() / cells).log10().floor() as i32;
    let steps = (first..first + 3)
        .flat_map(|power| candidates.clone().map(move |(digits, cost)| (digits * 10f64.powi(power), *cost)))
        .filter(|(step, _)| !is_integer || step.fract() == 0.0);
    let fits = steps.flat_map(|(step, cost)| {
        cells_per_tick.clone().filter_map(move |count| Some((fit(step, count)?, cost)))
    });
    // A little height is worth giving up for a few more labels, or for rounder ones.
    let cost = |((span, step), of_step): &((Span, f64), f64)| {
        let (first, last) = multipliers(*span, *step);
        span.width() * (1.0 + 0.5 / (last - first) as f64) * of_step
    };
    fits.min_by(|a, b| cost(a).total_cmp(&cost(b))).map(|(fit, _)| fit)
}
