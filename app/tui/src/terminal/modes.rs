//! The one way in and the one way out, for quitting, errors, panics, signals and suspending alike.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{panic, thread};

use crossterm::terminal;
use ratatui::layout::Size;
use rustix::process::{self, Signal};

/// Alternate screen, no cursor, no wrapping, bracketed paste, and the mouse. Mouse motion is reported only
/// while a button is held, which keeps a slow link quiet. Nothing here makes the terminal answer.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const LEAVE: &str =
    "\x1b[?2026l\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[?7h\x1b[0m\x1b[?1049l\x1b[?25h";

static TAKEN: AtomicBool = AtomicBool::new(false);

pub fn enter() -> io::Result<()> {
    // After a stop that could not be caught, the shell has reset what crossterm believes is still set.
    terminal::disable_raw_mode()?;
    terminal::enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    send(ENTER.as_bytes())
}

/// Does nothing the second time. Failures are ignored: they mean that the terminal is gone.
pub fn leave() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = terminal::disable_raw_mode();
        let _ = send(LEAVE.as_bytes());
    }
}

pub fn is_taken() -> bool {
    TAKEN.load(Ordering::SeqCst)
}

pub fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes)?;
    out.flush()
}

/// A panic of the calling thread is reported on a restored terminal. One of a background job only goes to
/// the log, since the dashboard outlives it.
pub fn restore_on_panic() {
    let dashboard = thread::current().id();
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        tracing::error!("{info}");
        if thread::current().id() == dashboard {
            leave();
            report(info);
        }
    }));
}

/// Serial lines and `ssh -tt` from a pipe report no size; they get the classic one.
pub fn size() -> Size {
    match terminal::window_size() {
        Ok(window) if window.columns > 0 && window.rows > 0 => Size::new(window.columns, window.rows),
        _ => Size::new(80, 24),
    }
}

/// Whether a shell with job control is there to resume us. Under `ssh -t host bancada` none is.
pub fn can_suspend() -> bool {
    process::getsid(None).is_ok_and(|session| session != process::getpgrp())
}

/// Returns once the process is continued. With `whole_job`, a script that started us stops too, as it must
/// for the shell to take over.
pub fn stop_process(whole_job: bool) -> io::Result<()> {
    if whole_job {
        Ok(process::kill_current_process_group(Signal::STOP)?)
    } else {
        Ok(process::kill_process(process::getpid(), Signal::STOP)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AS_CHILD: &str = "BANCADA_TEST_PANIC";

    /// The hook belongs to the whole process, so the test runs itself again to set it.
    #[test]
    fn a_panic_of_the_dashboard_restores_the_terminal_and_one_of_a_job_does_not() {
        if std::env::var_os(AS_CHILD).is_some() {
            restore_on_panic();
            TAKEN.store(true, Ordering::SeqCst);
            assert!(thread::spawn(|| panic!("in a job")).join().is_err() && is_taken());
            panic!("in the dashboard");
        }
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        let output =
            child.args(["a_panic_of_the_dashboard", "--nocapture"]).env(AS_CHILD, "1").output().unwrap();
        let (screen, report) =
            (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        assert!(screen.contains(LEAVE), "{screen}");
        assert!(report.contains("in the dashboard") && !report.contains("in a job"), "{report}");
    }
}
