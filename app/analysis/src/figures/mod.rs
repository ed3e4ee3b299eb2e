//! The pictures of runs, comparisons and fits.

mod comparison;
mod labels;
mod run;

pub use comparison::{Layout, channel_figure, comparison_figure, fit_figure, side_by_side_figure};
pub use labels::{axis_of, role_of, shared_axis};
pub use run::{plots_of, run_figures, run_figures_with_pins};
