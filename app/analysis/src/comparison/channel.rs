//! One channel of a comparison: its aligned curves, its statistics and its verdict.

use std::sync::Arc;

use bancada_figure::{Axis, Samples};
use bancada_host::RunResult;
use bancada_sdk::text::{number, with_unit};
use bancada_sdk::units::{difference_unit, pretty};
use serde::Serialize;

use super::Validation;
use super::statistics::{Statistics, share_within};
use crate::error::Result;
use crate::mapping::Output;
use crate::plan::{Plan, PlannedChannel};
use crate::{Margin, axis_of};

#[derive(Clone, Debug, Serialize)]
pub struct ChannelComparison {
    /// The name of the data set.
    pub data: String,
    pub column: String,
    pub output: String,
    /// The output's unit, which the measurement was converted to.
    pub unit: String,
    /// The unit of the errors: K for degC.
    pub error_unit: String,
    #[serde(flatten)]
    pub statistics: Statistics,
    #[serde(flatten)]
    pub overlap: Overlap,
    pub tolerance: Option<Margin>,
    /// The share of the compared samples inside the tolerance, from 0 to 1.
    pub within_tolerance: Option<f64>,
    /// `None` when there is no tolerance to judge by. With nothing to compare it is `false` in any case.
    pub passed: Option<bool>,
    /// Present when some uncertainty was stated.
    pub validation: Option<Validation>,
    #[serde(skip)]
    pub curves: Curves,
}

/// What became of the rows that were not compared.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Overlap {
    /// The share of the measured samples that the model reaches, from 0 to 1.
    #[serde(rename = "overlap")]
    pub share: f64,
    /// Samples beyond the ends of the model's curve.
    pub outside: usize,
    /// Rows without a measurement, an abscissa or their conditions.
    pub gaps: usize,
    /// Samples for which the model gave no value: its run failed, or the result did not occur.
    pub missing: usize,
}

/// Each list has one entry for each row of the data, NaN where there is no number.
#[derive(Clone, Debug)]
pub struct Curves {
    pub x_axis: Axis,
    pub y_axis: Axis,
    /// On the model's clock: the time offset is included.
    pub x: Arc<[f64]>,
    pub measured: Arc<[f64]>,
    pub simulated: Arc<[f64]>,
    pub error: Arc<[f64]>,
    /// Half the width of the tolerance band.
    pub tolerance: Option<Arc<[f64]>>,
    /// The measurement's standard uncertainty.
    pub uncertainty: Option<Arc<[f64]>>,
    /// Half the width of a fit's 95 % prediction band.
    pub prediction: Option<Arc<[f64]>>,
    /// The whole simulated curve of a series, on its own rows.
    pub model: Option<Samples>,
}

impl ChannelComparison {
    pub(super) fn new(
        plan: &Plan,
        channel: &PlannedChannel,
        results: &[RunResult],
        time_offset: f64,
    ) -> Result<Self> {
        let mut aligned = plan.align(channel, results, time_offset)?;
        let x: Arc<[f64]> = if time_offset == 0.0 {
            channel.x.clone()
        } else {
            channel.x.iter().map(|x| x + time_offset).collect()
        };
        let mut overlap = Overlap::default();
        let is_series = plan.is_series();
        for (row, (&x, measured)) in x.iter().zip(channel.measured.iter()).enumerate() {
            let is_covered = aligned.covers(x);
            if !is_covered || !aligned.values[row].is_finite() {
                aligned.values[row] = f64::NAN;
            }
            if measured.is_nan() || (is_series && x.is_nan()) || plan.runs.of_row(row).is_none() {
                overlap.gaps += 1;
            } else if !is_covered {
                overlap.outside += 1;
            } else if aligned.values[row].is_nan() {
                overlap.missing += 1;
            }
        }
        let error: Arc<[f64]> =
            aligned.values.iter().zip(channel.measured.iter()).map(|(s, m)| s - m).collect();
        let statistics = Statistics::new(&x, &channel.measured, &error);
        overlap.share = statistics.n as f64 / count_numbers(&channel.measured) as f64;

        let (tolerance, limits) = channel.tolerance.clone().unzip();
        let within_tolerance = limits.as_ref().map(|limits| share_within(&error, limits));
        let passed = match within_tolerance {
            _ if statistics.n == 0 => Some(false),
            share => share.map(|share| share == 1.0 && overlap.missing == 0),
        };
        let model = match (channel.output, results.first()) {
            (Output::Column { table, column }, Some(Ok(output))) => {
                let columns = &output.tables[table].columns;
                Some(Samples::new(columns[channel.x_column].clone(), columns[column].clone()))
            }
            _ => None,
        };
        Ok(Self {
            data: plan.data_name.clone(),
            column: channel.column.clone(),
            output: channel.name.clone(),
            unit: channel.quantity.unit.clone(),
            error_unit: difference_unit(&channel.quantity.unit).to_string(),
            statistics,
            overlap,
            tolerance,
            within_tolerance,
            passed,
            validation: None,
            curves: Curves {
                x_axis: channel.axis.clone(),
                y_axis: axis_of(&channel.quantity),
                x,
                measured: channel.measured.clone(),
                simulated: aligned.values.into(),
                error,
                tolerance: limits,
                uncertainty: channel.uncertainty.clone(),
                prediction: None,
                model,
            },
        })
    }

    /// An error of this channel for people: `3.38 K`.
    pub fn show_error(&self, error: f64) -> String {
        if error.is_nan() { "-".to_owned() } else { with_unit(&number(error, 3), &pretty(&self.error_unit)) }
    }

    /// Where the worst error is, for people: `time 312 s`.
    pub fn show_worst_place(&self) -> String {
        let (axis, x) = (&self.curves.x_axis, self.statistics.max_error_at);
        match axis.categories.get(x as usize) {
            _ if x.is_nan() => "-".to_owned(),
            Some(category) => format!("{} {category}", axis.label),
            None => format!("{} {}", axis.label, with_unit(&number(x, 5), &pretty(&axis.unit))),
        }
    }

    /// The tolerance for people, with the unit that a bare number was taken in.
    pub fn show_tolerance(&self) -> Option<String> {
        self.tolerance.as_ref().map(|margin| match margin {
            Margin::Absolute(amount) if amount.unit.is_none() => {
                with_unit(&amount.to_string(), &pretty(&self.error_unit))
            }
            _ => margin.to_string(),
        })
    }

    /// What the statistics leave out, in words.
    pub(super) fn warnings(&self) -> Vec<String> {
        let Self { column, output, overlap, curves, .. } = self;
        let samples = curves.x.len() - overlap.gaps;
        let span = |values: &[f64]| {
            let ends =
                [f64::min, f64::max].map(|pick| number(values.iter().copied().fold(f64::NAN, pick), 5));
            with_unit(&ends.join(" to "), &pretty(&curves.x_axis.unit))
        };
        let mut warnings = Vec::new();
        if samples == 0 {
            warnings.push(format!("{column} has no valid sample"));
        }
        let unplaced = count_numbers(&curves.measured) - samples;
        if unplaced > 0 {
            warnings.push(format!(
                "{unplaced} of the measurements of {column} lack an abscissa or a condition, and are not compared"
            ));
        }
        match &curves.model {
            Some(model) if model.is_empty() => warnings.push(format!("the model gave no rows of {output}")),
            Some(model) if overlap.outside > 0 => warnings.push(format!(
                "{} of {samples} samples of {column} lie outside the simulation and are not compared: its {} \
                 runs from {}, the data's from {}",
                overlap.outside,
                curves.x_axis.label,
                span(model.x()),
                span(&curves.x)
            )),
            _ => {}
        }
        if overlap.missing > 0 {
            warnings.push(format!(
                "the model gave no {output} for {} of {samples} samples of {column}",
                overlap.missing
            ));
        }
        warnings
    }
}

fn count_numbers(values: &[f64]) -> usize {
    values.iter().filter(|value| !value.is_nan()).count()
}
