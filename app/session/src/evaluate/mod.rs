//! Works out what a session describes. A fault in one entry spoils that entry and those that need it, no more.

mod error;
mod fitting;
mod guesses;
mod load;
mod whole;

pub use error::EntryError;
pub use fitting::ReadyFit;
pub use load::Loaded;
pub use whole::{Evaluated, Evaluation, Narrate, Simulation};
