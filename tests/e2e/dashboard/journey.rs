//! What a new user does first.

use super::pty::{RIGHT, Terminal};
use crate::support::{Lab, library, shared};

/// The figure after `RMSE` on the screen, with its unit.
pub fn shown_rmse(screen: &vt100::Screen) -> Option<String> {
    Some(screen.contents().split_once("RMSE ")?.1.split("  ").next()?.to_owned())
}

#[test]
fn it_opens_on_the_pump_over_its_measurements_and_follows_a_key() {
    let lab = Lab::new();
    let mut terminal = Terminal::dashboard(&lab, &[]);
    terminal.expect("electropump/transient").expect("measured").expect("RMSE 3.38 K");
    terminal.send(&RIGHT.repeat(3));
    terminal.wait_until("another RMSE", |screen| shown_rmse(screen).is_some_and(|rmse| rmse != "3.38 K"));
    terminal.send("u").expect("RMSE 3.38 K").send("q");
    assert_eq!(terminal.exit_code(), 0);
}

#[test]
fn from_opening_a_file_to_reopening_the_saved_session() {
    let lab = Lab::new();
    lab.write(
        "bancada nº 2.csv",
        "current [A];on_time [s];winding_reading [K]\n0,5;3600;330\n0,7;3600;360\n",
    );
    let mut terminal = Terminal::dashboard(&lab, &["electropump/transient"]);
    terminal.expect("results").send("o").expect("bancada nº 2.csv").send("nº\r").expect("winding_reading");
    terminal.send("1").expect("RMSE");
    let before = shown_rmse(&terminal.screen());
    terminal.send("/water_temperature\r\r300 K\r").expect("26.85 °C");
    terminal.wait_until("another RMSE", |screen| shown_rmse(screen) != before);
    let shown = shown_rmse(&terminal.screen()).unwrap();
    terminal.send("smine\r").expect("Saved mine.toml").send("q");
    assert_eq!(terminal.exit_code(), 0);

    let mut terminal = Terminal::dashboard(&lab, &["mine.toml"]);
    terminal.expect(&format!("RMSE {shown}")).send("/water_temperature\r").expect("26.85 °C");
    let validated = lab.json(["validate", "mine.toml"]);
    let rmse = validated["comparisons"][0]["channels"][0]["rmse"].as_f64().unwrap();
    assert_eq!(format!("{} K", bancada_sdk::text::number(rmse, 3)), shown);
}

#[test]
fn what_cannot_be_opened_is_refused_before_the_terminal_is_taken() {
    for (arguments, advice) in [
        (&["electropomp"][..], "did you mean `electropump`"),
        (&["verfy"], "did you mean `verify`"),
        (&["absent.toml"], "no such file"),
        (&["electropump", "absent.csv"], "absent.csv"),
        (&["electropump", "--set", "current=3 kg"], "current"),
    ] {
        let lab = Lab::new();
        let mut terminal = Terminal::dashboard(&lab, arguments);
        assert_eq!(terminal.expect(advice).exit_code(), 2, "{arguments:?}");
    }
}

#[test]
fn without_a_terminal_it_points_to_the_commands() {
    Lab::new().run([""; 0]).ends_with(2).complains("needs a terminal");
}

#[test]
fn a_data_file_alone_opens_with_the_model_that_its_columns_fit() {
    let lab = Lab::new();
    lab.write("log.csv", "time [s],winding_temperature [degC]\n0,20\n60,27\n");
    Terminal::dashboard(&lab, &["log.csv", "--map", "winding_temperature=winding"]).expect("RMSE");
}

#[test]
#[ignore = "needs ../shared"]
fn a_real_log_drives_the_heater_loaded_from_its_library() {
    let lab = Lab::new();
    let (plugin, log) = (library("example-heater"), shared("measured/tclab/step-50-run1.csv"));
    let mapping = ["--drive", "Q1=drive", "--map", "T1=sensor_temperature"];
    let mut terminal =
        Terminal::dashboard(&lab, &[&["example-heater", &log, "--plugins", &plugin], &mapping[..]].concat());
    terminal.expect("RMSE");
    terminal
        .send("/heat_capacity\r\r6.132\r/conductance\r\r0.04101\r/sensor_lag\r\r14.86\r/ambient\r\r22.84\r");
    terminal.expect("RMSE 0.157 K");
}
