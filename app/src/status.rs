//! How a command ends, and the exit status that says so.

use std::io;
use std::process::ExitCode;

use bancada_analysis::AnalysisError;
use bancada_host::{Fault, HostError, RunError};
use bancada_session::{EntryError, SessionError};
use bancada_study::StudyError;

use crate::output;

/// What a shell reports for a program ended by Ctrl-C.
pub const INTERRUPTED: u8 = 130;

/// The end of a command that has printed all it has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done,
    /// A tolerance or a check failed.
    CheckFailed,
    /// Part of the work could not be done.
    Faulted(Fault),
    Interrupted,
}

impl Status {
    pub fn passed(passed: bool) -> Self {
        if passed { Self::Done } else { Self::CheckFailed }
    }
}

pub fn exit_code(ending: anyhow::Result<Status>) -> ExitCode {
    let status = ending.unwrap_or_else(|error| {
        // Whoever reads the output, as `head` does, has all they want.
        if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            return Status::Done;
        }
        output::error(&error);
        Status::Faulted(fault(&error))
    });
    ExitCode::from(match status {
        Status::Done => 0,
        Status::CheckFailed => 1,
        Status::Faulted(Fault::Input) => 2,
        Status::Faulted(Fault::Model) => 3,
        Status::Interrupted => INTERRUPTED,
    })
}

fn fault(error: &anyhow::Error) -> Fault {
    None.or_else(|| error.downcast_ref().map(HostError::fault))
        .or_else(|| error.downcast_ref().map(RunError::fault))
        .or_else(|| error.downcast_ref().map(AnalysisError::fault))
        .or_else(|| error.downcast_ref().map(StudyError::fault))
        .or_else(|| error.downcast_ref().map(SessionError::fault))
        .or_else(|| error.downcast_ref().map(EntryError::fault))
        .unwrap_or(Fault::Input)
}
