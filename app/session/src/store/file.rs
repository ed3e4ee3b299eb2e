//! The file behind a session.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{atomic, paths};
use crate::text::{self, Original};
use crate::{Lines, Problem, Session, SessionError};

/// A session holds settings, not measurements: anything larger is some other kind of file.
const MAX_BYTES: u64 = 16 << 20;

/// Where a session is saved, and what that file held when it was last read or written. The default is a
/// session that has no file yet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SessionFile {
    path: Option<PathBuf>,
    text: String,
}

/// A session that has just been read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Opened {
    pub session: Session,
    pub file: SessionFile,
    /// What was left out of `session`, to be shown to the user. Saving keeps those parts in the file.
    pub problems: Vec<Problem>,
    pub lines: Lines,
}

/// What to do about a file that is in the way of a save.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    /// Fail with an error for which [`SessionError::needs_consent`] holds.
    Keep,
    /// The user has agreed to lose it.
    Replace,
}

impl SessionFile {
    pub fn open(path: &Path) -> Result<Opened, SessionError> {
        let unreadable = |source| SessionError::Read { path: path.to_owned(), source };
        let text = read_text(path).map_err(unreadable)?;
        let file = Self { path: Some(atomic::real_path(path).map_err(unreadable)?), text };
        file.read(&path.display().to_string())
    }

    /// A session with no file of its own, such as a device's example. Messages call it `name`.
    pub fn from_text(name: &str, text: &str) -> Result<Opened, SessionError> {
        Self { path: None, text: text.to_owned() }.read(name)
    }

    /// The file's real, absolute path.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What saving `session` here would write.
    pub fn text_of(&self, session: &Session) -> Result<String, SessionError> {
        text::write(session, self.folder(), &self.original())
    }

    /// A data file's path as this file would have it.
    pub fn relative(&self, path: &Path) -> PathBuf {
        self.folder().map_or_else(|| path.to_owned(), |folder| paths::relative_to(folder, path))
    }

    /// Saves to the session's own file, unless someone else has changed that file in the meantime.
    pub fn save(&mut self, session: &Session) -> Result<(), SessionError> {
        let path = self.path.clone().ok_or(SessionError::NoFile)?;
        self.save_as(&path, session, Existing::Keep)
    }

    /// Saves to `path`, which becomes the session's file. Data paths are rewritten to start from its folder.
    /// After an error, both the disk and `self` are as they were.
    pub fn save_as(
        &mut self,
        path: &Path,
        session: &Session,
        existing: Existing,
    ) -> Result<(), SessionError> {
        let unwritable = |source| SessionError::Write { path: path.to_owned(), source };
        let target = atomic::real_path(path).map_err(unwritable)?;
        if session.uses_file(&target) {
            return Err(SessionError::IsMeasurement(path.to_owned()));
        }
        let is_own = self.path() == Some(&target);
        if is_own && text::read("", &self.text, None).is_ok_and(|reading| reading.is_newer) {
            return Err(SessionError::NewerFormat(path.to_owned()));
        }
        let text = text::write(session, target.parent(), &self.original())?;
        if existing == Existing::Keep && target.is_file() {
            if !is_own {
                return Err(SessionError::Exists(path.to_owned()));
            }
            if !read_text(&target).is_ok_and(|on_disk| on_disk == self.text) {
                return Err(SessionError::ChangedOnDisk(path.to_owned()));
            }
        }
        atomic::write(&target, text.as_bytes()).map_err(unwritable)?;
        *self = Self { path: Some(target), text };
        Ok(())
    }

    pub(super) fn read(self, name: &str) -> Result<Opened, SessionError> {
        let text::Reading { session, problems, lines, .. } = text::read(name, &self.text, self.folder())?;
        Ok(Opened { session, file: self, problems, lines })
    }

    fn original(&self) -> Original<'_> {
        Original { text: &self.text, folder: self.folder() }
    }

    fn folder(&self) -> Option<&Path> {
        self.path().and_then(Path::parent)
    }
}

impl Opened {
    /// Whether `path` is the session's own file or one of its measurements.
    pub fn uses_file(&self, path: &Path) -> bool {
        self.session.uses_file(path) || self.file.path().is_some_and(|own| paths::same_file(own, path))
    }
}

impl Session {
    /// The session as text that does not depend on any folder.
    pub fn to_text(&self) -> Result<String, SessionError> {
        SessionFile::default().text_of(&self.with_paths(paths::absolute))
    }
}

fn read_text(path: &Path) -> io::Result<String> {
    if fs::metadata(path)?.is_dir() {
        return Err(io::Error::other("it is a folder; name a .toml file in it"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        let message = format!("it is larger than {} MB, the limit for a session", MAX_BYTES >> 20);
        return Err(io::Error::new(ErrorKind::FileTooLarge, message));
    }
    String::from_utf8(bytes).map_err(|_| io::Error::other("it is not UTF-8 text, as a session must be"))
}
