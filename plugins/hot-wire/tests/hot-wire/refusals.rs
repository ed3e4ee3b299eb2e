//! What has no answer says why.

use bancada_hot_wire::actuator::{self, CurrentRow};
use bancada_sdk::prelude::*;

use crate::{defaults, solve};

fn invalid(settings: Preset) -> String {
    match solve(actuator::run, &settings) {
        Err(Error::Invalid(why)) => why,
        other => panic!("not refused as invalid: {:?}", other.err()),
    }
}

fn failed(settings: Preset) -> String {
    match solve(actuator::run, &settings) {
        Err(Error::Failed(why)) => why,
        other => panic!("did not fail: {:?}", other.err()),
    }
}

#[test]
fn transformation_temperatures_out_of_order_are_named_in_pairs() {
    for (settings, pair) in [
        (defaults().set("martensite_finish", 52), ["martensite_finish", "martensite_start"]),
        (defaults().set("austenite_start", 78), ["austenite_start", "austenite_finish"]),
        (defaults().set("martensite_start", 79), ["martensite_start", "austenite_finish"]),
        (defaults().set("austenite_start", 41), ["martensite_finish", "austenite_start"]),
    ] {
        let why = invalid(settings);
        assert!(pair.iter().all(|key| why.contains(key)), "{why}");
    }
    let no_hysteresis = defaults().set("martensite_start", 78).set("martensite_finish", 68).set("cells", 20);
    assert!(solve(actuator::run, &no_hysteresis).is_ok());
}

#[test]
fn a_bad_schedule_is_refused() {
    let refusal = |rows: &[(f64, f64)]| {
        let rows: Vec<_> = rows.iter().map(|&(time, current)| CurrentRow { time, current }).collect();
        invalid(defaults().set("current_schedule", rows))
    };
    assert!(refusal(&[(0.0, 1.0), (5.0, 1.0), (4.0, 1.0)]).contains("row 3 of current_schedule goes back"));
    assert!(refusal(&[(0.0, 1.0), (5.0, 1600.0)]).contains("row 2 of current_schedule has 1600 A"));
    assert!(refusal(&[(0.0, 1.0)]).contains("no length"));
}

#[test]
fn a_negative_resistivity_is_refused() {
    let frozen = defaults().set("resistivity_coefficient", 0.01).set("left_temperature", -150);
    assert!(invalid(frozen).contains("no resistivity at -150 degC"));
}

#[test]
fn a_runaway_gives_its_time() {
    let why = failed(defaults().set("resistivity_coefficient", 0.01).set("current", 5).set("cells", 20));
    assert!(why.contains("runs away") && why.contains(" s;"), "{why}");
}

#[test]
fn too_much_work_is_refused() {
    assert!(invalid(defaults().set("samples", 1_000_000).set("cells", 10_000)).contains("lower samples"));
    let rows = (0..100_000).map(|row| CurrentRow { time: f64::from(row) / 10.0, current: 1.0 });
    let long_log = defaults().set("current_schedule", rows.collect::<Vec<_>>());
    assert!(failed(long_log.set("cells", 10_000).set("samples", 2)).contains("too long"));
}
