//! What a device says about itself. It crosses the C boundary as JSON.
//!
//! Readers ignore keys they do not know and writers may leave out any key that has a default, so the
//! manifest can grow without a new ABI version.

mod check;
mod model;
mod parameter;
mod value;

use serde::{Deserialize, Serialize};

pub use model::{Label, ModelSpec, Plot, Preset, Quantity, TableSpec};
pub use parameter::{Condition, NumberSpec, ParameterKind, ParameterSpec, Provenance, TableParameterSpec};
pub use value::Value;

/// A device: its models, its evidence and its examples.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Manifest {
    /// The first half of `device/model`: lower-case letters, digits, `-` and `_`.
    pub name: String,
    /// A name for people.
    pub title: String,
    /// What the device is, in a sentence or two.
    pub summary: String,
    /// The plugin's own version.
    pub version: String,
    /// The first is the device's default model.
    pub models: Vec<ModelSpec>,
    /// Measurements and published figures to set against the models.
    pub data: Vec<ReferenceData>,
    /// Acceptance cases, as the JSON that [`crate::cases::parse`] reads. May be empty.
    pub cases: String,
    /// Named studies, as `[[study]]` tables in TOML. May be empty.
    pub studies: String,
    /// Ready-made sessions. The dashboard opens the first.
    pub examples: Vec<Example>,
}

impl Manifest {
    /// Reads what a plugin handed over, and refuses a declaration with [faults](Self::faults).
    pub fn read(json: &str) -> Result<Self, String> {
        let manifest: Self =
            serde_json::from_str(json).map_err(|error| format!("its manifest is malformed: {error}"))?;
        let faults = manifest.faults();
        if faults.is_empty() {
            Ok(manifest)
        } else {
            Err(format!("its declaration is faulty: {}", faults.join("; ")))
        }
    }

    /// The model called `name`, with its index.
    pub fn model(&self, name: &str) -> Option<(usize, &ModelSpec)> {
        self.models.iter().enumerate().find(|(_, model)| model.name == name)
    }
}

/// A data file that a device carries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReferenceData {
    /// Sessions and commands refer to it as `device/name`.
    pub name: String,
    /// Where the numbers come from.
    pub kind: DataKind,
    /// Who made them, and where they were published.
    #[serde(default)]
    pub citation: String,
    /// The file itself, as CSV with units in the header.
    pub text: String,
}

/// Where a set of numbers comes from. Only agreement with `Measured` data validates a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DataKind {
    /// Read from instruments.
    Measured,
    /// Computed by someone else's model.
    PublishedSimulation,
    /// Stated by a manufacturer.
    Datasheet,
    /// Material properties, dimensions or other inputs.
    PropertyTable,
    /// Made up, for an example or a test.
    Synthetic,
}

impl std::fmt::Display for DataKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Measured => "measured",
            Self::PublishedSimulation => "published simulation",
            Self::Datasheet => "datasheet",
            Self::PropertyTable => "property table",
            Self::Synthetic => "synthetic",
        })
    }
}

/// A session that a device carries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Example {
    /// A short name, unique in the device.
    pub name: String,
    /// The session file's text.
    pub session: String,
}
