//! A result that follows from the session, and is worked out again when its inputs change.

use std::sync::Arc;
use std::time::Duration;

use crate::jobs::{JobId, Jobs};
use crate::problem::{Outcome, Problem};

/// A stale job that should be over within this time is left to finish. Under a held key, cancelling each
/// would freeze the curve until the key is let go.
const BRIEF: Duration = Duration::from_millis(200);

#[derive(Debug)]
pub struct Derived<T> {
    value: Option<Arc<T>>,
    problem: Option<Problem>,
    job: Option<JobId>,
}

impl<T> Derived<T> {
    /// The last good result. It stays while the next is worked out, and when that fails.
    pub fn value(&self) -> Option<&Arc<T>> {
        self.value.as_ref()
    }

    /// The result for the session as it is now, if that is in.
    pub fn current(&self) -> Option<&Arc<T>> {
        self.value().filter(|_| self.job.is_none() && self.problem.is_none())
    }

    /// Why the last attempt failed.
    pub fn problem(&self) -> Option<&Problem> {
        self.problem.as_ref()
    }

    /// The job that is working on it.
    pub fn job(&self) -> Option<JobId> {
        self.job
    }
}

/// A [`Derived`] with the inputs `I` that it was last started from.
pub(super) struct Slot<I, T> {
    pub derived: Derived<T>,
    inputs: Option<I>,
    /// How long the last job took; unknown at first.
    pace: Option<Duration>,
}

impl<I, T> Default for Slot<I, T> {
    fn default() -> Self {
        Self { derived: Derived { value: None, problem: None, job: None }, inputs: None, pace: None }
    }
}

impl<I: PartialEq, T> Slot<I, T> {
    /// Starts a job if `inputs` are new. True if it did.
    pub fn follow(&mut self, inputs: I, jobs: &mut Jobs, start: impl FnOnce(&I, &mut Jobs) -> JobId) -> bool {
        if self.inputs.as_ref() == Some(&inputs) {
            return false;
        }
        let stale = self.derived.job.and_then(|job| jobs.running(job));
        if stale.is_some_and(|job| job.elapsed() < BRIEF && self.pace.is_none_or(|pace| pace < BRIEF)) {
            return false;
        }
        self.abandon(jobs);
        self.derived.job = Some(start(&inputs, jobs));
        self.inputs = Some(inputs);
        true
    }

    /// Records that there is nothing to start from. True if that is news.
    pub fn block(&mut self, problem: Problem, jobs: &mut Jobs) -> bool {
        self.abandon(jobs);
        self.invalidate();
        self.derived.problem.replace(problem.clone()) != Some(problem)
    }

    pub fn finish(&mut self, result: Outcome<Arc<T>>, took: Duration) {
        self.derived.job = None;
        self.pace = Some(took);
        self.derived.problem = result.map(|value| self.derived.value = Some(value)).err();
    }

    /// Has the result worked out again, though its inputs are the same.
    pub fn invalidate(&mut self) {
        self.inputs = None;
    }

    pub fn abandon(&mut self, jobs: &mut Jobs) {
        if let Some(job) = self.derived.job.take() {
            jobs.discard(job);
        }
    }
}
