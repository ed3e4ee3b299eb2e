//! Compares models with measurements and calibrates them.
//!
//! A [`Mapping`] says which columns of a data set meet which parts of a model. [`compare`] runs the model and
//! measures the errors; [`fit`] searches for the values that make them least. Both block their thread, and
//! send their runs to a [`Runner`](bancada_host::Runner) in batches.

mod comparison;
mod convert;
mod error;
mod figures;
mod fit;
pub mod least_squares;
mod mapping;
mod plan;
mod spec;
mod table;

pub use comparison::{
    Candidate, ChannelComparison, Comparison, ComparisonKind, Curves, Overlap, Rank, RankedChannel,
    Statistics, Validation, compare, rank, rank_fits, show_share, verdict,
};
pub use error::AnalysisError;
pub use figures::{
    Layout, axis_of, channel_figure, comparison_figure, fit_figure, plots_of, role_of, run_figures,
    run_figures_with_pins, shared_axis, side_by_side_figure,
};
pub use fit::{Bound, FitOutcome, FitProgress, FittedParameter, Trial, fit};
pub use mapping::{Output, has_output, infer, outputs_for, table_column};
pub use spec::{Amount, Channel, FitSpec, Free, Loss, Mapping, Margin, SpecError, TIME_OFFSET, Uncertainty};
pub use table::{TableFromData, match_columns, table_from_data};
