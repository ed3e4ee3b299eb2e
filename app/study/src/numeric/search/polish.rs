//! A pattern search: poll around the best point, move when a neighbour is better, else look closer.

use rand::RngExt;

use super::{Candidate, Dimension, Found, Search};

/// The share of each range to which the optimum is located.
const FINEST_STEP: f64 = 1e-6;
/// Beside a bound it is located this much finer at most, since in `0..1000` the best value may be 0.01.
const FINER_BESIDE_A_BOUND: f64 = 1e-5;
/// A budget that ends with steps below this has still done its work.
const FINE_ENOUGH: f64 = 1e-3;

impl Dimension {
    /// The positions one `step` away from `position`: at least one level, and every other choice.
    pub fn neighbours(self, position: f64, step: f64) -> Vec<f64> {
        let around = |step: f64| vec![self.snap(position - step), self.snap(position + step)];
        let mut neighbours = match self {
            Self::Continuous => around(step),
            Self::Ordered(levels) => around(step.max(1.0 / levels as f64)),
            Self::Unordered(levels) => (0..levels).map(|level| Self::middle(level, levels)).collect(),
        };
        neighbours.retain(|&neighbour| neighbour != position);
        neighbours
    }
}

impl<E> Search<'_, '_, E> {
    pub(super) fn polish(&mut self, mut best: Candidate, mut step: f64) -> Result<Found, E> {
        let mut finest = step;
        while step >= self.finest_step(&best.position) && self.remaining() > 0 {
            let poll = self.poll(&best.position, step);
            match self.score(poll)?.into_iter().min_by(|a, b| a.score.rank(&b.score)) {
                Some(neighbour) if neighbour.score.beats(&best.score) => {
                    best = neighbour;
                    // Along a line the optimum is now bracketed; in more dimensions it may lie far down a valley.
                    if self.dimensions.len() > 1 {
                        step *= 1.5;
                    }
                }
                _ => step /= 2.0,
            }
            finest = finest.min(step);
        }
        Ok(Found { best, converged: finest < FINE_ENOUGH })
    }

    fn finest_step(&self, position: &[f64]) -> f64 {
        let continuous = position.iter().zip(self.dimensions).filter(|(_, d)| **d == Dimension::Continuous);
        let clearance = continuous.map(|(x, _)| x.min(1.0 - x)).fold(1.0, f64::min);
        FINEST_STEP * (100.0 * clearance).clamp(FINER_BESIDE_A_BOUND, 1.0)
    }

    fn poll(&mut self, centre: &[f64], step: f64) -> Vec<Vec<f64>> {
        let mut poll = Vec::new();
        for (d, dimension) in self.dimensions.iter().enumerate() {
            for neighbour in dimension.neighbours(centre[d], step) {
                let mut position = centre.to_vec();
                position[d] = neighbour;
                poll.push(position);
            }
        }
        // Axes alone stall on a ridge or a slanted constraint, so fresh oblique directions join them.
        // These leave alone whatever sits on a bound.
        let slides = |d: usize| {
            !matches!(self.dimensions[d], Dimension::Unordered(_)) && centre[d] > 0.0 && centre[d] < 1.0
        };
        let sliding: Vec<_> = (0..centre.len()).filter(|&d| slides(d)).collect();
        for _ in 1..sliding.len() {
            let (mut forth, mut back) = (centre.to_vec(), centre.to_vec());
            for &d in &sliding {
                let shift = step * self.random.random_range(-1.0..1.0);
                forth[d] += shift;
                back[d] -= shift;
            }
            poll.extend([forth, back]);
        }
        poll
    }
}
