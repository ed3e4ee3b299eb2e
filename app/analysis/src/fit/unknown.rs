//! The numbers that a fit is free to change.

use bancada_figure::Span;
use bancada_sdk::manifest::ParameterKind;
use bancada_sdk::text::number;
use bancada_sdk::units::Reading;

use crate::convert::Target;
use crate::error::{AnalysisError, Result};
use crate::least_squares::Variable;
use crate::plan::Plan;
use crate::{FitSpec, Free, TIME_OFFSET};

const MAX_UNKNOWNS: usize = 100;

pub(super) struct Unknown {
    pub key: String,
    /// The fitted file that it belongs to, unless all share it.
    pub file: Option<usize>,
    /// The key, with the file where that is needed to tell it from another.
    pub label: String,
    pub is_offset: bool,
    pub unit: String,
    /// The value before the fit, which may lie outside the bounds.
    pub before: f64,
    pub variable: Variable,
    /// What the model allows, whatever the fit's bounds.
    pub range: (f64, f64),
}

impl Unknown {
    pub fn start(&self) -> f64 {
        self.before.clamp(self.variable.min, self.variable.max)
    }
}

/// In the order given. A time offset always belongs to one file, as each has a clock of its own.
pub(super) fn unknowns(spec: &FitSpec, plans: &[Plan], notes: &mut Vec<String>) -> Result<Vec<Unknown>> {
    let model = plans[0].parameters.model().spec();
    let mut unknowns: Vec<Unknown> = Vec::new();
    let all =
        spec.free.iter().map(|free| (free, false)).chain(spec.free_each.iter().map(|free| (free, true)));
    for (free, is_each) in all {
        let key = &free.key;
        if unknowns.iter().any(|unknown| unknown.key == *key) {
            return Err(AnalysisError::Setting(format!("{key} is freed twice; keep one")));
        }
        if let Some(plan) = plans.iter().find(|plan| plan.mapping.settings().any(|(_, set)| set == key)) {
            let file = &plan.data_name;
            return Err(AnalysisError::Setting(format!(
                "{key} cannot be fitted while a column of {file} sets it"
            )));
        }
        let is_offset = key == TIME_OFFSET && model.parameter_index(key).is_none();
        for (file, plan) in plans.iter().enumerate().take(if is_each || is_offset { plans.len() } else { 1 })
        {
            let mut unknown = if is_offset { offset(free, plan)? } else { parameter(free, plan, notes)? };
            if is_offset || (is_each && plans.len() > 1) {
                unknown.file = Some(file);
            }
            if unknown.file.is_some() && plans.len() > 1 {
                unknown.label = format!("{key}@{}", plan.data_name);
            }
            if unknowns.iter().any(|other| other.label == unknown.label) {
                unknown.label = format!("{key}@{}", file + 1);
            }
            unknowns.push(unknown);
        }
    }
    match unknowns.len() {
        0 => Err(AnalysisError::setting("nothing is free to be fitted; name a parameter with --free KEY")),
        1..=MAX_UNKNOWNS => Ok(unknowns),
        count => Err(AnalysisError::Setting(format!(
            "{count} values are free, but a fit takes at most {MAX_UNKNOWNS}"
        ))),
    }
}

fn parameter(free: &Free, plan: &Plan, notes: &mut Vec<String>) -> Result<Unknown> {
    let key = &free.key;
    let parameter = plan.parameters.spec(key).map_err(AnalysisError::setting)?;
    let ParameterKind::Number(declared) = &parameter.kind else {
        return Err(AnalysisError::Setting(format!(
            "{key} cannot be fitted: it takes {}, and a fit needs a number that varies smoothly; set its values \
             side by side instead",
            parameter.range_text()
        )));
    };
    let before = plan.parameters.number(key).unwrap_or(declared.default);
    let lowest = if declared.above_min {
        (declared.min + 1e-9 * (before - declared.min)).next_up()
    } else {
        declared.min
    };
    let target = Target { key, unit: &declared.unit, reading: declared.reading() };
    let (min, max) = bounds(free, target, (lowest, declared.max))?;
    if min >= declared.max || max <= lowest {
        let range = parameter.range_text();
        return Err(AnalysisError::Setting(format!("{free} leaves no room: {key} takes {range}")));
    }
    if min < declared.min || max > declared.max {
        notes.push(format!(
            "the bounds of {key} are narrowed to what the model takes, {}",
            parameter.range_text()
        ));
    }
    let (min, max) = (min.max(lowest), max.min(declared.max));
    Ok(Unknown {
        key: key.clone(),
        file: None,
        label: key.clone(),
        is_offset: false,
        unit: declared.unit.clone(),
        before,
        variable: Variable::new(before.clamp(min, max), min, max),
        range: (declared.min, declared.max),
    })
}

/// Unless bounded, an offset may move the data by half its length either way.
fn offset(free: &Free, plan: &Plan) -> Result<Unknown> {
    if !plan.is_series() {
        return Err(AnalysisError::Setting(format!(
            "{} holds points, which have no {TIME_OFFSET}",
            plan.data_name
        )));
    }
    let channel = &plan.channels[0];
    let length = Span::of(channel.x.iter().copied()).map_or(0.0, Span::width).max(f64::EPSILON);
    let before = plan.time_offset;
    let target = Target { key: TIME_OFFSET, unit: &channel.axis.unit, reading: Reading::Difference };
    let (min, max) = bounds(free, target, (before - length / 2.0, before + length / 2.0))?;
    Ok(Unknown {
        key: free.key.clone(),
        file: None,
        label: free.key.clone(),
        is_offset: true,
        unit: channel.axis.unit.clone(),
        before,
        variable: Variable { min, max, typical: length / 10.0 },
        range: (f64::NEG_INFINITY, f64::INFINITY),
    })
}

fn bounds(free: &Free, target: Target, otherwise: (f64, f64)) -> Result<(f64, f64)> {
    let min = free.min.as_ref().map_or(Ok(otherwise.0), |amount| target.amount(amount, "lower bound"))?;
    let max = free.max.as_ref().map_or(Ok(otherwise.1), |amount| target.amount(amount, "upper bound"))?;
    if min < max {
        return Ok((min, max));
    }
    let (min, max) = (number(min, 6), number(max, 6));
    Err(AnalysisError::Setting(format!(
        "{free} leaves no room: its lower bound, {min}, must be below its upper, {max}"
    )))
}
