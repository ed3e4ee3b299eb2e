//! What can be wrong with a unit, worded for the user.

use std::fmt;

use crate::text::excerpt;

/// A unit or a quantity that cannot be read or converted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum UnitError {
    /// A name inside `unit` is not known.
    Unknown { unit: String, name: String },
    /// The names may be right, but not the way they are put together.
    Malformed { unit: String, reason: &'static str },
    /// The two units measure different things.
    Incompatible { from: String, from_kind: Option<&'static str>, to: String, to_kind: Option<&'static str> },
    /// A quantity does not start with a finite number.
    NotANumber { text: String },
    /// A quantity has a comma in its number.
    DecimalComma { text: String },
}

impl fmt::Display for UnitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const EXAMPLES: &str = "units are written like mm, degC, kg/h or W/(m2 K)";
        match self {
            Self::Unknown { unit, name } if unit == name => {
                write!(f, "unknown unit {}; {EXAMPLES}", excerpt(unit))
            }
            Self::Unknown { unit, name } => {
                write!(f, "unknown unit {} in {}; {EXAMPLES}", excerpt(name), excerpt(unit))
            }
            Self::Malformed { unit, reason } => write!(f, "cannot read the unit {}: {reason}", excerpt(unit)),
            Self::Incompatible { from, from_kind, to, to_kind } => {
                let named = |unit: &str, kind: &Option<&str>| match kind {
                    Some(kind) => format!("{} ({kind})", excerpt(unit)),
                    None => excerpt(unit),
                };
                write!(f, "cannot convert {} to {}", named(from, from_kind), named(to, to_kind))
            }
            Self::NotANumber { text } => {
                write!(
                    f,
                    "{} is not a number; write a number and, if you like, a unit, as in 0.5 mm",
                    excerpt(text)
                )
            }
            Self::DecimalComma { text } => {
                write!(
                    f,
                    "{} has a comma; write a decimal point and no thousands mark, as in 1250.5",
                    excerpt(text)
                )
            }
        }
    }
}

impl std::error::Error for UnitError {}
