//! A data set's columns and the user's amounts, in the units of a model.

use std::sync::Arc;

use bancada_import::{Column, ColumnError, DataSet};
use bancada_sdk::manifest::Quantity;
use bancada_sdk::text::excerpt;
use bancada_sdk::units::{Conversion, Reading, Unit, pretty};

use crate::error::{AnalysisError, Result};
use crate::{Amount, Margin};

/// Kelvins that all lie below this are more likely a rise than a temperature on a bench.
const LEAST_LIKELY_KELVIN: f64 = 150.0;

/// What a number is to be converted for.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub key: &'a str,
    pub unit: &'a str,
    pub reading: Reading,
}

impl<'a> From<&'a Quantity> for Target<'a> {
    fn from(quantity: &'a Quantity) -> Self {
        Self { key: &quantity.key, unit: &quantity.unit, reading: quantity.reading() }
    }
}

impl Target<'_> {
    pub fn difference(self) -> Self {
        Self { reading: Reading::Difference, ..self }
    }

    /// Whether the column could be converted. One without a unit always can.
    pub fn accepts(self, column: &Column) -> bool {
        column.unit.as_ref().is_none_or(|unit| {
            Conversion::between(unit, self.unit, self.reading).is_ok() && !self.lacks_origin_in(unit)
        })
    }

    /// Whether this is a temperature, and `unit` one that only a difference can have, such as Δ°C.
    fn lacks_origin_in(self, unit: &str) -> bool {
        let keeps_zero =
            || Conversion::between(unit, "degC", Reading::Absolute).is_ok_and(|to| to.apply(0.0) == 0.0);
        self.reading == Reading::Absolute
            && Unit::parse(unit).is_ok_and(|unit| !unit.has_offset())
            && keeps_zero()
    }

    /// Whether this is a temperature, and the column's kelvins are too few to be a likely one.
    fn is_too_cold_in(self, column: &Column) -> bool {
        self.reading == Reading::Absolute
            && column.unit.as_deref() == Some("K")
            && Unit::parse(self.unit).is_ok_and(|unit| unit.has_offset())
            && column.range().is_some_and(|(_, highest)| highest < LEAST_LIKELY_KELVIN)
    }

    /// `what` names the amount in a message.
    pub fn amount(self, amount: &Amount, what: &str) -> Result<f64> {
        let Some(unit) = &amount.unit else { return Ok(amount.value) };
        let conversion = Conversion::between(unit, self.unit, self.reading).map_err(|problem| {
            AnalysisError::Unit { subject: format!("the {what} of {}", self.key), problem }
        })?;
        Ok(conversion.apply(amount.value))
    }

    pub fn margin(self, margin: &Margin, what: &str) -> Result<Width> {
        match margin {
            Margin::Absolute(amount) => self.difference().amount(amount, what).map(Width::Fixed),
            Margin::Percent(percent) => Ok(Width::Share(percent / 100.0)),
        }
    }
}

/// A margin in its target's unit.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Width {
    Fixed(f64),
    Share(f64),
}

impl Width {
    pub fn at(self, value: f64) -> f64 {
        match self {
            Self::Fixed(width) => width,
            Self::Share(share) => share * value.abs(),
        }
    }

    pub fn along(self, values: &[f64]) -> Arc<[f64]> {
        values.iter().map(|&value| self.at(value)).collect()
    }
}

pub(crate) fn column_index(data: &DataSet, name: &str) -> Result<usize> {
    data.column_index(name).map_err(|problem| AnalysisError::Column { file: data.name.clone(), problem })
}

fn how_to_add_origin(column: &Column) -> String {
    format!("give it a scale and its starting level with --unit '{0}=UNIT' --offset '{0}=LEVEL'", column.name)
}

/// Reads a data set for a model, and keeps a note of whatever it had to assume.
pub(crate) struct Reader<'a> {
    pub data: &'a DataSet,
    pub notes: Vec<String>,
}

impl<'a> Reader<'a> {
    pub fn new(data: &'a DataSet) -> Self {
        Self { data, notes: Vec::new() }
    }

    pub fn column(&self, name: &str) -> Result<&'a Column> {
        Ok(&self.data.columns[column_index(self.data, name)?])
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// A column with no unit is taken to be in the target's.
    pub fn values(&mut self, column: &Column, target: Target) -> Result<Arc<[f64]>> {
        if column.unit.is_none() && !matches!(target.unit, "" | "-") {
            self.note(format!("{} has no unit; it is taken in {}", column.name, pretty(target.unit)));
        }
        if target.is_too_cold_in(column) {
            self.note(format!(
                "{} is taken as a temperature, with 0 K as -273.15 °C; if it is a rise, {}",
                column.name,
                how_to_add_origin(column)
            ));
        }
        self.values_in(column, column.unit.as_deref(), target)
    }

    pub fn values_in(&self, column: &Column, unit: Option<&str>, target: Target) -> Result<Arc<[f64]>> {
        let file = &self.data.name;
        if !column.is_numeric() {
            return Err(AnalysisError::Column {
                file: file.clone(),
                problem: ColumnError::Text(column.name.clone()),
            });
        }
        let conversion = Conversion::between(unit.unwrap_or(target.unit), target.unit, target.reading)
            .map_err(|problem| {
                let subject =
                    format!("{file}: column {} does not suit {}", excerpt(&column.name), target.key);
                AnalysisError::Unit { subject, problem }
            })?;
        if unit.is_some_and(|unit| target.lacks_origin_in(unit)) {
            return Err(AnalysisError::Setting(format!(
                "{file}: column {} is a difference, and {} is a temperature; map it to a difference, or {}",
                excerpt(&column.label()),
                target.key,
                how_to_add_origin(column)
            )));
        }
        if conversion.is_identity() {
            return Ok(column.values.clone());
        }
        Ok(column.values.iter().map(|&value| conversion.apply(value)).collect())
    }

    /// `row` counts from zero.
    pub fn row_error(&self, row: usize, problem: impl ToString) -> AnalysisError {
        AnalysisError::Row { file: self.data.name.clone(), row: row + 1, problem: problem.to_string() }
    }
}
