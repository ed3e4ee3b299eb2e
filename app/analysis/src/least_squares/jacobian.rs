//! Finite differences that respect bounds and survive failed evaluations.

use super::{Problem, Variable, finite_residuals, norm};

/// A step of this share of the value is tried before a variable is said to have no effect.
const COARSE_STEP: f64 = 0.02;
/// A change in the residuals below this share of their size is rounding.
const ROUNDING: f64 = 1e-11;

/// The steps are far longer than rounding would allow, because a model is only as smooth as the
/// tolerance of its own solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Differences {
    /// One evaluation for each variable.
    Forward,
    /// Two evaluations for each variable, and far more accurate.
    Central,
}

impl Differences {
    /// A combination of the normalised columns that is weaker than this is lost in their error.
    pub(super) const fn resolution(self) -> f64 {
        match self {
            Self::Forward => 1e-5,
            Self::Central => 1e-6,
        }
    }
}

/// The derivative of the residuals by each variable, with all its evaluations in one batch. A column is
/// zero when the variable has no effect, and `None` when the problem fails on both sides of the point.
pub fn jacobian(
    problem: &impl Problem,
    variables: &[Variable],
    point: &[f64],
    residuals: &[f64],
    differences: Differences,
) -> Vec<Option<Vec<f64>>> {
    let attempts: &[(Differences, f64)] = match differences {
        Differences::Forward => &[(Differences::Forward, 1e-6), (Differences::Central, COARSE_STEP)],
        Differences::Central => &[(Differences::Central, 1e-4), (Differences::Central, COARSE_STEP)],
    };
    let rounding = ROUNDING * norm(residuals);
    let mut columns = vec![None; variables.len()];
    let mut pending: Vec<usize> = (0..variables.len()).collect();
    for &(differences, share) in attempts {
        if pending.is_empty() || problem.is_stopped() {
            break;
        }
        let probes: Vec<Vec<f64>> =
            pending.iter().map(|&j| probe_values(&variables[j], point[j], share, differences)).collect();
        let points: Vec<Vec<f64>> = (pending.iter().zip(&probes))
            .flat_map(|(&j, values)| values.iter().map(move |&value| with_value(point, j, value)))
            .collect();
        let mut results = finite_residuals(problem, &points).into_iter();
        let mut unsettled = Vec::new();
        for (&j, values) in pending.iter().zip(&probes) {
            let samples: Vec<(f64, Vec<f64>)> =
                values.iter().filter_map(|value| Some((value - point[j], results.next()??))).collect();
            match slope(residuals, &samples) {
                Some(column) if norm(&column) * samples[0].0.abs() > rounding => columns[j] = Some(column),
                flat_or_failed => {
                    columns[j] = flat_or_failed.map(|column| vec![0.0; column.len()]).or(columns[j].take());
                    unsettled.push(j);
                }
            }
        }
        pending = unsettled;
    }
    columns
}

fn with_value(point: &[f64], index: usize, value: f64) -> Vec<f64> {
    let mut moved = point.to_vec();
    moved[index] = value;
    moved
}

/// Where to evaluate: on both sides if there is room, otherwise towards the inside.
fn probe_values(variable: &Variable, value: f64, share: f64, differences: Differences) -> Vec<f64> {
    let step = (share * variable.magnitude(value)).min((variable.max - variable.min) / 4.0);
    let offsets: &[f64] = match (differences, value - step >= variable.min, value + step <= variable.max) {
        (Differences::Forward, _, true) => &[1.0],
        (Differences::Forward, _, false) => &[-1.0],
        (Differences::Central, true, true) => &[1.0, -1.0],
        (Differences::Central, false, _) => &[1.0, 2.0],
        (Differences::Central, true, false) => &[-1.0, -2.0],
    };
    offsets.iter().map(|offset| value + offset * step).collect()
}

/// The slope at the centre of the line or parabola through it and the samples, given as (step, residuals).
fn slope(centre: &[f64], samples: &[(f64, Vec<f64>)]) -> Option<Vec<f64>> {
    match samples {
        [(step, moved)] => {
            Some(moved.iter().zip(centre).map(|(moved, centre)| (moved - centre) / step).collect())
        }
        [(a, at_a), (b, at_b)] => {
            let (weight_a, weight_b) = (b / (a * (b - a)), a / (b * (a - b)));
            let rows = centre.iter().zip(at_a).zip(at_b);
            Some(rows.map(|((centre, a), b)| weight_a * (a - centre) + weight_b * (b - centre)).collect())
        }
        _ => None,
    }
}
