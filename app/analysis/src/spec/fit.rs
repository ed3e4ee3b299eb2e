//! What a fit may change, and how it searches.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Amount, SpecError, is_default};

/// The key that frees each file's time offset, as if it were a parameter.
pub const TIME_OFFSET: &str = "time_offset";

/// The settings of a fit, apart from its files.
///
/// ```toml
/// free = ["heat_capacity", "conductance=0.01..0.1", "time_offset=-5..5"]
/// loss = "huber"
/// starts = 8
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FitSpec {
    /// Parameters with one value for all the files.
    pub free: Vec<Free>,
    /// Parameters with a value for each fitted file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub free_each: Vec<Free>,
    #[serde(skip_serializing_if = "is_default")]
    pub loss: Loss,
    /// Searches to make: one from the present values, the others from seeded points within the bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub starts: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub seed: u64,
    /// The limit for each search.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_iterations: Option<usize>,
}

/// A parameter to fit, written `KEY` or `KEY=LO..HI`. A bound left out is the parameter's own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Free {
    pub key: String,
    pub min: Option<Amount>,
    pub max: Option<Amount>,
}

impl Free {
    pub fn new(key: impl Into<String>) -> Self {
        Self { key: key.into(), min: None, max: None }
    }
}

impl FromStr for Free {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let malformed = || SpecError::new(text, "KEY or KEY=LO..HI, such as conductance=0.01..0.1");
        let (key, bounds) = text.split_once('=').unwrap_or((text, ".."));
        let (min, max) = bounds.split_once("..").filter(|_| !key.trim().is_empty()).ok_or_else(malformed)?;
        let bound = |text: &str| (!text.trim().is_empty()).then(|| text.parse::<Amount>()).transpose();
        let (mut min, max) = (bound(min)?, bound(max)?);
        // In `0.1..0.5 mm` the unit is meant for both ends.
        if let (Some(min), Some(max)) = (&mut min, &max) {
            min.unit = min.unit.take().or_else(|| max.unit.clone());
        }
        Ok(Self { key: key.trim().to_owned(), min, max })
    }
}

impl fmt::Display for Free {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |amount: &Option<Amount>| amount.as_ref().map(Amount::to_string).unwrap_or_default();
        match (&self.min, &self.max) {
            (None, None) => f.write_str(&self.key),
            (min, max) => write!(f, "{}={}..{}", self.key, bound(min), bound(max)),
        }
    }
}

impl TryFrom<String> for Free {
    type Error = SpecError;

    fn try_from(text: String) -> Result<Self, SpecError> {
        text.parse()
    }
}

impl From<Free> for String {
    fn from(free: Free) -> Self {
        free.to_string()
    }
}

/// What a fit minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Loss {
    /// The sum of squared errors.
    #[default]
    Squares,
    /// Squares for ordinary errors, absolute values for outliers.
    Huber,
    /// Gives gross outliers almost no say.
    Cauchy,
}

impl Loss {
    pub const ALL: [Self; 3] = [Self::Squares, Self::Huber, Self::Cauchy];

    pub fn name(self) -> &'static str {
        match self {
            Self::Squares => "squares",
            Self::Huber => "huber",
            Self::Cauchy => "cauchy",
        }
    }
}

impl FromStr for Loss {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let named = Self::ALL.into_iter().find(|loss| loss.name() == text);
        named.ok_or_else(|| SpecError::new(text, "a loss: choose squares, huber or cauchy"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn free_parameters_read_back_as_written() {
        for text in ["lag", "lag=1..20", "lag=-1.5..", "lag=..2 min", "lag=1 s..2 min"] {
            assert_eq!(text.parse::<Free>().unwrap().to_string(), text);
        }
        assert_eq!("d=0.1..0.5mm".parse::<Free>().unwrap().to_string(), "d=0.1 mm..0.5 mm");
        for text in ["", "=1..2", "lag=3", "lag=a..b"] {
            assert!(text.parse::<Free>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_fit_keeps_only_what_was_chosen() {
        let text = "free = [\"lag=1..20\"]\nloss = \"huber\"\n";
        assert_eq!(toml::to_string(&toml::from_str::<FitSpec>(text).unwrap()).unwrap(), text);
    }
}
