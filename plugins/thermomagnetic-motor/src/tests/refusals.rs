//! Parameters that are each in range but make no sense together.

use bancada_sdk::prelude::*;

use super::preset;
use super::statics::points;
use crate::motor::{FluidKind, Motor};
use crate::rig::{Profile, RigParameters, SecondProfile};
use crate::{material, motor, statics};

#[track_caller]
fn assert_refused<T>(result: Result<T>, words: &str) {
    match result {
        Err(Error::Invalid(message)) => assert!(message.contains(words), "{message}"),
        other => panic!("expected a refusal with `{words}`, found {:?}", other.map(|_| "results")),
    }
}

#[track_caller]
fn assert_rig_refused(rig: RigParameters, words: &str) {
    assert_refused(statics::run(&rig, &Context::default()), words);
    assert_refused(motor::run(&Motor { rig, ..Motor::default() }, &Context::default()), words);
}

fn run_motor(changes: &[(&str, f64)]) -> Result<motor::Performance> {
    motor::run(&preset("default", changes), &Context::default())
}

#[test]
fn ranges_that_are_empty() {
    assert_rig_refused(preset("default", &[("hot_temperature", 0.0)]), "must be above cold_temperature");
    assert_rig_refused(preset("default", &[("field_min", 0.8)]), "must be below field_max");
    let p = preset("default", &[("temperature_max", -20.0)]);
    assert_refused(material::run(&p, &Context::default()), "must be above temperature_min");
}

#[test]
fn travel_to_where_the_field_is_unknown() {
    assert_rig_refused(preset("default", &[("pole_offset", 10.5)]), "(50.5 mm) goes beyond field_span");
    let (short, default) = (points(&[(0.0, 0.8), (15.0, 0.5), (30.0, 0.1)]), RigParameters::default);
    let first = RigParameters { profile: Profile::Table, field_table: short.clone(), ..default() };
    assert_rig_refused(first, "the last row of field_table (30 mm)");
    let second = RigParameters { profile_2: SecondProfile::Table, field_table_2: short, ..default() };
    assert_rig_refused(second, "the last row of field_table_2 (30 mm)");

    let tables_alone = RigParameters { profile: Profile::Table, field_span: 5.0, ..default() };
    assert!(statics::run(&tables_alone, &Context::default()).is_ok());
}

#[test]
fn malformed_tables() {
    let faults: [(&[(f64, f64)], &str); 4] = [
        (&[(0.0, 0.8), (50.0, 0.0)], "at least 3 rows"),
        (&[(1.0, 0.8), (20.0, 0.5), (50.0, 0.0)], "must start at distance 0"),
        (&[(0.0, 0.8), (50.0, 0.5), (50.0, 0.0)], "row 3 has 50 mm after 50 mm"),
        (&[(0.0, 800.0), (20.0, 500.0), (50.0, 0.0)], "check its unit"),
    ];
    for (rows, words) in faults {
        assert_rig_refused(RigParameters { field_table: points(rows), ..Default::default() }, words);
        assert_rig_refused(RigParameters { field_table_2: points(rows), ..Default::default() }, words);
    }
}

#[test]
fn a_frozen_bath() {
    assert_refused(run_motor(&[("cold_temperature", -9.2)]), "below the freezing point");
    assert!(run_motor(&[("cold_temperature", -9.0)]).is_ok());
    assert!(run_motor(&[("glycol", 0.0)]).is_ok());
    let constant = Motor { fluid: FluidKind::Constant, ..preset("default", &[("cold_temperature", -30.0)]) };
    assert!(motor::run(&constant, &Context::default()).is_ok());
}

#[test]
fn values_between_automatic_and_the_real_range() {
    assert_refused(run_motor(&[("friction_diameter", 0.05)]), "at least 0.1 mm");
    assert_refused(run_motor(&[("time_step", 0.01)]), "at least 0.05 ms");
}
