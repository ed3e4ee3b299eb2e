//! The C boundary between a plugin and its host. Plugin authors need only [`export!`](crate::export).

#![allow(unsafe_code, reason = "this module is the plugin boundary")]

pub mod abi;
mod caller;
mod exporter;
mod guard;

pub use caller::{Call, Failure, Plugin, RawColumn, RawOutput};
pub use exporter::DeviceSource;
