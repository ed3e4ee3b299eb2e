//! The error set against the uncertainty of the comparison itself, in the manner of ASME V&V 20:
//! `u_val² = u_measurement² + u_input² + u_numerical²`, the three being taken as independent.

use std::sync::Arc;

use bancada_host::{Parameters, Runner};
use bancada_sdk::manifest::ParameterKind;
use indexmap::IndexMap;
use serde::Serialize;

use super::ChannelComparison;
use super::statistics::{rms, share_within, show_share};
use crate::Margin;
use crate::convert::Target;
use crate::error::{AnalysisError, Result};
use crate::plan::{Plan, PlannedChannel};

/// Standard uncertainties on each side of an interval of about 95 %.
const COVERAGE_FACTOR: f64 = 2.0;

/// The uncertainties are standard ones in the channel's unit, each a root mean square over the compared
/// samples. `None` is unknown, which is not zero.
#[derive(Clone, Debug, Serialize)]
pub struct Validation {
    pub measurement: Option<f64>,
    /// What the uncertainty of each parameter does to the output.
    pub parameters: IndexMap<String, f64>,
    pub input: Option<f64>,
    pub numerical: Option<f64>,
    /// The known parts combined: a lower bound while anything is unknown.
    pub combined: f64,
    /// The share of the errors within twice the combined uncertainty, from 0 to 1.
    pub within: f64,
    pub unknown: Vec<String>,
    /// Twice the combined uncertainty, for each row.
    #[serde(skip)]
    pub expanded: Arc<[f64]>,
}

impl Validation {
    /// What may be concluded, in a sentence.
    pub fn conclusion(&self) -> String {
        let share = show_share(self.within);
        let meaning = match (self.within >= 0.95, self.unknown.is_empty()) {
            _ if self.within.is_nan() => return "no sample has both an error and an uncertainty".to_owned(),
            (true, _) => "this comparison cannot resolve an error of the model",
            (false, true) => "the model has an error that the uncertainties do not explain",
            (false, false) => "the rest is an error of the model, or comes from what is unknown",
        };
        format!("{share} of the errors are within twice the validation uncertainty: {meaning}")
    }
}

/// Gives a validation to each channel for which some uncertainty is stated. `runs` are the plan's own, or
/// those with fitted values.
pub(super) fn validate(
    runner: &dyn Runner,
    plan: &Plan,
    runs: &[Parameters],
    time_offset: f64,
    channels: &mut [ChannelComparison],
) -> Result<()> {
    let mut effects = IndexMap::new();
    for (key, margin) in &plan.mapping.parameter_uncertainties {
        effects.insert(key.as_str(), effect_of(runner, plan, runs, time_offset, key, margin)?);
    }
    let numbers = (plan.parameters.model().spec().parameters.iter()).filter(|parameter| {
        matches!(parameter.kind, ParameterKind::Number(_)) && plan.parameters.is_used(parameter)
    });
    let unstated: Vec<&str> =
        numbers.map(|parameter| parameter.key.as_str()).filter(|key| !effects.contains_key(key)).collect();
    for (index, (planned, channel)) in plan.channels.iter().zip(channels).enumerate() {
        if planned.uncertainty.is_some() || planned.numerical_uncertainty.is_some() || !effects.is_empty() {
            let effects = effects.iter().map(|(key, effect)| (*key, &effect[index][..])).collect();
            channel.validation = Some(combine(planned, channel, &effects, &unstated));
        }
    }
    Ok(())
}

/// For each channel and row, the sensitivity to a parameter times its uncertainty: a central difference
/// over one uncertainty on each side, as far as the parameter's range allows.
fn effect_of(
    runner: &dyn Runner,
    plan: &Plan,
    runs: &[Parameters],
    time_offset: f64,
    key: &str,
    margin: &Margin,
) -> Result<Vec<Vec<f64>>> {
    let model = plan.parameters.model().spec();
    let ParameterKind::Number(number) =
        &model.parameters[model.find_parameter(key).map_err(AnalysisError::Setting)?].kind
    else {
        return Err(AnalysisError::Setting(format!(
            "{key} is not a number, so it cannot have an uncertainty"
        )));
    };
    let width =
        Target { key, unit: &number.unit, reading: number.reading() }.margin(margin, "uncertainty")?;
    let (mut requests, mut factors) = ([Vec::new(), Vec::new()], Vec::new());
    for run in runs {
        let value = run.number(key).unwrap_or(number.default);
        let uncertainty = width.at(value);
        let sides = [value - uncertainty, value + uncertainty].map(|side| {
            Some(side.clamp(number.min, number.max)).filter(|side| number.allows(*side)).unwrap_or(value)
        });
        factors.push(if sides[1] > sides[0] { uncertainty / (sides[1] - sides[0]) } else { 0.0 });
        for (requests, side) in requests.iter_mut().zip(sides) {
            let mut moved = run.clone();
            moved.set_number(key, side).map_err(AnalysisError::setting)?;
            requests.push(plan.request(moved, plan.tables(), time_offset));
        }
    }
    let results = runner.run_all(requests.into_iter().flatten().collect());
    let (below, above) = results.split_at(runs.len());
    let effect = |channel| {
        let (below, above) =
            (plan.align(channel, below, time_offset)?, plan.align(channel, above, time_offset)?);
        let factor = |row| plan.runs.of_row(row).map_or(f64::NAN, |run| factors[run]);
        Ok((0..below.values.len()).map(|row| factor(row) * (above.values[row] - below.values[row])).collect())
    };
    plan.channels.iter().map(effect).collect()
}

fn combine(
    planned: &PlannedChannel,
    channel: &ChannelComparison,
    effects: &IndexMap<&str, &[f64]>,
    unstated: &[&str],
) -> Validation {
    let errors = &channel.curves.error;
    let compared = || (0..errors.len()).filter(|&row| !errors[row].is_nan());
    let mut unknown = Vec::new();
    let mut variance = vec![0.0; errors.len()];
    let mut add = |name: String, part: Option<&[f64]>| {
        let lacking = compared().filter(|&row| part.is_none_or(|part| part[row].is_nan())).count();
        if part.is_none() || lacking == channel.statistics.n {
            unknown.push(name);
            return None;
        } else if lacking > 0 {
            unknown.push(format!("{name} in {lacking} of the samples"));
        }
        let part = part?;
        variance
            .iter_mut()
            .zip(part)
            .filter(|(_, part)| !part.is_nan())
            .for_each(|(sum, part)| *sum += part * part);
        Some(rms(compared().map(|row| part[row])))
    };
    let measurement = add("the measurement's uncertainty".to_owned(), planned.uncertainty.as_deref());
    let numerical = planned.numerical_uncertainty.map(|width| width.along(&channel.curves.simulated));
    let numerical = add("the numerical uncertainty".to_owned(), numerical.as_deref());
    let parameters: IndexMap<String, f64> = (effects.iter())
        .filter_map(|(key, effect)| {
            Some((
                key.to_string(),
                add(format!("the effect of {key} (no result with it moved)"), Some(effect))?,
            ))
        })
        .collect();
    match unstated {
        [] => {}
        [a, b, c, rest @ ..] if rest.len() > 3 => {
            unknown.push(format!("the uncertainty of {a}, {b}, {c} and {} more parameters", rest.len()));
        }
        _ => unknown.push(format!("the uncertainty of {}", unstated.join(", "))),
    }
    let expanded: Arc<[f64]> = (variance.iter().zip(errors.iter()))
        .map(|(variance, error)| if error.is_nan() { f64::NAN } else { COVERAGE_FACTOR * variance.sqrt() })
        .collect();
    Validation {
        measurement,
        input: parameters.values().copied().reduce(f64::hypot),
        parameters,
        numerical,
        combined: rms(expanded.iter().copied()) / COVERAGE_FACTOR,
        within: share_within(errors, &expanded),
        unknown,
        expanded,
    }
}
