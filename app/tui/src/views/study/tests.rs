use bancada_sdk::manifest::Value;
use insta::assert_snapshot;

use crate::testing::Harness;

fn on_the_devices_study() -> Harness {
    let mut harness = Harness::example();
    harness.keys("4").assert_shows("carries 1 ready-made").keys("p\n");
    harness
}

fn picked_power(harness: &Harness) -> f64 {
    let run = harness.session().run("study-point").unwrap();
    run.spec.set.get("power").and_then(Value::as_number).unwrap()
}

#[test]
fn a_sweep_wide_and_narrow() {
    assert_snapshot!("sweep_160x40", on_the_devices_study().sized(160, 40).screen());
    assert_snapshot!("sweep_80x24", on_the_devices_study().sized(80, 24).screen());
}

#[test]
fn one_choice_runs_and_plots_a_devices_study() {
    let mut harness = on_the_devices_study();
    harness.assert_shows("1/2 final_temperature against power").assert_shows("167.25");
    harness.keys("→").assert_shows("2/2 temperature against time").assert_shows("power 750 W");
    harness.keys("y").assert_shows("study oven/power");
    assert_eq!(harness.session().studies, []);
}

#[test]
fn a_row_or_the_cursor_loads_its_point_and_leaves_the_users_run_alone() {
    let mut harness = on_the_devices_study();
    assert_eq!(picked_power(harness.keys("↓\n")), 750.0);
    harness.assert_shows("750 W *").keys("4c{{{{{{{{{{").screen();
    assert_eq!(picked_power(harness.keys("\n")), 500.0);
    assert!(harness.session().runs[0].spec.set.is_empty());
}

#[test]
fn a_changed_study_becomes_the_sessions_and_reruns_when_that_is_opened() {
    let mut harness = on_the_devices_study();
    harness.keys("e\n100,20000\n").assert_shows("0 to 5000 W").keys("⎋");
    assert_eq!(harness.session().studies, []);
    harness.keys("e\n100,200\n").assert_shows("39.634");
    let path = harness.path("saved.toml");
    harness.keys("S").give_path(&path);
    Harness::with_session(&std::fs::read_to_string(path).unwrap()).assert_shows("39.634");
}

#[test]
fn a_second_parameter_makes_a_heat_map_with_its_failures() {
    let mut harness = Harness::example();
    harness.keys("4n\npower\n\n").assert_shows("power=750..1250:11");
    harness
        .keys("aconductance\n0.2,5\n")
        .assert_shows("over power and conductance")
        .assert_shows("would melt");
}

#[test]
fn an_optimisation_is_set_up_question_by_question() {
    let mut harness = Harness::example();
    harness.keys("4nmax\npower\n0..2000\npower\n").assert_shows("on its upper bound");
    harness.keys("erequire\nfinal_temperature<=216.337\n").assert_shows("met, and binds");
    harness.keys("y").assert_shows("--maximize power").keys("⎋\n");
    assert!((picked_power(&harness) - 1000.0).abs() < 0.01);
}

#[test]
fn a_sensitivity_shows_its_tornado_and_its_indices() {
    let mut harness = Harness::example();
    harness
        .keys("4nsens\npower\n\nfinal\n")
        .keys("aroom\n\n")
        .assert_shows("power moves final_temperature most");
    harness.keys("→").assert_shows("2/2 Sobol indices");
}

#[test]
fn a_study_that_cannot_run_says_why() {
    let session = "format = 1\n[[study]]\nname = 'odd'\nmodel = 'oven'\nsweep = [{ vary = ['pwer'] }]";
    Harness::with_session(session).keys("4").assert_shows("did you mean `power`");
}

#[test]
fn an_overlays_rows_that_lie_on_a_heat_map_are_drawn_there() {
    let mut harness = Harness::with_session(
        "format = 1
        view = { screen = 'study', study = 'map' }
        run = [{ name = 'oven', model = 'oven' }]
        [[study]]
        name = 'map'
        model = 'oven'
        sweep = [{ vary = ['power=500,1000', 'door=shut,ajar'], plot = ['final_temperature'] }]",
    );
    let rows = "power [kW],door,room [degC],final_temperature [K]\n0.5,ajar,20,353.15\n0.5,shut,35,400\n3,shut,20,900\n";
    let path = harness.write_file("trials.csv", rows);
    harness.keys("o").give_path(&path).keys("4eoverlay\ntrials\n").assert_shows("1 of the 3 rows");
    harness.keys("↓").assert_shows("80 °C at 500 W, ajar");
}

#[test]
fn a_table_too_wide_shows_no_part_of_a_number_and_scrolls() {
    let mut harness = Harness::example();
    harness.keys("4n\npower\n750\naroom\n20\n").assert_shows("167.25");
    let mut harness = harness.sized(47, 24);
    harness.assert_shows("more columns").assert_lacks(" 167").keys(")").assert_shows("167.25");
}
