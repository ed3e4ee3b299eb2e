//! Levenberg-Marquardt with a trust region, scaled by the Jacobian's columns, within bounds.

use super::jacobian::{Differences, jacobian};
use super::step::{LinearModel, Step};
use super::{Problem, Variable, dot, finite_residuals, norm};

pub const DEFAULT_ITERATIONS: usize = 200;
/// Shares of the predicted fall: enough to take a step, to keep the region, and to widen it.
const LEAST_GAIN: f64 = 1e-4;
const FAIR_GAIN: f64 = 0.25;
const GOOD_GAIN: f64 = 0.75;
/// A share of the sum of squares that is beyond a model's numerical noise.
const CLEARLY_LOWER: f64 = 1e-4;
/// Shares of the values: a move over which derivatives stay good, and the accuracy wanted of the minimum.
const NEARBY: f64 = 1e-4;
const ACCURACY: f64 = 3e-6;

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Converged,
    /// The way down leads to where the problem cannot be evaluated.
    Blocked,
    IterationLimit,
    /// On request.
    Stopped,
}

/// The best point that a search found.
#[derive(Clone, Debug)]
pub struct Minimum {
    pub point: Vec<f64>,
    pub residuals: Vec<f64>,
    pub iterations: usize,
    pub ending: Ending,
    /// By central differences, if the search's last ones are still good here.
    pub jacobian: Option<Vec<Vec<f64>>>,
}

impl Minimum {
    pub(crate) fn sum_of_squares(&self) -> f64 {
        dot(&self.residuals, &self.residuals)
    }
}

/// Minimises the sum of squared residuals. `None` when the problem fails at `start` itself; any later
/// failure only shortens the step.
pub fn minimise(
    problem: &impl Problem,
    variables: &[Variable],
    start: &[f64],
    max_iterations: usize,
) -> Option<Minimum> {
    let residuals = finite_residuals(problem, &[start.to_vec()]).pop()??;
    let start = Minimum {
        point: start.to_vec(),
        residuals,
        iterations: 0,
        ending: Ending::IterationLimit,
        jacobian: None,
    };
    let search = |is_cautious| {
        problem.moved_to(&start.point);
        let mut search = Search {
            problem,
            variables,
            best: start.clone(),
            scales: vec![0.0; variables.len()],
            radius: None,
            differences: Differences::Forward,
            met_failure: false,
            is_cautious,
            was_truncated: false,
            last_distance: 0.0,
        };
        search.run(max_iterations);
        search
    };
    // A combination of variables with next to no effect is mostly one that the data cannot determine, and
    // following it drifts to absurd values. But it may be the way off a plateau, so that is tried second.
    let cautious = search(true);
    if !cautious.was_truncated || problem.is_stopped() {
        return Some(cautious.best);
    }
    problem.set_aside();
    let bold = search(false).best;
    if bold.sum_of_squares() < (1.0 - CLEARLY_LOWER) * cautious.best.sum_of_squares() {
        return Some(bold);
    }
    problem.moved_to(&cautious.best.point);
    Some(cautious.best)
}

struct Search<'a, P> {
    problem: &'a P,
    variables: &'a [Variable],
    best: Minimum,
    /// The largest effect that each variable has had; steps are measured in these units.
    scales: Vec<f64>,
    radius: Option<f64>,
    differences: Differences,
    met_failure: bool,
    /// Whether to leave alone what the derivatives cannot resolve, and whether there was any such thing.
    is_cautious: bool,
    was_truncated: bool,
    /// How far off the minimum seemed at the last iteration, as a share of the values.
    last_distance: f64,
}

impl<P: Problem> Search<'_, P> {
    fn run(&mut self, max_iterations: usize) {
        while self.best.iterations < max_iterations {
            self.best.iterations += 1;
            match self.iterate() {
                None => {}
                // Cheap derivatives find the valley; accurate ones find its lowest point.
                Some(Ending::Converged | Ending::Blocked) if self.differences == Differences::Forward => {
                    self.differences = Differences::Central;
                    (self.radius, self.met_failure) = (None, false);
                }
                Some(ending) => {
                    self.best.ending = ending;
                    break;
                }
            }
        }
    }

    /// Takes one step downhill, or says why the search is over.
    fn iterate(&mut self) -> Option<Ending> {
        let (model, lacks_derivative) = self.linearise();
        let (least_move, least_fall) = match self.differences {
            Differences::Forward => (NEARBY, 1e-8),
            Differences::Central => (1e-7, 1e-14),
        };
        let cost = self.best.sum_of_squares();
        let mut radius = self.radius.unwrap_or_else(|| self.first_radius());
        let room = self.room();
        let wanted = model.step(f64::INFINITY, &room).values;
        let distance = self.relative_move(&self.after(&wanted));
        let is_short_of_minimum = distance > 1e-3 && model.predicted_fall(&wanted) > 1e-3 * cost;
        let is_arriving = self.is_arriving(distance, model.predicted_fall(&wanted) / cost);
        while !self.problem.is_stopped() {
            let step = model.step(radius, &room);
            let point = self.after(&step.values);
            let predicted = model.predicted_fall(&step.values);
            let mut is_last = self.relative_move(&point) <= least_move;
            let mut gain = -1.0;
            if !predicted.is_finite() || predicted.abs() <= least_fall * cost {
                is_last = true;
            } else if predicted > 0.0 {
                gain = self.try_step(&model, &step, predicted);
            }
            is_last |= is_arriving && gain > GOOD_GAIN && step.values == wanted;
            if gain < FAIR_GAIN {
                radius = radius.min(norm(&step.values)) * if gain < 0.0 { 0.25 } else { 0.5 };
            } else if gain > GOOD_GAIN {
                radius = radius.max(2.0 * norm(&step.values));
            }
            self.radius = Some(radius);
            if is_last && !self.problem.is_stopped() {
                let is_blocked = lacks_derivative || (self.met_failure && is_short_of_minimum);
                return Some(if is_blocked { Ending::Blocked } else { Ending::Converged });
            } else if gain > LEAST_GAIN {
                return None;
            }
        }
        Some(Ending::Stopped)
    }

    /// Whether a whole step over this distance ends the present phase, going by how fast the distances have
    /// been shrinking. That saves the iteration that would only confirm it.
    fn is_arriving(&mut self, distance: f64, share_of_cost: f64) -> bool {
        let rate = distance / std::mem::replace(&mut self.last_distance, distance);
        let left = if rate < 1.0 { distance * rate / (1.0 - rate) } else { f64::INFINITY };
        match self.differences {
            Differences::Forward => left <= NEARBY,
            Differences::Central => left <= ACCURACY && distance <= NEARBY && share_of_cost <= CLEARLY_LOWER,
        }
    }

    /// Takes the step if it leads down. Returns the share of the predicted fall that came true.
    fn try_step(&mut self, model: &LinearModel, step: &Step, predicted: f64) -> f64 {
        let cost = self.best.sum_of_squares();
        let evaluate = |step: &[f64]| {
            let point = self.after(step);
            let residuals = finite_residuals(self.problem, std::slice::from_ref(&point)).pop()??;
            Some(((cost - dot(&residuals, &residuals)) / predicted, point, residuals))
        };
        let Some(mut trial) = evaluate(&step.values) else {
            self.met_failure = true;
            return -1.0;
        };
        if trial.0 < GOOD_GAIN
            && let Some(bent) = model.bent(step, &trial.2).and_then(|bent| evaluate(&bent))
            && bent.0 > trial.0
        {
            trial = bent;
        }
        let (gain, point, residuals) = trial;
        if gain > LEAST_GAIN {
            self.problem.moved_to(&point);
            if self.relative_move(&point) > NEARBY {
                self.best.jacobian = None;
            }
            (self.best.point, self.best.residuals) = (point, residuals);
        }
        gain
    }

    /// How far each variable may go down and up, scaled.
    fn room(&self) -> Vec<(f64, f64)> {
        let room = |((variable, value), scale): ((&Variable, &f64), &f64)| {
            if *scale > 0.0 {
                ((variable.min - value) * scale, (variable.max - value) * scale)
            } else {
                (0.0, 0.0)
            }
        };
        self.variables.iter().zip(&self.best.point).zip(&self.scales).map(room).collect()
    }

    /// The linear model in scaled variables, and whether a derivative could not be had.
    fn linearise(&mut self) -> (LinearModel, bool) {
        let (point, residuals) = (&self.best.point, &self.best.residuals);
        let columns = jacobian(self.problem, self.variables, point, residuals, self.differences);
        let met_failure = columns.iter().any(Option::is_none);
        let columns: Vec<_> =
            columns.into_iter().map(|column| column.unwrap_or(vec![0.0; residuals.len()])).collect();
        self.scales.iter_mut().zip(&columns).for_each(|(scale, column)| *scale = scale.max(norm(column)));
        self.best.jacobian =
            (self.differences == Differences::Central && !met_failure).then(|| columns.clone());
        let resolution = if self.is_cautious { self.differences.resolution() } else { 0.0 };
        let model = LinearModel::new(columns, &self.scales, residuals, resolution);
        self.was_truncated |= model.is_truncated;
        (model, met_failure)
    }

    /// About as far as the variables are from zero: a bolder first step tends to land on a plateau.
    fn first_radius(&self) -> f64 {
        let sizes = (self.variables.iter().zip(&self.best.point).zip(&self.scales))
            .map(|((variable, value), scale)| scale * if *value == 0.0 { variable.typical } else { *value });
        norm(&sizes.collect::<Vec<_>>())
    }

    /// The point after a scaled step, exactly on the bounds that the step reaches.
    fn after(&self, step: &[f64]) -> Vec<f64> {
        let moved = |(j, variable): (usize, &Variable)| match step[j] {
            0.0 => self.best.point[j],
            step if step <= (variable.min - self.best.point[j]) * self.scales[j] => variable.min,
            step if step >= (variable.max - self.best.point[j]) * self.scales[j] => variable.max,
            step => (self.best.point[j] + step / self.scales[j]).clamp(variable.min, variable.max),
        };
        self.variables.iter().enumerate().map(moved).collect()
    }

    fn relative_move(&self, point: &[f64]) -> f64 {
        (self.variables.iter().zip(&self.best.point).zip(point))
            .map(|((variable, from), to)| (to - from).abs() / variable.magnitude(*from))
            .fold(0.0, f64::max)
    }
}
