//! A `[[study]]` of a session, or of a device's `studies.toml`.

use bancada_analysis::{FitSpec, Mapping};
use bancada_host::{RunSpec, Settings};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{ChartSpec, Requirement, Vary};

/// A named question put to a model, in one or more parts.
///
/// ```toml
/// name = "current"
/// model = "heater/step"
///
/// [[sweep]]
/// vary = ["power=1..5:9"]
/// plot = ["final_temperature", "history.sensor_temperature"]
///
/// [[optimize]]
/// vary = ["power=1..5"]
/// maximize = "power"
/// require = ["final_temperature<=80"]
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    /// Where the question comes from, and what to look for in the answer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: String,
    pub model: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub preset: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: Settings,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sweep: Vec<Sweep>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub optimize: Vec<Optimize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sensitivity: Vec<Sensitivity>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub calibrate: Vec<Calibration>,
}

impl Study {
    /// A study of `run` that asks nothing yet.
    pub fn of(name: impl Into<String>, run: RunSpec) -> Self {
        let RunSpec { model, preset, set } = run;
        Self { name: name.into(), model, preset, set, ..Self::default() }
    }

    /// The run from which its parts start.
    pub fn run(&self) -> RunSpec {
        RunSpec { model: self.model.clone(), preset: self.preset.clone(), set: self.set.clone() }
    }

    /// The run from which one of its parts starts.
    pub fn run_of(&self, part: Part) -> RunSpec {
        let variant = part.heading().1;
        let mut run = match &variant.model {
            Some(model) => RunSpec { model: model.clone(), ..RunSpec::default() },
            None => self.run(),
        };
        run.preset = variant.preset.clone().or(run.preset);
        run.set.extend(variant.set.clone());
        run
    }

    /// The names of the data sets that it draws on.
    pub fn data_names(&self) -> impl Iterator<Item = &str> {
        let overlays =
            self.sweep.iter().flat_map(|sweep| &sweep.overlay).map(|overlay| overlay.data.as_str());
        overlays.chain(self.calibrate.iter().map(|calibration| calibration.data.as_str()))
    }

    /// Its parts, in the order in which they run.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        (self.sweep.iter().map(Part::Sweep))
            .chain(self.optimize.iter().map(Part::Optimize))
            .chain(self.sensitivity.iter().map(Part::Sensitivity))
            .chain(self.calibrate.iter().map(Part::Calibrate))
    }

    pub fn parts_mut(&mut self) -> impl Iterator<Item = PartMut<'_>> {
        (self.sweep.iter_mut().map(PartMut::Sweep))
            .chain(self.optimize.iter_mut().map(PartMut::Optimize))
            .chain(self.sensitivity.iter_mut().map(PartMut::Sensitivity))
            .chain(self.calibrate.iter_mut().map(PartMut::Calibrate))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    Sweep(&'a Sweep),
    Optimize(&'a Optimize),
    Sensitivity(&'a Sensitivity),
    Calibrate(&'a Calibration),
}

impl<'a> Part<'a> {
    pub fn title(self) -> &'a str {
        self.heading().0
    }

    pub fn vary(self) -> &'a [Vary] {
        match self {
            Self::Sweep(Sweep { vary, .. })
            | Self::Optimize(Optimize { vary, .. })
            | Self::Sensitivity(Sensitivity { vary, .. }) => vary,
            Self::Calibrate(_) => &[],
        }
    }

    fn heading(self) -> (&'a str, &'a Variant) {
        match self {
            Self::Sweep(Sweep { title, with, .. })
            | Self::Optimize(Optimize { title, with, .. })
            | Self::Sensitivity(Sensitivity { title, with, .. })
            | Self::Calibrate(Calibration { title, with, .. }) => (title, with),
        }
    }
}

#[derive(Debug)]
pub enum PartMut<'a> {
    Sweep(&'a mut Sweep),
    Optimize(&'a mut Optimize),
    Sensitivity(&'a mut Sensitivity),
    Calibrate(&'a mut Calibration),
}

impl PartMut<'_> {
    pub fn vary(&mut self) -> Option<&mut Vec<Vary>> {
        match self {
            Self::Sweep(Sweep { vary, .. })
            | Self::Optimize(Optimize { vary, .. })
            | Self::Sensitivity(Sensitivity { vary, .. }) => Some(vary),
            Self::Calibrate(_) => None,
        }
    }
}

/// How the run of one part differs from the study's. Another model starts from its own defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Variant {
    #[serde(skip_serializing_if = "is_default")]
    pub model: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub preset: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub set: Settings,
}

/// Runs at every combination of values. With nothing to vary, it is a single run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sweep {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub with: Variant,
    #[serde(skip_serializing_if = "is_default")]
    pub vary: Vec<Vary>,
    /// So many points of a Latin hypercube, instead of the grid.
    #[serde(skip_serializing_if = "is_default")]
    pub samples: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    pub seed: u64,
    #[serde(skip_serializing_if = "is_default")]
    pub plot: Vec<ChartSpec>,
    /// Scalars to list beside those that are plotted.
    #[serde(skip_serializing_if = "is_default")]
    pub list: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub overlay: Vec<Overlay>,
}

/// Published or measured points to draw over a sweep.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Overlay {
    /// A data set of the session, `device/name` for data that a device carries, or a file.
    pub data: String,
    /// Column to parameter or output, where their names differ.
    #[serde(default, skip_serializing_if = "is_default")]
    pub map: IndexMap<String, String>,
}

/// The best of one scalar or varied parameter. Exactly one of `maximize` and `minimize` is given.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Optimize {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub with: Variant,
    pub vary: Vec<Vary>,
    #[serde(skip_serializing_if = "is_default")]
    pub maximize: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub minimize: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub require: Vec<Requirement>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_runs: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub seed: u64,
}

/// Which parameters matter for a scalar, and how far their uncertainty moves a curve.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sensitivity {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub with: Variant,
    pub vary: Vec<Vary>,
    /// A scalar gets a ranking, and a table's column a band.
    pub of: Vec<String>,
    /// Rank one parameter at a time only, without Sobol indices.
    #[serde(skip_serializing_if = "is_default")]
    pub local: bool,
    /// The size of the sample behind the indices and the bands.
    #[serde(skip_serializing_if = "is_default")]
    pub samples: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub seed: u64,
}

/// A fit to one data set, and then what the fitted values predict for other runs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Calibration {
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub with: Variant,
    /// Named as in an [`Overlay`].
    pub data: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub mapping: Mapping,
    pub fit: FitSpec,
    /// Fits only the rows whose abscissa lies from the first number to the second.
    #[serde(default, skip_serializing_if = "is_default")]
    pub crop: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub predict: Vec<Prediction>,
}

/// A preset to set against other rows of a calibration's data, with the fitted values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    pub preset: String,
    pub crop: [f64; 2],
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = r#"name = "duty"
model = "heater/step"

[[sweep]]
vary = ["power=1..5:9 & level=10..50:9"]
plot = ["a, b vs power"]

[sweep.with]
preset = "hot"

[[sweep.overlay]]
data = "heater/bench"

[[optimize]]
vary = ["power=1..5"]
maximize = "power"
require = ["peak<=80 degC"]
"#;

    #[test]
    fn a_study_is_written_as_it_was_read() {
        assert_eq!(toml::to_string(&toml::from_str::<Study>(TEXT).unwrap()).unwrap(), TEXT);
    }

    #[test]
    fn a_mistake_is_reported_with_its_line() {
        for (right, wrong, line) in [("plot =", "plots =", "line 6"), ("peak<=80", "peak 80", "line 17")] {
            let error = toml::from_str::<Study>(&TEXT.replace(right, wrong)).unwrap_err().to_string();
            assert!(error.contains(line), "{error}");
        }
    }
}
