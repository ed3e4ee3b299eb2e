//! What has no answer says why.

use bancada_electropump::bench::{self, Test};
use bancada_electropump::steady;
use bancada_electropump::transient::{self, ScheduleRow};
use bancada_sdk::prelude::*;

use crate::{defaults, insulated, solve};

#[track_caller]
fn assert_invalid<O>(result: Result<O>, words: &str) {
    assert!(matches!(&result, Err(Error::Invalid(why)) if why.contains(words)), "{:?}", result.err());
}

#[track_caller]
fn assert_failed<O>(result: Result<O>, words: &str) {
    assert!(matches!(&result, Err(Error::Failed(why)) if why.contains(words)), "{:?}", result.err());
}

const ROW: ScheduleRow = ScheduleRow { duration: 5.0, current: 1.0, water_temperature: 20.0, flow: 1.0 };

fn schedule(rows: &[ScheduleRow]) -> Result<transient::Response> {
    solve(transient::run, &defaults().set("drive", "schedule").set("schedule", rows.to_vec()))
}

#[test]
fn a_run_needs_a_length() {
    assert_invalid(solve(transient::run, &defaults().set("on_time", 0).set("off_time", 0)), "on_time");
    assert_invalid(schedule(&[ScheduleRow { duration: 0.0, ..ROW }]), "schedule");
}

#[test]
fn a_bad_row_is_named() {
    assert_invalid(
        schedule(&[ROW, ScheduleRow { duration: -1.0, ..ROW }]),
        "row 2 of schedule has a duration",
    );
    assert_invalid(schedule(&[ScheduleRow { current: 800.0, ..ROW }]), "row 1 of schedule has a current");
    assert_invalid(schedule(&[ScheduleRow { water_temperature: 293.0, ..ROW }]), "water temperature of 293");
    assert_invalid(schedule(&[ScheduleRow { flow: 0.5, ..ROW }]), "flow of 0.5");
    let tests = vec![Test { on_time: -5.0, ..Test::default() }];
    assert_invalid(solve(bench::run, &defaults().set("tests", tests)), "row 1 of tests");
}

#[test]
fn a_cutout_must_reset_a_kelvin_below_its_limit() {
    let with = |cutout: &str, reset: f64| {
        solve(transient::run, &defaults().set("cutout", cutout).set("reset_temperature", reset))
    };
    assert_invalid(with("protector", 139.5), "reset_temperature");
    assert!(with("protector", 139.0).is_ok() && with("none", 200.0).is_ok());
    for (limit, reset) in [(64.1, 63.1), (128.2, 127.2)] {
        let brief = defaults().set("on_time", 1).set("off_time", 0).set("cutout", "winding");
        let rounded = brief.set("temperature_limit", limit).set("reset_temperature", reset);
        assert!(solve(transient::run, &rounded).is_ok(), "{limit}");
    }
}

#[test]
fn a_burnout_gives_its_time() {
    // Alone, the coil needs 480 K times 74.5 J/K over 100 W.
    let alone = defaults().set("r_1_2", 1e9).set("r_1_3", 1e9).set("r_1_4", 1e9);
    let fierce = alone.set("loss_model", "fixed").set("fixed_loss", 100);
    assert_failed(solve(transient::run, &fierce), "500 degC after 5.96 min");
    assert_failed(solve(bench::run, &fierce), "test 3: the winding passes 500 degC");
}

#[test]
fn a_runaway_or_an_insulated_pump_has_no_steady_state() {
    assert_failed(solve(steady::run, &defaults().set("current", 3)), "below 500 degC");
    assert_failed(solve(steady::run, &insulated()), "no heat can leave");
}

#[test]
fn too_long_a_history_is_refused() {
    let endless = defaults().set("cycles", 1000).set("output_step", 0.1);
    assert_invalid(solve(transient::run, &endless), "raise output_step to 9.09 s");
}

#[test]
fn a_cutout_that_chatters_for_days_is_refused() {
    let feather = defaults().set("mass_winding", 0.1).set("current", 5).set("on_time", 1e4);
    let chatter = feather.set("cutout", "winding").set("reset_temperature", 139).set("output_step", 3600);
    assert_failed(solve(transient::run, &chatter), "switches too often");
}
