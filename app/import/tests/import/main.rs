//! The importer from outside: one program, so that it links once.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod following;
mod formats;
mod numbers;
mod preparing;
mod properties;
mod refusals;
mod sources;
mod support;
mod tables;
mod times;
