//! A population cannot travel along a thin feasible set, such as an equality's, while any violation outranks any
//! cost. So where feasible points are rare, violations are at first only a cost, whose weight then grows.

use super::{Candidate, Score};
use crate::numeric::quantile;

/// The weights of a typical violation against a typical difference in cost, at the start and at the end.
const WEIGHTS: [f64; 2] = [0.3, 20.0];
/// With this many feasible points in the first population, there is room to move.
const ROOMY: usize = 3;

/// The cost of a unit of violation, at a weight of one.
#[derive(Clone, Copy)]
pub(super) struct Penalty(f64);

impl Penalty {
    /// `None` where the plain ranking will do, or the first population gives no scale.
    pub fn for_population(population: &[Candidate]) -> Option<Self> {
        // Best first, so these are the points nearest to being feasible.
        let nearest = &population[..population.len().div_ceil(2)];
        if nearest.get(ROOMY - 1)?.score.violation == 0.0 {
            return None;
        }
        let mut costs: Vec<f64> = nearest.iter().map(|candidate| candidate.score.cost).collect();
        costs.sort_by(f64::total_cmp);
        let price = (quantile(&costs, 0.9) - quantile(&costs, 0.1)) / nearest.last()?.score.violation;
        price.is_normal().then_some(Self(price))
    }

    /// The score that ranks a point when `progress` of the way from 0 to 1 is done. Past 1 it is the point's own.
    pub fn apply(self, score: Score, progress: f64) -> Score {
        let [first, last] = WEIGHTS;
        let cost = score.cost + self.0 * first * (last / first).powf(progress) * score.violation;
        if progress < 1.0 && cost.is_finite() { Score { violation: 0.0, cost } } else { score }
    }
}
