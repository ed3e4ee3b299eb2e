use serde_json::json;

use super::words;
use crate::support::{Lab, assert_near, library};

#[test]
fn a_sweeps_json_has_the_varied_parameters_and_then_every_scalar() {
    let lab = Lab::new();
    let sweep = lab.json(["sweep", "hot-wire", "--vary", "diameter=400..600 um:3", "--vary", "current=1,2"]);
    let run = lab.json(words("run hot-wire --set diameter=0.6 --set current=2"));
    let (columns, scalars) = (sweep["columns"].as_object().unwrap(), run["scalars"].as_object().unwrap());
    assert!(
        columns
            .keys()
            .map(String::as_str)
            .eq(["diameter", "current"].into_iter().chain(scalars.keys().map(String::as_str)))
    );
    assert_eq!(columns["diameter"], json!([0.4, 0.4, 0.5, 0.5, 0.6, 0.6]));
    assert!(scalars.iter().all(|(key, value)| columns[key][5] == *value));
}

#[test]
fn a_failed_point_is_a_row_with_its_reason() {
    let sweep = "sweep hot-wire/actuator --set cells=10 --set on_time=1 --set off_time=0 --vary";
    let lab = Lab::new();
    lab.run(words(&format!("{sweep} austenite_start=68,90")))
        .ends_with(0)
        .prints("failed: ")
        .complains("1 of 2 runs");
    lab.run(words(&format!("{sweep} austenite_start=90,95"))).ends_with(3).complains("austenite_finish");
}

#[test]
fn a_crashing_plugin_costs_only_its_own_points() {
    let sweep = Lab::new().json([
        "sweep",
        "faulty/segfault",
        "--vary",
        "x=0,1,0.25,2,0.5",
        "--plugins",
        &library("faulty"),
    ]);
    assert_eq!(sweep["columns"]["y"], json!([0.0, null, 0.5, null, 1.0]));
    assert!(sweep["failures"][3].as_str().unwrap().contains("SIGSEGV"));
}

#[test]
fn a_setting_holds_under_every_preset_of_a_sweep() {
    let sweep = Lab::new().json(words("sweep hot-wire --set convection=50 --vary preset"));
    assert_eq!(sweep["columns"]["biot"][0], sweep["columns"]["biot"][1]);
}

#[test]
fn an_optimum_near_the_foot_of_a_wide_range_is_found_and_is_not_on_the_bound() {
    let (lab, module) = (Lab::new(), "cement-teg/module --set load_mode=resistance --set couples=14");
    let matched = lab.json(words(&format!("run {module}")))["scalars"]["max_power_load"].as_f64().unwrap();
    for range in ["load_resistance", "load_resistance=0..1000"] {
        let best = lab.json(words(&format!("optimize {module} --vary {range} --maximize power")));
        assert_near(&best["parameters"]["load_resistance"], matched, 0.01 * matched);
        assert_eq!(best["bounds"], json!({}));
    }
}

#[test]
fn no_result_depends_on_the_number_of_jobs() {
    let lab = Lab::new();
    for command in [
        "sweep hot-wire --vary current=0.5..2 --vary convection=10..200:log --samples 60",
        "optimize hot-wire --vary current=0.5..2 --vary diameter=0.3..1 --minimize time_constant --max-runs 120",
        "sensitivity hot-wire --vary current=0.5..2 --vary diameter=0.3..1 --of power --samples 16",
    ] {
        let [one, three] =
            [1, 3].map(|jobs| lab.run(words(&format!("{command} --json --jobs {jobs}"))).ends_with(0).stdout);
        assert_eq!(one, three, "{command}");
    }
}

#[test]
fn an_optimum_names_what_binds_and_infeasibility_is_a_failed_check() {
    let (lab, search) = (Lab::new(), "optimize hot-wire --vary current=0.1..3 --maximize current --require");
    // The wire has 1.1001 ohm.
    let best = lab.json(words(&format!("{search} power<=4400.4mW")));
    assert_near(&best["parameters"]["current"], 2.0, 1e-4);
    lab.run(words(&format!("{search} power<=4"))).ends_with(0).prints("met, and binds");
    lab.run(words(&format!("{search} power<=40"))).ends_with(0).prints("on its upper bound");
    lab.run(words(&format!("{search} power>=40"))).ends_with(1).prints("Nothing is feasible");
    lab.run(words(&format!("{search} power>=40 --json"))).ends_with(1).complains("Nothing is feasible");
}

#[test]
fn pictures_show_overlays_heat_maps_tornadoes_and_bands() {
    let lab = Lab::new();
    lab.write("bench.csv", "# kind: measured\nI [mA],T [K]\n500,313\n1000,356\n");
    let overlay = "--overlay bench.csv --map I=current --map T=steady_center_temperature";
    for (command, file, expected) in [
        (format!("sweep hot-wire --vary current=0.5..1:3 {overlay} --plot a.svg"), "a.svg", "measured"),
        ("sweep hot-wire --vary current=1,2 --vary length=100,200 --show power --plot b.svg".into(), "b.svg", "power over"),
        ("sensitivity hot-wire --vary current=1+-0.1 --of power --local --plot c.svg".into(), "c.svg", "at a time"),
        ("sensitivity hot-wire --vary current=1+-5% --of history.mean_temperature --samples 16 --plot d.svg".into(), "d.svg", "95 %"),
    ] {
        lab.run(words(&command)).ends_with(0);
        assert!(lab.read(file).contains(expected), "{command}");
    }
}

#[test]
fn bad_input_is_refused_with_status_2_before_anything_is_written() {
    let lab = Lab::new();
    for (command, complaint) in [
        ("sweep hot-wire --out a.csv --vary curent=1,2", "did you mean `current`"),
        ("sweep hot-wire --out a.csv --vary current=1..2:0.1", "not a number of points"),
        ("sweep hot-wire --out a.csv --vary current=1..2:1e5 --vary length=1..2:1e5", "10000000000 points"),
        ("sweep hot-wire --out a.csv --vary current=1,2 --shard 3/2", "K from 1 to N"),
        ("sweep hot-wire --out a.csv --vary current=1,2 --plot a.gif", "svg"),
        ("optimize hot-wire --vary current=1..2", "--maximize"),
        ("optimize hot-wire --vary current=1..2 --maximize power --require power", "quoted"),
        ("sensitivity hot-wire --vary current=1..2 --of powr", "did you mean `power`"),
        ("study hot-wire/curent", "did you mean `current`"),
        ("merge a.csv", "a.csv"),
    ] {
        lab.run(words(command)).ends_with(2).complains(complaint);
        assert!(!lab.path("a.csv").exists());
    }
}

#[test]
fn a_devices_study_can_be_copied_into_a_session_and_changed() {
    let lab = Lab::new();
    let copy = lab.run(words("study hot-wire/current --toml")).ends_with(0).stdout;
    lab.write("own.toml", format!("format = 1\n{}", copy.replace("0.25..2:8", "3,4")));
    assert_eq!(
        lab.json(words("study own.toml current"))["parts"][0]["columns"]["current"],
        json!([3.0, 4.0])
    );
}

#[test]
fn the_usage_line_puts_the_model_where_vary_cannot_take_it() {
    for command in ["sweep", "optimize", "sensitivity"] {
        Lab::new()
            .run([command, "--vary", "current=1..2", "hot-wire"])
            .ends_with(2)
            .complains(&format!("bancada {command} <MODEL> --vary"));
    }
}

#[test]
fn a_dash_sends_the_file_of_a_sweep_to_standard_output() {
    let lab = Lab::new();
    let sweep = "sweep hot-wire --vary current=1,2 --out";
    lab.run(words(&format!("{sweep} whole.csv"))).ends_with(0);
    for command in [format!("{sweep} -"), "merge whole.csv --out -".to_owned()] {
        assert_eq!(lab.run(words(&command)).ends_with(0).stdout, lab.read("whole.csv"));
    }
    assert!(!lab.path("-").exists());
}

#[test]
fn a_setting_that_a_sweep_overrules_is_pointed_out() {
    Lab::new()
        .run(words("sweep hot-wire --vary current=1,2 --set current=3"))
        .ends_with(0)
        .complains("no effect");
}
