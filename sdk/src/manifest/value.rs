//! The value of one parameter.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::text;

/// A parameter's value, as presets, cases and sessions write it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a number, a string, true or false, or a list of rows of numbers")]
pub enum Value {
    /// On or off.
    Flag(bool),
    /// A whole number.
    Integer(i64),
    /// A number in the parameter's declared unit.
    Number(f64),
    /// The word of a choice, or text such as `0.5 mm` that
    /// [`ParameterSpec::accept`](super::ParameterSpec::accept) has yet to read.
    Text(String),
    /// Rows of numbers, each in its column's declared unit.
    Table(Vec<Vec<f64>>),
}

impl Value {
    /// The value as one number: a flag is 0 or 1. `None` for text and tables.
    pub fn as_number(&self) -> Option<f64> {
        match *self {
            Self::Flag(on) => Some(f64::from(on)),
            Self::Integer(whole) => Some(whole as f64),
            Self::Number(number) => Some(number),
            Self::Text(_) | Self::Table(_) => None,
        }
    }
}

/// Text that reads back as the same value.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(on) => write!(f, "{on}"),
            Self::Integer(whole) => write!(f, "{whole}"),
            Self::Number(number) => f.write_str(&text::exact(*number)),
            Self::Text(word) => f.write_str(word),
            Self::Table(rows) => {
                let row =
                    |row: &Vec<f64>| row.iter().map(|&cell| text::exact(cell)).collect::<Vec<_>>().join(",");
                let rows: Vec<_> = rows.iter().map(|cells| format!("[{}]", row(cells))).collect();
                write!(f, "[{}]", rows.join(","))
            }
        }
    }
}

impl From<bool> for Value {
    fn from(on: bool) -> Self {
        Self::Flag(on)
    }
}

impl From<i32> for Value {
    fn from(whole: i32) -> Self {
        Self::Integer(whole.into())
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(word: &str) -> Self {
        Self::Text(word.to_owned())
    }
}
