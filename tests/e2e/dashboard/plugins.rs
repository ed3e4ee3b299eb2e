//! The dashboard outlives whatever a plugin does.

use rustix::process::Signal;

use super::pty::Terminal;
use super::terminal::{expect_gone, signal};
use crate::support::{Lab, children, library};

/// Makes the fault go away.
const MEND: &str = "1\r0.25\r";

fn faulty(lab: &Lab, model: &str, more: &[&str]) -> Terminal {
    let (model, plugin) = (format!("faulty/{model}"), library("faulty"));
    Terminal::dashboard(lab, &[&[&model, "--plugins", &plugin], more].concat())
}

#[test]
fn each_fault_costs_one_run_and_one_message() {
    for (model, message) in
        [("panic", "the flux is negative"), ("segfault", "SIGSEGV"), ("loop", "no sign of life")]
    {
        let lab = Lab::new();
        let mut terminal = faulty(&lab, model, &["--timeout", "3"]);
        terminal.expect(message).send("5").expect("failed").expect(message);
        terminal.send(MEND).expect("0.5 │");
    }
}

#[test]
fn a_panic_is_logged_once_with_its_place() {
    let lab = Lab::new();
    let screen = faulty(&lab, "panic", &[]).expect("panicked").send("5").expect("┌ Log").screen().contents();
    let log = screen.split_once("┌ Log").unwrap().1;
    assert!(log.matches("panicked").count() == 1 && log.contains("lib.rs:"), "{log}");
}

#[test]
fn ragged_columns_are_refused_in_words() {
    let lab = Lab::new();
    faulty(&lab, "ragged", &[]).expect("ragged columns").send("?").expect("Keys");
}

#[test]
fn what_a_plugin_prints_goes_to_the_log_and_never_steers_the_screen() {
    let lab = Lab::new();
    let mut terminal = faulty(&lab, "print", &[]);
    terminal.expect("the plugin printed").send("5").expect("faulty/print: hello");
    assert!(!String::from_utf8_lossy(&terminal.bytes()).contains("\x1b[2J from"));
}

#[test]
fn a_library_for_another_abi_is_named_and_the_rest_works() {
    let lab = Lab::new();
    let mut terminal = Terminal::dashboard(&lab, &["--plugins", &library("wrong-abi")]);
    terminal.expect("ABI").send("1").expect("RMSE").send("6").expect("was not loaded");
}

#[test]
fn keys_work_during_an_endless_run_which_can_be_cancelled() {
    let lab = Lab::new();
    let mut terminal = faulty(&lab, "slow", &[]);
    terminal.expect("50 %").send("5").expect("running Run slow").send("x").expect("stopped");
    terminal.send(MEND).expect("0.5 │");
}

#[test]
fn a_stuck_worker_does_not_outlive_a_killed_dashboard() {
    let lab = Lab::new();
    let mut terminal = faulty(&lab, "loop", &[]);
    let workers = children(terminal.expect("1 running").pid());
    signal(terminal.pid(), Signal::KILL);
    expect_gone(&workers);
}
