//! `list`, `describe`, `run` and `verify`, and what all commands share.

use crate::support::{Finished, Lab, assert_near, library};

fn heater(lab: &Lab, args: &[&str]) -> Finished {
    Finished::of(lab.command(args).args(["--plugins", &library("example-heater")]))
}

#[test]
fn run_gives_the_promised_keys_in_declared_order() {
    let result = heater(&Lab::new(), &["run", "example-heater", "--json"]).ends_with(0).json();
    let keys = |object: &serde_json::Value| object.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(keys(&result)[..5], ["model", "parameters", "scalars", "tables", "warnings"]);
    assert_eq!(keys(&result["tables"]["history"]), ["time", "heater_temperature", "sensor_temperature"]);
    assert_eq!(result["model"], "example-heater/step");
}

#[test]
fn values_are_converted_to_the_declared_unit() {
    let settings =
        ["--set", "ambient_temperature=300 K", "--set", "sensor_lag=0.5 min", "--set", "drive=[[0,0],[9,0]]"];
    let result = heater(&Lab::new(), &[&["run", "example-heater", "--json"], &settings[..]].concat())
        .ends_with(0)
        .json();
    assert_eq!(result["parameters"]["sensor_lag"], 30.0);
    assert_near(&result["scalars"]["final_temperature"], 26.85, 1e-9);
}

#[test]
fn bad_input_says_what_to_do_and_ends_with_2() {
    let lab = Lab::new();
    let cases: [(&[&str], &str); 12] = [
        (&["run", "example-heatr"], "did you mean `example-heater`?"),
        (&["run", "step"], "did you mean `example-heater/step`?"),
        (&["describe", "example-heater/stpe"], "did you mean `step`?"),
        (&["run", "example-heater", "--preset", "storm"], "choose from still-air, fan"),
        (&["run", "example-heater", "--set", "conductanse=1"], "did you mean `conductance`?"),
        (&["run", "example-heater", "--set", "conductance=11"], "it takes 0.0001 to 10 W/K"),
        (&["run", "example-heater", "--set", "conductance=nan"], "takes 0.0001 to 10 W/K"),
        (&["run", "example-heater", "--set", "sensor_lag=3 kg"], "sensor_lag takes 0.01 to 10000 s"),
        (&["run", "example-heater", "--set", "sensor_lag"], "write KEY=VALUE"),
        (&["run", "example-heater", "--set", "drive=[[5,1],[0,1]]"], "the times of drive must rise"),
        (&["run", "example-heater", "--table", "histroy"], "did you mean `history`?"),
        (&["list", "--plugins", "nowhere"], "cannot look for plugins in nowhere"),
    ];
    for (args, words) in cases {
        heater(&lab, args).ends_with(2).complains(words);
    }
}

#[test]
fn a_flag_before_the_command_is_obeyed_or_refused_but_never_dropped() {
    let lab = Lab::new();
    for flag in [["--set", "current=2"], ["--preset", "draught"], ["--glyphs", "ascii"]] {
        lab.run(flag.into_iter().chain(["run", "hot-wire"])).ends_with(2).complains("goes after the command");
    }
    assert_eq!(
        lab.run(["--json", "--jobs", "1", "run", "hot-wire"]).ends_with(0).json()["model"],
        "hot-wire/analytic"
    );
}

#[test]
fn a_case_that_fails_fails_verify() {
    let lab = Lab::new();
    heater(&lab, &["verify", "example-heater"]).ends_with(0).prints("1 of 1 cases hold");
    let mut verify = lab.command(["verify", "faulty", "--plugins", &library("faulty")]);
    Finished::of(&mut verify).ends_with(1).prints("carries no cases");
    Finished::of(verify.env("FAULTY_DECLARATION", "case")).ends_with(1).prints("y is 2, expected 5 ± 1");
}

#[test]
fn a_closed_pipe_ends_the_output_quietly() {
    let lab = Lab::new();
    for args in [
        &["list"][..],
        &["run", "example-heater", "--json"],
        &["run", "example-heater", "--table", "history"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let finished =
            Finished::of(lab.command(args).args(["--plugins", &library("example-heater")]).stdout(writer));
        assert!(!finished.ends_with(0).stderr.contains("pipe"));
    }
}
