//! How sure a fit is of each variable, and which ones the data cannot tell apart.

use std::ops::Range;

use super::drift::{add_white, is_autocorrelated, lag_one, projected_noise, trace};
use super::svd::{Direction, decompose_normalised};
use super::{Differences, dot, norm};

const UNRESOLVED: f64 = Differences::Central.resolution();
/// A variable with less of a part than this in a combination is not involved in it.
const INVOLVED: f64 = 0.02;
/// A block with fewer rows takes the variance of the whole fit instead of its own.
const LEAST_ROWS_FOR_OWN_VARIANCE: usize = 20;

/// Residuals that share one source of noise: one channel of one file.
#[derive(Clone, Debug)]
pub struct Block {
    pub rows: Range<usize>,
    /// The rows follow one another, so that their noise may drift. Otherwise they are independent.
    pub may_drift: bool,
}

/// What the residuals can say about a variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Identifiability {
    NoEffect,
    /// Other variables undo its effect exactly, so it has no standard error.
    Confounded {
        with: Vec<usize>,
    },
    /// `inflation` is how many times its standard error is widened by having `with` free as well.
    Resolved {
        inflation: f64,
        with: Vec<usize>,
    },
}

/// The uncertainty of the variables at a minimum, from the linearised problem.
#[derive(Clone, Debug)]
pub struct Covariance {
    matrix: Vec<Vec<f64>>,
    textbook: Vec<f64>,
    freedom: usize,
    pub identifiability: Vec<Identifiability>,
    /// The largest lag-one autocorrelation among the blocks that were corrected for it.
    pub autocorrelation: Option<f64>,
}

impl Covariance {
    /// `jacobian` has one column for each variable, and `blocks` cover its rows.
    pub fn new(jacobian: Vec<Vec<f64>>, residuals: &[f64], blocks: &[Block]) -> Self {
        let (directions, norms) = decompose_normalised(jacobian);
        let identifiability = (0..norms.len()).map(|j| identify(j, norms[j], &directions)).collect();
        let resolved: Vec<&Direction> = directions.iter().filter(|d| d.sigma > UNRESOLVED).collect();
        // Row j turns noise along the resolved directions into an error of variable j.
        let gains: Vec<Vec<f64>> = (norms.iter().enumerate())
            .map(|(j, &norm)| {
                resolved.iter().map(|d| if norm > 0.0 { d.right[j] / d.sigma / norm } else { 0.0 }).collect()
            })
            .collect();

        let regressors: Vec<&[f64]> = resolved.iter().map(|direction| &direction.left[..]).collect();
        let noise = Noise::new(&regressors, residuals, blocks);
        let between = |a: &[f64], b: &[f64]| noise.matrix.iter().zip(a).map(|(row, a)| a * dot(row, b)).sum();
        Self {
            matrix: gains.iter().map(|a| gains.iter().map(|b| between(a, b)).collect()).collect(),
            textbook: gains.iter().map(|gain| norm(gain) * noise.pooled_variance.sqrt()).collect(),
            freedom: noise.freedom,
            identifiability,
            autocorrelation: noise.autocorrelation,
        }
    }

    /// Corrected for autocorrelation. NaN for a variable that the data do not determine.
    pub fn standard_error(&self, variable: usize) -> f64 {
        self.if_resolved(variable, self.matrix[variable][variable].sqrt())
    }

    /// What independent residuals of one size would give: `s² (JᵀJ)⁻¹`.
    pub fn uncorrected_standard_error(&self, variable: usize) -> f64 {
        self.if_resolved(variable, self.textbook[variable])
    }

    pub fn correlation(&self, a: usize, b: usize) -> f64 {
        (self.matrix[a][b] / (self.standard_error(a) * self.standard_error(b))).clamp(-1.0, 1.0)
    }

    /// The variance of a quantity with these derivatives by the variables.
    pub(crate) fn variance_along(&self, gradient: &[f64]) -> f64 {
        self.matrix.iter().zip(gradient).map(|(row, slope)| slope * dot(row, gradient)).sum::<f64>().abs()
    }

    /// Standard errors on each side of a 95 % interval: Student's t.
    pub fn coverage_factor(&self) -> f64 {
        const FEW: [f64; 5] = [f64::NAN, 12.7062, 4.3027, 3.1824, 2.7764];
        // The Cornish-Fisher series about the normal quantile, good to 1e-4 from five degrees of freedom.
        const SERIES: [f64; 5] = [1.959964, 2.372272, 2.822499, 2.555850, 1.589534];
        let series = || SERIES.iter().rev().fold(0.0, |sum, term| sum / self.freedom as f64 + term);
        FEW.get(self.freedom).copied().unwrap_or_else(series)
    }

    fn if_resolved(&self, variable: usize, value: f64) -> f64 {
        if matches!(self.identifiability[variable], Identifiability::Resolved { .. }) {
            value
        } else {
            f64::NAN
        }
    }
}

fn identify(variable: usize, norm: f64, directions: &[Direction]) -> Identifiability {
    if norm == 0.0 {
        return Identifiability::NoEffect;
    }
    let partners = |direction: &Direction, least: f64| -> Vec<usize> {
        (0..direction.right.len()).filter(|&j| j != variable && direction.right[j].abs() > least).collect()
    };
    let unresolved =
        directions.iter().filter(|d| d.sigma <= UNRESOLVED && d.right[variable].abs() > INVOLVED);
    let mut with: Vec<usize> = unresolved.flat_map(|direction| partners(direction, INVOLVED)).collect();
    if !with.is_empty() {
        with.sort_unstable();
        with.dedup();
        return Identifiability::Confounded { with };
    }
    let part = |direction: &Direction| (direction.right[variable] / direction.sigma).powi(2);
    let resolved = directions.iter().filter(|direction| direction.sigma > UNRESOLVED);
    let weakest = resolved.clone().max_by(|a, b| part(a).total_cmp(&part(b)));
    Identifiability::Resolved {
        inflation: resolved.map(part).sum::<f64>().sqrt(),
        with: weakest.map(|direction| partners(direction, 5.0 * INVOLVED)).unwrap_or_default(),
    }
}

/// The covariance of the noise along orthonormal regressors.
struct Noise {
    matrix: Vec<Vec<f64>>,
    pooled_variance: f64,
    freedom: usize,
    autocorrelation: Option<f64>,
}

impl Noise {
    fn new(regressors: &[&[f64]], residuals: &[f64], blocks: &[Block]) -> Self {
        let count = regressors.len();
        let freedom = residuals.len().saturating_sub(count);
        let variance_of = |values: &[f64]| match freedom {
            0 => f64::NAN,
            _ => dot(values, values) / values.len() as f64 * residuals.len() as f64 / freedom as f64,
        };
        let pooled_variance = variance_of(residuals);
        let (drifting, independent): (Vec<&Block>, Vec<&Block>) = blocks
            .iter()
            .partition(|block| block.may_drift && is_autocorrelated(&residuals[block.rows.clone()]));
        let series: Vec<Range<usize>> = drifting.iter().map(|block| block.rows.clone()).collect();
        let (mut matrix, freedom) = if series.is_empty() || freedom == 0 {
            (vec![vec![0.0; count]; count], freedom)
        } else {
            projected_noise(regressors, residuals, &series)
        };
        let add_as_white = |matrix: &mut [Vec<f64>], blocks: &[&Block]| {
            for Block { rows, .. } in blocks {
                let own = rows.len() >= LEAST_ROWS_FOR_OWN_VARIANCE;
                let variance = if own { variance_of(&residuals[rows.clone()]) } else { pooled_variance };
                add_white(matrix, regressors, rows, variance);
            }
        };
        // A drift cannot make a fit surer, though it seems to when a bound leaves a misfit that is no noise.
        let mut white = vec![vec![0.0; count]; count];
        add_as_white(&mut white, &drifting);
        if trace(&matrix) < trace(&white) {
            matrix = white;
        }
        add_as_white(&mut matrix, &independent);
        let autocorrelation = series.into_iter().map(|rows| lag_one(&residuals[rows])).reduce(f64::max);
        Self { matrix, pooled_variance, freedom, autocorrelation }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_points(jacobian: &[[f64; 4]]) -> Covariance {
        let columns = jacobian.iter().map(|column| column.to_vec()).collect();
        Covariance::new(columns, &[1.0, -1.0, -1.0, 1.0], &[Block { rows: 0..4, may_drift: false }])
    }

    #[test]
    fn a_straight_line_has_the_errors_of_the_closed_form() {
        let line = of_points(&[[1.0; 4], [0.0, 1.0, 2.0, 3.0]]);
        // s² = 4/2 and Σ(x - x̄)² = 5.
        assert!((line.standard_error(1) - (2.0_f64 / 5.0).sqrt()).abs() < 1e-12);
        assert!((line.standard_error(0) - (2.0_f64 * (0.25 + 2.25 / 5.0)).sqrt()).abs() < 1e-12);
        assert!((line.correlation(0, 1) + 1.5 / 3.5_f64.sqrt()).abs() < 1e-12);
        assert!((line.variance_along(&[1.0, 1.5]) - 0.5).abs() < 1e-12);
    }

    #[test]
    fn idle_and_redundant_variables_get_no_error_and_spoil_no_other() {
        let fit = of_points(&[[1.0; 4], [0.0, 1.0, 2.0, 3.0], [0.0; 4], [-2.0; 4]]);
        assert_eq!(fit.identifiability[0], Identifiability::Confounded { with: vec![3] });
        assert_eq!(fit.identifiability[2], Identifiability::NoEffect);
        assert!([0, 2, 3].iter().all(|&j| fit.standard_error(j).is_nan()));
        assert!((fit.standard_error(1) - (2.0_f64 / 5.0).sqrt()).abs() < 1e-12);
    }

    #[test]
    fn the_coverage_factor_is_students_t() {
        for (freedom, t) in [(2, 4.303), (5, 2.571), (10, 2.228), (1000, 1.962)] {
            assert!((Covariance { freedom, ..of_points(&[[1.0; 4]]) }.coverage_factor() - t).abs() < 1e-3);
        }
    }
}
