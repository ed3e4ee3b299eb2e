//! Preparation steps, as sessions save them and as users type them.

use std::fmt;
use std::str::FromStr;

use bancada_sdk::units::{Conversion, Reading, Unit, parse_quantity};
use serde::{Deserialize, Serialize};

use crate::{Expression, SettingError};

/// A bare number, in the unit of the column that it applies to, or a number with a unit, such as `"5 min"`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Amount {
    Bare(f64),
    WithUnit(String),
}

impl Amount {
    /// The amount in a column's unit.
    pub(crate) fn in_unit(&self, unit: Option<&str>, reading: Reading) -> Result<f64, String> {
        let (value, own) = match self {
            Self::Bare(value) if value.is_finite() => (*value, None),
            Self::Bare(value) => return Err(format!("{value} is not a finite number")),
            Self::WithUnit(text) => parse_quantity(text).map_err(|error| error.to_string())?,
        };
        match (own, unit) {
            (None, _) => Ok(value),
            (Some(own), Some(unit)) => {
                Conversion::between(own, unit, reading).map(|to| to.apply(value)).map_err(|e| e.to_string())
            }
            (Some(_), None) => {
                Err("the column has no unit; give it one with --unit, or use a bare number".into())
            }
        }
    }
}

impl FromStr for Amount {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        match parse_quantity(text) {
            Ok((value, None)) => Ok(Self::Bare(value)),
            Ok((_, Some(unit))) if Unit::parse(unit).is_ok() => Ok(Self::WithUnit(text.trim().to_owned())),
            _ => Err(SettingError::new(text, "a number with or without a unit, such as 90 or 1.5min")),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bare(value) => value.fmt(f),
            Self::WithUnit(text) => f.write_str(text),
        }
    }
}

/// One change to the data as it was read. The file is never touched.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "step", rename_all = "lowercase", deny_unknown_fields)]
pub enum Step {
    /// Keeps the rows whose abscissa lies in a span, ends included.
    Crop {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        from: Option<Amount>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        to: Option<Amount>,
    },
    /// Drops the rows whose abscissa lies in a span, ends included.
    Exclude {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        from: Option<Amount>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        to: Option<Amount>,
    },
    /// Adds to the abscissa.
    Shift { by: Amount },
    /// Multiplies a column.
    Scale { column: String, by: f64 },
    /// Adds to a column.
    Offset { column: String, by: Amount },
    /// Makes a column from others, or replaces the one of that name. The unit is worked out if left out.
    Compute {
        name: String,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        unit: Option<String>,
        expression: String,
    },
}

/// The kinds of [`Step`], for menus and flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Crop,
    Exclude,
    Shift,
    Scale,
    Offset,
    Compute,
}

impl StepKind {
    pub const ALL: [Self; 6] =
        [Self::Crop, Self::Exclude, Self::Shift, Self::Scale, Self::Offset, Self::Compute];

    /// Its word in sessions, which is also its flag.
    pub fn name(self) -> &'static str {
        match self {
            Self::Crop => "crop",
            Self::Exclude => "exclude",
            Self::Shift => "shift",
            Self::Scale => "scale",
            Self::Offset => "offset",
            Self::Compute => "compute",
        }
    }

    /// How its argument is written.
    pub fn syntax(self) -> &'static str {
        match self {
            Self::Crop | Self::Exclude => "FROM..TO, such as 2min.. or 10..600",
            Self::Shift => "an amount, such as -30 or 1.5min",
            Self::Scale => "COLUMN=FACTOR, such as I=0.1",
            Self::Offset => "COLUMN=AMOUNT, such as T1=-0.4",
            Self::Compute => "NAME=EXPRESSION, such as P=V*I or R [Ohm]=V/0.5",
        }
    }

    /// Reads a step of this kind from its argument.
    pub fn parse(self, argument: &str) -> Result<Step, SettingError> {
        let malformed = || SettingError::new(argument, self.syntax());
        let end = |text: &str| Some(text.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose();
        let span = || match argument.split_once("..").ok_or_else(malformed)? {
            ("", "") => Err(malformed()),
            (from, to) => Ok((end(from)?, end(to)?)),
        };
        let assignment = |parts: Option<(&str, &str)>| {
            let parts = parts.filter(|(name, _)| !name.trim().is_empty()).ok_or_else(malformed)?;
            Ok::<_, SettingError>((parts.0.trim().to_owned(), parts.1.trim().to_owned()))
        };
        match self {
            Self::Crop => span().map(|(from, to)| Step::Crop { from, to }),
            Self::Exclude => span().map(|(from, to)| Step::Exclude { from, to }),
            Self::Shift => Ok(Step::Shift { by: argument.parse()? }),
            Self::Scale => {
                let (column, factor) = assignment(argument.rsplit_once('='))?;
                let by = factor.parse().ok().filter(|by: &f64| by.is_finite()).ok_or_else(malformed)?;
                Ok(Step::Scale { column, by })
            }
            Self::Offset => {
                let (column, amount) = assignment(argument.rsplit_once('='))?;
                Ok(Step::Offset { column, by: amount.parse()? })
            }
            Self::Compute => {
                let (label, expression) = assignment(argument.split_once('='))?;
                Expression::parse(&expression)
                    .map_err(|error| SettingError::new(argument, error.expected()))?;
                let (name, unit) = match label.strip_suffix(']').and_then(|label| label.split_once('[')) {
                    Some((name, unit)) => (name.trim().to_owned(), Some(unit.trim().to_owned())),
                    None => (label, None),
                };
                Ok(Step::Compute { name, unit, expression })
            }
        }
    }
}

impl Step {
    pub fn kind(&self) -> StepKind {
        match self {
            Self::Crop { .. } => StepKind::Crop,
            Self::Exclude { .. } => StepKind::Exclude,
            Self::Shift { .. } => StepKind::Shift,
            Self::Scale { .. } => StepKind::Scale,
            Self::Offset { .. } => StepKind::Offset,
            Self::Compute { .. } => StepKind::Compute,
        }
    }

    /// The text that [`StepKind::parse`] reads back as this step.
    pub fn argument(&self) -> String {
        let end = |amount: &Option<Amount>| amount.as_ref().map(Amount::to_string).unwrap_or_default();
        match self {
            Self::Crop { from, to } | Self::Exclude { from, to } => format!("{}..{}", end(from), end(to)),
            Self::Shift { by } => by.to_string(),
            Self::Scale { column, by } => format!("{column}={by}"),
            Self::Offset { column, by } => format!("{column}={by}"),
            Self::Compute { name, unit: Some(unit), expression } => format!("{name} [{unit}]={expression}"),
            Self::Compute { name, unit: None, expression } => format!("{name}={expression}"),
        }
    }
}

/// The kind and the argument, such as `crop 10..600`.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.kind().name(), crate::text::clean(&self.argument()))
    }
}

impl FromStr for Step {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self, SettingError> {
        let (word, argument) = text.trim().split_once(' ').unwrap_or((text.trim(), ""));
        let kind = StepKind::ALL.into_iter().find(|kind| kind.name() == word);
        let names = || format!("a step that starts with {}", StepKind::ALL.map(StepKind::name).join(", "));
        kind.ok_or_else(|| SettingError::new(text, names()))?.parse(argument.trim())
    }
}
