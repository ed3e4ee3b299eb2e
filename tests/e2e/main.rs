//! End-to-end tests of the real binary. They are one program so that they link once.

#![allow(clippy::unwrap_used, reason = "a failed step should fail the test")]

mod commands;
mod compare;
mod dashboard;
mod destinations;
mod devices;
mod docs;
mod faults;
mod fit;
mod import;
mod plugin;
mod session;
mod study;
mod support;
