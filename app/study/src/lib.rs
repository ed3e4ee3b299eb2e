//! Sweeps, optimises and ranks the parameters of any model.

pub mod numeric;
mod spec;

pub use spec::{
    Calibration, ChartSpec, Optimize, Overlay, Part, Requirement, Sensitivity, Study, Sweep, SyntaxError,
    Variant, Vary,
};
