//! A run's single results.

use bancada_host::RunOutput;
use bancada_sdk::manifest::{ModelSpec, Quantity};
use bancada_sdk::text::{number, with_unit};
use bancada_sdk::units::pretty;

/// Each result with its value, the headline ones first.
pub fn ranked<'a>(model: &'a ModelSpec, output: &RunOutput) -> Vec<(&'a Quantity, f64)> {
    let mut scalars: Vec<_> = model.scalars.iter().zip(output.scalars.iter().copied()).collect();
    scalars.sort_by_key(|(quantity, _)| !quantity.headline);
    scalars
}

pub fn show(quantity: &Quantity, value: f64) -> String {
    if value.is_nan() || quantity.label(value).is_some() {
        quantity.show(value, 4)
    } else {
        with_unit(&number(value, 4), &pretty(&quantity.unit))
    }
}

/// As many results as fit whole in `cells`.
pub fn in_one_line(model: &ModelSpec, output: &RunOutput, cells: usize) -> String {
    let entries = ranked(model, output)
        .into_iter()
        .map(|(quantity, value)| format!("{} {}", quantity.key, show(quantity, value)));
    crate::parts::text::join_within(entries, " · ", cells)
}
