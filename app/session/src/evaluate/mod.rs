//! Works out what a session describes. A fault in one entry spoils that entry and those that need it, no more.

mod error;
mod load;

pub use error::EntryError;
pub use load::Loaded;
