//! Joins the dashboard to a real terminal, to threads and to the clock.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bancada_host::{Host, LogLine};
use bancada_session::Opened;
use tokio::runtime::Handle;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::time::sleep_until;

use crate::app::{App, BuildEvent, Request};
use crate::engine::Workers;
use crate::terminal::{self, Appearance, Input, Painter};

/// The average time between frames that no key asked for, which spares a slow link.
const LIVE_FRAME_GAP: Duration = Duration::from_millis(100);
/// How far such frames may run ahead of that pace, so that the few results of one key show at once.
const LIVE_BURST: Duration = Duration::from_millis(300);

/// Keeps a plugin that logs without pause from holding up keys.
const LOG_LINES_AT_ONCE: usize = 1000;

/// What the dashboard starts with.
pub struct Launch {
    pub opened: Opened,
    pub appearance: Appearance,
    /// Where unsaved work is kept; `None` for a user with no home.
    pub state_folder: Option<PathBuf>,
    /// News of a plugin under development.
    pub builds: Option<UnboundedReceiver<BuildEvent>>,
}

/// Runs the dashboard until the user quits or the terminal goes, and returns what to tell them afterwards.
///
/// The caller should then end the process without waiting for other threads: one is reading the terminal.
pub async fn run(host: Host, launch: Launch) -> io::Result<Vec<String>> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(io::Error::other(
            "the dashboard needs a terminal (over SSH, use `ssh -t`); `bancada --help` lists the commands for scripts",
        ));
    }
    let Launch { opened, appearance, state_folder, mut builds } = launch;
    let (input_sender, mut inputs) = unbounded_channel();
    let (report_sender, mut reports) = unbounded_channel();
    let mut log = host.log();
    let engine = Arc::new(Workers { host, runtime: Handle::current() });
    let mut app = App::new(engine, report_sender, opened, appearance, state_folder);

    terminal::restore_on_panic();
    terminal::catch_signals(&input_sender)?;
    let painter = Painter::start(input_sender.clone())?;
    terminal::listen(&input_sender)?;

    let mut pace = Pace::default();
    let mut wake = None;
    'running: loop {
        app.take_tasks().into_iter().for_each(|task| drop(tokio::task::spawn_blocking(task)));
        for request in app.take_requests() {
            match request {
                Request::Quit => break 'running,
                Request::Repaint => painter.forget(),
                Request::Copy(text) => painter.copy(text),
                Request::Suspend if terminal::can_suspend() => suspend(&painter, true)?,
                Request::Suspend => app.warn("There is no shell here to suspend to. q quits."),
            }
        }
        let now = Instant::now();
        // Keys that are already waiting would make this frame stale at once.
        if inputs.is_empty() && pace.take_frame(now) {
            painter.paint(app.draw(terminal::size()));
        }
        wake = wake.into_iter().chain(app.next_wake(now)).min();
        tokio::select! {
            biased;
            Some(input) = inputs.recv() => {
                pace.is_urgent = true;
                match input {
                    Input::Key(key) => app.press(key),
                    Input::Paste(text) => app.paste(&text),
                    Input::Mouse(mouse) => app.mouse(mouse),
                    Input::Resized => painter.forget(),
                    Input::Stop => suspend(&painter, false)?,
                    Input::Continued if painter.enter().is_ok() => {}
                    Input::Continued | Input::Ended => break,
                }
            }
            () = until(pace.next_frame()) => continue,
            () = until(wake) => app.wake(wake.take().map_or(now, |due| due.max(Instant::now()))),
            Some(report) = reports.recv() => {
                // What a plugin said on the way comes before the end of its job.
                std::iter::from_fn(|| log.try_recv().ok()).take(LOG_LINES_AT_ONCE).for_each(|line| record(&mut app, &line));
                app.report(report);
            }
            Some(event) = async { builds.as_mut()?.recv().await } => app.follow_build(event),
            // An error says only that a flood of lines has overrun the queue; the log file has them.
            line = log.recv() => line.iter().for_each(|line| record(&mut app, line)),
        }
        pace.is_stale = true;
    }
    let farewells = app.shut_down();
    drop(painter);
    Ok(farewells)
}

fn record(app: &mut App, line: &LogLine) {
    app.log(&format!("{}: {}", line.source, line.text));
}

/// The terminal is taken again when the signal to continue arrives.
fn suspend(painter: &Painter, whole_job: bool) -> io::Result<()> {
    painter.leave();
    terminal::stop_process(whole_job)
}

async fn until(instant: Option<Instant>) {
    match instant {
        Some(instant) => sleep_until(instant.into()).await,
        None => std::future::pending().await,
    }
}

/// When to draw: at once for the user, at a measured pace for jobs, and never while nothing happens.
struct Pace {
    is_urgent: bool,
    is_stale: bool,
    /// When the live frames so far would have ended, had they kept the pace.
    paced_until: Instant,
}

impl Default for Pace {
    fn default() -> Self {
        Self { is_urgent: true, is_stale: true, paced_until: Instant::now() }
    }
}

impl Pace {
    fn take_frame(&mut self, now: Instant) -> bool {
        let is_due = self.is_urgent || (self.is_stale && now + LIVE_BURST >= self.paced_until);
        if is_due {
            if !self.is_urgent {
                self.paced_until = self.paced_until.max(now) + LIVE_FRAME_GAP;
            }
            (self.is_urgent, self.is_stale) = (false, false);
        }
        is_due
    }

    fn next_frame(&self) -> Option<Instant> {
        self.is_stale.then(|| self.paced_until.checked_sub(LIVE_BURST).unwrap_or(self.paced_until))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chatty_job_gets_a_burst_then_ten_frames_a_second_and_an_idle_screen_none() {
        let mut pace = Pace::default();
        let start = pace.paced_until;
        assert!(pace.take_frame(start));
        assert!(!pace.take_frame(start) && pace.next_frame().is_none());
        let frames = (0..1000).filter(|&millisecond| {
            pace.is_stale = true;
            pace.take_frame(start + Duration::from_millis(millisecond))
        });
        assert_eq!(frames.count(), 3 + 10);
        pace.is_urgent = true;
        assert!(pace.take_frame(start + Duration::from_millis(999)));
    }
}
