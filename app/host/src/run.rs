//! One run: what is asked, what is heard meanwhile, and what comes back.

use std::sync::Arc;

use bancada_sdk::boundary::{Call, Failure};

use crate::{Parameters, RunError, RunOutput};

/// Which tables a run should send back. The others come back with no rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Tables {
    #[default]
    All,
    None,
    Only(usize),
}

impl Tables {
    pub(crate) fn includes(self, table: usize) -> bool {
        self == Self::All || self == Self::Only(table)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct RunRequest {
    pub parameters: Parameters,
    pub tables: Tables,
    /// Where rows of the model's first table would be welcome, rising. The model may ignore them, so
    /// the caller still interpolates.
    pub abscissae: Option<Arc<[f64]>>,
}

impl RunRequest {
    /// Asks for every result.
    pub fn new(parameters: Parameters) -> Self {
        Self { parameters, tables: Tables::All, abscissae: None }
    }

    /// Asks for the scalars alone.
    pub fn scalars(parameters: Parameters) -> Self {
        Self { parameters, tables: Tables::None, abscissae: None }
    }

    pub(crate) fn to_call(&self) -> Call {
        Call {
            model: self.parameters.model().index(),
            parameters: self.parameters.iter().map(|(spec, value)| spec.encode(value)).collect(),
            abscissae: self.abscissae.as_deref().unwrap_or_default().to_vec(),
            scalars_only: self.tables == Tables::None,
        }
    }

    /// Warnings about values that were set although the present choices leave them unused.
    pub(crate) fn idle_settings(&self) -> impl Iterator<Item = String> {
        let idle = self.parameters.changed().filter(|(spec, _)| !self.parameters.is_used(spec));
        idle.filter_map(|(spec, _)| {
            Some(format!("{} has no effect unless {}", spec.key, spec.used_when.as_ref()?))
        })
    }

    pub(crate) fn error(&self, failure: Failure) -> RunError {
        RunError { model: self.parameters.model().id(), failure }
    }
}

pub type RunResult = Result<RunOutput, RunError>;

/// What a run says before it ends. Warnings are in its output too.
#[derive(Clone, Debug, PartialEq)]
pub enum RunEvent {
    /// The share done, from 0 to 1.
    Progress(f64),
    Warning(String),
}
