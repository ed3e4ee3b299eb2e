//! A free parameter's value and bounds, as they are shown and typed.

use bancada_analysis::{Amount, Free};
use bancada_host::Parameters;
use bancada_sdk::manifest::ParameterKind;
use bancada_sdk::text::{number, with_unit};
use bancada_sdk::units::pretty;
use bancada_session::Fit;

use super::Cx;
use super::fit_form::Message;
use crate::parts::Prompt;
use crate::problem::{Outcome, Problem};

pub fn ask_bounds(fit: &Fit, key: String, cx: Cx) {
    let free = fit.spec.free.iter().chain(&fit.spec.free_each).find(|free| free.key == key);
    let range = cx
        .workspace
        .parameters(&fit.run)
        .ok()
        .and_then(|parameters| Some(parameters.spec(&key).ok()?.range_text()));
    let prompt = Prompt::new(format!("Bounds of {key}"))
        .offering(free.and_then(bounds).unwrap_or_default())
        .help(format!(
            "LO..HI, with a unit if you like. An end left out is the parameter's own: {}.",
            range.as_deref().unwrap_or("none")
        ));
    cx.prompt(prompt, move |typed| Message::Bounds(key.clone(), typed).into());
}

/// `key` with the typed bounds, if they suit it.
pub fn bounded(key: &str, typed: &str, parameters: &Parameters) -> Outcome<Free> {
    let free: Free = if typed.is_empty() { Free::new(key) } else { format!("{key}={typed}").parse()? };
    if let Ok(ParameterKind::Number(number)) = parameters.spec(key).map(|spec| &spec.kind) {
        let read = |end: &Option<Amount>| {
            end.as_ref().map(|end| number.read(&end.to_string())).transpose().map_err(Problem::new)
        };
        if read(&free.min)?.unwrap_or(number.min).max(number.min)
            >= read(&free.max)?.unwrap_or(number.max).min(number.max)
        {
            return Err(Problem::new("these bounds leave the parameter no room"));
        }
    }
    Ok(free)
}

fn bounds(free: &Free) -> Option<String> {
    Some(free.to_string().split_once('=')?.1.to_owned())
}

pub fn value_of(parameters: &Parameters, key: &str) -> String {
    let shown =
        || Some(with_unit(&number(parameters.number(key)?, 4), &pretty(parameters.spec(key).ok()?.unit())));
    shown().unwrap_or_default()
}

pub fn describe(free: &Free, parameters: Option<&Parameters>) -> String {
    let value = parameters.map(|parameters| value_of(parameters, &free.key)).unwrap_or_default();
    bounds(free).map(|bounds| format!("{value} in {bounds}").trim().to_owned()).unwrap_or(value)
}
