//! What can go wrong with finding, setting up and running a model.

use std::path::PathBuf;

use bancada_sdk::boundary::Failure;

/// Whose fault an error is, which decides the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Bad usage or input.
    Input,
    /// The model or its plugin failed.
    Model,
}

/// A model could not be found or set up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum HostError {
    /// No device, model, preset, parameter or data set has that name.
    #[error("{0}")]
    Unknown(String),
    /// A parameter cannot take that value.
    #[error("{0}")]
    Value(String),
    #[error("cannot look for plugins in {}: {reason}; give a library file, or a folder that holds some", path.display())]
    PluginPath { path: PathBuf, reason: String },
    /// The device asked for is missing, and a plugin that may hold it did not load.
    #[error("{0}")]
    NotLoaded(String),
}

impl HostError {
    pub fn fault(&self) -> Fault {
        if matches!(self, Self::NotLoaded(_)) { Fault::Model } else { Fault::Input }
    }
}

/// A run gave no results.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{model}: {failure}")]
pub struct RunError {
    /// As `device/model`.
    pub model: String,
    pub failure: Failure,
}

impl RunError {
    pub fn fault(&self) -> Fault {
        if matches!(self.failure, Failure::Invalid(_)) { Fault::Input } else { Fault::Model }
    }

    pub fn is_cancelled(&self) -> bool {
        self.failure == Failure::Cancelled
    }
}
