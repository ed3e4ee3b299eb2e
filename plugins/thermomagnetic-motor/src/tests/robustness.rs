//! What the host relies on: the same bits every time, an answer or a clean error, and a say in long runs.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use bancada_sdk::boundary::{Call, Failure};
use bancada_sdk::manifest::{ModelSpec, ParameterKind, ParameterSpec};
use bancada_sdk::prelude::*;
use bancada_sdk::{Listener, MessageKind};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{plugin, preset};
use crate::motor::{Motor, run_on};
use crate::vector::InstructionSet;

/// Cancels after a number of reports of progress.
#[derive(Default)]
struct Impatient {
    reports_left: Cell<usize>,
    share: Cell<f64>,
    messages: RefCell<Vec<String>>,
}

impl Listener for Impatient {
    fn progress(&self, share: f64) -> bool {
        assert!((self.share.replace(share)..=1.0).contains(&share), "progress went to {share}");
        self.reports_left.replace(self.reports_left.get().saturating_sub(1)) > 0
    }

    fn message(&self, _: MessageKind, text: &str) {
        self.messages.borrow_mut().push(text.to_owned());
    }
}

fn call(models: &[ModelSpec], model: usize, value: impl FnMut(&ParameterSpec) -> Value) -> Call {
    let values: Vec<Value> = models[model].parameters.iter().map(value).collect();
    Call { model, parameters: models[model].encode(&values), ..Call::default() }
}

/// Anywhere in the range, and often at an end of it.
fn random_value(spec: &ParameterSpec, random: &mut ChaCha8Rng) -> Value {
    match &spec.kind {
        ParameterKind::Number(number) => {
            let share = random.random_range(-0.3..1.3_f64).clamp(0.0, 1.0);
            Value::Number((number.min + share * (number.max - number.min)).min(number.max))
        }
        ParameterKind::Integer { min, max, .. } => Value::Integer(random.random_range(*min..=*max.min(&200))),
        ParameterKind::Choice { options, .. } => {
            options[random.random_range(0..options.len())].as_str().into()
        }
        ParameterKind::Flag { .. } => Value::Flag(random.random()),
        ParameterKind::Table(_) => spec.default_value(),
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    for (name, cells) in [("default", 150.0), ("linear_field", 37.0), ("published_mesh", 83.0)] {
        let p: Motor = preset(name, &[("cells", cells)]);
        let results: Vec<_> = InstructionSet::available()
            .map(|set| (set, run_on(set, &p, &Context::default()).unwrap()))
            .collect();
        for (set, out) in &results {
            assert!(*out == results[0].1, "{name} differs on {set:?}");
        }
    }
}

#[test]
fn scalars_are_the_same_without_tables_and_after_other_runs() {
    let rig = plugin();
    let calls = [0, 1, 2].map(|model| call(&rig.manifest().models, model, ParameterSpec::default_value));
    let full = calls.each_ref().map(|call| rig.call(call, Duration::MAX).unwrap());
    for (call, full) in calls.into_iter().zip(full) {
        let bare = rig.call(&Call { scalars_only: true, ..call }, Duration::MAX).unwrap();
        assert_eq!(bare.scalars, full.scalars);
        assert!(
            bare.tables.iter().all(|table| table.rows() == 0)
                && full.tables.iter().all(|table| table.rows() > 0)
        );
    }
}

#[test]
fn the_notes_name_the_reconstruction_and_the_power() {
    let rig = plugin();
    let notes = |definition: &str| {
        let value = |spec: &ParameterSpec| {
            if spec.key == "power_definition" { definition.into() } else { spec.default_value() }
        };
        rig.call(&call(&rig.manifest().models, 0, value), Duration::MAX).unwrap().notes.join(" ")
    };
    assert!(notes("shaft").contains("reconstructions") && notes("shaft").contains("shaft power"));
    assert!(notes("mean_force").contains("mean-force power"));
}

/// Starts a motor with very many steps, and cancels it after `reports` reports of progress.
fn start_slow_run(hot_flow_ratio: f64, solid_conductivity: f64, reports: usize) -> (Failure, Vec<String>) {
    let value = |spec: &ParameterSpec| match spec.key.as_str() {
        "cells" => Value::Integer(2000),
        "mass_flow" => Value::Number(1.0),
        "bed_diameter" => Value::Number(70.0),
        "hot_flow_ratio" => Value::Number(hot_flow_ratio),
        "solid_conductivity" => Value::Number(solid_conductivity),
        _ => spec.default_value(),
    };
    let listener = Impatient { reports_left: reports.into(), ..Impatient::default() };
    let result =
        bancada_sdk::plugin!(crate::device).run(&call(&plugin().manifest().models, 0, value), &listener);
    (result.err().unwrap(), listener.messages.into_inner())
}

#[test]
fn a_run_of_hours_says_so_before_its_first_step_and_can_be_cancelled() {
    for reports in [0, 5] {
        let (failure, messages) = start_slow_run(0.1, 10.0, reports);
        assert!(matches!(failure, Failure::Cancelled), "{failure}");
        assert!(
            messages.iter().any(|text| text.contains("will take about") && text.contains("hours")),
            "{messages:?}"
        );
    }
}

#[test]
fn a_run_of_days_is_refused() {
    let (failure, _) = start_slow_run(0.1, 100.0, 0);
    assert!(matches!(&failure, Failure::Invalid(text) if text.contains("would take about")), "{failure}");
}

#[test]
fn random_parameters_give_finite_results_or_a_refusal() {
    let (rig, mut random) = (plugin(), ChaCha8Rng::seed_from_u64(2022));
    let models = &rig.manifest().models;
    for (model, attempts) in [(0, 100), (1, 30), (2, 8)] {
        let mut answers = 0;
        for _ in 0..attempts {
            let share_changed = random.random_range(0.05..0.8);
            let call = call(models, model, |spec| {
                if random.random_bool(share_changed) {
                    random_value(spec, &mut random)
                } else {
                    spec.default_value()
                }
            });
            let listener = Impatient {
                reports_left: (if model == 0 { 40 } else { 1000 }).into(),
                ..Impatient::default()
            };
            match bancada_sdk::plugin!(crate::device).run(&call, &listener) {
                Ok(raw) => {
                    let mut numbers =
                        raw.scalars.iter().chain(raw.columns.iter().flat_map(|column| &column.values[..]));
                    assert!(numbers.all(|number| number.is_finite()), "{:?}", call.parameters);
                    answers += 1;
                }
                Err(Failure::Invalid(_) | Failure::Cancelled) => {}
                Err(other) => panic!("{other} for {:?}", call.parameters),
            }
        }
        assert!(answers > attempts / 10, "only {answers} answers from {}", models[model].name);
    }
}
