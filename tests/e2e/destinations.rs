//! `--out`, `--plot` and `--save`, which follow the same rules in every command.

use std::fs::{self, File};

use crate::compare::{HEATER_MAPPING, line, step_log};
use crate::support::{Finished, Lab};

const DRIVE: &str = "time [s],power [%]\n0,40\n600,40\n";
const MAP: &str = "--map T1=sensor_temperature";

/// Each file has a second name that would pass for a picture.
fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("log.csv", step_log(5.0, 0.05, 15.0, 23.0));
    lab.write("drive.csv", DRIVE);
    fs::hard_link(lab.path("drive.csv"), lab.path("drive.svg")).unwrap();
    fs::hard_link(lab.path("log.csv"), lab.path("log.svg")).unwrap();
    lab
}

fn heater(command: &str, flags: &str) -> Vec<String> {
    line(&format!("{command} example-heater"), &[], flags)
}

#[test]
fn no_input_is_ever_written_to() {
    let (lab, set) = (lab(), "--set drive=@drive.csv");
    let log = lab.read("log.csv");
    let (compare, fit) = (format!("log.csv {MAP}"), format!("log.csv {MAP} --free conductance"));
    let vary = "--vary conductance=0.04..0.05";
    for (command, flags) in [
        ("run", format!("{set} --out drive.csv")),
        ("run", format!("{set} --plot drive.svg")),
        ("compare", format!("{compare} {set} --out ./drive.csv")),
        ("compare", format!("{compare} --versus drive=@drive.csv --out drive.csv")),
        ("compare", format!("{compare} --plot log.svg")),
        ("fit", format!("{fit} {set} --out drive.csv")),
        ("fit", format!("{fit} --set-for log.csv drive=@drive.csv --plot drive.svg")),
        ("sweep", format!("{vary} {set} --out drive.csv --restart")),
        ("sweep", format!("{vary} --overlay log.csv --plot log.svg")),
        ("optimize", format!("{vary} {set} --minimize final_temperature --plot drive.svg")),
        ("sensitivity", format!("{vary} {set} --of final_temperature --plot drive.svg")),
    ] {
        lab.run(heater(command, &flags)).ends_with(2).complains("never written to");
    }
    let mut piped = lab.command(heater("compare", &format!("- {MAP} --out log.csv")));
    Finished::of(piped.stdin(File::open(lab.path("log.csv")).unwrap()))
        .ends_with(2)
        .complains("never written to");
    assert_eq!([lab.read("drive.csv"), lab.read("log.csv")], [DRIVE.to_owned(), log]);
}

#[test]
fn a_name_that_cannot_be_meant_is_refused() {
    let lab = lab();
    for (flags, words) in [
        ("--out both.svg --plot both.svg", "--out writes CSV"),
        ("--out both.toml --save ./both.toml", "two outputs"),
        ("--plot absent/plot.svg", "no such folder"),
        ("--save -", "needs a file"),
        ("--out - --json", "standard output"),
    ] {
        lab.run(heater("compare", &format!("log.csv {MAP} {flags}"))).ends_with(2).complains(words);
    }
}

#[test]
fn a_dash_prints_the_table_and_nothing_else() {
    let (lab, compare) = (lab(), format!("log.csv {HEATER_MAPPING}"));
    let fit = format!("{compare} --free conductance");
    for (command, flags) in [("run", ""), ("compare", &compare), ("fit", &fit)] {
        lab.run(heater(command, &format!("{flags} --out table.csv"))).ends_with(0);
        let printed = lab.run(heater(command, &format!("{flags} --out -"))).ends_with(0).stdout;
        assert_eq!(printed, lab.read("table.csv"), "{command}");
    }
    assert!(!lab.path("-").exists());
}

#[test]
fn a_session_never_refers_to_standard_input() {
    let lab = lab();
    lab.write("-", "");
    let mut piped = lab.command(heater("compare", &format!("- {MAP} --save piped.toml")));
    Finished::of(piped.stdin(File::open(lab.path("log.csv")).unwrap()))
        .ends_with(2)
        .complains("save the data");
}
