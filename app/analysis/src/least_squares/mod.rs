//! Bounded nonlinear least squares and the uncertainty of its answer. Nothing here knows about models.
//!
//! The solver is our own because a fit needs three things at once that the MINPACK ports lack: minima
//! that lie on a bound, evaluations that may fail, and evaluations asked for in batches.

mod covariance;
mod drift;
mod jacobian;
mod robust;
mod search;
mod starts;
mod step;
mod svd;
#[cfg(test)]
mod tests;

pub use covariance::{Block, Covariance, Identifiability};
pub use jacobian::{Differences, jacobian};
pub(crate) use robust::{influences, minimise_loss, ordinary_size};
pub use search::{DEFAULT_ITERATIONS, Ending, Minimum, minimise};
pub(crate) use starts::scattered_starts;

/// A vector of residuals as a function of some variables.
pub trait Problem {
    /// The residuals at each point, or `None` where they cannot be had. The points are independent of
    /// one another and may be worked on in parallel.
    fn residuals(&self, points: &[Vec<f64>]) -> Vec<Option<Vec<f64>>>;

    /// Told of each point that the search moves to.
    fn moved_to(&self, _point: &[f64]) {}

    /// Told that the search leaves its present point to start afresh, and may come back to it.
    fn set_aside(&self) {}

    /// Whether to give up and keep the best point so far.
    fn is_stopped(&self) -> bool {
        false
    }
}

/// One unknown of a problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variable {
    pub min: f64,
    pub max: f64,
    /// A magnitude that it might well have; it sizes steps when the value is close to zero.
    pub typical: f64,
}

impl Variable {
    /// A variable whose typical size is that of its starting value.
    pub fn new(start: f64, min: f64, max: f64) -> Self {
        let typical = if start == 0.0 { (max - min).min(1.0) } else { start.abs() };
        Self { min, max, typical }
    }

    fn magnitude(&self, value: f64) -> f64 {
        value.abs().max(0.01 * self.typical)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (mut sum, mut index) = (0.0, 0);
    // An indexed loop keeps the unoptimised build, and so the statistical tests, quick.
    while index < a.len() {
        sum += a[index] * b[index];
        index += 1;
    }
    sum
}

fn norm(values: &[f64]) -> f64 {
    dot(values, values).sqrt()
}

/// Like [`Problem::residuals`], with residuals that are not finite counted as failures.
fn finite_residuals(problem: &impl Problem, points: &[Vec<f64>]) -> Vec<Option<Vec<f64>>> {
    let results = problem.residuals(points).into_iter();
    results.map(|result| result.filter(|residuals| norm(residuals).is_finite())).collect()
}

/// A plain function is a problem that is evaluated one point after another.
impl<F: Fn(&[f64]) -> Option<Vec<f64>>> Problem for F {
    fn residuals(&self, points: &[Vec<f64>]) -> Vec<Option<Vec<f64>>> {
        points.iter().map(|point| self(point)).collect()
    }
}
