//! Saving, and what can go wrong with it.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use bancada_sdk::text::printable;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("cannot tell what kind of picture {} should be: end its name in .svg or .png", shown(.0))]
    UnknownFormat(PathBuf),
    #[error("cannot make a PNG of this plot ({0}): save it as .svg")]
    Png(String),
    #[error("cannot write {}: {}", shown(path), explained(cause))]
    Write { path: PathBuf, cause: io::Error },
}

/// Leaves either the whole new file or the old one as it was.
pub fn save(path: &Path, contents: &[u8]) -> Result<(), ExportError> {
    bancada_session::write_atomically(path, contents)
        .map_err(|cause| ExportError::Write { path: path.to_owned(), cause })
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

fn explained(cause: &io::Error) -> String {
    match cause.kind() {
        ErrorKind::NotFound => "its folder does not exist; create it, or choose another".to_owned(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "it is read-only; choose another place".to_owned()
        }
        ErrorKind::StorageFull => "the disk is full; free some room, or choose another".to_owned(),
        _ => cause.to_string(),
    }
}
