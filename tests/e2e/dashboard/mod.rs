//! The dashboard in a pseudo-terminal.

mod journey;
#[cfg(target_os = "linux")]
mod plugins;
mod pty;
#[cfg(target_os = "linux")]
mod ssh;
#[cfg(target_os = "linux")]
mod terminal;
