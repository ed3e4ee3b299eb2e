//! Loads plugins in worker processes and runs their models.
//!
//! No plugin code runs in the calling process. A [`Host`] starts copies of the program as workers, keeps
//! them warm and talks to them over pipes, so that a crash or an endless loop costs one run. The layers
//! above see only a [`Catalog`] of declarations and a [`Runner`].

mod cancel;
mod catalog;
mod conformance;
mod discovery;
mod error;
pub mod folders;
mod host;
mod parameters;
mod pool;
mod process;
mod run;
mod runner;
pub mod testing;
mod verify;
mod wire;
pub mod worker;

pub use bancada_sdk::boundary::Failure;
pub use bancada_sdk::{Outcome as RunOutput, Table};
pub use cancel::Cancel;
pub use catalog::{Catalog, DeviceRef, LoadFailure, ModelRef, Origin, device_of};
pub use error::{Fault, HostError, RunError};
pub use host::{Bundled, Host, HostOptions, LogLine};
pub use parameters::{Parameters, RunSpec, Settings};
pub use run::{RunEvent, RunRequest, RunResult, Tables};
pub use runner::{HostRunner, Runner};
pub use verify::{CaseVerdict, verify};
