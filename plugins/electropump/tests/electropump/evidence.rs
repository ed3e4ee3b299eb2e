//! The device agrees with the cases and the data that it carries.

use bancada_electropump::bench::{self, Bench};
use bancada_electropump::transient::{self, Transient};
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_near;

use crate::{defaults, rig, solve};

/// The numbers of a data file, row by row.
fn data(name: &str) -> Vec<Vec<f64>> {
    let rig = rig();
    let file = rig.manifest().data.iter().find(|data| data.name == name).expect("the device carries it");
    let rows = file.text.lines().filter(|line| !line.starts_with('#')).skip(1);
    rows.map(|row| row.split(',').map(|cell| cell.parse().expect("a number")).collect()).collect()
}

#[test]
fn the_cases_hold_and_every_unit_is_known() {
    let rig = rig();
    rig.assert_cases_hold();
    assert_eq!(rig.manifest().unknown_units(), [""; 0]);
}

#[test]
fn the_default_tests_are_the_measured_readings() {
    let tests = Bench::default().tests.into_iter();
    let tests: Vec<_> =
        tests.map(|t| vec![t.test, t.measured, t.current, t.water_temperature, t.on_time]).collect();
    assert_eq!(tests, data("winding_measured").iter().map(|row| row[..5].to_vec()).collect::<Vec<_>>());
}

#[test]
fn the_test_presets_are_the_test_matrix() {
    let (rig, matrix) = (rig(), data("test_matrix"));
    assert_eq!(matrix.len(), 12);
    for row in matrix {
        let p = Transient::with_preset(rig.manifest().models[0].preset(&format!("test_{}", row[0])).unwrap());
        let set = [p.pumping.water_temperature, p.on_time, p.off_time, p.pumping.current];
        assert_eq!(set, [row[3], row[4], row[5], row[7]]);
    }
}

#[test]
fn the_misprint_preset_is_the_printed_table() {
    let p = Transient::with_preset(rig().manifest().models[0].preset("as_printed").unwrap());
    let printed: Vec<_> = data("link_resistances_as_printed").iter().map(|row| row[3]).collect();
    assert_eq!(p.pump.resistances.to_vec(), printed);
}

#[test]
fn a_bench_test_reads_what_the_transient_reads() {
    let test_12 = solve(bench::run, &defaults()).unwrap().tests[8];
    let run = solve(transient::run, &defaults().set("current", 0.795).set("water_temperature", 60)).unwrap();
    assert_near(test_12.winding_reading, run.winding_reading, 1e-5);
}

#[test]
fn the_low_head_fit_gives_the_calibrated_mass_factor_and_predicts_the_high_head() {
    let rig = rig();
    let error = |preset: &str, mass_factor: f64| {
        let settings = rig.manifest().model("bench").unwrap().1.preset(preset).unwrap().clone();
        solve(bench::run, &settings.set("mass_factor", mass_factor)).unwrap().rms_error
    };
    let (best, _) = find_maximum(|mass_factor| -error("low_head", mass_factor), 0.5, 1.5, 1e-4);
    assert_near(best, 0.867, 1e-3);
    assert_near(error("high_head", 1.0), 3.30, 0.01);
    assert_near(error("high_head", best), 1.63, 0.01);
}
