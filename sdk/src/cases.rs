//! Acceptance cases: settings of a model, and the results expected of them.
//!
//! ```json
//! [{"name": "steady state", "model": "example-heater/step", "set": {"conductance": 0.5}, "origin": "closed-form",
//!   "expect": [{"scalar": "final_temperature", "value": 26.2, "abs": 0.001},
//!              {"table": "history", "column": "heater_temperature", "at": 10, "value": 25.02, "rel": 0.001}]}]
//! ```

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::boundary::{Call, Failure};
use crate::manifest::{Manifest, ModelSpec, Value};
use crate::{Outcome, numeric, text};

/// One run and what it should give.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Case {
    /// What it checks.
    pub name: String,
    /// `device/model`, or just the model.
    pub model: String,
    /// The preset to start from.
    #[serde(default)]
    pub preset: Option<String>,
    /// Values on top of it.
    #[serde(default)]
    pub set: BTreeMap<String, Value>,
    /// Where the expected values come from: `closed-form`, `independent`, `published` or `measured`.
    #[serde(default)]
    pub origin: String,
    /// At least one.
    pub expect: Vec<Expectation>,
}

/// One expected number.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Expectation {
    /// Which result.
    #[serde(flatten)]
    pub target: Target,
    /// What it should be.
    pub value: f64,
    /// How far off it may be.
    #[serde(flatten)]
    pub tolerance: Tolerance,
}

/// A result that a case looks at.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(untagged, expecting = "expected \"scalar\", or \"table\" with \"column\" and \"at\"")]
#[allow(missing_docs, reason = "the fields' names say it all")]
pub enum Target {
    /// A scalar.
    Scalar { scalar: String },
    /// A column, interpolated linearly at an abscissa.
    Curve { table: String, column: String, at: f64 },
}

/// How far a result may be from the expected value.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(untagged, expecting = "expected a tolerance, as \"abs\" or \"rel\"")]
#[allow(missing_docs, reason = "the fields' names say it all")]
pub enum Tolerance {
    /// In the result's unit.
    Absolute { abs: f64 },
    /// As a share of the expected value.
    Relative { rel: f64 },
}

/// The cases that a device carries.
pub fn parse(manifest: &Manifest) -> Result<Vec<Case>, String> {
    if manifest.cases.trim().is_empty() {
        return Ok(Vec::new());
    }
    serde_json::from_str(&manifest.cases)
        .map_err(|error| format!("the cases of {} are malformed: {error}", manifest.name))
}

/// Runs the device's cases one by one, and says how each fails that does.
pub(crate) fn faults(manifest: &Manifest, run: impl Fn(&Call) -> Result<Outcome, Failure>) -> Vec<String> {
    let faults_of = |case: &Case| -> Result<Vec<String>, String> {
        let (index, values) = case.resolve(manifest)?;
        let model = &manifest.models[index];
        let outcome = run(&Call { model: index, parameters: model.encode(&values), ..Call::default() });
        Ok(case.faults(model, &outcome.map_err(|failure| failure.to_string())?))
    };
    let named = |case: &Case| {
        let faults = faults_of(case).unwrap_or_else(|fault| vec![fault]);
        faults.iter().map(|fault| format!("{}, {}: {fault}", case.model, case.name)).collect::<Vec<_>>()
    };
    parse(manifest).map_or_else(|fault| vec![fault], |cases| cases.iter().flat_map(named).collect())
}

impl Case {
    /// The model's name without its device.
    pub fn model_name(&self) -> &str {
        self.model.rsplit('/').next().unwrap_or_default()
    }

    /// The index of the case's model, and the value of each of its parameters.
    pub fn resolve(&self, manifest: &Manifest) -> Result<(usize, Vec<Value>), String> {
        let (index, model) =
            manifest.model(self.model_name()).ok_or_else(|| format!("there is no model `{}`", self.model))?;
        let mut values = model.values(self.preset.as_deref())?;
        for (key, value) in &self.set {
            model.assign(&mut values, key, value.clone())?;
        }
        Ok((index, values))
    }

    /// Each expectation that `outcome` misses, in words.
    pub fn faults(&self, model: &ModelSpec, outcome: &Outcome) -> Vec<String> {
        if self.expect.is_empty() {
            return vec!["the case expects nothing".to_owned()];
        }
        self.expect.iter().filter_map(|expectation| expectation.fault(model, outcome)).collect()
    }
}

impl Expectation {
    fn fault(&self, model: &ModelSpec, outcome: &Outcome) -> Option<String> {
        let (label, observed) = match &self.target {
            Target::Scalar { scalar } => {
                (scalar.clone(), model.scalar_index(scalar).map(|index| outcome.scalars[index]))
            }
            Target::Curve { table, column, at } => {
                let path = format!("{table}.{column}");
                let observed = model.column_index(&path).and_then(|(table, column)| {
                    let columns = &outcome.tables[table].columns;
                    sample(&columns[0], &columns[column], *at)
                });
                (format!("{path} at {at}"), observed)
            }
        };
        let bound = match self.tolerance {
            Tolerance::Absolute { abs } => abs,
            Tolerance::Relative { rel } => rel * self.value.abs(),
        };
        let expected = format!("expected {} ± {}", text::exact(self.value), text::number(bound, 3));
        match observed {
            Some(got) if (got - self.value).abs() <= bound => None,
            Some(got) => Some(format!("{label} is {}, {expected}", text::number(got, 7))),
            None => Some(format!("{label} has no value, {expected}")),
        }
    }
}

/// The curve at `at`, if its abscissae, rising or falling, reach that far.
fn sample(xs: &[f64], ys: &[f64], at: f64) -> Option<f64> {
    let mut points: Vec<(f64, f64)> = xs.iter().copied().zip(ys.iter().copied()).collect();
    if xs.first()? > xs.last()? {
        points.reverse();
    }
    let (first, last) = (points.first()?.0, points.last()?.0);
    let slack = 1e-9 * (last - first);
    (first - slack..=last + slack).contains(&at).then(|| numeric::interpolate(&points, at, |&point| point))
}
