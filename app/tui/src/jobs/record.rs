//! What the dashboard knows of a job.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use bancada_host::Cancel;

use crate::message::Address;
use crate::parts::progress_bar;
use crate::problem::Problem;

const KEPT_WARNINGS: usize = 50;

/// A job that ends sooner comes and goes without a flicker on the screen.
const NOTICEABLE: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JobId(pub(super) u64);

#[derive(Clone, Debug, PartialEq)]
pub enum JobState {
    Running,
    Done,
    Stopped,
    Failed(Problem),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// From 0 to 1, where the job can tell.
    pub fraction: Option<f64>,
    pub detail: String,
}

pub struct Record {
    pub id: JobId,
    pub title: String,
    pub state: JobState,
    pub progress: Progress,
    pub warnings: Vec<String>,
    pub(super) reply_to: Address,
    pub(super) cancel: Cancel,
    /// The job overwrites this rather than queueing, however often it reports.
    pub(super) unread_progress: Arc<Mutex<Option<Progress>>>,
    started: Instant,
    ended: Option<Instant>,
}

impl Record {
    pub(super) fn new(id: JobId, title: String, reply_to: Address) -> Self {
        Self {
            id,
            title,
            state: JobState::Running,
            progress: Progress::default(),
            warnings: Vec::new(),
            reply_to,
            cancel: Cancel::default(),
            unread_progress: Arc::default(),
            started: Instant::now(),
            ended: None,
        }
    }

    pub fn is_running(&self) -> bool {
        self.state == JobState::Running
    }

    /// Whether it is running, and has been for long enough to show.
    pub fn is_noticeable(&self) -> bool {
        self.is_running() && self.elapsed() >= NOTICEABLE
    }

    pub fn elapsed(&self) -> Duration {
        self.ended.unwrap_or_else(Instant::now) - self.started
    }

    /// A bar of `cells` if the job tells how far it is, what it is doing, and the time taken or left.
    pub fn progress_text(&self, cells: usize) -> String {
        let elapsed = self.elapsed().as_secs_f64();
        let Progress { fraction, detail } = &self.progress;
        let bar = fraction.map(|fraction| progress_bar(fraction, cells));
        let time = match *fraction {
            Some(done) if elapsed > 1.0 && done > 0.001 => {
                format!("{} left", rough(elapsed * (1.0 - done) / done))
            }
            _ => rough(elapsed),
        };
        let parts = [bar.unwrap_or_default(), time, detail.clone()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("  ")
    }

    pub(super) fn is_listed(&self) -> bool {
        !self.title.is_empty()
    }

    pub(super) fn take_progress(&mut self) {
        if let Some(progress) = self.unread_progress.lock().ok().and_then(|mut unread| unread.take()) {
            self.progress = progress;
        }
    }

    pub(super) fn warn(&mut self, warning: String) {
        let warning = crate::advice::in_keys(&warning);
        if self.warnings.len() < KEPT_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub(super) fn end(&mut self, problem: Option<Problem>, now: Instant) {
        self.ended = Some(now);
        self.state = match problem {
            _ if self.cancel.is_cancelled() => JobState::Stopped,
            Some(problem) => JobState::Failed(problem),
            None => JobState::Done,
        };
    }
}

fn rough(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{seconds:.0} s"),
        ..6000.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}
