//! Runs every file's model for given values of the unknowns.

use std::cell::RefCell;
use std::sync::Arc;

use bancada_host::{RunError, RunResult, Runner};

use super::unknown::Unknown;
use crate::Comparison;
use crate::error::{AnalysisError, Result};
use crate::plan::{Plan, Runs};

/// The runs so far.
#[derive(Clone, Default)]
pub(super) struct Tally {
    pub runs: usize,
    pub failed: usize,
    pub first_failure: Option<RunError>,
}

pub(super) struct Simulator<'a> {
    pub runner: &'a dyn Runner,
    pub plans: &'a [Plan],
    pub unknowns: &'a [Unknown],
    /// Held-out files take the shared values only.
    pub is_holdout: bool,
    pub tally: &'a RefCell<Tally>,
}

/// What every file's runs gave at one point.
pub(super) struct Simulation {
    pub point: Vec<f64>,
    pub files: Vec<FileRuns>,
}

pub(super) struct FileRuns {
    pub runs: Arc<Runs>,
    pub time_offset: f64,
    pub results: Vec<RunResult>,
}

impl Simulator<'_> {
    /// The runs of all the points and files go to the workers as one batch.
    pub fn simulate(&self, points: &[Vec<f64>]) -> Result<Vec<Simulation>> {
        let mut simulations = Vec::new();
        let mut requests = Vec::new();
        for point in points {
            let files =
                (0..self.plans.len()).map(|file| self.prepare(file, point)).collect::<Result<Vec<_>>>()?;
            for (plan, file) in self.plans.iter().zip(&files) {
                let runs = file.runs.parameters.iter().cloned();
                requests
                    .extend(runs.map(|parameters| plan.request(parameters, plan.tables(), file.time_offset)));
            }
            simulations.push(Simulation { point: point.clone(), files });
        }
        let results = self.runner.run_all(requests);
        self.count(&results);
        let mut results = results.into_iter();
        for file in simulations.iter_mut().flat_map(|simulation| &mut simulation.files) {
            file.results.extend(results.by_ref().take(file.runs.parameters.len()));
        }
        Ok(simulations)
    }

    pub fn simulate_one(&self, point: &[f64]) -> Result<Simulation> {
        self.simulate(&[point.to_vec()])?.pop().ok_or(AnalysisError::Stopped)
    }

    /// The comparisons of a simulation, with no further run.
    pub fn comparisons(&self, simulation: &Simulation) -> Result<Vec<Comparison>> {
        (self.plans.iter().zip(&simulation.files))
            .map(|(plan, file)| {
                Comparison::of_results(plan, file.runs.clone(), &file.results, file.time_offset)
            })
            .collect()
    }

    /// A file's runs at a point, not yet made.
    pub fn prepare(&self, file: usize, point: &[f64]) -> Result<FileRuns> {
        let plan = &self.plans[file];
        let (mut runs, mut time_offset) = (Runs::clone(&plan.runs), plan.time_offset);
        for (unknown, &value) in self.unknowns.iter().zip(point) {
            if unknown.file.is_some_and(|own| self.is_holdout || own != file) {
                continue;
            } else if unknown.is_offset {
                time_offset = value;
            } else {
                let mut each = runs.parameters.iter_mut();
                each.try_for_each(|run| run.set_number(&unknown.key, value))
                    .map_err(AnalysisError::setting)?;
            }
        }
        Ok(FileRuns { runs: Arc::new(runs), time_offset, results: Vec::new() })
    }

    fn count(&self, results: &[RunResult]) {
        let mut tally = self.tally.borrow_mut();
        for result in results.iter().filter(|result| !result.as_ref().is_err_and(RunError::is_cancelled)) {
            tally.runs += 1;
            if let Err(error) = result {
                tally.failed += 1;
                tally.first_failure.get_or_insert_with(|| error.clone());
            }
        }
    }
}
