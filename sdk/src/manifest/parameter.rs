//! A parameter's declaration, and the one place where values are read and checked against it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Quantity, Value};
use crate::text;
use crate::units::{self, Conversion, Reading};

/// One parameter of a model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ParameterSpec {
    /// Its name in commands, sessions and JSON.
    pub key: String,
    /// One line for the user.
    #[serde(default)]
    pub help: String,
    /// The heading under which forms show it.
    #[serde(default)]
    pub group: String,
    /// Where its default comes from.
    #[serde(default)]
    pub provenance: Provenance,
    /// Details of that: a table of the source, or what it was calibrated on.
    #[serde(default)]
    pub source: String,
    /// The choice or flag that it depends on, if it is not always used.
    #[serde(default)]
    pub used_when: Option<Condition>,
    /// Its type, default and range.
    #[serde(flatten)]
    pub kind: ParameterKind,
}

/// Where a default value comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Provenance {
    /// Stated by the source publication.
    Published,
    /// Computed from published numbers.
    Derived,
    /// A usual literature value.
    Handbook,
    /// Tuned so that the model meets some figure, which then proves nothing.
    Calibrated,
    /// A setting of the method or the run, not a fact about the device.
    Setting,
    /// An estimate.
    #[default]
    #[serde(other)]
    Assumed,
}

impl fmt::Display for Provenance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Published => "published",
            Self::Derived => "derived",
            Self::Handbook => "handbook",
            Self::Calibrated => "calibrated",
            Self::Setting => "setting",
            Self::Assumed => "assumed",
        })
    }
}

/// Holds while the parameter `key` has one of `values`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    /// A choice or a flag of the same model.
    pub key: String,
    /// Its values under which the condition holds.
    pub values: Vec<Value>,
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<_> = self.values.iter().map(Value::to_string).collect();
        write!(f, "{} is {}", self.key, values.join(" or "))
    }
}

/// A parameter's type, default and range.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
#[allow(missing_docs, reason = "the fields' names say it all")]
pub enum ParameterKind {
    /// A number with a unit.
    Number(NumberSpec),
    /// A whole number from `min` to `max`.
    Integer { default: i64, min: i64, max: i64 },
    /// One of several words.
    Choice { default: String, options: Vec<String> },
    /// On or off.
    Flag { default: bool },
    /// Rows of numbers.
    Table(TableParameterSpec),
}

/// The unit, default and range of a number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NumberSpec {
    /// `-` or nothing for a pure number.
    #[serde(default)]
    pub unit: String,
    /// Whether a unit of `K` means a temperature rather than a difference.
    #[serde(default)]
    pub absolute: bool,
    /// The value when nothing sets it.
    pub default: f64,
    /// The lowest value allowed.
    pub min: f64,
    /// The highest value allowed; `f64::MAX` where there is no limit.
    pub max: f64,
    /// Whether `min` itself is ruled out.
    #[serde(default)]
    pub above_min: bool,
}

impl NumberSpec {
    /// How temperatures convert to and from it.
    pub fn reading(&self) -> Reading {
        super::model::reading(&self.unit, self.absolute)
    }

    /// Whether `value` is inside the range.
    pub fn allows(&self, value: f64) -> bool {
        (self.min..=self.max).contains(&value) && !(self.above_min && value == self.min)
    }

    /// Reads `0.5` or `0.5 mm` as a number in the declared unit, without checking its range.
    pub fn read(&self, typed: &str) -> Result<f64, String> {
        let (number, unit) = units::parse_quantity(typed).map_err(|error| error.to_string())?;
        let Some(unit) = unit else { return Ok(number) };
        let conversion =
            Conversion::between(unit, &self.unit, self.reading()).map_err(|error| error.to_string())?;
        // Rounding keeps the conversion's last-bit error from pushing a limit out of its own range.
        Ok(text::round_to_digits(conversion.apply(number), 13))
    }
}

/// The columns, default and size of a table parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableParameterSpec {
    /// The first is the abscissa.
    pub columns: Vec<Quantity>,
    /// The rows when nothing sets it.
    #[serde(default)]
    pub default: Vec<Vec<f64>>,
    /// The fewest rows allowed.
    #[serde(default)]
    pub min_rows: usize,
    /// The most rows allowed.
    #[serde(default = "TableParameterSpec::row_limit")]
    pub max_rows: usize,
    /// Whether the first column says how long each row lasts, rather than when it applies.
    #[serde(default)]
    pub durations: bool,
}

impl TableParameterSpec {
    /// The most rows of a table that states no limit of its own.
    pub const fn row_limit() -> usize {
        10_000_000
    }

    fn check(&self, rows: &[Vec<f64>]) -> Result<(), String> {
        if !(self.min_rows..=self.max_rows).contains(&rows.len()) {
            return Err(format!("it takes {} to {} rows, not {}", self.min_rows, self.max_rows, rows.len()));
        }
        for (number, row) in (1..).zip(rows) {
            if row.len() != self.columns.len() {
                return Err(format!(
                    "row {number} has {} numbers; each row holds {}",
                    row.len(),
                    self.heading()
                ));
            }
            if let Some((_, column)) = row.iter().zip(&self.columns).find(|(cell, _)| !cell.is_finite()) {
                return Err(format!(
                    "row {number} has no number for {}; fill it in or drop the row",
                    column.key
                ));
            }
        }
        Ok(())
    }

    fn heading(&self) -> String {
        let names: Vec<_> =
            self.columns.iter().map(|column| text::heading(&column.key, &column.unit)).collect();
        names.join(", ")
    }
}

impl ParameterSpec {
    /// The value when nothing sets it.
    pub fn default_value(&self) -> Value {
        match &self.kind {
            ParameterKind::Number(number) => Value::Number(number.default),
            ParameterKind::Integer { default, .. } => Value::Integer(*default),
            ParameterKind::Choice { default, .. } => Value::Text(default.clone()),
            ParameterKind::Flag { default } => Value::Flag(*default),
            ParameterKind::Table(table) => Value::Table(table.default.clone()),
        }
    }

    /// The declared unit of a number; nothing for the other kinds.
    pub fn unit(&self) -> &str {
        match &self.kind {
            ParameterKind::Number(number) => &number.unit,
            _ => "",
        }
    }

    /// What it may be, in words: `0 to 10 A`.
    pub fn range_text(&self) -> String {
        match &self.kind {
            ParameterKind::Number(number) => {
                let (min, max) = (text::exact(number.min), text::exact(number.max));
                let range = match (number.above_min, number.max == f64::MAX) {
                    (false, false) => format!("{min} to {max}"),
                    (false, true) => format!("from {min}"),
                    (true, false) => format!("above {min}, up to {max}"),
                    (true, true) => format!("above {min}"),
                };
                text::with_unit(&range, &number.unit)
            }
            ParameterKind::Integer { min, max, .. } => format!("a whole number, {min} to {max}"),
            ParameterKind::Choice { options, .. } => options.join(", "),
            ParameterKind::Flag { .. } => "true or false".to_owned(),
            ParameterKind::Table(table) => format!("rows of {}", table.heading()),
        }
    }

    /// Turns `value` into this parameter's own type and unit, or says what is wrong with it.
    pub fn accept(&self, value: Value) -> Result<Value, String> {
        let refusal = |found: &dyn fmt::Display, why: String| {
            format!("{} cannot be {}: {why}", self.key, text::excerpt(&found.to_string()))
        };
        let outside = |found: &dyn fmt::Display| refusal(found, format!("it takes {}", self.range_text()));
        match (&self.kind, value) {
            (ParameterKind::Number(number), Value::Text(typed)) => {
                let read = number.read(&typed).map_err(|why| {
                    refusal(&typed, format!("{why} ({} takes {})", self.key, self.range_text()))
                })?;
                if number.allows(read) { Ok(Value::Number(read)) } else { Err(outside(&typed)) }
            }
            (ParameterKind::Number(number), value @ (Value::Number(_) | Value::Integer(_))) => value
                .as_number()
                .filter(|&read| number.allows(read))
                .map(Value::Number)
                .ok_or_else(|| outside(&value)),
            (&ParameterKind::Integer { min, max, .. }, value) => {
                let read = match &value {
                    Value::Text(typed) => typed.trim().parse().ok(),
                    Value::Flag(_) => None,
                    other => other.as_number(),
                };
                read.filter(|read: &f64| read.fract() == 0.0 && (min as f64..=max as f64).contains(read))
                    .map(|read| Value::Integer(read as i64))
                    .ok_or_else(|| outside(&value))
            }
            (ParameterKind::Choice { options, .. }, value) => {
                let word = value.to_string();
                let option = options.iter().find(|option| *option == word.trim());
                option.cloned().map(Value::Text).ok_or_else(|| outside(&word))
            }
            (ParameterKind::Flag { .. }, value) => match value.to_string().trim().to_lowercase().as_str() {
                "true" | "on" | "yes" | "1" => Ok(Value::Flag(true)),
                "false" | "off" | "no" | "0" => Ok(Value::Flag(false)),
                _ => Err(outside(&value)),
            },
            (ParameterKind::Table(table), Value::Table(rows)) => {
                table.check(&rows).map_err(|why| format!("table {}: {why}", self.key))?;
                Ok(Value::Table(rows))
            }
            (ParameterKind::Table(table), Value::Text(typed)) => match serde_json::from_str(&typed) {
                Ok(rows) => self.accept(Value::Table(rows)),
                Err(_) => Err(refusal(
                    &typed,
                    format!(
                        "it is a table of {}; give @FILE, or rows such as [[0,1],[10,2]]",
                        table.heading()
                    ),
                )),
            },
            (_, value) => Err(outside(&value)),
        }
    }

    /// An accepted value as it crosses the boundary: a choice is its index, and a table its rows end to end.
    pub fn encode(&self, value: &Value) -> Vec<f64> {
        match (&self.kind, value) {
            (_, Value::Table(rows)) => rows.concat(),
            (ParameterKind::Choice { options, .. }, Value::Text(word)) => options
                .iter()
                .position(|option| option == word)
                .map(|index| index as f64)
                .into_iter()
                .collect(),
            _ => value.as_number().into_iter().collect(),
        }
    }
}
