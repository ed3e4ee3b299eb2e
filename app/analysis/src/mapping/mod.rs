//! From the names in a [`Mapping`](crate::Mapping) to the parts of a model, filling in what was left out.

mod abscissa;
mod conditions;
mod infer;
mod names;
mod output;

pub use abscissa::table_column;
pub(crate) use abscissa::{Abscissa, find_abscissa};
pub(crate) use conditions::unheeded_values;
pub use infer::infer;
pub(crate) use names::same_name;
pub(crate) use output::find_outputs;
pub use output::{Output, has_output, outputs_for};
