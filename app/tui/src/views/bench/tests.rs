use bancada_sdk::manifest::Value;
use insta::assert_snapshot;

use crate::testing::Harness;

fn setting(harness: &Harness, key: &str) -> Option<Value> {
    harness.session().runs[0].spec.set.get(key).cloned()
}

#[test]
fn a_series_overlay_wide_and_folded() {
    assert_snapshot!("series_120x40", Harness::example().screen());
    assert_snapshot!("series_80x24", Harness::example().sized(80, 24).screen());
}

#[test]
fn points_show_the_selected_rows_own_curves() {
    let mut harness = Harness::example();
    harness.keys("]").assert_shows("row 3: 1000 W").assert_shows("from data");
    assert_snapshot!("points", harness.keys("N").assert_shows("row 2: 750 W").screen());
    harness.keys("→").assert_shows("the data's column power sets power");
    assert_eq!(setting(&harness, "power"), None);
}

#[test]
fn a_nudge_moves_the_verdict_and_a_run_of_them_is_one_undo() {
    let mut harness = Harness::example();
    harness.assert_shows("PASS").keys("→→→").assert_shows("1150 W *").assert_shows("FAIL");
    harness.keys("u").assert_shows("PASS").assert_lacks(" *");
    harness.keys("U").assert_shows("1150 W *").keys("r").assert_shows("PASS");
    assert!(!harness.app.workspace().is_dirty());
}

#[test]
fn keys_do_not_wait_for_runs_and_the_last_curve_stays() {
    let mut harness = Harness::example();
    harness.holds_jobs = true;
    harness.keys("→→→").assert_shows("1150 W *").assert_shows("PASS");
    harness.holds_jobs = false;
    harness.settle().assert_shows("FAIL");
    assert_eq!(
        harness.app.workspace().simulated("oven").unwrap().current().unwrap().parameters.number("power"),
        Some(1150.0)
    );
}

#[test]
fn typed_values_convert_and_a_refusal_keeps_the_prompt_open() {
    let mut harness = Harness::example();
    harness.keys("/room\n\n500 K\n").assert_shows("room cannot be").assert_shows("› 500 K");
    harness.press(crate::keys::Key::Ctrl('u')).keys("300 K\n").assert_shows("26.85 °C *");
    assert_eq!(setting(&harness, "room"), Some(Value::Number(26.85)));
}

#[test]
fn provenance_and_idle_parameters_are_told() {
    let mut harness = Harness::example();
    harness
        .assert_shows("published")
        .keys("i")
        .assert_shows("The rating plate")
        .keys("⎋→")
        .assert_shows("changed from 1000 W");
    harness.keys("/draught\n").assert_shows("unused unless door is ajar");
    harness.keys("↑→↓").assert_lacks("unused unless");
}

#[test]
fn labels_warnings_and_failures_are_in_plain_sight() {
    let mut harness = Harness::example();
    harness.keys("\n500\n").assert_shows("never");
    harness.keys("\n2000\n").assert_shows("warning the door seal is not rated");
    harness.keys("/conductance\n\n0.5\n").assert_shows("the element would melt");
    harness.assert_shows("the last run that worked").assert_lacks("RMSE");
}

#[test]
fn plots_go_round_and_any_column_plots_against_any_other() {
    let mut harness = Harness::example();
    harness.keys("]]").assert_shows("┌ Temperature ").keys("]").assert_shows("┌ Loss ");
    harness.keys("]").assert_shows("oven against log");
    harness.keys("xloss\ntemp\n").assert_shows("history.loss against temperature");
}

#[test]
fn a_pin_keeps_its_curve_while_the_run_moves_on() {
    let mut harness = Harness::example();
    harness.keys("p→").assert_shows("n 7  oven-pinned");
    assert!(harness.session().run("oven-pinned").unwrap().spec.set.is_empty());
    harness.keys("P→").assert_lacks("oven-pinned");
}

#[test]
fn a_table_is_edited_cell_by_cell() {
    let mut harness = Harness::example();
    assert_snapshot!("table", harness.keys("/programme\n\nn→\n50\n←\n600 s\n").screen());
    let rows = vec![vec![0.0, 100.0], vec![10.0, 50.0], vec![60.0, 100.0]];
    assert_eq!(setting(&harness, "programme"), Some(Value::Table(rows)));
    harness.keys("xx").assert_shows("it takes 2 to");
}

#[test]
fn a_narrow_key_bar_says_how_to_fill_and_leave_a_table() {
    let mut harness = Harness::example().sized(80, 24);
    harness.keys("/programme\n\n").assert_shows("f file  esc done  n add");
}

#[test]
fn a_table_loads_from_chosen_columns_of_a_file() {
    let mut harness = Harness::example();
    let file = harness.write_file("plan.csv", "a [%],t [h],b [%]\n1,0,80\n2,1,40\n");
    harness.keys("/programme\n\nf").give_path(&file).assert_shows("Which column holds time [min]?");
    harness.keys("t\nb\n").assert_shows("Loaded 2 rows");
    assert_eq!(setting(&harness, "programme"), Some(Value::Table(vec![vec![0.0, 80.0], vec![60.0, 40.0]])));
}

#[test]
fn a_column_whose_unit_does_not_convert_is_taken_only_on_request() {
    let mut harness = Harness::example();
    let file = harness.write_file("plan.csv", "t [min],drive [V]\n0,80\n60,40\n");
    harness.keys("/programme\n\nf").give_path(&file).keys("\ndrive\n").assert_shows("does not convert to %");
    harness.keys("\n").assert_shows("Which column holds level").keys("drive\nt");
    assert_eq!(setting(&harness, "programme"), Some(Value::Table(vec![vec![0.0, 80.0], vec![60.0, 40.0]])));
}

#[test]
fn presets_models_and_devices_are_chosen_by_name() {
    let mut harness = Harness::example();
    harness.keys("Meco\n").assert_shows("700 W").assert_shows("from preset eco");
    harness.keys("dspring\n").assert_shows("20 mm").assert_shows("This run has no curves");
    harness.keys("doven\n").assert_shows("700 W").keys("mstretch\n").assert_shows("20 mm");
    assert_eq!(harness.session().runs.len(), 2);
}

#[test]
fn the_mouse_selects_opens_and_changes_view() {
    let mut harness = Harness::example();
    harness
        .click_on("time_constant")
        .assert_shows("falls to 1/e")
        .click_on("time_constant")
        .assert_shows("accept");
    harness.keys("⎋").click_on("5 Jobs").assert_shows("┌ Log");
}

#[test]
fn the_command_line_carries_the_changes() {
    let mut harness = Harness::example();
    harness.keys("→y").assert_shows("bancada compare oven/warm_up oven/log --set power=1050 --tolerance");
    harness.keys("⎋]]y").assert_shows("bancada run oven/warm_up --set power=1050");
}

#[test]
fn it_starts_on_a_parameter_that_the_data_leaves_free() {
    let session = r#"format = 1
        run = [{ name = "oven", model = "oven" }]
        data = [{ name = "points", reference = "oven/points" }]
        compare = [{ run = "oven", data = "points" }]
        "#;
    Harness::with_session(session).keys("→").assert_shows("5.2 W/K *");
    Harness::with_session(&format!("{session}view.parameter = 'room'")).keys("→").assert_shows("21 °C *");
}

#[test]
fn a_pinned_runs_results_stand_under_the_runs_own() {
    let mut harness = Harness::with_session("format = 1\n[[run]]\nname = 'spring'\nmodel = 'spring'");
    harness.keys("p\n30\n").assert_shows("spring             60 mm").assert_shows("spring-pinned      20 mm");
    harness.keys("P").assert_lacks("20 mm");
}

#[test]
fn several_channels_of_points_take_turns_with_the_row_on_a_small_screen() {
    let mut harness = Harness::example().sized(80, 24);
    let rows = "power [W],final_temperature [degC],ready_after [min]\n1000,207,25\n1500,300,12\n";
    let path = harness.write_file("trials.csv", rows);
    harness
        .keys("o")
        .give_path(&path)
        .keys("1")
        .assert_shows("ready_after [min]")
        .assert_lacks("row 2: 1500 W");
    harness.keys("e").assert_shows("row 2: 1500 W").assert_shows("e shows the points");
    harness.sized(160, 48).assert_shows("row 2: 1500 W").assert_shows("ready_after [min]");
}
