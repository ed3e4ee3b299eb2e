//! `bancada compare`.

use serde_json::Value;

use crate::support::{Lab, assert_near, library, repository, shared};

pub const WINDING: &str = "plugins/electropump/data/winding_measured.csv";
const PUMP_MAPPING: &str = "--param current=current --param water_temperature=water_temperature \
    --param on_time=on_time --map winding_reading=winding_reading";
pub const HEATER_MAPPING: &str = "--drive Q1=drive --map T1=sensor_temperature";

/// A command line with the example plugin loaded. `files` follow the model; `flags` split at spaces.
pub fn line(command_and_model: &str, files: &[&str], flags: &str) -> Vec<String> {
    let plugin = library("example-heater");
    let words = command_and_model.split(' ').chain(files.iter().copied()).chain(flags.split_whitespace());
    words.chain(["--plugins", &plugin]).map(str::to_owned).collect()
}

/// A synthetic step test of the example heater with these constants, from the closed form.
pub fn step_log(heat_capacity: f64, conductance: f64, sensor_lag: f64, ambient: f64) -> String {
    let slow = heat_capacity / conductance;
    let row = |time: f64| {
        let left =
            (slow * (-time / slow).exp() - sensor_lag * (-time / sensor_lag).exp()) / (slow - sensor_lag);
        format!("{time},{:.2},40\n", ambient + 0.032 * 40.0 / conductance * (1.0 - left))
    };
    format!(
        "# kind: synthetic\nTime,T1,Q1\n{}",
        (0..=120).map(|step| row(5.0 * f64::from(step))).collect::<String>()
    )
}

fn assert_pump_errors(report: &Value) {
    let channel = &report["channels"][0];
    assert_eq!((&channel["n"], &channel["column"]), (&9.into(), &"winding_reading".into()));
    assert_near(&channel["rmse"], 3.38, 0.005);
    assert_near(&channel["bias"], -2.34, 0.005);
    assert_near(&channel["max_error"], 4.93, 0.005);
}

#[test]
fn a_setting_that_overrides_a_rival_preset_is_pointed_out() {
    let flags = "--set mass_factor=1.1 --versus bench_fit";
    let finished = Lab::new().run(line("compare electropump", &["electropump/winding_measured"], flags));
    finished.ends_with(0).complains("overrides the mass_factor of the preset bench_fit");
}

#[test]
fn the_pump_misses_its_measurements_by_the_same_errors_in_any_units_and_however_mapped() {
    let lab = Lab::new();
    let original = std::fs::read_to_string(repository(WINDING)).unwrap();
    let rows =
        original.lines().filter(|line| line.starts_with(|first: char| first.is_ascii_digit())).map(|line| {
            let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
            format!("{},{},{},{}\n", cells[1] + 273.15, cells[2] * 1000.0, cells[3] + 273.15, cells[4] * 60.0)
        });
    let heading = "winding_reading [K],current [mA],water_temperature [K],on_time [s]";
    lab.write("si.csv", format!("{heading}\n{}", rows.collect::<String>()));
    for (file, flags) in [
        (repository(WINDING).as_str(), PUMP_MAPPING),
        ("si.csv", PUMP_MAPPING),
        ("electropump/winding_measured", ""),
    ] {
        let report = lab.json(line("compare electropump/transient", &[file], flags));
        assert_pump_errors(&report);
        assert!(report["passed"].is_null());
        assert!(["output", "unit", "mae", "r2"].iter().all(|key| !report["channels"][0][key].is_null()));
    }
}

#[test]
fn the_exit_status_follows_the_verdict() {
    let lab = Lab::new();
    let pump = |flags| lab.run(line("compare electropump", &[&repository(WINDING)], flags));
    pump("--tolerance 5K").ends_with(0).prints("RMSE 3.38 K").prints("PASS").prints("each row sets current");
    pump("--tolerance winding_reading=4K").ends_with(1).prints("FAIL");
    lab.write("late.csv", "time [h],sensor_temperature [degC]\n5,30\n6,31\n");
    let late = lab.run(line("compare example-heater", &["late.csv"], "--tolerance 100K --json"));
    let report = late.ends_with(1).complains("outside the simulation").json();
    assert_eq!((&report["passed"], &report["channels"][0]["rmse"]), (&false.into(), &Value::Null));
}

#[test]
fn a_model_that_fails_is_not_the_users_fault() {
    let lab = Lab::new();
    lab.write("hot.csv", "current [A],winding_reading [degC]\n3,100\n");
    lab.run(line("compare electropump", &["hot.csv"], "")).ends_with(3);
    lab.write("hot.csv", "current [A],winding_reading [degC]\n0.8,110\n3,100\n");
    lab.run(line("compare electropump", &["hot.csv"], "")).ends_with(3).prints("n 1").complains("row 2");
}

#[test]
fn mistakes_say_what_to_do() {
    let lab = Lab::new();
    lab.write("log.csv", step_log(5.0, 0.05, 15.0, 23.0));
    for (file, flags, words) in [
        ("log.csv", "", "--map COLUMN=OUTPUT"),
        ("log.csv", "--map T9=sensor_temperature", "T1"),
        ("log.csv", "--map T1=sensor_temperatur", "did you mean `sensor_temperature`"),
        ("log.csv", "--map T1=sensor_temperature --tolerance 2W", "cannot convert"),
        ("log.csv", "--map T1=sensor_temperature --tolerance -2K", "without a sign"),
        ("log.csv", "--map T1=sensor_temperature --versus fann", "did you mean `fan`"),
        ("log.csv", "--map T1=sensor_temperature --out ./log.csv", "never written to"),
        ("log.csv", "--map T1=sensor_temperature --plot log.gif", ".svg or .png"),
        ("lost.csv", "", "lost.csv"),
    ] {
        lab.run(line("compare example-heater", &[file], flags)).ends_with(2).complains(words);
    }
}

#[test]
fn variants_are_ranked_drawn_and_saved() {
    let lab = Lab::new();
    lab.write("log.csv", step_log(5.0, 0.1, 15.0, 23.0));
    let flags = format!(
        "{HEATER_MAPPING} --versus fan,sensor_lag=20 --versus fan --plot all.svg --out all.csv --save all.toml"
    );
    let report = lab.json(line("compare example-heater", &["log.csv"], &flags));
    let order: Vec<_> = report["ranking"].as_array().unwrap().iter().map(|rank| &rank["label"]).collect();
    assert_eq!(order, ["fan", "fan,sensor_lag=20", "example-heater/step"]);
    assert_near(&report["versus"][1]["channels"][0]["rmse"], 0.0, 0.005);
    assert!(lab.read("all.svg").contains("fan,sensor_lag=20") && lab.read("all.svg").contains("synthetic"));
    assert_eq!(lab.read("all.csv").lines().count(), 122);
    assert_eq!(lab.read("all.toml").matches("[[compare]]").count(), 3);
    lab.run(line("compare example-heater", &["log.csv"], &flags)).ends_with(2).complains("exists already");
}

#[test]
fn unknown_uncertainties_are_listed_and_not_taken_as_zero() {
    let flags = "--uncertainty 1.2K --parameter-uncertainty current=1%";
    let finished = Lab::new().run(line("compare electropump", &[&repository(WINDING)], flags));
    finished
        .ends_with(0)
        .prints("uncertainty at least")
        .prints("measurement 1.2 K")
        .prints("numerical unknown");
}

#[test]
#[ignore = "needs ../shared"]
fn the_heater_follows_a_real_step_test() {
    let flags = format!(
        "{HEATER_MAPPING} --set heat_capacity=6.132 --set conductance=0.04101 --set sensor_lag=14.86 \
         --set ambient_temperature=22.84"
    );
    let report = Lab::new().json(line(
        "compare example-heater",
        &[&shared("measured/tclab/step-50-run1.csv")],
        &flags,
    ));
    assert_eq!(report["channels"][0]["n"], 901);
    assert_near(&report["channels"][0]["rmse"], 0.16, 0.005);
}

#[test]
fn a_bare_time_offset_is_shown_with_its_unit() {
    let lab = Lab::new();
    lab.write("log.csv", step_log(5.0, 0.05, 15.0, 23.0));
    let flags = format!("{HEATER_MAPPING} --time-offset 2");
    lab.run(line("compare example-heater", &["log.csv"], &flags)).ends_with(0).prints("shifted by 2 s");
}
