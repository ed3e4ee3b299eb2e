//! Keeps a session's unsaved work on disk as it goes.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use bancada_session::{Abandoned, Recovery, Session, SessionFile};

use crate::problem::{Outcome, Problem};

/// Clones share one place on disk.
#[derive(Clone)]
pub(crate) struct Keeper(Arc<Mutex<Place>>);

struct Place {
    state_folder: Option<PathBuf>,
    /// Taken when first needed: merely looking at an example writes nothing.
    recovery: Option<Recovery>,
    /// The recovered work that this session continues.
    predecessor: Option<Abandoned>,
    edition: u64,
}

/// What the place should hold as of some edition of the session.
pub(crate) struct Deposit {
    pub(super) keeper: Keeper,
    pub(super) edition: u64,
    /// `None` when all is saved or given up.
    pub(super) work: Option<(SessionFile, Session)>,
}

impl Keeper {
    pub fn new(state_folder: Option<PathBuf>, predecessor: Option<Abandoned>) -> Self {
        Self(Arc::new(Mutex::new(Place { state_folder, recovery: None, predecessor, edition: 0 })))
    }
}

impl Deposit {
    /// Blocks on the disk. A deposit that a later one has overtaken does nothing.
    pub fn make(self) -> Outcome {
        let mut place = self.keeper.0.lock().unwrap_or_else(PoisonError::into_inner);
        if self.edition < place.edition {
            return Ok(());
        }
        place.edition = self.edition;
        if let Some((file, session)) = &self.work {
            let homeless =
                || Problem::new("unsaved work cannot be kept for recovery: set HOME or XDG_STATE_HOME");
            let folder = place.state_folder.clone().ok_or_else(homeless)?;
            let recovery = place.recovery.take().map_or_else(|| Recovery::start(&folder), Ok)?;
            place.recovery.insert(recovery).keep(file, session)?;
        } else if let Some(recovery) = &place.recovery {
            recovery.clear()?;
        }
        Ok(place.predecessor.take().map_or(Ok(()), Abandoned::discard)?)
    }
}
