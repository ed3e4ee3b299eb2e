//! The network's equations solved: in time, and at rest.

mod equilibrium;
mod march;
mod mesh;
mod system;

pub use equilibrium::hold_winding;
pub use march::{March, Step, Stop, Threshold};
