//! `validate`, its report, and the example sessions.

use std::fs;

use serde_json::Value;

use crate::support::{Finished, Lab, assert_near, library, repository};

/// A lab with the hot-wire example as `wire.toml`, after `edit`.
fn wire_lab(edit: impl FnOnce(String) -> String) -> Lab {
    let lab = Lab::new();
    fs::create_dir(lab.path("data")).unwrap();
    for log in [FIRST_LOG, SECOND_LOG] {
        fs::copy(repository(&format!("sessions/{log}")), lab.path(log)).unwrap();
    }
    lab.write("wire.toml", edit(fs::read_to_string(repository("sessions/hot-wire.toml")).unwrap()));
    lab
}

const FIRST_LOG: &str = "data/hot-wire-synthetic-1000mA.csv";
const SECOND_LOG: &str = "data/hot-wire-synthetic-1300mA.csv";

fn validate(lab: &Lab) -> Finished {
    lab.run(["validate", "wire.toml"])
}

fn example(path: &str) -> Value {
    let results = Lab::new().json(["validate", &repository(path), "--plugins", &library("example-heater")]);
    assert_eq!(results["problems"], Value::Array(Vec::new()), "{path}");
    results
}

fn rmse(entry: &Value) -> &Value {
    &entry["channels"][0]["rmse"]
}

fn sessions_in(folder: &str) -> Vec<String> {
    let names =
        fs::read_dir(repository(folder)).into_iter().flatten().map(|entry| entry.unwrap().file_name());
    names.map(|name| format!("{folder}/{}", name.display())).filter(|path| path.ends_with(".toml")).collect()
}

#[test]
fn every_example_runs_as_it_is() {
    let devices = fs::read_dir(repository("plugins")).unwrap().map(|entry| entry.unwrap().file_name());
    let carried = devices.flat_map(|device| sessions_in(&format!("plugins/{}/examples", device.display())));
    let examples: Vec<_> = sessions_in("sessions").into_iter().chain(carried).collect();
    assert!(examples.len() >= 15, "{examples:?}");
    for path in examples {
        let fits = example(&path)["fits"].to_string();
        assert!(
            !fits.contains("the session records"),
            "{path} records a result that its fit no longer finds"
        );
    }
}

#[test]
fn the_pumps_calibration_improves_the_tests_that_it_did_not_see() {
    let results = example("sessions/electropump-calibration.toml");
    let fit = &results["fits"][0];
    assert_near(&fit["parameters"]["mass_factor"]["value"], 0.867, 0.001);
    assert_near(&fit["holdout"][0]["rmse"], 1.63, 0.01);
    let expected = [(3.44, "unfitted"), (3.30, "unfitted"), (2.97, "calibrated"), (1.63, "prediction")];
    for (index, (error, basis)) in expected.into_iter().enumerate() {
        assert_near(rmse(&results["comparisons"][index]), error, 0.01);
        assert_eq!(results["comparisons"][index]["basis"], basis);
    }
    assert_eq!(results["rankings"][1]["ranks"][0]["label"], "calibrated");
}

#[test]
fn fits_to_the_synthetic_logs_find_the_truth() {
    let heater = [("heat_capacity", 6.0), ("conductance", 0.042), ("sensor_lag", 18.0)];
    for (path, truths) in
        [("sessions/hot-wire.toml", &[("convection", 62.0)][..]), ("sessions/example-heater.toml", &heater)]
    {
        let results = example(path);
        for (key, truth) in truths {
            let fitted = &results["fits"][0]["parameters"][key];
            assert_near(&fitted["value"], *truth, 3.0 * fitted["stderr"].as_f64().unwrap());
        }
        assert_eq!(results["data"][0]["kind"], "synthetic");
    }
}

#[test]
fn a_session_with_every_feature_of_format_1_runs() {
    let results = example("tests/formats/format-1.toml");
    assert_eq!(results["passed"], true);
    assert_eq!(results["comparisons"][0]["channels"][0]["n"], 10);
    assert_eq!(results["studies"][0]["parts"].as_array().unwrap().len(), 4);
    assert_near(&results["runs"][0]["parameters"]["diameter"], 0.5, 1e-12);
}

#[test]
fn the_exit_status_follows_the_verdict() {
    validate(&wire_lab(|text| text))
        .ends_with(0)
        .prints("PASS: 3 passed")
        .prints("synthetic data; prediction");
    validate(&wire_lab(|text| text.replace("1.2 K", "0.2 K"))).ends_with(1).prints("FAIL: 3 failed");
    validate(&wire_lab(|text| text.replace("tolerance = \"1.2 K\", ", ""))).ends_with(0).prints("NO VERDICT");
    let runaway = "[[run]]\nname = 'hot'\nmodel = 'electropump/steady'\nset = { current = 5 }\n";
    validate(&wire_lab(|text| text + runaway))
        .ends_with(3)
        .prints("INCOMPLETE: 3 passed")
        .complains("[[run]] hot");
}

#[test]
fn a_mistake_is_told_with_its_line_and_the_rest_still_runs() {
    for (right, wrong, message) in [
        ("set = { current = 1.3 }", "set = { curent = 1.3 }", "did you mean `current`"),
        ("set = { current = 1.3 }", "set = { current = \"1.3 V\" }", "current cannot be"),
        ("set = { current = 1.3 }", "plugin = \"libevil.so\"", "unknown key `plugin`"),
        ("holdout = [\"synthetic-1.3A\"]", "holdout = [\"synthetic-1.4A\"]", "no [[data]] is named"),
        ("holdout = [\"synthetic-1.3A\"]", "holdout = [\"synthetic-1.0A\"]", "both fitted and held out"),
        ("name = \"synthetic-1.3A\"", "name = \"synthetic-1.0A\"", "another [[data]] has this name"),
        ("[[fit]]", "[[run]]\nname = 'x'\nmodel = 'teapot/boil'\n[[fit]]", "teapot"),
        ("format = 1", "format = 2", "update bancada"),
    ] {
        let finished = validate(&wire_lab(|text| text.replace(right, wrong))).ends_with(2).complains(message);
        let finished = finished.prints("wire against synthetic-1.0A: PASS").prints("INCOMPLETE");
        assert!(
            finished
                .stderr
                .split("wire.toml:")
                .nth(1)
                .unwrap()
                .starts_with(|first: char| first.is_ascii_digit())
        );
    }
}

#[test]
fn a_moved_or_changed_data_file_is_told() {
    let lab = wire_lab(|text| text);
    lab.write(SECOND_LOG, lab.read(SECOND_LOG) + "# a remark\n");
    validate(&lab).ends_with(1).complains("1300mA.csv has changed").prints("FAIL: 3 passed, 1 problem");
    fs::remove_file(lab.path(SECOND_LOG)).unwrap();
    validate(&lab)
        .ends_with(2)
        .complains("1300mA.csv is not there")
        .prints("wire against synthetic-1.0A: PASS");
}

#[test]
fn a_recorded_fit_that_no_longer_holds_is_told() {
    validate(&wire_lab(|text| text.replace("value = 62.05", "value = 55.0")))
        .complains("the session records 55");
}

#[test]
fn what_is_no_session_is_refused() {
    let lab = Lab::new();
    validate(&lab).ends_with(2).complains("no such file");
    for (text, message) in
        [("t,T\n0,1\n", "wire.toml:1: this is not valid TOML"), ("format = 1", "nothing to validate")]
    {
        lab.write("wire.toml", text);
        validate(&lab).ends_with(2).complains(message);
    }
}

#[test]
fn the_report_stands_alone_and_keeps_users_text_as_text() {
    let markup = "<script>alert(1)</script><img src=x>";
    let lab = wire_lab(|text| {
        let named = text.replace("\"wire\"", &format!("'{markup}'")).replace("Heated wire", markup);
        named.replace("synthetic-1.3A", markup).replace("T_centre", "2").replace("Both logs", markup)
    });
    lab.run(["validate", "wire.toml", "--report", "wire.html"]).ends_with(0);
    let page = lab.read("wire.html");

    let checksum = lab.json(["validate", "wire.toml"])["data"][0]["checksum"].as_str().unwrap().to_owned();
    let version = env!("CARGO_PKG_VERSION");
    for expected in [
        "&lt;script&gt;",
        "<svg",
        "95 % interval",
        "calibrated on synthetic-1.0A",
        "Import settings",
        &checksum,
        version,
    ] {
        assert!(page.contains(expected), "no {expected}");
    }
    for unwanted in ["<script", "<img", "<link", "href=\"http", lab.folder().to_str().unwrap()] {
        assert!(!page.contains(unwanted), "{unwanted}");
    }
}

#[test]
fn the_report_replaces_nothing_but_a_page() {
    let lab = wire_lab(|text| text);
    lab.write("other.csv", "t,T\n0,20\n");
    std::os::unix::fs::symlink("other.csv", lab.path("link.html")).unwrap();
    lab.write("old.html", "");
    lab.run(["validate", "wire.toml", "--report", "old.html"]).ends_with(0);
    for path in ["wire.toml", FIRST_LOG, "other.csv", "link.html"] {
        let before = lab.read(path);
        lab.run(["validate", "wire.toml", "--report", path]).ends_with(2).complains("another name");
        assert_eq!(lab.read(path), before);
    }
    lab.run(["validate", "wire.toml", "--report", "nowhere/wire.html"]).ends_with(2).complains("no folder");
}

#[test]
fn a_file_with_no_comparison_is_mapped_like_the_fits_others() {
    let lab = wire_lab(|text| {
        let (second, fit) = (text.rfind("[[compare]]").unwrap(), text.find("[[fit]]").unwrap());
        [&text[..second], &text[fit..]].concat()
    });
    let held_out = &validate(&lab).ends_with(1).prints("held out").stdout;
    assert!(held_out.lines().any(|line| line.starts_with("synthetic-1.3A") && line.contains("1.2 K")));
}
