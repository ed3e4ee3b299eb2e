//! What a session holds. The names of the fields are the keys of format 1, and never change.

mod data;
mod edit;
mod fit;
mod view;

use std::fmt;

use bancada_analysis::Mapping;
use bancada_host::{RunSpec, Settings, device_of};
use bancada_study::Study;
use serde::{Deserialize, Serialize};

pub use data::{Data, Source};
pub use fit::{Basis, Calibrated, Fit, FitRecord};
pub use view::{Pane, View};

/// Everything that a user has set up. Entries refer to each other by name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Session {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// Free text for the top of the report.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
    #[serde(rename = "run", skip_serializing_if = "is_default")]
    pub runs: Vec<Run>,
    #[serde(skip_serializing_if = "is_default")]
    pub data: Vec<Data>,
    #[serde(rename = "compare", skip_serializing_if = "is_default")]
    pub compares: Vec<Compare>,
    #[serde(rename = "fit", skip_serializing_if = "is_default")]
    pub fits: Vec<Fit>,
    #[serde(rename = "study", skip_serializing_if = "is_default")]
    pub studies: Vec<Study>,
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
}

/// A model, a preset, and the parameters that differ from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "WrittenRun", into = "WrittenRun")]
pub struct Run {
    pub name: String,
    pub spec: RunSpec,
}

/// A run set against a data set.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Compare {
    pub run: String,
    pub data: String,
    /// Conditions of this measurement alone, such as that day's room temperature. They override the run's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: Settings,
    #[serde(flatten)]
    pub mapping: Mapping,
}

/// The lists of a session.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    Run,
    Data,
    Compare,
    Fit,
    Study,
}

impl Part {
    pub const ALL: [Self; 5] = [Self::Run, Self::Data, Self::Compare, Self::Fit, Self::Study];

    /// The word between the brackets of its `[[entries]]`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Run => "run",
            Self::Data => "data",
            Self::Compare => "compare",
            Self::Fit => "fit",
            Self::Study => "study",
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}]]", self.key())
    }
}

impl Session {
    pub fn run(&self, name: &str) -> Option<&Run> {
        self.runs.iter().find(|run| run.name == name)
    }

    pub fn run_mut(&mut self, name: &str) -> Option<&mut Run> {
        self.runs.iter_mut().find(|run| run.name == name)
    }

    pub fn data_named(&self, name: &str) -> Option<&Data> {
        self.data.iter().find(|data| data.name == name)
    }

    /// Whether a run or a study has a model of that device.
    pub fn uses_device(&self, device: &str) -> bool {
        let of_runs = self.runs.iter().map(|run| &run.spec.model);
        of_runs.chain(self.studies.iter().map(|study| &study.model)).any(|model| device_of(model) == device)
    }

    /// The data sets that these studies name.
    pub fn data_of<'a>(&'a self, studies: &'a [Study]) -> impl Iterator<Item = &'a Data> {
        self.data
            .iter()
            .filter(|data| studies.iter().flat_map(Study::data_names).any(|name| name == data.name))
    }

    /// The first comparison of that run with that data set.
    pub fn compare(&self, run: &str, data: &str) -> Option<&Compare> {
        self.compares.iter().find(|compare| compare.run == run && compare.data == data)
    }

    /// The names in a list, in order. Comparisons have none.
    pub fn names(&self, part: Part) -> Vec<&str> {
        match part {
            Part::Run => self.runs.iter().map(|run| run.name.as_str()).collect(),
            Part::Data => self.data.iter().map(|data| data.name.as_str()).collect(),
            Part::Compare => Vec::new(),
            Part::Fit => self.fits.iter().map(|fit| fit.name.as_str()).collect(),
            Part::Study => self.studies.iter().map(|study| study.name.as_str()).collect(),
        }
    }
}

impl Run {
    pub fn new(name: impl Into<String>, spec: RunSpec) -> Self {
        Self { name: name.into(), spec }
    }
}

impl Compare {
    /// A comparison whose mapping is left to be inferred.
    pub fn new(run: impl Into<String>, data: impl Into<String>) -> Self {
        Self { run: run.into(), data: data.into(), ..Self::default() }
    }

    pub fn title(&self) -> String {
        format!("{} against {}", self.run, self.data)
    }
}

/// Spelt out, because errors inside a flattened structure lose their line.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenRun {
    name: String,
    model: String,
    #[serde(default, skip_serializing_if = "is_default")]
    preset: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    set: Settings,
}

impl From<WrittenRun> for Run {
    fn from(WrittenRun { name, model, preset, set }: WrittenRun) -> Self {
        Self { name, spec: RunSpec { model, preset, set } }
    }
}

impl From<Run> for WrittenRun {
    fn from(Run { name, spec: RunSpec { model, preset, set } }: Run) -> Self {
        Self { name, model, preset, set }
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
