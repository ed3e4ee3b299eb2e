//! Differential evolution, "current-to-pbest/1" with binomial crossover and a shrinking population.

use rand::RngExt;

use super::penalty::Penalty;
use super::{Candidate, Dimension, Search};

/// A population narrower than this share of every range has nothing left to tell.
const COLLAPSED: f64 = 1e-5;
/// Generations in a row that bring no new point, as happens once a discrete space is exhausted.
const MAX_IDLE_GENERATIONS: usize = 20;
const CROSSOVER: f64 = 0.9;
/// How often a step past a bound stops on it, instead of halfway there.
const CLAMPING: f64 = 0.25;
/// How often a choice is drawn afresh, so that an option lost early gets another chance.
const CHOICE_MUTATION: f64 = 0.1;
/// The share of the evolution during which a violation may be only a penalty.
const LENIENT_SHARE: f64 = 0.85;

impl<E> Search<'_, '_, E> {
    /// Evolves the population, kept best first, until only `reserve` evaluations remain.
    pub(super) fn evolve(&mut self, population: &mut Vec<Candidate>, reserve: usize) -> Result<(), E> {
        let first_size = population.len();
        let last_size = (6 + 2 * self.dimensions.len()).min(first_size);
        let allowance = self.remaining().saturating_sub(reserve);
        let (mut idle, penalty) = (0, Penalty::for_population(population));
        while self.remaining() > reserve && idle < MAX_IDLE_GENERATIONS && !collapsed(population) {
            let before = self.remaining();
            let progress = (1.0 - (before - reserve) as f64 / allowance as f64) / LENIENT_SHARE;
            let eased = |point: &Candidate| {
                penalty.map_or(point.score, |penalty| penalty.apply(point.score, progress))
            };
            let trials = (0..population.len()).map(|parent| self.offspring(population, parent)).collect();
            for (parent, trial) in population.iter_mut().zip(self.score(trials)?) {
                // A tie moves on, which lets the population drift across a plateau.
                if !eased(parent).beats(&eased(&trial)) {
                    *parent = trial;
                }
            }
            population.sort_by(|a, b| eased(a).rank(&eased(b)));
            let left = self.remaining().saturating_sub(reserve);
            population.truncate(last_size + (first_size - last_size) * left / allowance);
            idle = if self.remaining() == before { idle + 1 } else { 0 };
        }
        Ok(())
    }

    fn offspring(&mut self, population: &[Candidate], parent: usize) -> Vec<f64> {
        let size = population.len();
        let leader = &population[self.random.random_range(0..size.div_ceil(4))].position;
        let first = self.random.random_range(0..size);
        let second = (first + self.random.random_range(1..size)) % size;
        let (first, second) = (&population[first].position, &population[second].position);
        let weight = self.random.random_range(0.4..1.0);
        let always = self.random.random_range(0..self.dimensions.len());
        let mut child = population[parent].position.clone();
        for (d, x) in child.iter_mut().enumerate() {
            if d != always && !self.random.random_bool(CROSSOVER) {
                continue;
            }
            let mutant = match self.dimensions[d] {
                Dimension::Unordered(_) if self.random.random_bool(CHOICE_MUTATION) => self.random.random(),
                Dimension::Unordered(_) => [*x, leader[d], first[d]][self.random.random_range(0..3)],
                _ => *x + weight * (leader[d] - *x + first[d] - second[d]),
            };
            // Always clamping would pile the population up on a bound; never doing so would never reach it.
            let bound = mutant.clamp(0.0, 1.0);
            *x =
                if bound == mutant || self.random.random_bool(CLAMPING) { bound } else { (*x + bound) / 2.0 };
        }
        child
    }
}

fn collapsed(population: &[Candidate]) -> bool {
    let best = &population[0].position;
    population.iter().all(|other| other.position.iter().zip(best).all(|(x, y)| (x - y).abs() < COLLAPSED))
}
