//! Writing, checking and installing plugins.

use std::process::Command;

use crate::devices::DEVICES;
use crate::support::{Finished, Lab, assert_near, library, repository};

#[test]
fn the_bundled_devices_and_the_example_conform() {
    let lab = Lab::new();
    for name in DEVICES.into_iter().chain(["example-heater"]) {
        lab.run(["plugin", "check", &library(name), "--runs", "6"]).ends_with(0).prints("its own cases hold");
    }
}

#[test]
fn each_faulty_plugin_fails_for_its_own_reason() {
    let lab = Lab::new();
    for (variable, fault, check, words) in [
        ("FAULTY_MODEL", "panic", "declared outputs", "panicked at"),
        ("FAULTY_MODEL", "segfault", "declared outputs", "segmentation fault"),
        ("FAULTY_MODEL", "exit", "declared outputs", "status 7"),
        ("FAULTY_MODEL", "ragged", "declared outputs", "ragged columns"),
        ("FAULTY_MODEL", "print", "declared outputs", "printed `hello"),
        ("FAULTY_MODEL", "fail", "declared outputs", "diverged"),
        ("FAULTY_MODEL", "loop", "cancelled", "neither ended nor stopped"),
        ("FAULTY_MODEL", "deaf", "cancelled", "neither ended nor stopped"),
        ("FAULTY_MODEL", "drift", "same results", "other numbers"),
        ("FAULTY_MODEL", "corner", "random parameters", "--set 'x=0'"),
        ("FAULTY_DECLARATION", "unit", "units are known", "florps"),
        ("FAULTY_DECLARATION", "default", "it loads", "default: x cannot be `3`"),
        ("FAULTY_DECLARATION", "preset", "it loads", "preset far"),
        ("FAULTY_DECLARATION", "twice", "it loads", "`x` is used twice"),
        ("FAULTY_DECLARATION", "abort", "it loads", "SIGABRT"),
        ("FAULTY_DECLARATION", "case", "own cases", "y is 2"),
    ] {
        let timeout = if check == "cancelled" { "3" } else { "60" };
        let mut command =
            lab.command(["plugin", "check", &library("faulty"), "--json", "--timeout", timeout]);
        let report = Finished::of(command.env(variable, fault)).ends_with(1).json();
        let failed: Vec<_> =
            report["checks"].as_array().unwrap().iter().filter(|it| it["faults"][0].is_string()).collect();
        let is_right = |it: &serde_json::Value| {
            it["check"].to_string().contains(check) && it["faults"].to_string().contains(words)
        };
        assert!(matches!(failed[..], [only] if is_right(only)), "{fault}: {failed:?}");
    }
    lab.run(["plugin", "check", &library("wrong-abi")]).ends_with(1).prints("ABI version 99");
    Finished::of(lab.command(["plugin", "check", &library("faulty")]).env("FAULTY_MODEL", "sound"))
        .ends_with(0);
}

#[test]
fn only_a_plugin_that_conforms_is_installed() {
    let lab = Lab::new();
    Finished::of(lab.command(["plugin", "install", &library("faulty")]).env("FAULTY_MODEL", "panic"))
        .ends_with(1);
    lab.run(["plugin", "install", &library("example-heater")]).ends_with(0);
    let listing = lab.run(["list"]).prints(".data/bancada/plugins/example-heater.");
    assert!(!listing.stdout.contains("faulty"));
    lab.run(["run", "example-heater"]).ends_with(0);
}

#[test]
fn new_names_the_device_after_its_folder_and_overwrites_nothing() {
    let lab = Lab::new();
    lab.run(["plugin", "new", "Water Tank"]).ends_with(0);
    assert!(lab.read("Water Tank/src/lib.rs").contains("Device::new(\"water-tank\""));
    lab.write("Water Tank/src/lib.rs", "mine");
    lab.run(["plugin", "new", "Water Tank"]).ends_with(2).complains("already holds");
    assert_eq!(lab.read("Water Tank/src/lib.rs"), "mine");
    lab.run(["plugin", "new", "7\"up"]).ends_with(2).complains("start with a letter");
}

/// The fenced blocks of one language in the tutorial.
fn tutorial_blocks(language: &str) -> Vec<String> {
    let page = std::fs::read_to_string(repository("docs/plugins.md")).unwrap();
    page.split(&format!("```{language}\n"))
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap().to_owned())
        .collect()
}

#[test]
#[ignore = "needs cargo"]
fn the_template_builds_outside_the_repository_and_the_tutorial_ends_in_a_fit() {
    let lab = Lab::new();
    let cargo_test = || {
        Finished::of(Command::new("cargo").arg("test").current_dir(lab.path("tank")))
            .ends_with(0)
            .prints("1 passed")
    };
    lab.run(["plugin", "new", "tank"]).ends_with(0);
    cargo_test();

    let sources = tutorial_blocks("rust");
    assert!(sources[0].lines().count() < 80 && !sources[0].contains("unsafe"));
    lab.write("tank/src/lib.rs", sources.concat());
    lab.write("tank/cases.json", &tutorial_blocks("json")[0]);
    lab.write("level.csv", &tutorial_blocks("csv")[0]);
    cargo_test();
    lab.run(["plugin", "install", "tank"]).ends_with(0);
    let fit = lab.json(["fit", "tank", "level.csv", "--free", "discharge_coefficient"]);
    assert_near(&fit["parameters"]["discharge_coefficient"]["value"], 0.62, 0.005);
}

#[test]
#[ignore = "needs cc"]
fn a_c_plugin_built_against_the_first_header_conforms_and_can_be_fitted() {
    let lab = Lab::new();
    let mut cc = Command::new("cc");
    cc.args([
        "-shared",
        "-fPIC",
        "-Wall",
        "-Wextra",
        "-Werror",
        &repository("tests/plugins/c/cooling.c"),
        "-o",
        "cooling.so",
        "-lm",
    ]);
    Finished::of(cc.current_dir(lab.folder())).ends_with(0);
    lab.run(["plugin", "install", "cooling.so"]).ends_with(0);
    lab.run(["run", "cooling", "--set", "start=5"]).ends_with(0).complains("so it warms");

    let row = |time: i32| format!("{time},{:.2}\n", 20.0 + 55.0 * (-f64::from(time) / 240.0).exp());
    lab.write(
        "synthetic.csv",
        format!("time [s],temperature [degC]\n{}", (0..600).step_by(10).map(row).collect::<String>()),
    );
    let fit = lab.json(["fit", "cooling", "synthetic.csv", "--free", "time_constant", "--free", "start"]);
    assert_near(&fit["parameters"]["time_constant"]["value"], 240.0, 0.05);
    assert_near(&fit["parameters"]["start"]["value"], 75.0, 0.01);
}
