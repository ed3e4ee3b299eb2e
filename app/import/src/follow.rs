//! Follows a file while a logger appends to it.

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

use crate::read::{LastLine, import_path};
use crate::{DataSet, ImportError, ImportSettings, Monitor};

/// After an import the follower rests this many times as long as it took, so a huge log costs little of a core.
const REST_FACTOR: u32 = 5;
/// An import quicker than this earns no rest.
const NEGLIGIBLE: Duration = Duration::from_millis(250);

/// What a look at the file found.
#[derive(Debug)]
pub enum Update {
    Unchanged,
    /// The whole table as it now stands. It may be shorter than before, if the logger started again.
    Changed(Box<DataSet>),
    /// The file is gone, empty or without rows just now. Keep the last data and go on polling.
    Unreadable(ImportError),
}

/// Reads a file again whenever it changes, leaving out a last line that is not yet ended.
///
/// Every change is read from the start, so the result never depends on when the file was looked at.
#[derive(Clone, Debug)]
pub struct Follower {
    path: PathBuf,
    settings: ImportSettings,
    seen: Option<FileState>,
    rests_until: Instant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FileState {
    Absent,
    Present { length: u64, modified: Option<SystemTime> },
}

impl Follower {
    pub fn new(path: impl Into<PathBuf>, settings: ImportSettings) -> Self {
        Self { path: path.into(), settings, seen: None, rests_until: Instant::now() }
    }

    /// Looks at the file, and blocks while it is read. An unchanged file costs one `stat`.
    pub fn poll(&mut self, monitor: &dyn Monitor) -> Update {
        let started = Instant::now();
        let state = fs::metadata(&self.path).map_or(FileState::Absent, |file| FileState::Present {
            length: file.len(),
            modified: file.modified().ok(),
        });
        if self.seen == Some(state) || started < self.rests_until {
            return Update::Unchanged;
        }
        let result = import_path(&self.path, &self.settings, LastLine::MustBeEnded, monitor);
        if !result.as_ref().is_err_and(ImportError::is_cancelled) {
            self.seen = Some(state);
        }
        if started.elapsed() > NEGLIGIBLE {
            self.rests_until = Instant::now() + started.elapsed() * REST_FACTOR;
        }
        result.map_or_else(Update::Unreadable, |data| Update::Changed(Box::new(data)))
    }
}
