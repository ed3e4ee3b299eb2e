//! Why a comparison or a fit could not be made.

use bancada_host::{Fault, RunError};
use bancada_import::ColumnError;
use bancada_sdk::units::UnitError;

pub(crate) type Result<T> = std::result::Result<T, AnalysisError>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum AnalysisError {
    #[error("{file}: {problem}")]
    Column { file: String, problem: ColumnError },
    #[error("{subject}: {problem}")]
    Unit { subject: String, problem: UnitError },
    /// Names and units do not settle the mapping; the user has to.
    #[error("{0}")]
    Ambiguous(String),
    /// A setting that does not suit this model or this data.
    #[error("{0}")]
    Setting(String),
    #[error("{file}, data row {row}: {problem}")]
    Row { file: String, row: usize, problem: String },
    #[error("{0}")]
    Run(RunError),
    #[error("the fit has nowhere to start: {0}")]
    NoStart(RunError),
    #[error("stopped before there was a result")]
    Stopped,
}

impl AnalysisError {
    pub fn fault(&self) -> Fault {
        match self {
            Self::Run(error) | Self::NoStart(error) => error.fault(),
            _ => Fault::Input,
        }
    }

    pub(crate) fn setting(problem: impl ToString) -> Self {
        Self::Setting(problem.to_string())
    }
}
