//! The search for the best values: from every start, keeping the best and telling whoever watches.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::samples::{Samples, Scaling};
use super::simulator::{Simulation, Simulator};
use crate::error::{AnalysisError, Result};
use crate::least_squares::{
    DEFAULT_ITERATIONS, Ending, Minimum, Problem, Variable, minimise_loss, scattered_starts,
};
use crate::{ChannelComparison, Comparison, FitSpec, Loss};

const MAX_STARTS: usize = 1000;
/// Points tried when the model fails at the present values, however few starts were asked for.
const RESCUE_STARTS: usize = 8;
/// How often the fit is repeated because its result changed which samples the model reaches.
const MAX_RESELECTIONS: usize = 4;
/// Misfits closer than this share belong to the same minimum.
const SAME_MINIMUM: f64 = 1e-4;

/// The state of a fit that is under way.
pub struct FitProgress<'a> {
    /// Which search this is, from 1, and how many there will be.
    pub start: usize,
    pub starts: usize,
    /// Steps taken and runs made so far.
    pub steps: usize,
    pub runs: usize,
    simulator: &'a Simulator<'a>,
    best: &'a Simulation,
}

impl FitProgress<'_> {
    /// The best values so far, by name.
    pub fn values(&self) -> Vec<(String, f64)> {
        let names = self.simulator.unknowns.iter().map(|unknown| unknown.label.clone());
        names.zip(self.best.point.iter().copied()).collect()
    }

    /// Each fitted file against the best values so far. It makes no run.
    pub fn comparisons(&self) -> Vec<Comparison> {
        self.simulator.comparisons(self.best).unwrap_or_default()
    }
}

/// The best that the searches found.
pub(super) struct Found {
    pub minimum: Minimum,
    pub simulation: Rc<Simulation>,
    pub samples: Samples,
    /// How many samples the model reached at the start.
    pub first_samples: usize,
    /// The channels at the values that the user had, if the search could start there.
    pub before: Vec<ChannelComparison>,
    /// How many searches were made, and how many of them ended at the best.
    pub starts: (usize, usize),
}

/// The least-squares problem of some samples.
pub(super) struct Objective<'a> {
    pub simulator: &'a Simulator<'a>,
    pub samples: &'a Samples,
    pub watch: Option<&'a Watch<'a>>,
}

impl Problem for Objective<'_> {
    fn residuals(&self, points: &[Vec<f64>]) -> Vec<Option<Vec<f64>>> {
        let residuals = |simulation: &Simulation| self.samples.residuals(self.simulator.plans, simulation);
        match (self.watch, points) {
            (Some(watch), [point]) => {
                vec![watch.simulate(self.simulator, point).ok().and_then(|found| residuals(&found))]
            }
            _ => match self.simulator.simulate(points) {
                Ok(simulations) => simulations.iter().map(residuals).collect(),
                Err(_) => vec![None; points.len()],
            },
        }
    }

    fn moved_to(&self, point: &[f64]) {
        if let Some(watch) = self.watch {
            watch.moved_to(self, point);
        }
    }

    fn set_aside(&self) {
        if let Some(watch) = self.watch {
            watch.aside.replace(watch.current.borrow().clone());
        }
    }

    fn is_stopped(&self) -> bool {
        self.simulator.runner.is_cancelled()
    }
}

/// Holds on to the runs of the point that a search is at, so that showing it or stopping there costs no run.
pub(super) struct Watch<'a> {
    observe: &'a dyn Fn(&FitProgress),
    loss: Loss,
    /// This search, and how many there will be.
    start: Cell<(usize, usize)>,
    steps: Cell<usize>,
    /// The points tried last: a step, and the same step bent.
    tried: RefCell<[Option<Rc<Simulation>>; 2]>,
    current: RefCell<Option<Rc<Simulation>>>,
    /// A point that this search may come back to.
    aside: RefCell<Option<Rc<Simulation>>>,
    /// The best end of an earlier search.
    record: RefCell<Option<Rc<Simulation>>>,
}

impl Watch<'_> {
    fn simulate(&self, simulator: &Simulator, point: &[f64]) -> Result<Rc<Simulation>> {
        let mut tried = self.tried.borrow_mut();
        let held = [&self.current, &self.aside].map(|slot| slot.borrow().clone());
        if let Some(known) = tried.iter().chain(&held).flatten().find(|known| known.point == point) {
            return Ok(known.clone());
        }
        let simulation = Rc::new(simulator.simulate_one(point)?);
        *tried = [tried[1].take(), Some(simulation.clone())];
        Ok(simulation)
    }

    fn moved_to(&self, objective: &Objective, point: &[f64]) {
        let simulator = objective.simulator;
        let Ok(current) = self.simulate(simulator, point) else { return };
        self.current.replace(Some(current.clone()));
        self.steps.set(self.steps.get() + 1);
        let misfit = |simulation: &Simulation| {
            let residuals = objective.samples.residuals(simulator.plans, simulation);
            residuals.map_or(f64::INFINITY, |residuals| self.misfit(&residuals))
        };
        let earlier = [&self.record, &self.aside].map(|slot| slot.borrow().clone());
        let better = |best, other| if misfit(other) < misfit(best) { other } else { best };
        let best = earlier.iter().flatten().map(Rc::as_ref).fold(current.as_ref(), better);
        let ((start, starts), runs) = (self.start.get(), simulator.tally.borrow().runs);
        (self.observe)(&FitProgress { start, starts, steps: self.steps.get(), runs, simulator, best });
    }

    /// What searches are compared by. Each scales a robust loss in its own way, so that will not do.
    fn misfit(&self, residuals: &[f64]) -> f64 {
        residuals.iter().map(|r| if self.loss == Loss::Squares { r * r } else { r.abs() }).sum()
    }
}

pub(super) fn search(
    simulator: &Simulator,
    spec: &FitSpec,
    scaling: Scaling,
    observe: &mut dyn FnMut(&FitProgress),
) -> Result<Found> {
    let count = spec.starts.unwrap_or(1);
    if !(1..=MAX_STARTS).contains(&count) {
        return Err(AnalysisError::Setting(format!("a fit makes 1 to {MAX_STARTS} starts, not {count}")));
    }
    let variables: Vec<Variable> = simulator.unknowns.iter().map(|unknown| unknown.variable).collect();
    let observe = RefCell::new(observe);
    let watch = Watch {
        observe: &|progress| observe.borrow_mut()(progress),
        loss: spec.loss,
        start: Cell::new((1, count)),
        steps: Cell::new(0),
        tried: RefCell::default(),
        current: RefCell::default(),
        aside: RefCell::default(),
        record: RefCell::default(),
    };
    let descend = |samples: &Samples, start: &[f64]| {
        let objective = Objective { simulator, samples, watch: Some(&watch) };
        let limit = spec.max_iterations.unwrap_or(DEFAULT_ITERATIONS);
        let minimum =
            minimise_loss(&objective, &variables, start, limit, spec.loss, &samples.blocks(simulator.plans))?;
        let simulation = watch.simulate(simulator, &minimum.point).ok()?;
        Some((minimum, simulation))
    };

    let (first, mut samples) = first_start(simulator, &watch, &variables, spec.seed, scaling)?;
    let first_samples = samples.len();
    let mut before = Vec::new();
    if simulator.unknowns.iter().zip(&first).all(|(unknown, value)| unknown.before == *value) {
        let files = simulator.comparisons(&*watch.simulate(simulator, &first)?)?;
        before.extend(files.into_iter().flat_map(|file| file.channels));
    }
    let mut misfits = Vec::new();
    let mut best = None;
    for start in [first].into_iter().chain(scattered_starts(&variables, count - 1, spec.seed)) {
        watch.start.set((misfits.len() + 1, count));
        let found = descend(&samples, &start);
        let misfit = found.as_ref().map_or(f64::INFINITY, |(minimum, _)| watch.misfit(&minimum.residuals));
        // An equally good minimum elsewhere does not displace the one nearest to the user's values.
        if let Some(found) =
            found.filter(|_| misfits.iter().all(|other| misfit < other * (1.0 - SAME_MINIMUM)))
        {
            watch.record.replace(Some(found.1.clone()));
            best = Some((found, misfit));
        }
        misfits.push(misfit);
        if simulator.runner.is_cancelled() {
            break;
        }
    }
    let ((mut minimum, mut simulation), least) = best.ok_or(AnalysisError::Stopped)?;
    watch.record.take();
    let agreeing = misfits.iter().filter(|misfit| **misfit <= least * (1.0 + SAME_MINIMUM)).count();

    for _ in 0..MAX_RESELECTIONS {
        let reached = Samples::select(simulator.plans, &simulator.comparisons(&simulation)?, scaling);
        if reached == samples || reached.len() < variables.len() {
            break;
        }
        let Some((next, at)) = descend(&reached, &minimum.point) else { break };
        (minimum, simulation, samples) =
            (Minimum { iterations: minimum.iterations + next.iterations, ..next }, at, reached);
    }
    if simulator.runner.is_cancelled() {
        minimum.ending = Ending::Stopped;
    }
    Ok(Found { minimum, simulation, samples, first_samples, before, starts: (misfits.len(), agreeing) })
}

/// The present values and the samples that they reach; or, if they reach none, a seeded point that does.
fn first_start(
    simulator: &Simulator,
    watch: &Watch,
    variables: &[Variable],
    seed: u64,
    scaling: Scaling,
) -> Result<(Vec<f64>, Samples)> {
    let present: Vec<f64> = simulator.unknowns.iter().map(|unknown| unknown.start()).collect();
    let mut trouble = None;
    for point in [present].into_iter().chain(scattered_starts(variables, RESCUE_STARTS, seed)) {
        let simulation = watch.simulate(simulator, &point)?;
        if simulator.runner.is_cancelled() {
            return Err(AnalysisError::Stopped);
        }
        let comparisons = simulator.comparisons(&simulation)?;
        let samples = Samples::select(simulator.plans, &comparisons, scaling);
        let idle = (0..comparisons.len()).find(|&file| samples.0.iter().all(|samples| samples.file != file));
        let Some(file) = idle.or((samples.len() < variables.len()).then_some(0)) else {
            return Ok((point, samples));
        };
        let failure = simulation.files[file].results.iter().find_map(|result| result.as_ref().err());
        trouble.get_or_insert_with(|| match (failure, idle) {
            (Some(error), _) => AnalysisError::NoStart(error.clone()),
            (None, Some(_)) => {
                let Comparison { data, warnings, .. } = &comparisons[file];
                AnalysisError::Setting(format!("there is nothing to fit in {data}: {}", warnings.join("; ")))
            }
            (None, None) => AnalysisError::Setting(format!(
                "{} values cannot be fitted to {} measured; free fewer, or add data",
                variables.len(),
                samples.len()
            )),
        });
    }
    Err(trouble.unwrap_or(AnalysisError::Stopped))
}
