//! A model's declaration: what goes in, what comes out and how to plot it.

use serde::{Deserialize, Serialize};

use super::{ParameterSpec, Value};
use crate::text;
use crate::units::{Reading, Unit};

/// One model of a device.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ModelSpec {
    /// The second half of `device/model`.
    pub name: String,
    /// The question that it answers.
    pub summary: String,
    /// In the order in which they cross the boundary.
    pub parameters: Vec<ParameterSpec>,
    /// Named sets of values. By custom the first changes nothing.
    pub presets: Vec<Preset>,
    /// Single results.
    pub scalars: Vec<Quantity>,
    /// Curves.
    pub tables: Vec<TableSpec>,
    /// The pictures worth seeing, best first. With none, the host plots each table.
    pub plots: Vec<Plot>,
}

impl ModelSpec {
    /// The index of the parameter called `key`.
    pub fn parameter_index(&self, key: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.key == key)
    }

    /// The index of the scalar called `key`.
    pub fn scalar_index(&self, key: &str) -> Option<usize> {
        self.scalars.iter().position(|scalar| scalar.key == key)
    }

    /// The index of the table called `key`.
    pub fn table_index(&self, key: &str) -> Option<usize> {
        self.tables.iter().position(|table| table.key == key)
    }

    /// The indices of the table and the column that `table.column` names.
    pub fn column_index(&self, path: &str) -> Option<(usize, usize)> {
        let (table, column) = path.split_once('.')?;
        let table = self.table_index(table)?;
        Some((table, self.tables[table].column_index(column)?))
    }

    /// The preset called `name`.
    pub fn preset(&self, name: &str) -> Option<&Preset> {
        self.presets.iter().find(|preset| preset.name == name)
    }

    /// Every parameter's value under a preset, or its default under none.
    pub fn values(&self, preset: Option<&str>) -> Result<Vec<Value>, String> {
        let mut values: Vec<Value> = self.parameters.iter().map(ParameterSpec::default_value).collect();
        let Some(name) = preset else { return Ok(values) };
        let preset = self.preset(name).ok_or_else(|| {
            let advice = text::advice(name, self.presets.iter().map(|preset| preset.name.as_str()));
            format!("{} has no preset `{}`; {advice}", self.name, text::printable(name))
        })?;
        for (key, value) in &preset.set {
            self.assign(&mut values, key, value.clone())?;
        }
        Ok(values)
    }

    /// Checks `value` against the parameter called `key` and stores it among `values`.
    pub fn assign(&self, values: &mut [Value], key: &str, value: Value) -> Result<(), String> {
        let index = self.find_parameter(key)?;
        values[index] = self.parameters[index].accept(value)?;
        Ok(())
    }

    /// As [`Self::parameter_index`], with a message that suggests the nearest key.
    pub fn find_parameter(&self, key: &str) -> Result<usize, String> {
        self.parameter_index(key).ok_or_else(|| {
            let advice = text::advice(key, self.parameters.iter().map(|parameter| parameter.key.as_str()));
            format!("{} has no parameter `{}`; {advice}", self.name, text::printable(key))
        })
    }

    /// `values` as they cross the boundary.
    pub fn encode(&self, values: &[Value]) -> Vec<Vec<f64>> {
        self.parameters.iter().zip(values).map(|(parameter, value)| parameter.encode(value)).collect()
    }
}

/// A named set of values that differ from the defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preset {
    /// What `--preset` takes.
    pub name: String,
    /// What it stands for, and whether it is calibrated.
    #[serde(default)]
    pub help: String,
    /// Values by parameter key.
    #[serde(default)]
    pub set: std::collections::BTreeMap<String, Value>,
}

impl Preset {
    /// A preset that changes nothing yet.
    pub fn new(name: impl Into<String>, help: impl Into<String>) -> Self {
        Self { name: name.into(), help: help.into(), set: Default::default() }
    }

    /// Gives `key` a number, a flag, a choice or the rows of a table.
    #[must_use]
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.set.insert(key.to_owned(), value.into());
        self
    }

    /// Takes over every value of `base`; later calls of [`Self::set`] override them.
    #[must_use]
    pub fn based_on(mut self, base: &Self) -> Self {
        self.set.extend(base.set.clone());
        self
    }
}

/// A scalar result or a column of a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Quantity {
    /// Its name in commands and JSON.
    pub key: String,
    /// Its unit; `-` or nothing for a pure number.
    pub unit: String,
    /// Whether a unit of `K` means a temperature rather than a difference.
    pub absolute: bool,
    /// One line for the user.
    pub help: String,
    /// Whether it is among the few results to show first.
    pub headline: bool,
    /// Values that stand for a word.
    pub labels: Vec<Label>,
}

impl Quantity {
    /// How temperatures convert to and from it.
    pub fn reading(&self) -> Reading {
        reading(&self.unit, self.absolute)
    }

    /// The word that `value` stands for, such as "never".
    pub fn label(&self, value: f64) -> Option<&str> {
        self.labels.iter().find(|label| label.value == value).map(|label| label.text.as_str())
    }

    /// `value` for people: its label, or `digits` significant digits and the unit.
    pub fn show(&self, value: f64, digits: usize) -> String {
        match self.label(value) {
            Some(word) => word.to_owned(),
            None if value.is_nan() => "did not occur".to_owned(),
            None => text::with_unit(&text::number(value, digits), &self.unit),
        }
    }
}

/// A scale with an offset, such as degC, always reads as a temperature.
pub(super) fn reading(unit: &str, absolute: bool) -> Reading {
    if absolute || Unit::parse(unit).is_ok_and(|unit| unit.has_offset()) {
        Reading::Absolute
    } else {
        Reading::Difference
    }
}

/// A word shown in place of one value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    /// The number in JSON and CSV.
    pub value: f64,
    /// The word for people.
    pub text: String,
}

/// A table of results.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TableSpec {
    /// Its name in commands and JSON.
    pub key: String,
    /// One line for the user.
    pub help: String,
    /// The first is the abscissa.
    pub columns: Vec<Quantity>,
}

impl TableSpec {
    /// The index of the column called `key`.
    pub fn column_index(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key == key)
    }
}

/// A picture of a run: panels stacked on one horizontal axis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Plot {
    /// What it shows.
    pub title: String,
    /// The column on the horizontal axis, taken from each curve's own table. By default, the abscissa.
    pub x: Option<String>,
    /// The curves of each panel, as `table.column`.
    pub panels: Vec<Vec<String>>,
}

impl Plot {
    /// A plot with no panel yet.
    pub fn new(title: &str) -> Self {
        Self { title: title.to_owned(), ..Self::default() }
    }

    /// Puts `column` on the horizontal axis, as for a hysteresis loop.
    #[must_use]
    pub fn against(mut self, column: &str) -> Self {
        self.x = Some(column.to_owned());
        self
    }

    /// Adds a panel of curves that share a unit, each as `table.column`.
    #[must_use]
    pub fn panel<'a>(mut self, curves: impl IntoIterator<Item = &'a str>) -> Self {
        self.panels.push(curves.into_iter().map(str::to_owned).collect());
        self
    }
}
