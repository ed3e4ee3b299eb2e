//! A seeded, gradient-free search of the unit cube under constraints.
//!
//! A Latin hypercube looks everywhere, differential evolution closes in, and a pattern search
//! finishes. Points are only ever ranked, so jumps, plateaus and failed runs need no special case.
//! The points of a batch are fixed before any is evaluated: the result does not depend on how many
//! are evaluated at once.

mod evolve;
mod penalty;
mod polish;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::collections::HashMap;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::hypercube::Hypercube;

/// What one side of the cube stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dimension {
    Continuous,
    /// So many levels in a row, as integers are.
    Ordered(u64),
    /// So many levels of which none is nearer than another, as choices are.
    Unordered(u64),
}

impl Dimension {
    /// Which of `levels` equal parts of [0, 1] holds `position`.
    pub fn level(position: f64, levels: u64) -> u64 {
        ((position * levels as f64) as u64).min(levels - 1)
    }

    /// The middle of that part.
    pub fn middle(level: u64, levels: u64) -> f64 {
        (level as f64 + 0.5) / levels as f64
    }

    fn snap(self, position: f64) -> f64 {
        let position = position.clamp(0.0, 1.0);
        match self {
            Self::Continuous => position,
            Self::Ordered(levels) | Self::Unordered(levels) => {
                Self::middle(Self::level(position, levels), levels)
            }
        }
    }
}

/// How good a point is. Less violation wins, and then less cost (Deb's feasibility rules).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    /// Zero when every constraint holds.
    pub violation: f64,
    pub cost: f64,
}

impl Score {
    pub const FAILED: Self = Self { violation: f64::INFINITY, cost: f64::INFINITY };

    pub fn rank(&self, other: &Self) -> Ordering {
        self.violation.total_cmp(&other.violation).then((self.cost + 0.0).total_cmp(&(other.cost + 0.0)))
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.rank(other).is_lt()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub position: Vec<f64>,
    pub score: Score,
}

pub struct Problem<'a> {
    pub dimensions: &'a [Dimension],
    /// A design known beforehand: the result is never worse than it.
    pub start: Option<Vec<f64>>,
    /// The most points to evaluate; at least one.
    pub budget: usize,
    pub seed: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub best: Candidate,
    /// False when the budget ran out while the steps were still coarse.
    pub converged: bool,
}

/// Scores a batch of positions, in order. An error ends the search.
pub type Evaluate<'a, E> = dyn FnMut(&[Vec<f64>]) -> Result<Vec<Score>, E> + 'a;

/// A budget that finds the optimum of a well-behaved problem of this size.
pub fn default_budget(dimensions: usize) -> usize {
    if dimensions == 1 { 200 } else { 800 * dimensions }
}

pub fn minimise<E>(problem: &Problem, evaluate: &mut Evaluate<E>) -> Result<Found, E> {
    let mut search = Search {
        dimensions: problem.dimensions,
        evaluate,
        seen: HashMap::new(),
        budget: problem.budget,
        random: ChaCha8Rng::seed_from_u64(problem.seed),
    };
    let mut population = search.explore(problem)?;
    let step = if problem.dimensions.len() == 1 {
        1.0 / population.len() as f64
    } else {
        search.evolve(&mut population, problem.budget / 5)?;
        0.05
    };
    search.polish(population.swap_remove(0), step)
}

struct Search<'a, 'e, E> {
    dimensions: &'a [Dimension],
    evaluate: &'a mut Evaluate<'e, E>,
    /// Scores by the bits of their position: no point is paid for twice.
    seen: HashMap<Vec<u64>, Score>,
    budget: usize,
    random: ChaCha8Rng,
}

impl<E> Search<'_, '_, E> {
    fn remaining(&self) -> usize {
        self.budget - self.seen.len()
    }

    /// The first population, best first. While all points tie (all fail, or all stall) there is
    /// nothing to follow, so it samples again, on up to half the budget.
    fn explore(&mut self, problem: &Problem) -> Result<Vec<Candidate>, E> {
        let count = self.dimensions.len();
        let size = (14 + 10 * count).min(self.budget / 3).max(4);
        let mut positions: Vec<_> = problem.start.iter().cloned().collect();
        positions.extend([vec![0.0; count], vec![1.0; count]]);
        let mut population = Vec::new();
        for round in 0..(self.budget / 2 / size).max(1) {
            let cube = Hypercube::new(size as u64, problem.seed.wrapping_add((round as u64) << 32));
            positions.extend((0..size as u64).map(|i| (0..count).map(|d| cube.coordinate(i, d)).collect()));
            population.extend(self.score(std::mem::take(&mut positions))?);
            population.sort_by(|a, b| a.score.rank(&b.score));
            let best = population[0].score;
            let informative = population.iter().any(|other| other.score != best);
            population.truncate(size);
            if informative {
                break;
            }
        }
        Ok(population)
    }

    /// Snaps the positions to their levels and scores them. Those past the budget count as failed.
    fn score(&mut self, mut positions: Vec<Vec<f64>>) -> Result<Vec<Candidate>, E> {
        let bits = |position: &[f64]| position.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
        let mut fresh = Vec::new();
        for position in &mut positions {
            position.iter_mut().zip(self.dimensions).for_each(|(x, dimension)| *x = dimension.snap(*x));
            if !self.seen.contains_key(&bits(position)) && !fresh.contains(position) {
                fresh.push(position.clone());
            }
        }
        fresh.truncate(self.remaining());
        if !fresh.is_empty() {
            let scores = (self.evaluate)(&fresh)?;
            self.seen.extend(fresh.iter().map(|position| bits(position)).zip(scores));
        }
        let candidate = |position: Vec<f64>| {
            let score = self.seen.get(&bits(&position)).copied().unwrap_or(Score::FAILED);
            Candidate { position, score }
        };
        Ok(positions.into_iter().map(candidate).collect())
    }
}
