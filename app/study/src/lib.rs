//! Sweeps, optimises and ranks the parameters of any model.
//!
//! A [`Study`] says what is asked. A [`Lab`] checks it against its model and runs it, and each part's
//! [`Results`] give [`Findings`] for people and JSON for scripts. A [`SweepPlan`] is the way to a sweep that
//! writes a file, resumes or runs in shards. Nothing depends on the number of workers.

mod calibrate;
mod error;
mod findings;
mod lab;
mod named;
mod numeric;
mod optimize;
mod order;
mod outputs;
mod progress;
mod runs;
mod sensitivity;
mod space;
mod spec;
mod sweep;

pub use error::StudyError;
pub use findings::{Entry, Findings, Listing, Picture, Place, Results, Spot, Watch};
pub use lab::{Answer, Lab, Prepared};
pub use named::{named_study, studies_of, to_toml};
pub use outputs::output_names;
pub use progress::Progress;
pub use space::check_ranges;
pub use spec::{
    Calibration, ChartSpec, Optimize, Overlay, Part, PartMut, Prediction, Requirement, Sensitivity, Study,
    Sweep, SyntaxError, Variant, Vary,
};
pub use sweep::{
    CsvLines, FileError, JsonColumns, Merged, Row, Shard, SweepOptions, SweepPlan, SweepResults, merge,
};
