//! Numbers that may carry a unit: `2`, `"0.5 K"`, `"5 %"`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Text that does not spell a setting.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{found:?} is not {expected}")]
pub struct SpecError {
    found: String,
    expected: &'static str,
}

impl SpecError {
    pub(super) fn new(found: impl fmt::Display, expected: &'static str) -> Self {
        Self { found: found.to_string(), expected }
    }
}

/// A finite number. Without a unit it is in the unit of whatever it is applied to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub struct Amount {
    pub value: f64,
    pub unit: Option<String>,
}

impl From<f64> for Amount {
    fn from(value: f64) -> Self {
        Self { value, unit: None }
    }
}

impl FromStr for Amount {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let trimmed = text.trim();
        let longest_number = (1..=trimmed.len()).rev().find_map(|end| {
            let value = trimmed.get(..end)?.parse::<f64>().ok().filter(|value| value.is_finite())?;
            Some((value, trimmed[end..].trim()))
        });
        match longest_number {
            Some((value, unit)) if !unit.starts_with([',', '.']) => {
                Ok(Self { value, unit: (!unit.is_empty()).then(|| unit.to_owned()) })
            }
            _ => Err(SpecError::new(text, "a number with an optional unit, such as 2.5 or \"2.5 K\"")),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.unit {
            Some(unit) => write!(f, "{} {unit}", self.value),
            None => write!(f, "{}", self.value),
        }
    }
}

/// How far a value may be off: a tolerance, or a standard uncertainty. Never negative.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Amount", into = "Amount")]
pub enum Margin {
    /// A difference, so that 2 degC and 2 K are the same margin.
    Absolute(Amount),
    /// Per cent of the value it is applied to.
    Percent(f64),
}

impl TryFrom<Amount> for Margin {
    type Error = SpecError;

    fn try_from(amount: Amount) -> Result<Self, SpecError> {
        if amount.value < 0.0 {
            return Err(SpecError::new(amount, "a margin: give its size without a sign"));
        }
        Ok(if amount.unit.as_deref() == Some("%") {
            Self::Percent(amount.value)
        } else {
            Self::Absolute(amount)
        })
    }
}

impl From<Margin> for Amount {
    fn from(margin: Margin) -> Self {
        match margin {
            Margin::Absolute(amount) => amount,
            Margin::Percent(value) => Self { value, unit: Some("%".to_owned()) },
        }
    }
}

impl FromStr for Margin {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        text.trim().trim_start_matches('±').parse::<Amount>()?.try_into()
    }
}

impl fmt::Display for Margin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Amount::from(self.clone()).fmt(f)
    }
}

/// The standard uncertainty of a measured channel: `"0.3 K"`, `"1 %"` or `{ column = "u_T1" }`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = "expected a margin such as \"0.3 K\" or \"1 %\", or { column = \"NAME\" }")]
pub enum Uncertainty {
    Margin(Margin),
    Column { column: String },
}

impl FromStr for Uncertainty {
    type Err = SpecError;

    /// What does not start with a number names a column; `@` in front insists on a column.
    fn from_str(text: &str) -> Result<Self, SpecError> {
        if let Some(column) = text.strip_prefix('@') {
            Ok(Self::Column { column: column.to_owned() })
        } else if text.trim().is_empty()
            || text.trim().starts_with(|c: char| c.is_ascii_digit() || "+-.±".contains(c))
        {
            text.parse().map(Self::Margin)
        } else {
            Ok(Self::Column { column: text.to_owned() })
        }
    }
}

impl fmt::Display for Uncertainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Margin(margin) => margin.fmt(f),
            Self::Column { column } => write!(f, "@{column}"),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number, or a number with its unit such as \"2.5 K\"")]
enum Written {
    Number(f64),
    Text(String),
}

impl TryFrom<Written> for Amount {
    type Error = SpecError;

    fn try_from(written: Written) -> Result<Self, SpecError> {
        match written {
            Written::Number(value) if value.is_finite() => Ok(value.into()),
            Written::Number(value) => Err(SpecError::new(value, "a finite number")),
            Written::Text(text) => text.parse(),
        }
    }
}

impl From<Amount> for Written {
    fn from(amount: Amount) -> Self {
        if amount.unit.is_some() { Self::Text(amount.to_string()) } else { Self::Number(amount.value) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn margins_are_read_with_or_without_a_space() {
        let kelvin = Margin::Absolute(Amount { value: 2.0, unit: Some("K".into()) });
        assert_eq!("2K".parse(), Ok(kelvin.clone()));
        assert_eq!("±2 K".parse(), Ok(kelvin.clone()));
        assert_eq!(" 2e0 K ".parse(), Ok(kelvin));
        assert_eq!("5%".parse(), Ok(Margin::Percent(5.0)));
        assert_eq!("0.5".parse(), Ok(Margin::Absolute(0.5.into())));
    }

    #[test]
    fn what_is_no_margin_is_refused() {
        for text in ["", "K", "-2 K", "nan", "inf", "1,5 K", "1.2.3"] {
            assert!(text.parse::<Margin>().is_err(), "{text}");
        }
    }

    #[test]
    fn an_uncertainty_is_a_margin_or_a_column() {
        assert_eq!("1 %".parse(), Ok(Uncertainty::Margin(Margin::Percent(1.0))));
        assert_eq!("u_T".parse(), Ok(Uncertainty::Column { column: "u_T".into() }));
        assert_eq!("@2 sigma".parse(), Ok(Uncertainty::Column { column: "2 sigma".into() }));
        assert!("-1".parse::<Uncertainty>().is_err());
    }
}
