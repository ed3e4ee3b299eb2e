//! Why one entry of a session has no result.

use std::path::PathBuf;
use std::sync::Arc;

use bancada_analysis::AnalysisError;
use bancada_host::{Fault, HostError, RunError};
use bancada_import::ImportError;
use bancada_sdk::text::{advice, excerpt};
use bancada_study::StudyError;

use crate::Part;

#[derive(Clone, Debug, thiserror::Error)]
pub enum EntryError {
    #[error("no {part} is named {}; {advice}", excerpt(name))]
    Unknown { part: Part, name: String, advice: String },
    #[error("another {0} has this name; give each its own")]
    Repeated(Part),
    #[error("it needs the data set {}, which could not be read", excerpt(.0))]
    NeedsData(String),
    #[error("{} is not there; put the file back, or set `path` to where it is now", .0.display())]
    Moved(PathBuf),
    #[error("{} is both fitted and held out; list it under `data` or under `holdout`", excerpt(.0))]
    NotHeldOut(String),
    #[error(transparent)]
    Import(Arc<ImportError>),
    #[error(transparent)]
    Host(#[from] HostError),
    #[error(transparent)]
    Run(#[from] RunError),
    #[error(transparent)]
    Analysis(#[from] AnalysisError),
    #[error(transparent)]
    Study(Arc<StudyError>),
}

impl EntryError {
    pub fn fault(&self) -> Fault {
        match self {
            Self::Host(error) => error.fault(),
            Self::Run(error) => error.fault(),
            Self::Analysis(error) => error.fault(),
            Self::Study(error) => error.fault(),
            _ => Fault::Input,
        }
    }

    /// The message, with the session's own way to do what it advises by flags.
    pub(crate) fn in_keys_of_the_file(&self) -> String {
        match self {
            Self::Analysis(AnalysisError::Ambiguous(_)) => format!(
                "{self}\n  In a session, a [[compare]] says this with x, drives and \
                 channels = [{{ column = \"T1\", output = \"...\" }}]"
            ),
            _ => self.to_string(),
        }
    }

    pub(crate) fn unknown(part: Part, name: &str, known: &[&str]) -> Self {
        let advice =
            if known.is_empty() { "add one".to_owned() } else { advice(name, known.iter().copied()) };
        Self::Unknown { part, name: name.to_owned(), advice }
    }
}
