//! What a fit found.

use bancada_host::{Fault, HostError, Parameters};
use bancada_sdk::text::{number, round_to_digits};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::unknown::Unknown;
use crate::least_squares::{Covariance, Ending};
use crate::{ChannelComparison, Comparison, Loss, verdict};

#[derive(Clone, Debug)]
pub struct FitOutcome {
    pub ending: Ending,
    pub parameters: Vec<FittedParameter>,
    /// Between the parameters, in their order. NaN where one is not determined.
    pub correlations: Vec<Vec<f64>>,
    /// The fitted files at the fitted values, with prediction bands. Agreement here is no test.
    pub fitted: Vec<Comparison>,
    /// The files that the fit did not see.
    pub holdout: Vec<Comparison>,
    /// The fitted files' channels before the fit; empty where the model failed there.
    pub before: Vec<ChannelComparison>,
    /// The residuals' correlation from one sample to the next, when the intervals were widened for it.
    pub autocorrelation: Option<f64>,
    pub loss: Loss,
    pub iterations: usize,
    pub runs: usize,
    pub failed_runs: usize,
    /// Whose fault it is, when a held-out file could not be run.
    pub holdout_failure: Option<Fault>,
    /// The fitted values leave most of the samples outside the simulation, so agreement on the rest is no pass.
    pub has_shed_samples: bool,
    pub warnings: Vec<String>,
    /// What was assumed.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Bound {
    Lower,
    Upper,
}

/// One fitted value, in its parameter's unit. What the data do not determine has NaN for its errors.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct FittedParameter {
    /// A parameter's key, or [`TIME_OFFSET`](crate::TIME_OFFSET).
    #[serde(skip)]
    pub key: String,
    /// Which of the fitted files it belongs to, unless all share it.
    #[serde(skip)]
    pub file: Option<usize>,
    /// The key, as `key@file` when several files have their own.
    #[serde(skip)]
    pub label: String,
    pub value: f64,
    /// Corrected for autocorrelation.
    pub stderr: f64,
    pub ci95: [f64; 2],
    pub unit: String,
    /// The value before the fit.
    pub start: f64,
    /// What independent errors would give.
    pub stderr_uncorrected: f64,
    pub at_bound: Option<Bound>,
}

impl FittedParameter {
    pub(super) fn new(unknown: &Unknown, index: usize, value: f64, covariance: Option<&Covariance>) -> Self {
        let of = |read: &dyn Fn(&Covariance) -> f64| covariance.map_or(f64::NAN, read);
        let stderr = of(&|covariance| covariance.standard_error(index));
        let half_width = stderr * of(&Covariance::coverage_factor);
        let bounds = [(unknown.variable.min, Bound::Lower), (unknown.variable.max, Bound::Upper)];
        let slack =
            |bound: f64| if bound == 0.0 { 1e-7 * unknown.variable.typical } else { 1e-9 * bound.abs() };
        Self {
            key: unknown.key.clone(),
            file: unknown.file,
            label: unknown.label.clone(),
            value,
            stderr,
            ci95: [value - half_width, value + half_width]
                .map(|end| end.clamp(unknown.range.0, unknown.range.1)),
            unit: unknown.unit.clone(),
            start: unknown.before,
            stderr_uncorrected: of(&|covariance| covariance.uncorrected_standard_error(index)),
            at_bound: bounds
                .into_iter()
                .find(|(bound, _)| (value - bound).abs() <= slack(*bound))
                .map(|(_, side)| side),
        }
    }

    /// The 95 % interval for people.
    pub fn show_interval(&self) -> String {
        match self.ci95.map(|end| self.show(end)) {
            _ if self.ci95[0].is_nan() => "not determined".to_owned(),
            [low, high] if self.at_bound.is_some() => format!("{low} to {high} (at a bound)"),
            [low, high] => format!("{low} to {high}"),
        }
    }

    /// A number of this parameter for people, to the second digit of its standard error.
    pub fn show(&self, value: f64) -> String {
        if value.is_nan() {
            return "-".to_owned();
        }
        let decade = |value: f64| round_to_digits(value, 2).abs().log10().floor();
        let digits = decade(value) - decade(self.stderr) + 2.0;
        let decimals = 1.0 - decade(self.stderr);
        if (2.0..=7.0).contains(&digits) && (0.0..=7.0).contains(&decimals) {
            format!("{value:.*}", decimals as usize)
        } else {
            number(value, if digits.is_nan() { 4 } else { digits.clamp(2.0, 7.0) as usize })
        }
    }
}

impl FitOutcome {
    pub fn converged(&self) -> bool {
        self.ending == Ending::Converged
    }

    /// The verdict of the tolerances, over the fitted and the held-out files.
    pub fn passed(&self) -> Option<bool> {
        let files = self.fitted.iter().chain(&self.holdout);
        if self.holdout_failure.is_some() || self.has_shed_samples {
            Some(false)
        } else {
            verdict(files.flat_map(|file| &file.channels))
        }
    }

    /// Whether it converged and missed no tolerance.
    pub fn is_sound(&self) -> bool {
        self.converged() && self.passed() != Some(false)
    }

    /// Gives the parameters the values that all the files share.
    pub fn apply(&self, parameters: &mut Parameters) -> Result<(), HostError> {
        let mut shared = self.parameters.iter().filter(|fitted| fitted.file.is_none());
        shared.try_for_each(|fitted| parameters.set_number(&fitted.key, fitted.value))
    }
}

impl Serialize for FitOutcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fn channels(files: &[Comparison]) -> Vec<&ChannelComparison> {
            files.iter().flat_map(|file| &file.channels).collect()
        }
        let parameters: indexmap::IndexMap<_, _> =
            self.parameters.iter().map(|fitted| (&fitted.label, fitted)).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("converged", &self.converged())?;
        map.serialize_entry("parameters", &parameters)?;
        map.serialize_entry("channels", &channels(&self.fitted))?;
        map.serialize_entry("holdout", &channels(&self.holdout))?;
        map.serialize_entry("warnings", &self.warnings)?;
        map.serialize_entry("notes", &self.notes)?;
        map.serialize_entry("passed", &self.passed())?;
        map.serialize_entry("before", &self.before)?;
        map.serialize_entry("correlations", &self.correlations)?;
        map.serialize_entry("autocorrelation", &self.autocorrelation)?;
        map.serialize_entry("loss", &self.loss)?;
        map.serialize_entry("iterations", &self.iterations)?;
        map.serialize_entry("runs", &self.runs)?;
        map.serialize_entry("failed_runs", &self.failed_runs)?;
        map.end()
    }
}
