//! However the dashboard ends or pauses, the terminal is restored, the workers go and the work is kept.

use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use super::pty::{RIGHT, Terminal, command};
use crate::support::{Lab, PROGRAM, children, is_alive, wait_for};

pub const EDIT: &str = "/mass_factor\r\r0.777\r";

pub fn signal(pid: u32, signal: Signal) {
    kill_process(Pid::from_raw(pid as i32).unwrap(), signal).unwrap();
}

pub fn expect_gone(pids: &[u32]) {
    assert!(!pids.is_empty());
    wait_for("the processes to end", || pids.iter().all(|&pid| !is_alive(pid)).then_some(()));
}

/// Starts again, accepts the offer, and finds the [`EDIT`].
pub fn expect_work_back(lab: &Lab) {
    let mut terminal = Terminal::dashboard(lab, &[]);
    terminal.expect("Recover unsaved work?").send("\r/mass_factor\r").expect("0.777 *");
}

fn edited(lab: &Lab) -> Terminal {
    let mut terminal = Terminal::dashboard(lab, &[]);
    terminal.expect("RMSE").send(EDIT).expect("0.777 *");
    terminal
}

#[test]
fn quitting_restores_the_terminal() {
    let lab = Lab::new();
    let mut terminal = Terminal::dashboard(&lab, &[]);
    assert!(terminal.expect("RMSE").screen().alternate_screen());
    assert_eq!(terminal.send("q").expect_restored().exit_code(), 0);
}

#[test]
fn a_signal_restores_the_terminal_and_keeps_the_work() {
    for ending in [Signal::TERM, Signal::INT, Signal::HUP] {
        let lab = Lab::new();
        let mut terminal = edited(&lab);
        let workers = children(terminal.pid());
        signal(terminal.pid(), ending);
        terminal.expect_restored().expect("the next start will offer").exit_code();
        expect_gone(&workers);
        expect_work_back(&lab);
    }
}

#[test]
fn after_a_kill_no_worker_remains_and_the_work_comes_back() {
    let lab = Lab::new();
    let mut terminal = edited(&lab);
    wait_for("the work to be kept", || {
        let mut kept = std::fs::read_dir(lab.path(".state/bancada/recovery")).ok()?.flatten();
        kept.find(|file| file.path().extension().is_some_and(|extension| extension == "toml"))
    });
    let workers = children(terminal.pid());
    signal(terminal.pid(), Signal::KILL);
    terminal.exit_code();
    expect_gone(&workers);
    expect_work_back(&lab);
}

#[test]
fn a_closed_terminal_ends_it_with_or_without_a_hang_up_signal() {
    for is_signalled in [true, false] {
        let lab = Lab::new();
        let mut command = command(&lab, PROGRAM, &[]);
        command.set_controlling_tty(is_signalled);
        let mut terminal = Terminal::start(command);
        terminal.expect("RMSE").send(EDIT).expect("0.777 *");
        let everything = [children(terminal.pid()), vec![terminal.pid()]].concat();
        terminal.hang_up();
        expect_gone(&everything);
        expect_work_back(&lab);
    }
}

#[test]
fn it_suspends_to_the_shell_and_resumes() {
    let lab = Lab::new();
    let mut shell = command(&lab, "sh", &["-i"]);
    shell.env("DASHBOARD", PROGRAM);
    let mut terminal = Terminal::start(shell);
    terminal.send("\"$DASHBOARD\"\r").expect("RMSE").send("\x1a").expect("Stopped").expect_restored();
    terminal.send("fg\r").expect("RMSE").send("?").expect("Nudge the parameter");
    assert!(terminal.screen().alternate_screen());
    terminal.send("qq").expect_restored();
}

#[test]
fn with_no_shell_to_return_to_it_does_not_suspend() {
    let lab = Lab::new();
    Terminal::dashboard(&lab, &[]).expect("RMSE").send("\x1a").expect("no shell here");
}

#[test]
fn it_follows_resizes_down_to_one_cell_and_back() {
    let lab = Lab::new();
    let mut terminal = Terminal::dashboard(&lab, &[]);
    terminal
        .expect("RMSE")
        .resize(1, 1)
        .wait_until("a blank screen", |screen| screen.contents().trim().is_empty());
    terminal.resize(80, 24).expect("RMSE");
}

#[test]
fn it_asks_the_terminal_nothing_and_honours_no_color() {
    let lab = Lab::new();
    let mut plain = command(&lab, PROGRAM, &["--glyphs", "ascii"]);
    plain.env("NO_COLOR", "1");
    let mut terminal = Terminal::start(plain);
    let screen = terminal.expect("RMSE").screen();
    let mut cells = (0..40).flat_map(|row| (0..120).map(move |column| (row, column)));
    assert!(cells.all(|(row, column)| screen.cell(row, column).unwrap().fgcolor() == vt100::Color::Default));
    let drawing = screen.contents().chars().find(|symbol| ('\u{2190}'..='\u{2bff}').contains(symbol));
    assert_eq!(drawing, None);
    let sent = String::from_utf8_lossy(&terminal.bytes()).into_owned();
    assert!(["\x1b[c", "\x1b[6n", "\x1b[?u", "\x1b]", "\x1bP"].iter().all(|query| !sent.contains(query)));
}

#[test]
fn a_nudge_costs_a_few_kilobytes_and_idling_nothing() {
    let lab = Lab::new();
    let mut terminal = Terminal::dashboard(&lab, &["hot-wire"]);
    let before = settled_bytes(terminal.expect("results"));
    let after = settled_bytes(terminal.send(RIGHT).expect(" *"));
    assert!((1..10_000).contains(&(after - before)), "{} bytes", after - before);
}

/// How much has been written once a whole second passes without a byte, as it never would on a screen that
/// is redrawn while idle.
fn settled_bytes(terminal: &Terminal) -> usize {
    wait_for("the dashboard to fall silent", || {
        let before = terminal.bytes().len();
        sleep(Duration::from_secs(1));
        (terminal.bytes().len() == before && !terminal.screen().contents().contains("running"))
            .then_some(before)
    })
}
