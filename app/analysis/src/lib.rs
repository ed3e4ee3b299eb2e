//! Compares models with measurements and calibrates them.

pub mod least_squares;
mod spec;

pub use spec::{Amount, Channel, FitSpec, Free, Loss, Mapping, Margin, SpecError, TIME_OFFSET, Uncertainty};
