//! A calibration, and the record of what it found.

use bancada_analysis::{FitSpec, Mapping, TIME_OFFSET};
use bancada_sdk::manifest::Value;
use serde::{Deserialize, Serialize};

use super::{Compare, Session, is_default};

/// A run fitted to data sets, each mapped as [`Session::compare_in`] says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fit {
    pub name: String,
    pub run: String,
    pub data: Vec<String>,
    /// Data that the fit does not see, on which the fitted model is then judged.
    #[serde(default, skip_serializing_if = "is_default")]
    pub holdout: Vec<String>,
    #[serde(flatten)]
    pub spec: FitSpec,
    #[serde(default, skip_serializing_if = "is_default")]
    pub result: Option<FitRecord>,
}

/// What a fit found when its result was applied. It marks those values as calibrated wherever they are used.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FitRecord {
    pub converged: bool,
    /// The data sets that were fitted then, whatever the fit lists now.
    pub data: Vec<String>,
    pub parameters: Vec<Calibrated>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub warnings: Vec<String>,
}

/// One fitted value, in its parameter's declared unit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Calibrated {
    pub key: String,
    /// The data set whose own value this is, if it is not shared.
    #[serde(skip_serializing_if = "is_default")]
    pub data: Option<String>,
    pub value: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub stderr: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub ci95: Option<[f64; 2]>,
}

/// What agreement with a data set is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Basis {
    /// No value comes from a fit of this session.
    Unfitted,
    /// Values were fitted to this very data, so agreement is no test of the model.
    Calibrated,
    /// Values were fitted to other data.
    Prediction,
    /// Some fitted values have been changed since, perhaps to suit this data.
    Adjusted,
}

impl Basis {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Unfitted => "not fitted in this session",
            Self::Calibrated => "fitted to this data",
            Self::Prediction => "prediction",
            Self::Adjusted => "changed since the fit",
        }
    }
}

impl Fit {
    fn files(&self) -> impl Iterator<Item = &String> {
        self.data.iter().chain(&self.holdout)
    }
}

impl Session {
    /// How a fit sets its run against a data set: as the session does, or else as it does the fit's other files,
    /// which usually come from the same logger.
    pub fn compare_in(&self, fit: &Fit, data: &str) -> Compare {
        self.compare(&fit.run, data).cloned().unwrap_or_else(|| {
            let sibling = fit.files().find_map(|other| self.compare(&fit.run, other));
            let mapping = sibling.map(|sibling| Mapping { time_offset: None, ..sibling.mapping.clone() });
            Compare { mapping: mapping.unwrap_or_default(), ..Compare::new(&fit.run, data) }
        })
    }

    /// Gives each of a fit's data sets a comparison, which is the place for its own settings.
    pub fn add_compares_of(&mut self, fit: &Fit) {
        for data in fit.files() {
            if self.compare(&fit.run, data).is_none() {
                self.compares.push(self.compare_in(fit, data));
            }
        }
    }

    /// The fitted values that a run still has, each with its fit. A copy of a calibrated run has them too.
    pub fn calibrated(&self, run: &str) -> Vec<(&Fit, &Calibrated)> {
        self.calibrated_for(&Compare::new(run, ""))
    }

    /// The fitted values that a comparison uses: its run's, and its data set's own.
    pub fn calibrated_for(&self, compare: &Compare) -> Vec<(&Fit, &Calibrated)> {
        let Some(run) = self.run(&compare.run) else { return Vec::new() };
        let in_use = |fitted: &Calibrated| {
            let value = match compare.set.get(&fitted.key).or(run.spec.set.get(&fitted.key)) {
                Some(Value::Number(value)) => Some(*value),
                Some(Value::Integer(value)) => Some(*value as f64),
                Some(_) => None,
                None if fitted.key == TIME_OFFSET => {
                    compare.mapping.time_offset.as_ref().map(|offset| offset.value)
                }
                None => None,
            };
            value == Some(fitted.value)
        };
        let recorded = self.fits.iter().filter_map(|fit| Some((fit, fit.result.as_ref()?)));
        recorded
            .flat_map(|(fit, record)| record.parameters.iter().map(move |fitted| (fit, fitted)))
            .filter(|(_, fitted)| in_use(fitted))
            .collect()
    }

    /// A run with values that were fitted to this data set alone. Removing the data would remove their record.
    pub fn run_resting_on(&self, data: &str) -> Option<&str> {
        let rests_on_it = |run: &&str| self.calibrated(run).iter().any(|(fit, _)| fit.data == [data]);
        self.runs.iter().map(|run| run.name.as_str()).find(rests_on_it)
    }

    pub fn basis(&self, compare: &Compare) -> Basis {
        let calibrated = self.calibrated_for(compare);
        let has_seen_it = |fit: &Fit| {
            let mut seen = fit.result.iter().flat_map(|record| &record.data);
            seen.any(|data| *data == compare.data || self.repeats(compare, &self.compare_in(fit, data)))
        };
        let is_changed = |fitted: &Calibrated| {
            fitted.data.is_none() && calibrated.iter().all(|(_, in_use)| in_use.key != fitted.key)
        };
        let mut recorded =
            calibrated.iter().flat_map(|(fit, _)| &fit.result).flat_map(|record| &record.parameters);
        if calibrated.is_empty() {
            Basis::Unfitted
        } else if recorded.any(is_changed) {
            Basis::Adjusted
        } else if calibrated.iter().any(|(fit, _)| has_seen_it(fit)) {
            Basis::Calibrated
        } else {
            Basis::Prediction
        }
    }

    /// Whether two comparisons take the same measurements, whatever their data sets are called.
    fn repeats(&self, a: &Compare, b: &Compare) -> bool {
        let (own, other) = (&a.mapping.channels, &b.mapping.channels);
        // Channels that are left to inference may be any.
        let share_a_column = own.is_empty()
            || other.is_empty()
            || own.iter().any(|own| other.iter().any(|other| own.column == other.column));
        let data = self.data_named(&a.data).zip(self.data_named(&b.data));
        share_a_column && data.is_some_and(|(a, b)| a.is_same_table(b))
    }
}
