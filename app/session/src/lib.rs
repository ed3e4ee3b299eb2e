//! Saves, reopens and reruns what a user has set up.
//!
//! A [`Session`] is the document, a [`SessionFile`] is its place on disk, and [`Recovery`] keeps what has not
//! been saved yet. [`Opened::evaluate`] reruns it all, and an [`Account`] tells how that came out.

mod account;
mod document;
mod error;
mod evaluate;
mod store;
mod text;

pub use account::{Account, Entrant, Ranking, Section, Trouble, Verdict, kind_of_data, listings};
pub use document::{
    Basis, Calibrated, Compare, Data, Fit, FitRecord, Pane, Part, Run, Session, Source, View,
};
pub use error::SessionError;
pub use evaluate::{EntryError, Evaluated, Evaluation, Loaded, Narrate, ReadyFit, Simulation};
pub use store::atomic::write as write_atomically;
pub use store::file::{Existing, Opened, SessionFile};
pub use store::paths::same_file;
pub use store::recovery::{Abandoned, Recovery};
pub use text::{Lines, Problem};

/// The format that this version writes. Every later version reads it.
pub const FORMAT: i64 = 1;
