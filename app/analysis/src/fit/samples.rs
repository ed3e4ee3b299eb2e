//! Which samples a fit is to match, and how much each one counts.

use super::simulator::Simulation;
use crate::Comparison;
use crate::comparison::rms;
use crate::least_squares::Block;
use crate::plan::{Plan, PlannedChannel};

/// This many points are likely the rows of a log, whose neighbours are not independent tests.
const POINTS_OF_A_LOG: usize = 30;

/// What makes the errors of different channels comparable, before their weights are applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scaling {
    /// All are in one unit.
    None,
    /// Every sample has a stated uncertainty.
    Uncertainty,
    /// The units differ: each error is a share of the spread of the measurements in its unit.
    Spread,
}

impl Scaling {
    pub fn choose(plans: &[Plan], notes: &mut Vec<String>) -> Self {
        let channels = || plans.iter().flat_map(|plan| &plan.channels);
        let is_known = |channel: &PlannedChannel| {
            let uncertainty = channel.uncertainty.as_ref();
            uncertainty.is_some_and(|all| {
                all.iter().zip(channel.measured.iter()).all(|(u, value)| *u > 0.0 || value.is_nan())
            })
        };
        if channels().all(is_known) {
            notes.push("each error is weighted by its stated uncertainty".to_owned());
            return Self::Uncertainty;
        } else if channels().any(|channel| channel.uncertainty.is_some()) {
            notes.push("the uncertainties do not weight the fit, because some samples have none".to_owned());
        }
        if channels().all(|channel| channel.quantity.unit == plans[0].channels[0].quantity.unit) {
            return Self::None;
        }
        notes.push(
            "the channels have different units, so each error is taken as a share of the spread of its \
             measurements; uncertainties or weights would say more"
                .to_owned(),
        );
        Self::Spread
    }
}

/// The rows of one channel of one file that are in the fit.
#[derive(PartialEq)]
pub(super) struct ChannelSamples {
    pub file: usize,
    pub channel: usize,
    pub rows: Vec<usize>,
    /// What each row's error is multiplied by.
    pub factors: Vec<f64>,
}

/// The residuals of a fit are these samples' errors, end to end.
#[derive(PartialEq)]
pub(super) struct Samples(pub Vec<ChannelSamples>);

impl Samples {
    /// The samples that could be compared at one point.
    pub fn select(plans: &[Plan], comparisons: &[Comparison], scaling: Scaling) -> Self {
        let mut selected = Vec::new();
        for (file, (plan, comparison)) in plans.iter().zip(comparisons).enumerate() {
            for (channel, (planned, compared)) in plan.channels.iter().zip(&comparison.channels).enumerate() {
                let errors = &compared.curves.error;
                let rows: Vec<usize> = (0..errors.len()).filter(|&row| !errors[row].is_nan()).collect();
                let spread =
                    if scaling == Scaling::Spread { spread_in(plans, &planned.quantity.unit) } else { 1.0 };
                let size = |row: usize| match (&planned.uncertainty, scaling) {
                    (Some(uncertainty), Scaling::Uncertainty) => uncertainty[row],
                    _ => spread,
                };
                let factors = rows.iter().map(|&row| planned.weight.sqrt() / size(row)).collect();
                selected.push(ChannelSamples { file, channel, rows, factors });
            }
        }
        selected.retain(|samples| !samples.rows.is_empty());
        Self(selected)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|samples| samples.rows.len()).sum()
    }

    pub fn blocks(&self, plans: &[Plan]) -> Vec<Block> {
        let mut end = 0;
        let block = |samples: &ChannelSamples| {
            end += samples.rows.len();
            let may_drift = plans[samples.file].is_series() || samples.rows.len() >= POINTS_OF_A_LOG;
            Block { rows: end - samples.rows.len()..end, may_drift }
        };
        self.0.iter().map(block).collect()
    }

    /// A sample that has slipped off the end of a curve meets that end, so that the search cannot gain by
    /// shedding samples. One whose run failed is NaN, which fails the whole point.
    pub fn residuals(&self, plans: &[Plan], simulation: &Simulation) -> Option<Vec<f64>> {
        let mut residuals = Vec::with_capacity(self.len());
        for ChannelSamples { file, channel, rows, factors } in &self.0 {
            let (plan, runs) = (&plans[*file], &simulation.files[*file]);
            let channel = &plan.channels[*channel];
            let simulated = plan.align(channel, &runs.results, runs.time_offset).ok()?.values;
            residuals.extend(
                rows.iter()
                    .zip(factors)
                    .map(|(&row, factor)| factor * (simulated[row] - channel.measured[row])),
            );
        }
        Some(residuals)
    }
}

/// The standard deviation of all the measurements in a unit, or their size if they do not vary.
fn spread_in(plans: &[Plan], unit: &str) -> f64 {
    let channels =
        || plans.iter().flat_map(|plan| &plan.channels).filter(|channel| channel.quantity.unit == unit);
    let values =
        || channels().flat_map(|channel| channel.measured.iter().copied()).filter(|value| !value.is_nan());
    let mean = values().sum::<f64>() / values().count() as f64;
    let candidates = [rms(values().map(|value| value - mean)), mean.abs()];
    candidates.into_iter().find(|size| *size > 1e-9 * mean.abs()).unwrap_or(1.0)
}
