//! The best step within a trust region and a box, by the linear model of the residuals.

use super::svd::{decompose, decompose_normalised};
use super::{dot, norm};

/// Directions weaker than this share of the strongest are rounding, and are not followed.
const RANK_CUTOFF: f64 = 1e-13;

/// `|target + matrix · step|²`: the sum of squares near a point, reduced to one row for each variable.
pub(super) struct LinearModel {
    columns: Vec<Vec<f64>>,
    target: Vec<f64>,
    /// Takes residuals to the reduced rows.
    basis: Vec<Vec<f64>>,
    /// Whether some combination of variables was too weak to be kept.
    pub is_truncated: bool,
}

pub(super) struct Step {
    pub values: Vec<f64>,
    /// The variables that no bound held back.
    free: Vec<usize>,
    damping: f64,
}

impl LinearModel {
    /// The step is in units of `scales`. Combinations of variables whose effect is below the `resolution` of
    /// the derivatives are left alone.
    pub fn new(jacobian: Vec<Vec<f64>>, scales: &[f64], residuals: &[f64], resolution: f64) -> Self {
        let (mut directions, norms) = decompose_normalised(jacobian);
        directions.retain(|direction| direction.sigma > resolution);
        let column = |(j, (&norm, scale)): (usize, (&f64, &f64))| {
            let size = if norm > 0.0 { norm / scale } else { 0.0 };
            directions.iter().map(|direction| size * direction.sigma * direction.right[j]).collect()
        };
        Self {
            is_truncated: directions.len() < norms.iter().filter(|norm| **norm > 0.0).count(),
            columns: norms.iter().zip(scales).enumerate().map(column).collect(),
            target: directions.iter().map(|direction| dot(&direction.left, residuals)).collect(),
            basis: directions.into_iter().map(|direction| direction.left).collect(),
        }
    }

    /// The fall in the sum of squares that the model expects of a step.
    pub fn predicted_fall(&self, step: &[f64]) -> f64 {
        let change = self.change(step);
        -2.0 * dot(&change, &self.target) - dot(&change, &change)
    }

    /// `room` is how far each variable may go down and up. One that would go further stops at its bound,
    /// and the step of the others is then worked out again.
    pub fn step(&self, radius: f64, room: &[(f64, f64)]) -> Step {
        let mut step = vec![0.0; room.len()];
        let held_by_bound = |j: usize| {
            let slope = dot(&self.columns[j], &self.target);
            (slope > 0.0 && room[j].0 == 0.0) || (slope < 0.0 && room[j].1 == 0.0)
        };
        let mut free: Vec<usize> = (0..room.len()).filter(|&j| !held_by_bound(j)).collect();
        loop {
            let target: Vec<f64> = self.change(&step).iter().zip(&self.target).map(|(a, b)| a + b).collect();
            let (wanted, damping) = self.damped(&free, &target, 0.0, radius);
            let allowed = |k: usize| wanted[k].clamp(room[free[k]].0, room[free[k]].1);
            let first_to_hit = (0..free.len())
                .filter(|&k| allowed(k) != wanted[k])
                .min_by(|&a, &b| (allowed(a) / wanted[a]).total_cmp(&(allowed(b) / wanted[b])));
            let Some(k) = first_to_hit else {
                free.iter().zip(wanted).for_each(|(&j, value)| step[j] = value);
                return Step { values: step, free, damping };
            };
            step[free[k]] = allowed(k);
            free.remove(k);
        }
    }

    /// The step, bent to follow a curved valley. The curvature is read from how far the residuals at its
    /// end are from the model's (geodesic acceleration, for one evaluation more). `None` for a sharp bend.
    pub fn bent(&self, step: &Step, residuals: &[f64]) -> Option<Vec<f64>> {
        let rows = self.basis.iter().zip(&self.target).zip(self.change(&step.values));
        let surprise: Vec<f64> =
            rows.map(|((row, target), change)| dot(row, residuals) - target - change).collect();
        let (bend, _) = self.damped(&step.free, &surprise, step.damping, f64::INFINITY);
        let mut values = step.values.clone();
        step.free.iter().zip(&bend).for_each(|(&j, bend)| values[j] += bend);
        (norm(&bend) < 0.5 * norm(&step.values)).then_some(values)
    }

    fn change(&self, step: &[f64]) -> Vec<f64> {
        let row = |i: usize| self.columns.iter().zip(step).map(|(column, step)| column[i] * step).sum();
        (0..self.target.len()).map(row).collect()
    }

    /// The Levenberg-Marquardt step of the `free` variables, and its damping: raised from the one given
    /// until the step is no longer than `radius`, to within a tenth.
    fn damped(&self, free: &[usize], target: &[f64], mut damping: f64, radius: f64) -> (Vec<f64>, f64) {
        let mut directions = decompose(free.iter().map(|&j| self.columns[j].clone()).collect());
        let strongest = directions.iter().map(|direction| direction.sigma).fold(0.0, f64::max);
        directions.retain(|direction| direction.sigma > RANK_CUTOFF * strongest);
        let slopes: Vec<f64> = directions.iter().map(|d| d.sigma * dot(&d.left, target)).collect();

        // Newton's method on 1/length, which is nearly linear in the damping and is approached from below.
        let mut lengths = Vec::new();
        for _ in 0..50 {
            let curvatures: Vec<f64> = directions.iter().map(|d| d.sigma * d.sigma + damping).collect();
            lengths = slopes.iter().zip(&curvatures).map(|(slope, curvature)| -slope / curvature).collect();
            let length = norm(&lengths);
            if length <= 1.1 * radius {
                break;
            }
            let rate: f64 =
                lengths.iter().zip(&curvatures).map(|(part, c)| (part / length).powi(2) / c).sum();
            damping += (length / radius - 1.0) / rate;
        }
        let along = |j: usize| directions.iter().zip(&lengths).map(|(d, length)| d.right[j] * length).sum();
        ((0..free.len()).map(along).collect(), damping)
    }
}
