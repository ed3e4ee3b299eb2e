//! Background work. Whatever may take time (a run, an import, a disk) is a job: a blocking closure whose
//! progress and result come back as messages.

mod handle;
mod record;
mod reporting;

use std::any::Any;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Instant;

use tokio::sync::mpsc::UnboundedSender;

pub use handle::Job;
pub use record::{JobId, JobState, Progress, Record};

use crate::engine::Engine;
use crate::message::{Address, DeskId, Envelope};
use crate::problem::{Outcome, Problem};

/// How many finished jobs, and how many lines of log, are remembered.
const KEPT_JOBS: usize = 100;
const KEPT_LOG_LINES: usize = 1000;

pub(crate) type Task = Box<dyn FnOnce() + Send>;

pub(crate) struct Report {
    job: JobId,
    news: News,
}

enum News {
    Progress,
    Warning(String),
    Message(Envelope),
    Ended(Option<Problem>, Envelope),
}

pub struct Jobs {
    engine: Arc<dyn Engine>,
    reports: UnboundedSender<Report>,
    /// Oldest first.
    records: Vec<Record>,
    ready: Vec<Task>,
    log: VecDeque<String>,
    started: u64,
}

impl Jobs {
    pub(crate) fn new(engine: Arc<dyn Engine>, reports: UnboundedSender<Report>) -> Self {
        Self { engine, reports, records: Vec::new(), ready: Vec::new(), log: VecDeque::new(), started: 0 }
    }

    /// `None` once the job has ended.
    pub fn running(&self, id: JobId) -> Option<&Record> {
        self.records.iter().find(|record| record.id == id && record.is_running())
    }

    /// The jobs that the user is told about, those still running first, then the newest.
    pub(crate) fn listed(&self) -> Vec<&Record> {
        let mut listed: Vec<_> = self.records.iter().rev().filter(|record| record.is_listed()).collect();
        listed.sort_by_key(|record| !record.is_running());
        listed
    }

    pub(crate) fn is_busy_for(&self, desk: DeskId) -> bool {
        self.listed().iter().any(|record| record.is_noticeable() && record.reply_to.desk() == Some(desk))
    }

    /// A running job that the user started from a view, such as a fit. Unlike a run, it would not start again
    /// by itself.
    pub(crate) fn started_by_hand(&self) -> Option<&Record> {
        let is_of_a_view = |record: &&Record| matches!(record.reply_to, Address::View(..));
        self.listed().into_iter().filter(is_of_a_view).find(|record| record.is_running())
    }

    pub(crate) fn log(&self) -> &VecDeque<String> {
        &self.log
    }

    pub(crate) fn write_log(&mut self, text: &str) {
        self.log.extend(text.lines().map(str::to_owned));
        self.log.drain(..self.log.len().saturating_sub(KEPT_LOG_LINES));
    }

    /// A job with an empty title is not listed.
    pub(crate) fn spawn<T, M: Any + Send>(
        &mut self,
        reply_to: Address,
        title: String,
        work: impl FnOnce(&Job<M>) -> Outcome<T> + Send + 'static,
        done: impl FnOnce(Outcome<T>) -> M + Send + 'static,
    ) -> JobId {
        self.started += 1;
        let record = Record::new(JobId(self.started), title, reply_to);
        let job = Job::new(&record, self.engine.clone(), self.reports.clone());
        self.ready.push(Box::new(move || {
            let result = catch_unwind(AssertUnwindSafe(|| work(&job))).unwrap_or_else(|_| {
                Err(Problem::new("bancada met a fault of its own in this job; the log file says where"))
            });
            job.report(News::Ended(result.as_ref().err().cloned(), reply_to.wrap(done(result))));
        }));
        self.records.push(record);
        JobId(self.started)
    }

    /// Asks a job to end. What it returns is still delivered.
    pub(crate) fn stop(&self, id: JobId) {
        if let Some(record) = self.running(id) {
            record.cancel.cancel();
        }
    }

    /// Cancels a job, and drops whatever it still sends.
    pub(crate) fn discard(&mut self, id: JobId) {
        self.stop(id);
        self.records.retain(|record| record.id != id || !record.is_running());
    }

    pub(crate) fn discard_all_of(&mut self, desk: DeskId) {
        let is_its = |record: &&Record| record.reply_to.desk() == Some(desk);
        let jobs: Vec<_> = self.records.iter().filter(is_its).map(|record| record.id).collect();
        jobs.into_iter().for_each(|job| self.discard(job));
    }

    pub(crate) fn stop_all(&self) {
        self.records.iter().for_each(|record| record.cancel.cancel());
    }

    /// The work that is waiting for a thread.
    pub(crate) fn take_ready(&mut self) -> Vec<Task> {
        std::mem::take(&mut self.ready)
    }

    /// Notes the report, and returns the message in it unless the job was discarded.
    pub(crate) fn receive(&mut self, Report { job, news }: Report) -> Option<Envelope> {
        let record = self.records.iter_mut().find(|record| record.id == job)?;
        match news {
            News::Progress => record.take_progress(),
            News::Warning(warning) => record.warn(warning),
            News::Message(envelope) => return Some(envelope),
            News::Ended(problem, envelope) => {
                record.end(problem, Instant::now());
                self.tidy(job);
                return Some(envelope);
            }
        }
        None
    }

    /// A job takes the place of its finished namesakes, or a minute of nudging would fill the list.
    /// Failures live on in the log.
    fn tidy(&mut self, ended: JobId) {
        let Some(record) = self.records.iter().find(|record| record.id == ended) else { return };
        let title = record.title.clone();
        if let (JobState::Failed(problem), true) = (&record.state, record.is_listed()) {
            // The host has just logged a plugin's crash in the same words.
            let is_logged = self.log.back().is_some_and(|last| problem.text().lines().next() == Some(last));
            if !is_logged {
                self.write_log(&format!("{title}: {problem}"));
            }
        }
        let mut surplus = self.records.len().saturating_sub(KEPT_JOBS);
        self.records.retain(|record| {
            let is_replaced = record.title == title && record.id != ended;
            let goes = !record.is_running() && (is_replaced || !record.is_listed() || surplus > 0);
            surplus = surplus.saturating_sub(goes.into());
            !goes
        });
    }
}
