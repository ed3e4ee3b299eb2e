//! The studies that the bundled devices carry, and the figures that they must give.

use serde_json::Value;

use crate::support::{Lab, assert_near};

const DEVICES: [&str; 5] =
    ["hot-wire", "electropump", "thermomagnetic-motor", "glider-generator", "cement-teg"];

fn parts(study: &str) -> Value {
    Lab::new().json(["study", study])["parts"].take()
}

#[test]
fn every_study_suits_its_model() {
    let lab = Lab::new();
    for device in DEVICES {
        lab.run(["study", device, "--toml"]).ends_with(0).prints("[[study]]");
    }
}

#[test]
#[ignore = "slow"]
fn every_study_runs_and_draws() {
    let lab = Lab::new();
    for listed in lab.json(["study"])["studies"].as_array().unwrap() {
        let ran = lab.run(["study", listed["study"].as_str().unwrap(), "--plot", "plot.svg"]).ends_with(0);
        assert!(!ran.stderr.contains("no row of"), "{listed}: {}", ran.stderr);
    }
}

#[test]
fn the_gliders_best_precharge_is_near_345_bar() {
    let parts = parts("glider-generator/best-precharge");
    assert_near(&parts[0]["scalars"]["efficiency"], 0.78, 0.005);
    assert_near(&parts[1]["scalars"]["accumulator_work"], 1905.0, 1.0);
    for (part, bar) in [345.0, 345.0, 740.0, 710.0].into_iter().enumerate() {
        assert_near(&parts[part]["parameters"]["precharge"], bar, 10.0);
    }
}

#[test]
fn the_motors_best_published_flow_gives_2_watts() {
    let parts = parts("thermomagnetic-motor/best-flow");
    assert_near(&parts[0]["parameters"]["mass_flow"], 55.0, 5.0);
    assert_near(&parts[0]["scalars"]["net_power"], 2.0, 0.1);
    assert_near(&parts[1]["parameters"]["mass_flow"], 33.0, 2.0);
    assert_near(&parts[1]["scalars"]["net_power"], 0.31, 0.01);
}

#[test]
#[ignore = "slow"]
fn the_best_cement_plant_is_at_least_as_good_as_the_redesign() {
    let redesign = Lab::new().json(["run", "cement-teg/plant", "--preset", "redesign"]);
    let best = &parts("cement-teg/best-plant")[0]["scalars"];
    assert_near(&redesign["scalars"]["npv"], 103.0, 1.0);
    assert!(best["npv"].as_f64() >= redesign["scalars"]["npv"].as_f64(), "{best}");
    assert!(best["boiling_margin"].as_f64() >= Some(10.0), "{best}");
}

#[test]
fn the_pumps_longest_on_time_just_reaches_its_limit() {
    let best = &parts("electropump/permissible-duty")[0];
    assert_near(&best["scalars"]["limit_margin"], 0.005, 0.005);
    assert_eq!(best["requirements"][0]["binds"], true);
}

#[test]
fn current_is_the_pumps_most_influential_parameter() {
    assert_eq!(parts("electropump/ranking")[0]["local"]["winding_max"]["ranking"][0]["parameter"], "current");
}

#[test]
fn the_pump_calibrated_at_low_head_is_tried_on_the_other_tests() {
    let fit = &parts("electropump/calibration")[0];
    assert_eq!([&fit["channels"][0]["n"], &fit["holdout"][0]["n"]], [5, 4]);
    let value = fit["parameters"]["mass_factor"]["value"].to_string();
    let bench = Lab::new().json([
        "run",
        "electropump/bench",
        "--preset",
        "high_head",
        "--set",
        &format!("mass_factor={value}"),
    ]);
    assert_near(&fit["holdout"][0]["rmse"], bench["scalars"]["rms_error"].as_f64().unwrap(), 1e-6);
}
