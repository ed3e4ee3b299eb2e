//! What is wrong or doubtful about a fit, in words.

use bancada_host::Parameters;
use bancada_sdk::text::{number, with_unit};

use super::simulator::Tally;
use super::unknown::Unknown;
use super::{Bound, FittedParameter};
use crate::least_squares::{Covariance, Ending, Identifiability};
use crate::plan::Plan;

/// Others that widen a parameter's error this many times have the same effect, as far as can be measured.
const SAME_EFFECT: f64 = 1000.0;
/// From here (a correlation of 0.995) they are named as the reason for a wide interval.
const SIMILAR_EFFECT: f64 = 10.0;
/// An interval is wide when it reaches this share of the value on each side.
const WIDE: f64 = 0.5;
/// Below this it was the means of longer stretches that showed a drift.
const FAINT_CORRELATION: f64 = 0.1;

pub(super) fn about_search(ending: Ending, iterations: usize, tally: &Tally) -> Vec<String> {
    let ending = match ending {
        Ending::Converged => None,
        Ending::Stopped => Some(
            "the fit was stopped: these are the best values so far, and they have no intervals".to_owned(),
        ),
        Ending::Blocked => {
            Some("the fit did not converge: better values seem to lie where the model fails".to_owned())
        }
        Ending::IterationLimit => Some(format!(
            "the fit had not converged at its limit of iterations, {iterations}; start it again from these values, or free fewer"
        )),
    };
    let failures = tally.first_failure.as_ref().map(|first| {
        format!(
            "{} of {} runs failed and the fit went on without them; the first: {first}",
            tally.failed, tally.runs
        )
    });
    ending.into_iter().chain(failures).collect()
}

pub(super) fn about_repeats(plans: &[Plan]) -> impl Iterator<Item = String> {
    plans.iter().enumerate().filter_map(|(index, plan)| {
        let earlier = plans[..index].iter().find(|earlier| earlier.shares_measurements_with(plan))?;
        Some(format!(
            "{} has the same measurements as {}: they count twice, so the intervals are too narrow",
            plan.data_name, earlier.data_name
        ))
    })
}

/// A file's own setting of a value that all share has no say.
pub(super) fn about_overruled<'a>(
    unknowns: &'a [Unknown],
    plans: impl Iterator<Item = &'a Plan>,
) -> impl Iterator<Item = String> {
    plans.flat_map(|plan| {
        unknowns.iter().filter(|unknown| unknown.file.is_none()).filter_map(
            |Unknown { key, before, unit, .. }| {
                let own = plan.parameters.number(key).filter(|own| own != before)?;
                Some(format!(
                    "{} has its own {key}, {}, which is not used: all the files share the fitted value",
                    plan.data_name,
                    with_unit(&number(own, 6), unit)
                ))
            },
        )
    })
}

/// A value that each file has for itself is not fitted for a file that the fit does not see.
pub(super) fn about_unfitted_in_holdout(unknowns: &[Unknown], held: &[Plan]) -> Vec<String> {
    let own = || unknowns.iter().filter(|unknown| unknown.file == Some(0) && !unknown.is_offset);
    let unfitted = |(plan, Unknown { key, unit, .. }): (&Plan, &Unknown)| {
        let index = plan.parameters.index(key).ok().filter(|&index| !plan.parameters.is_changed(index))?;
        Some(format!(
            "{key} is fitted for each file, so the held-out {} is predicted with the preset's {}; give it a value \
             of its own",
            plan.data_name,
            with_unit(&number(plan.parameters.value(index).as_number()?, 6), unit)
        ))
    };
    held.iter().flat_map(|plan| own().map(move |unknown| (plan, unknown))).filter_map(unfitted).collect()
}

pub(super) fn about_uncertain_inputs(plans: &[Plan]) -> Option<String> {
    let keys: Vec<&str> = plans[0].mapping.parameter_uncertainties.keys().map(String::as_str).collect();
    (!keys.is_empty()).then(|| {
        format!(
            "the uncertainty of {} enters the validation uncertainty only; the fitted intervals take every fixed \
             parameter as exact",
            listed(&keys)
        )
    })
}

/// A free time offset may rightly cost up to half of the samples.
pub(super) fn about_shed_samples(at_first: usize, at_last: usize) -> Option<String> {
    (2 * at_last < at_first).then(|| {
        format!(
            "the fit fails: its values leave the model reaching only {at_last} of the {at_first} samples that it \
             reached at the start; fix or bound what sets the length of the run"
        )
    })
}

pub(super) fn about_bounds(fitted: &[FittedParameter]) -> impl Iterator<Item = String> {
    fitted.iter().filter_map(|fitted| {
        let side = if fitted.at_bound? == Bound::Lower { "lower" } else { "upper" };
        Some(format!(
            "{} sits at its {side} bound, {}: the best value may lie beyond it, and its interval is not to be trusted",
            fitted.label,
            with_unit(&number(fitted.value, 6), &fitted.unit)
        ))
    })
}

pub(super) fn about_identifiability(
    fitted: &[FittedParameter],
    covariance: &Covariance,
    model: &Parameters,
) -> Vec<String> {
    let mut warnings = Vec::new();
    let mut told = vec![false; fitted.len()];
    // Backwards, so that the parameter freed last is the one said to be too many.
    for (index, parameter) in fitted.iter().enumerate().rev() {
        let label = &parameter.label;
        let spec = model.spec(&parameter.key).ok();
        // A level on a scale with an offset, or a time offset, may well be near zero.
        let has_true_zero = spec.is_some() && !matches!(parameter.unit.as_str(), "degC" | "degF");
        let is_wide = has_true_zero
            && parameter.at_bound.is_none()
            && covariance.coverage_factor() * parameter.stderr > WIDE * parameter.value.abs();
        let (with, how) = match &covariance.identifiability[index] {
            _ if told[index] => continue,
            Identifiability::NoEffect => {
                let condition =
                    spec.filter(|spec| !model.is_used(spec)).and_then(|spec| spec.used_when.as_ref());
                let reason = condition
                    .map(|condition| format!(" (it counts only when {condition})"))
                    .unwrap_or_default();
                warnings.push(format!(
                    "{label} has no effect on these channels{reason}, so its value means nothing"
                ));
                continue;
            }
            Identifiability::Confounded { with } => (with, "the same"),
            Identifiability::Resolved { inflation, with } if *inflation > SAME_EFFECT && !with.is_empty() => {
                (with, "all but the same")
            }
            Identifiability::Resolved { inflation, with }
                if *inflation > SIMILAR_EFFECT && is_wide && !with.is_empty() =>
            {
                (with, "nearly the same")
            }
            Identifiability::Resolved { .. } => {
                if is_wide {
                    let [low, high] = parameter.ci95.map(|end| number(end, 3));
                    warnings.push(format!(
                        "the data hardly determine {label}: anything from {low} to {high} would do"
                    ));
                }
                continue;
            }
        };
        with.iter().for_each(|&other| told[other] = true);
        let others: Vec<&str> = with.iter().map(|&other| fitted[other].label.as_str()).collect();
        warnings.push(format!(
            "{label} cannot be told from {}: they have {how} effect on these data, so only a combination of them is \
             determined; fix one of them, or add data that separates them{}",
            listed(&others),
            if fitted.iter().any(|fitted| fitted.at_bound.is_some()) { ". More starts may find a better minimum" } else { "" }
        ));
    }
    warnings.reverse();
    warnings
}

pub(super) fn about_intervals(fitted: &[FittedParameter], covariance: &Covariance) -> Option<String> {
    if covariance.coverage_factor().is_nan() {
        return Some(
            "there are only as many samples as free values, so the fit is exact and has no intervals"
                .to_owned(),
        );
    }
    let autocorrelation = covariance.autocorrelation?;
    let factors = fitted.iter().map(|fitted| fitted.stderr / fitted.stderr_uncorrected);
    let widest = factors.filter(|factor| factor.is_finite()).reduce(f64::max)?;
    let how = match autocorrelation < FAINT_CORRELATION {
        true => "may drift slowly, though neighbouring samples are hardly autocorrelated".to_owned(),
        false => format!("are autocorrelated ({autocorrelation:.2} from one sample to the next)"),
    };
    let size = if widest < 1.05 {
        "hardly wider than".to_owned()
    } else {
        format!("up to {} times", number(widest, 2))
    };
    Some(format!(
        "the residuals {how}; the standard errors and intervals are corrected for it, and are {size} the textbook ones"
    ))
}

fn listed(names: &[&str]) -> String {
    match names {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
