//! Losses that give outliers less say than their squares would.

use super::{Block, Ending, Minimum, Problem, Variable, minimise};
use crate::Loss;

/// Where each loss leaves the parabola, in standard deviations: 95 % efficient on normal noise.
const HUBER_KNEE: f64 = 1.345;
const CAUCHY_KNEE: f64 = 2.385;
/// Median absolute value of a standard normal variable.
const NORMAL_MEDIAN: f64 = 0.6745;
const MAX_RESCALINGS: usize = 12;

/// Minimises the loss. The size of an ordinary error is taken from the median in each block, and is
/// estimated again until it settles. The residuals returned are the problem's own.
pub fn minimise_loss(
    problem: &impl Problem,
    variables: &[Variable],
    start: &[f64],
    max_iterations: usize,
    loss: Loss,
    blocks: &[Block],
) -> Option<Minimum> {
    let mut best = minimise(problem, variables, start, max_iterations)?;
    if loss == Loss::Squares {
        return Some(best);
    }
    let mut knees = knees_of(loss, &best.residuals, blocks);
    for _ in 0..MAX_RESCALINGS {
        if best.ending == Ending::Stopped {
            break;
        }
        let softened = Softened { problem, loss, blocks, knees: &knees };
        let Some(mut next) = minimise(&softened, variables, &best.point, max_iterations) else {
            best.ending = if problem.is_stopped() { Ending::Stopped } else { Ending::Blocked };
            break;
        };
        map_blocks(&mut next.residuals, blocks, &knees, |value| unsoften(loss, value));
        best = Minimum { iterations: best.iterations + next.iterations, jacobian: None, ..next };
        let previous = std::mem::replace(&mut knees, knees_of(loss, &best.residuals, blocks));
        let is_settled = knees.iter().zip(previous).all(|(new, old)| (new - old).abs() <= 0.01 * old);
        if is_settled || best.ending != Ending::Converged {
            break;
        }
    }
    Some(best)
}

/// What stands in for the residuals when the uncertainty of a robust fit is worked out: each one's
/// influence `ψ(r)`, over the mean of `ψ'(r)` in its block.
pub fn influences(loss: Loss, residuals: &[f64], blocks: &[Block]) -> Vec<f64> {
    let mut values = residuals.to_vec();
    if loss == Loss::Squares {
        return values;
    }
    for (block, knee) in blocks.iter().zip(knees_of(loss, residuals, blocks)).filter(|(_, knee)| *knee > 0.0)
    {
        let values = &mut values[block.rows.clone()];
        let mean_slope =
            values.iter().map(|r| influence(loss, r / knee).1).sum::<f64>() / values.len() as f64;
        values.iter_mut().for_each(|r| *r = knee * influence(loss, *r / knee).0 / mean_slope);
    }
    values
}

fn knees_of(loss: Loss, residuals: &[f64], blocks: &[Block]) -> Vec<f64> {
    let deviations = if loss == Loss::Cauchy { CAUCHY_KNEE } else { HUBER_KNEE };
    let knee = |block: &Block| deviations * ordinary_size(residuals[block.rows.clone()].iter().copied());
    blocks.iter().map(knee).collect()
}

/// The standard deviation of the errors that are no outliers, from the median. NaN is skipped.
pub fn ordinary_size(errors: impl Iterator<Item = f64>) -> f64 {
    let mut sizes: Vec<f64> = errors.filter(|error| !error.is_nan()).map(f64::abs).collect();
    match sizes.len() {
        0 => f64::NAN,
        count => *sizes.select_nth_unstable_by(count / 2, f64::total_cmp).1 / NORMAL_MEDIAN,
    }
}

/// `ψ` and its derivative, in units of the knee.
fn influence(loss: Loss, r: f64) -> (f64, f64) {
    match loss {
        Loss::Huber if r.abs() > 1.0 => (r.signum(), 0.0),
        Loss::Cauchy => (r / (1.0 + r * r), (1.0 - r * r) / (1.0 + r * r).powi(2)),
        Loss::Squares | Loss::Huber => (r, 1.0),
    }
}

/// The number whose square is the loss of `r`, in units of the knee.
fn soften(loss: Loss, r: f64) -> f64 {
    match loss {
        Loss::Huber if r.abs() > 1.0 => (2.0 * r.abs() - 1.0).sqrt().copysign(r),
        Loss::Cauchy => (r * r).ln_1p().sqrt().copysign(r),
        Loss::Squares | Loss::Huber => r,
    }
}

fn unsoften(loss: Loss, soft: f64) -> f64 {
    match loss {
        Loss::Huber if soft.abs() > 1.0 => f64::midpoint(soft * soft, 1.0).copysign(soft),
        Loss::Cauchy => (soft * soft).exp_m1().sqrt().copysign(soft),
        Loss::Squares | Loss::Huber => soft,
    }
}

fn map_blocks(residuals: &mut [f64], blocks: &[Block], knees: &[f64], in_knees: impl Fn(f64) -> f64) {
    for (block, &knee) in blocks.iter().zip(knees).filter(|(_, knee)| **knee > 0.0) {
        residuals[block.rows.clone()].iter_mut().for_each(|r| *r = knee * in_knees(*r / knee));
    }
}

/// A problem whose sum of squares is the loss of another's residuals.
struct Softened<'a, P> {
    problem: &'a P,
    loss: Loss,
    blocks: &'a [Block],
    knees: &'a [f64],
}

impl<P: Problem> Problem for Softened<'_, P> {
    fn residuals(&self, points: &[Vec<f64>]) -> Vec<Option<Vec<f64>>> {
        let mut results = self.problem.residuals(points);
        for residuals in results.iter_mut().flatten() {
            map_blocks(residuals, self.blocks, self.knees, |value| soften(self.loss, value));
        }
        results
    }

    fn moved_to(&self, point: &[f64]) {
        self.problem.moved_to(point);
    }

    fn set_aside(&self) {
        self.problem.set_aside();
    }

    fn is_stopped(&self) -> bool {
        self.problem.is_stopped()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spikes_pull_squares_but_not_the_robust_losses() {
        let measured =
            |i: usize| 2.0 * i as f64 + 0.1 * (i as f64 * 2.4).sin() + if i % 10 == 9 { 500.0 } else { 0.0 };
        let line = |p: &[f64]| Some((0..50).map(|i| p[0] * i as f64 - measured(i)).collect());
        let blocks = [Block { rows: 0..50, may_drift: true }];
        let fit =
            |loss| minimise_loss(&line, &[Variable::new(1.0, 0.0, 9.0)], &[1.0], 100, loss, &blocks).unwrap();
        assert!(fit(Loss::Squares).point[0] > 3.0);
        for loss in [Loss::Huber, Loss::Cauchy] {
            let minimum = fit(loss);
            assert!((minimum.point[0] - 2.0).abs() < 2e-3, "{loss:?}: {:?}", minimum.point);
            assert!((minimum.residuals[9] + 500.0).abs() < 0.2, "the spike is still reported whole");
        }
    }
}
