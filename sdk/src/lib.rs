//! Write device plugins for bancada, the terminal lab assistant.

pub mod units;
