//! What a study asks for, as it is typed on the command line and kept in sessions and devices.

/// Saves and shows a parsed type as the text that it was read from.
macro_rules! text_form {
    ($name:ident) => {
        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(&self.text)
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&self.text)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

mod chart;
mod requirement;
mod study;
mod vary;

pub use chart::ChartSpec;
pub(crate) use requirement::Relation;
pub use requirement::Requirement;
pub use study::{
    Calibration, Optimize, Overlay, Part, PartMut, Prediction, Sensitivity, Study, Sweep, Variant,
};
pub(crate) use vary::Item;
pub use vary::Vary;

/// A setting whose text cannot be read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("cannot read `{text}`: {problem}. Write {form}")]
pub struct SyntaxError {
    text: String,
    problem: String,
    form: &'static str,
}

impl SyntaxError {
    pub(crate) fn new(text: &str, problem: impl Into<String>, form: &'static str) -> Self {
        Self { text: text.to_owned(), problem: problem.into(), form }
    }
}
