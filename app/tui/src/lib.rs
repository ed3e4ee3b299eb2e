//! The dashboard.

pub mod keys;
pub mod plot;
pub mod theme;
