//! Calibration: the values that make a model match data, and how sure they are.

mod diagnosis;
mod outcome;
mod prediction;
mod samples;
mod search;
mod simulator;
mod unknown;

use std::cell::RefCell;
use std::sync::Arc;

use bancada_host::{Parameters, Runner};
use bancada_import::DataSet;

pub use outcome::{Bound, FitOutcome, FittedParameter};
use prediction::{Scatter, add_bands};
use samples::{Samples, Scaling};
pub use search::FitProgress;
use search::{Found, Objective, search};
use simulator::Simulator;

use crate::error::{AnalysisError, Result};
use crate::least_squares::{Covariance, Differences, Ending, Problem, influences, jacobian};
use crate::plan::Plan;
use crate::{Comparison, FitSpec, Loss, Mapping};

/// One file of a fit, with the settings under which it was recorded.
#[derive(Clone, Debug)]
pub struct Trial {
    pub name: String,
    pub parameters: Parameters,
    pub data: Arc<DataSet>,
    pub mapping: Mapping,
}

/// Fits the free values to the `fitted` files, then judges them on the `holdout` ones. Shared values start
/// from those of the first file. `observe` hears of every step. Cancelling the runner ends the search, and
/// the outcome then holds the best values so far.
pub fn fit(
    runner: &dyn Runner,
    spec: &FitSpec,
    fitted: &[Trial],
    holdout: &[Trial],
    observe: &mut dyn FnMut(&FitProgress),
) -> Result<FitOutcome> {
    if fitted.is_empty() {
        return Err(AnalysisError::setting("a fit needs at least one data set that is not held out"));
    }
    let (plans, held_plans) = (plans_of(fitted)?, plans_of(holdout)?);
    let mut notes = Vec::new();
    let unknowns = unknown::unknowns(spec, &plans, &mut notes)?;
    let scaling = Scaling::choose(&plans, &mut notes);
    let tally = RefCell::default();
    let simulator =
        Simulator { runner, plans: &plans, unknowns: &unknowns, is_holdout: false, tally: &tally };
    let held = Simulator { plans: &held_plans, is_holdout: true, ..simulator };
    let mut found = search(&simulator, spec, scaling, observe)?;
    let last_slopes = found.minimum.jacobian.take().filter(|_| found.minimum.ending != Ending::Stopped);
    let Found { minimum, samples, starts, .. } = &found;
    if let (made @ 2.., agreeing) = starts {
        notes.push(format!("{agreeing} of {made} starts reached this misfit, and none a lower one"));
    }

    let slopes = last_slopes.or_else(|| derivatives(&simulator, samples, &minimum.point, &minimum.residuals));
    let blocks = samples.blocks(&plans);
    let covariance = (slopes.clone())
        .map(|slopes| Covariance::new(slopes, &influences(spec.loss, &minimum.residuals, &blocks), &blocks));
    let mut outcome = summarise(&simulator, spec, &found, covariance.as_ref(), notes)?;
    let scatter = Scatter::new(&outcome.fitted, unknowns.len(), spec.loss);
    if spec.loss != Loss::Squares {
        outcome.notes.push(scatter.about_outliers(&outcome.fitted));
    }
    outcome.notes.extend(diagnosis::about_uncertain_inputs(&plans));
    outcome.warnings.extend(diagnosis::about_unfitted_in_holdout(&unknowns, &held_plans));
    if let Some((slopes, covariance)) = slopes.zip(covariance.as_ref()) {
        add_bands(&mut outcome.fitted, samples, &slopes, covariance, &scatter);
    }
    predict(&held, &plans, &minimum.point, covariance.as_ref(), &scatter, &mut outcome);
    outcome.warnings.extend(diagnosis::about_overruled(&unknowns, plans.iter().chain(&held_plans)));
    gather_remarks(&mut outcome);
    let tally = tally.borrow();
    (outcome.runs, outcome.failed_runs) = (tally.runs, tally.failed);
    Ok(outcome)
}

fn plans_of(trials: &[Trial]) -> Result<Vec<Plan>> {
    let plan = |trial: &Trial| {
        let mut plan = Plan::new(&trial.parameters, &trial.data, &trial.mapping)?;
        plan.data_name.clone_from(&trial.name);
        Ok(plan)
    };
    trials.iter().map(plan).collect()
}

/// The derivatives of some samples' residuals, unless the model fails around the point.
fn derivatives(
    simulator: &Simulator,
    samples: &Samples,
    point: &[f64],
    residuals: &[f64],
) -> Option<Vec<Vec<f64>>> {
    let variables: Vec<_> = simulator.unknowns.iter().map(|unknown| unknown.variable).collect();
    let objective = Objective { simulator, samples, watch: None };
    let columns = jacobian(&objective, &variables, point, residuals, Differences::Central);
    columns.into_iter().collect::<Option<_>>().filter(|_| !objective.is_stopped())
}

/// A file at the fitted values, with all the model's tables and the validation uncertainty.
fn compare_at(simulator: &Simulator, file: usize, point: &[f64]) -> Result<Comparison> {
    let prepared = simulator.prepare(file, point)?;
    Comparison::run(simulator.runner, &simulator.plans[file], prepared.runs, prepared.time_offset)
}

/// The outcome as far as the fitted files go.
fn summarise(
    simulator: &Simulator,
    spec: &FitSpec,
    found: &Found,
    covariance: Option<&Covariance>,
    notes: Vec<String>,
) -> Result<FitOutcome> {
    let Found { minimum, simulation, .. } = found;
    let parameters: Vec<_> = (simulator.unknowns.iter().zip(&minimum.point).enumerate())
        .map(|(index, (unknown, &value))| FittedParameter::new(unknown, index, value, covariance))
        .collect();
    let mut warnings = diagnosis::about_search(minimum.ending, minimum.iterations, &simulator.tally.borrow());
    warnings.extend(diagnosis::about_repeats(simulator.plans));
    warnings.extend(diagnosis::about_bounds(&parameters));
    if let Some(covariance) = covariance {
        warnings.extend(diagnosis::about_identifiability(
            &parameters,
            covariance,
            &simulator.plans[0].parameters,
        ));
        warnings.extend(diagnosis::about_intervals(&parameters, covariance));
    } else if minimum.ending != Ending::Stopped {
        warnings
            .push("there are no intervals, because the runs next to these values gave no result".to_owned());
    }
    let mut fitted = simulator.comparisons(simulation)?;
    for (file, comparison) in
        fitted.iter_mut().enumerate().filter(|(file, _)| simulator.plans[*file].shows_more_than_a_fit_needs())
    {
        match compare_at(simulator, file, &minimum.point) {
            Ok(whole) => *comparison = whole,
            Err(AnalysisError::Run(_) | AnalysisError::Stopped) => {}
            Err(error) => return Err(error),
        }
    }
    let reached: usize =
        fitted.iter().flat_map(|file| &file.channels).map(|channel| channel.statistics.n).sum();
    let shed = diagnosis::about_shed_samples(found.first_samples, reached);
    let has_shed_samples = shed.is_some();
    warnings.extend(shed);
    let correlation = |a, b| covariance.map_or(f64::NAN, |covariance| covariance.correlation(a, b));
    let count = parameters.len();
    Ok(FitOutcome {
        ending: minimum.ending,
        parameters,
        correlations: (0..count).map(|a| (0..count).map(|b| correlation(a, b)).collect()).collect(),
        fitted,
        holdout: Vec::new(),
        before: found.before.clone(),
        autocorrelation: covariance.and_then(|covariance| covariance.autocorrelation),
        loss: spec.loss,
        iterations: minimum.iterations,
        runs: 0,
        failed_runs: 0,
        holdout_failure: None,
        has_shed_samples,
        warnings,
        notes,
    })
}

/// Adds the held-out files to the outcome. One that fails costs a warning, not the fit.
fn predict(
    held: &Simulator,
    fitted: &[Plan],
    point: &[f64],
    covariance: Option<&Covariance>,
    scatter: &Scatter,
    outcome: &mut FitOutcome,
) {
    for (file, plan) in held.plans.iter().enumerate() {
        let name = &plan.data_name;
        if fitted.iter().any(|seen| seen.shares_measurements_with(plan)) {
            outcome
                .warnings
                .push(format!("{name} is held out, but the same measurements were fitted, so it is no test"));
        }
        match compare_at(held, file, point) {
            Ok(comparison) => outcome.holdout.push(comparison),
            Err(_) if held.runner.is_cancelled() => {
                outcome.warnings.push(format!("{name} was not predicted"))
            }
            Err(error) => {
                outcome.warnings.push(format!("{name} could not be predicted: {error}"));
                outcome.holdout_failure = Some(error.fault());
            }
        }
    }
    if let Some(covariance) =
        covariance.filter(|_| !held.plans.is_empty() && outcome.holdout.len() == held.plans.len())
    {
        let samples = Samples::select(held.plans, &outcome.holdout, Scaling::None);
        let residuals =
            held.simulate_one(point).ok().and_then(|simulation| samples.residuals(held.plans, &simulation));
        if let Some(slopes) = residuals.and_then(|residuals| derivatives(held, &samples, point, &residuals)) {
            add_bands(&mut outcome.holdout, &samples, &slopes, covariance, scatter);
        }
    }
}

/// Lifts the files' own warnings and notes into the outcome's.
fn gather_remarks(outcome: &mut FitOutcome) {
    for file in outcome.fitted.iter().chain(&outcome.holdout) {
        outcome.warnings.extend(file.warnings.iter().map(|warning| format!("{}: {warning}", file.data)));
        for note in &file.notes {
            if !outcome.notes.contains(note) {
                outcome.notes.push(note.clone());
            }
        }
    }
}
