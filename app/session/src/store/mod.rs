//! Sessions on disk: opening, saving without damage, and recovering unsaved work.

pub(crate) mod atomic;
pub(crate) mod file;
pub(crate) mod paths;
pub(crate) mod recovery;
