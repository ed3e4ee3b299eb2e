//! Reads bench files, as instruments and people really write them, into columns of numbers with units.
//!
//! ```
//! use bancada_import::{ImportSettings, import_bytes};
//!
//! let file = "Zeit [min];T [°C]\n0;20,5\n1;21,25\n";
//! let data = import_bytes("log.csv", file.as_bytes(), &ImportSettings::default())?;
//! let temperature = data.column("T")?;
//! assert_eq!(temperature.unit.as_deref(), Some("°C"));
//! assert_eq!(*temperature.values, [20.5, 21.25]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A file passes through these stages, one module each: `text` decodes it in blocks, `layout` finds the table
//! in its first lines (or `formats` does, when the file says what it is), `body` reads the rows on all cores,
//! `assemble` and `time` make columns of them, and `prepare` applies the user's steps.

mod abscissa;
mod assemble;
mod body;
mod cell;
mod cores;
mod dataset;
mod error;
mod findings;
mod follow;
mod formats;
mod guess;
mod layout;
pub mod limits;
mod marks;
mod monitor;
mod prepare;
mod preview;
mod read;
mod settings;
mod text;
mod time;
mod write;

pub use dataset::{Column, ColumnKind, DataSet, TextCells};
pub use error::{ColumnError, ImportError, Problem, SettingError};
pub use follow::{Follower, Update};
pub use guess::{Guess, Topic};
pub use monitor::{Monitor, Progress, Unwatched};
pub use prepare::{Amount, Expression, ExpressionError, Step, StepKind};
pub use preview::{LineRole, RawLine};
pub use read::{checksum_file, import_bytes, import_file, import_reader, import_reference, preview_file};
pub use settings::{ClockFields, DateOrder, Decimal, ImportSettings, Separator};
pub use write::csv_text;
