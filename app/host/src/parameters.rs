//! A model with a value for every parameter, and the short form of that which sessions keep.

use std::sync::Arc;

use bancada_sdk::manifest::{ParameterSpec, Value};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{Catalog, HostError, ModelRef};

/// Values by parameter key, in the order written. A value may be text with a unit.
pub type Settings = IndexMap<String, Value>;

/// A model, a preset and what differs from it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RunSpec {
    pub model: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preset: Option<String>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Settings,
}

impl RunSpec {
    pub fn resolve(&self, catalog: &Catalog) -> Result<Parameters, HostError> {
        let mut parameters = Parameters::new(catalog.model(&self.model)?, self.preset.as_deref())?;
        parameters.apply(&self.set)?;
        Ok(parameters)
    }
}

/// A model and its values, each always of its declared type and inside its range. Clones are cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameters {
    model: ModelRef,
    preset: Option<String>,
    preset_values: Arc<[Value]>,
    /// By parameter index; present only where it differs from the preset.
    changes: Vec<Option<Arc<Value>>>,
}

impl Parameters {
    /// The values of `preset`, or the defaults.
    pub fn new(model: ModelRef, preset: Option<&str>) -> Result<Self, HostError> {
        let preset_values: Arc<[Value]> = model.spec().values(preset).map_err(HostError::Unknown)?.into();
        Ok(Self {
            changes: vec![None; preset_values.len()],
            preset_values,
            preset: preset.map(str::to_owned),
            model,
        })
    }

    pub fn model(&self) -> &ModelRef {
        &self.model
    }

    pub fn preset(&self) -> Option<&str> {
        self.preset.as_deref()
    }

    /// The index of `key`, or a message that suggests the nearest.
    pub fn index(&self, key: &str) -> Result<usize, HostError> {
        let unknown = |message| HostError::Unknown(format!("{}/{message}", self.model.device().name()));
        self.model.spec().find_parameter(key).map_err(unknown)
    }

    /// The declaration of `key`, or a message that suggests the nearest.
    pub fn spec(&self, key: &str) -> Result<&ParameterSpec, HostError> {
        Ok(&self.model.spec().parameters[self.index(key)?])
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.model.spec().parameter_index(key).map(|index| self.value(index))
    }

    /// The value of a number, an integer or a flag.
    pub fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?.as_number()
    }

    pub fn value(&self, index: usize) -> &Value {
        self.changes[index].as_deref().unwrap_or(&self.preset_values[index])
    }

    /// What the parameter is when nothing but the preset sets it.
    pub fn preset_value(&self, index: usize) -> &Value {
        &self.preset_values[index]
    }

    pub fn is_changed(&self, index: usize) -> bool {
        self.changes[index].is_some()
    }

    /// Every parameter with its value, in declared order.
    pub fn iter(&self) -> impl Iterator<Item = (&ParameterSpec, &Value)> {
        self.model.spec().parameters.iter().enumerate().map(|(index, spec)| (spec, self.value(index)))
    }

    /// The parameters that differ from the preset.
    pub fn changed(&self) -> impl Iterator<Item = (&ParameterSpec, &Value)> {
        let specs = &self.model.spec().parameters;
        specs.iter().zip(&self.changes).filter_map(|(spec, change)| Some((spec, change.as_deref()?)))
    }

    /// Whether the parameter has an effect under the present choices.
    pub fn is_used(&self, spec: &ParameterSpec) -> bool {
        let holds = |key, values: &[Value]| self.get(key).is_none_or(|value| values.contains(value));
        spec.used_when.as_ref().is_none_or(|condition| holds(&condition.key, &condition.values))
    }

    pub fn set(&mut self, key: &str, value: Value) -> Result<(), HostError> {
        let index = self.index(key)?;
        let value = self.model.spec().parameters[index].accept(value).map_err(HostError::Value)?;
        self.changes[index] = (value != self.preset_values[index]).then(|| Arc::new(value));
        Ok(())
    }

    /// Sets `key` from what a user typed: `0.5`, `0.5 mm`, `true`, a choice, or a table's rows in brackets.
    pub fn set_text(&mut self, key: &str, typed: &str) -> Result<(), HostError> {
        self.set(key, typed.into())
    }

    pub fn set_number(&mut self, key: &str, number: f64) -> Result<(), HostError> {
        self.set(key, number.into())
    }

    pub fn apply(&mut self, settings: &Settings) -> Result<(), HostError> {
        settings.iter().try_for_each(|(key, value)| self.set(key, value.clone()))
    }

    pub fn to_spec(&self) -> RunSpec {
        let set = self.changed().map(|(spec, value)| (spec.key.clone(), value.clone())).collect();
        RunSpec { model: self.model.id(), preset: self.preset.clone(), set }
    }
}
