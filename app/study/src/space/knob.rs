//! A parameter that a study moves. Each of its values is one number here: a choice is its index.

use bancada_analysis::axis_of;
use bancada_figure::Axis;
use bancada_sdk::manifest::{ModelSpec, ParameterKind, ParameterSpec, Provenance, Quantity, Value};
use bancada_sdk::text;
use bancada_sdk::units::Reading;

use crate::StudyError;

/// The key under which a model's presets can be varied, as if they were a choice.
const PRESET: &str = "preset";

#[derive(Clone, Debug)]
pub(crate) struct Knob {
    pub spec: ParameterSpec,
    pub is_preset: bool,
}

impl Knob {
    pub fn find(model: &ModelSpec, key: &str) -> Result<Self, StudyError> {
        let spec = match model.find_parameter(key) {
            Ok(index) => model.parameters[index].clone(),
            Err(_) if key == PRESET && !model.presets.is_empty() => return Ok(Self::presets(model)),
            Err(message) => return Err(StudyError::Setup(message)),
        };
        if matches!(spec.kind, ParameterKind::Table(_)) {
            return Err(StudyError::Setup(format!(
                "{key} is a table, and cannot be varied; vary a number, an integer, a choice or a flag"
            )));
        }
        Ok(Self { spec, is_preset: false })
    }

    fn presets(model: &ModelSpec) -> Self {
        let options: Vec<_> = model.presets.iter().map(|preset| preset.name.clone()).collect();
        let spec = ParameterSpec {
            key: PRESET.to_owned(),
            help: String::new(),
            group: String::new(),
            provenance: Provenance::Setting,
            source: String::new(),
            used_when: None,
            kind: ParameterKind::Choice { default: options[0].clone(), options },
        };
        Self { spec, is_preset: true }
    }

    pub fn key(&self) -> &str {
        &self.spec.key
    }

    /// Whether its values are words, with no order or distance between them.
    pub fn is_categorical(&self) -> bool {
        matches!(self.spec.kind, ParameterKind::Choice { .. } | ParameterKind::Flag { .. })
    }

    pub fn is_integer(&self) -> bool {
        matches!(self.spec.kind, ParameterKind::Integer { .. })
    }

    /// Reads a value, with its unit if it has one, and checks it against the declared range.
    pub fn read(&self, typed: &str) -> Result<f64, StudyError> {
        let value = self.spec.accept(Value::Text(typed.to_owned())).map_err(StudyError::Setup)?;
        Ok(self.code(&value))
    }

    pub fn code(&self, value: &Value) -> f64 {
        self.spec.encode(value).first().copied().unwrap_or(f64::NAN)
    }

    pub fn value(&self, code: f64) -> Value {
        match &self.spec.kind {
            ParameterKind::Integer { .. } => Value::Integer(code as i64),
            ParameterKind::Choice { options, .. } => Value::Text(options[code as usize].clone()),
            ParameterKind::Flag { .. } => Value::Flag(code != 0.0),
            ParameterKind::Number(_) | ParameterKind::Table(_) => Value::Number(code),
        }
    }

    /// The least and the greatest code allowed.
    pub fn limits(&self) -> (f64, f64) {
        match &self.spec.kind {
            ParameterKind::Number(number) if number.above_min => (number.min.next_up(), number.max),
            ParameterKind::Number(number) => (number.min, number.max),
            ParameterKind::Integer { min, max, .. } => (*min as f64, *max as f64),
            ParameterKind::Choice { options, .. } => (0.0, (options.len() - 1) as f64),
            ParameterKind::Flag { .. } | ParameterKind::Table(_) => (0.0, 1.0),
        }
    }

    /// A value for people, without its unit.
    pub fn cell(&self, code: f64) -> String {
        match self.value(code) {
            Value::Number(number) => text::number(number, 6),
            other => text::printable(&other.to_string()).into_owned(),
        }
    }

    /// A value for people, with its unit.
    pub fn show(&self, code: f64) -> String {
        text::with_unit(&self.cell(code), &bancada_sdk::units::pretty(self.spec.unit()))
    }

    pub fn quantity(&self) -> Quantity {
        let absolute =
            matches!(&self.spec.kind, ParameterKind::Number(n) if n.reading() == Reading::Absolute);
        Quantity {
            key: self.key().to_owned(),
            unit: self.spec.unit().to_owned(),
            absolute,
            ..Quantity::default()
        }
    }

    pub fn axis(&self) -> Axis {
        Axis { is_integer: self.is_integer(), ..axis_of(&self.quantity()) }
    }
}
