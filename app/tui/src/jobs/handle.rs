//! What a job has to work with, on its own thread.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use bancada_host::{Cancel, Runner};
use tokio::sync::mpsc::UnboundedSender;

use super::reporting::Reporting;
use super::{JobId, News, Progress, Record, Report};
use crate::engine::{Engine, Urgency};
use crate::message::Address;

/// `M` is the message type of whoever started the job.
pub struct Job<M> {
    id: JobId,
    reply_to: Address,
    cancel: Cancel,
    engine: Arc<dyn Engine>,
    reports: UnboundedSender<Report>,
    unread_progress: Arc<Mutex<Option<Progress>>>,
    message: PhantomData<fn(M)>,
}

impl<M: Any + Send> Job<M> {
    pub(super) fn new(record: &Record, engine: Arc<dyn Engine>, reports: UnboundedSender<Report>) -> Self {
        let (cancel, unread_progress) = (record.cancel.clone(), record.unread_progress.clone());
        Self {
            id: record.id,
            reply_to: record.reply_to,
            cancel,
            engine,
            reports,
            unread_progress,
            message: PhantomData,
        }
    }

    /// Runs models on the workers, until this job is cancelled.
    pub fn runner(&self) -> Box<dyn Runner> {
        self.engine.runner(self.cancel.clone(), Urgency::Batch)
    }

    /// For the few runs that the user is waiting on: they go ahead of fits and studies, and their progress
    /// and warnings become the job's.
    pub fn watched_runner(&self) -> impl Runner {
        Reporting { runner: self.engine.runner(self.cancel.clone(), Urgency::Watched), job: self }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    /// Cheap enough to call for every step: only the latest is kept.
    pub fn progress(&self, fraction: impl Into<Option<f64>>, detail: impl Into<String>) {
        let fraction = fraction.into().filter(|fraction| fraction.is_finite());
        let progress = Progress { fraction, detail: detail.into() };
        if self.unread_progress.lock().is_ok_and(|mut unread| unread.replace(progress).is_none()) {
            self.report(News::Progress);
        }
    }

    /// Listed with the job in the Jobs view.
    pub fn warn(&self, warning: impl Into<String>) {
        self.report(News::Warning(warning.into()));
    }

    /// Delivers a partial result. Each one is queued, so send a few a second at most.
    pub fn send(&self, message: M) {
        self.report(News::Message(self.reply_to.wrap(message)));
    }

    pub(super) fn report(&self, news: News) {
        // Nobody listens once the dashboard is closing.
        let _ = self.reports.send(Report { job: self.id, news });
    }
}

/// A job follows and cancels its own imports.
impl<M: Any + Send> bancada_import::Monitor for Job<M> {
    fn advance(&self, progress: bancada_import::Progress) -> ControlFlow<()> {
        self.progress(progress.fraction(), "");
        if self.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
