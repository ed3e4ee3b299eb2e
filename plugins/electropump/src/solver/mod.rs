//! The network's equations solved: in time, and at rest.

mod cubic;
mod equilibrium;
mod march;
mod mesh;
mod rosenbrock;

pub use cubic::Span;
pub use equilibrium::hold_winding;
pub use march::{March, Step, Stop, Threshold};
