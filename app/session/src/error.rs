//! What can go wrong with a session file.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use bancada_host::Fault;

use crate::Problem;

#[derive(Debug, thiserror::Error)]
pub enum SessionError {
    #[error("cannot open the session {}: {}", path.display(), why_unreadable(source))]
    Read { path: PathBuf, source: io::Error },
    #[error("{0}")]
    Malformed(Problem),
    #[error("cannot save {}: {}. Nothing on disk has changed", path.display(), why_unwritable(source))]
    Write { path: PathBuf, source: io::Error },
    #[error("cannot write the session as TOML: {0}")]
    Unwritable(String),
    #[error("this session has no file yet: save it under a name")]
    NoFile,
    #[error("{} already exists: replace it, or choose another name", .0.display())]
    Exists(PathBuf),
    #[error("{} was changed by someone else since it was opened: replace it, or save under another name", .0.display())]
    ChangedOnDisk(PathBuf),
    #[error("{} is in a newer format, and saving would lose part of it: save under another name", .0.display())]
    NewerFormat(PathBuf),
    #[error("{} is a data file of this session, and is never written to: choose another name", .0.display())]
    IsMeasurement(PathBuf),
    #[error("cannot keep unsaved work for recovery in {}: {source}", path.display())]
    Recovery { path: PathBuf, source: io::Error },
}

impl SessionError {
    pub fn fault(&self) -> Fault {
        Fault::Input
    }

    /// Whether the save would go through with [`Existing::Replace`](crate::Existing::Replace).
    pub fn needs_consent(&self) -> bool {
        matches!(self, Self::Exists(_) | Self::ChangedOnDisk(_))
    }
}

fn why_unreadable(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file; check its name and folder".to_owned(),
        ErrorKind::PermissionDenied => "you may not read it; check its permissions".to_owned(),
        _ => error.to_string(),
    }
}

fn why_unwritable(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            "the disk is full; free some space or save elsewhere"
        }
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "the file or its folder is read-only; save elsewhere"
        }
        ErrorKind::NotFound => "its folder does not exist; create it or save elsewhere",
        _ => return error.to_string(),
    }
    .to_owned()
}
