//! A session's fit: what it is given, and what becomes of its result.

use std::sync::Arc;

use bancada_analysis::{FitOutcome, FitProgress, FitSpec, FittedParameter, TIME_OFFSET, Trial};
use bancada_host::{Catalog, Runner};
use bancada_import::DataSet;
use bancada_sdk::manifest::Value;
use bancada_sdk::text::round_to_digits;

use super::EntryError;
use crate::{Calibrated, Fit, FitRecord, Session};

/// Far finer than any fit, and short enough to read in the file.
const VALUE_DIGITS: usize = 10;
const INTERVAL_DIGITS: usize = 6;

/// A fit that has all it needs, and can be sent to another thread.
#[derive(Clone, Debug)]
pub struct ReadyFit {
    spec: FitSpec,
    fitted: Vec<Trial>,
    holdout: Vec<Trial>,
}

impl ReadyFit {
    /// Cancelling the runner ends the search with the best values so far.
    pub fn run(
        &self,
        runner: &dyn Runner,
        observe: &mut dyn FnMut(&FitProgress),
    ) -> Result<FitOutcome, EntryError> {
        Ok(bancada_analysis::fit(runner, &self.spec, &self.fitted, &self.holdout, observe)?)
    }
}

impl Session {
    /// `data` gives the data set of a name.
    pub fn prepare_fit(
        &self,
        fit: &Fit,
        catalog: &Catalog,
        data: &dyn Fn(&str) -> Result<Arc<DataSet>, EntryError>,
    ) -> Result<ReadyFit, EntryError> {
        if let Some(both) = fit.holdout.iter().find(|name| fit.data.contains(name)) {
            return Err(EntryError::NotHeldOut(both.clone()));
        }
        let trial = |name: &String| {
            let compare = self.compare_in(fit, name);
            let parameters = self.parameters_for(&compare, catalog)?;
            Ok(Trial { name: name.clone(), parameters, data: data(name)?, mapping: compare.mapping })
        };
        let trials = |names: &[String]| names.iter().map(trial).collect::<Result<Vec<_>, EntryError>>();
        Ok(ReadyFit { spec: fit.spec.clone(), fitted: trials(&fit.data)?, holdout: trials(&fit.holdout)? })
    }

    /// Gives the fit's run the shared values and its comparisons their own, and records them as calibrated.
    pub fn apply_fit(&mut self, name: &str, outcome: &FitOutcome) {
        let Some(fit) = self.fits.iter_mut().find(|fit| fit.name == name) else { return };
        let record = FitRecord::of(outcome);
        fit.result = Some(record.clone());
        let (run, fit) = (fit.run.clone(), fit.clone());
        self.add_compares_of(&fit);
        for fitted in record.parameters {
            let value = Value::Number(fitted.value);
            match &fitted.data {
                Some(data) if fitted.key == TIME_OFFSET => {
                    self.compare_mut(&run, data).mapping.time_offset = Some(fitted.value.into());
                }
                Some(data) => drop(self.compare_mut(&run, data).set.insert(fitted.key, value)),
                None => {
                    // The fit overrode these settings, which would now hide its value.
                    for file in outcome.fitted.iter().chain(&outcome.holdout) {
                        self.compare_mut(&run, &file.data).set.shift_remove(&fitted.key);
                    }
                    self.run_mut(&run).map(|run| run.spec.set.insert(fitted.key, value));
                }
            }
        }
    }
}

impl FitRecord {
    fn of(outcome: &FitOutcome) -> Self {
        let known = |value: f64| value.is_finite().then(|| round_to_digits(value, INTERVAL_DIGITS));
        let calibrated = |fitted: &FittedParameter| Calibrated {
            key: fitted.key.clone(),
            data: fitted.file.map(|file| outcome.fitted[file].data.clone()),
            // Rounding could carry a value across the bound that it sits on.
            value: if fitted.at_bound.is_some() {
                fitted.value
            } else {
                round_to_digits(fitted.value, VALUE_DIGITS)
            },
            stderr: known(fitted.stderr),
            ci95: known(fitted.ci95[0]).zip(known(fitted.ci95[1])).map(Into::into),
        };
        Self {
            converged: outcome.converged(),
            data: outcome.fitted.iter().map(|file| file.data.clone()).collect(),
            parameters: outcome.parameters.iter().map(calibrated).collect(),
            warnings: outcome.warnings.clone(),
        }
    }

    /// A warning for each recorded value that the fit no longer finds, to within its standard error.
    pub(crate) fn departures(&self, outcome: &FitOutcome) -> Vec<String> {
        let departure = |(now, fitted): (&Calibrated, &FittedParameter)| {
            let then = self.parameters.iter().find(|then| then.key == now.key && then.data == now.data)?;
            let allowed = now.stderr.unwrap_or(0.0).max(1e-3 * then.value.abs());
            ((now.value - then.value).abs() > allowed).then(|| {
                let (found, recorded) = (fitted.show(now.value), fitted.show(then.value));
                format!(
                    "{} now fits to {found}, but the session records {recorded}; fit again and apply",
                    fitted.label
                )
            })
        };
        Self::of(outcome).parameters.iter().zip(&outcome.parameters).filter_map(departure).collect()
    }
}
