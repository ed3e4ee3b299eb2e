//! One module a command: its arguments, and the printing of what the layers below return.

pub mod compare;
pub mod completions;
pub mod dashboard;
pub mod describe;
pub mod fit;
pub mod import;
pub mod list;
pub mod man;
pub mod merge;
pub mod optimize;
pub mod plugin;
pub mod run;
pub mod sensitivity;
pub mod study;
pub mod sweep;
pub mod validate;
pub mod verify;
