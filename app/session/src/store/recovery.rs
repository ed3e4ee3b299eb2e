//! Unsaved work, kept as it goes so that the next start can offer it back.
//!
//! Each dashboard has a slot: `NAME.toml` holds its work and `NAME.lock` is locked for as long as it lives.
//! The system releases the lock however the process ends, so a slot that can be locked has been abandoned.

use std::fs::{self, DirBuilder, File};
use std::io::{self, ErrorKind};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::atomic;
use crate::{Opened, Session, SessionError, SessionFile};

/// One dashboard's place in the recovery folder. Dropping it leaves what was kept to be offered again.
#[derive(Debug)]
pub struct Recovery {
    slot: Slot,
}

/// Work left by a dashboard that is gone. While this value lives, no other dashboard is offered it; dropping
/// it leaves the work for a later start.
#[derive(Debug)]
pub struct Abandoned {
    /// The work, with the file that it was to be saved to.
    pub opened: Opened,
    pub kept_at: SystemTime,
    slot: Slot,
}

#[derive(Serialize, Deserialize)]
struct Record {
    work: String,
    file: SessionFile,
}

impl Recovery {
    /// Takes a new slot under `state`, the user's state folder.
    pub fn start(state: &Path) -> Result<Self, SessionError> {
        let folder = state.join("recovery");
        let slot = Slot::create(&folder).map_err(|source| SessionError::Recovery { path: folder, source })?;
        Ok(Self { slot })
    }

    /// Keeps `session` in place of what was kept before.
    pub fn keep(&self, file: &SessionFile, session: &Session) -> Result<(), SessionError> {
        let record = Record { work: session.to_text()?, file: file.clone() };
        let text = toml::to_string(&record).map_err(|error| SessionError::Unwritable(error.to_string()))?;
        atomic::write(&self.slot.work, text.as_bytes()).map_err(|source| self.slot.error(source))
    }

    /// Forgets what was kept, once it is saved or the user has given it up.
    pub fn clear(&self) -> Result<(), SessionError> {
        self.slot.clear()
    }

    /// The work of dashboards that are gone, latest first.
    pub fn abandoned(&self) -> Vec<Abandoned> {
        let files =
            self.slot.work.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten();
        let mut found: Vec<_> = files
            .filter_map(|entry| Some(entry.ok()?.path()))
            .filter(|path| path.extension().is_some_and(|extension| extension == "lock"))
            .filter_map(|lock| Abandoned::read(Slot::take_over(&lock)?))
            .collect();
        found.sort_by_key(|abandoned| std::cmp::Reverse(abandoned.kept_at));
        found
    }

    /// Takes abandoned work into this slot, so that there is no moment at which it is not on disk.
    pub fn restore(&self, abandoned: Abandoned) -> Opened {
        if let Err(error) = fs::rename(&abandoned.slot.work, &self.slot.work) {
            tracing::warn!(%error, "recovered work stays in its old slot");
        }
        abandoned.opened
    }
}

impl Abandoned {
    pub fn discard(self) -> Result<(), SessionError> {
        self.slot.clear()
    }

    /// What cannot be read stays on disk: it may be a later version's.
    fn read(slot: Slot) -> Option<Self> {
        let kept_at = fs::metadata(&slot.work).and_then(|metadata| metadata.modified()).ok()?;
        let record: Record = toml::from_str(&fs::read_to_string(&slot.work).ok()?).ok()?;
        let opened = SessionFile::from_text(&slot.work.display().to_string(), &record.work).ok()?;
        Some(Self { opened: Opened { file: record.file, ..opened }, kept_at, slot })
    }
}

#[derive(Debug)]
struct Slot {
    work: PathBuf,
    _lock: File,
}

impl Slot {
    fn create(folder: &Path) -> io::Result<Self> {
        DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
        // The file gets its .lock name only once it is locked, or another start could take it for abandoned.
        let draft = tempfile::Builder::new().prefix("work-").rand_bytes(12).tempfile_in(folder)?;
        draft.as_file().lock()?;
        let work = draft.path().with_extension("toml");
        let lock = draft.persist(work.with_extension("lock"))?;
        Ok(Self { work, _lock: lock })
    }

    fn take_over(lock_path: &Path) -> Option<Self> {
        let lock = File::options().write(true).open(lock_path).ok()?;
        lock.try_lock().ok()?;
        Some(Self { work: lock_path.with_extension("toml"), _lock: lock })
    }

    fn clear(&self) -> Result<(), SessionError> {
        match fs::remove_file(&self.work) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(self.error(error)),
            _ => Ok(()),
        }
    }

    fn error(&self, source: io::Error) -> SessionError {
        SessionError::Recovery { path: self.work.clone(), source }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        if !self.work.exists() {
            // A lock file that stays behind is removed by the next start.
            let _ = fs::remove_file(self.work.with_extension("lock"));
        }
    }
}
