//! Feeds numbered runs to a runner, and keeps count of what went wrong.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::time::Duration;

use bancada_host::{Failure, RunError, RunOutput, RunRequest, Runner};
use bancada_sdk::text;

use crate::StudyError;
use crate::space::Space;

/// A run's results, or the reason why there are none.
pub(crate) type Attempt = Result<RunOutput, String>;

/// Runs the requests in parallel and hands over each attempt, with its number, as it finishes.
/// A run that was cancelled is not an attempt, and so is never recorded as a failed point.
pub(crate) fn run_numbered(
    runner: &dyn Runner,
    requests: impl Iterator<Item = (u64, RunRequest)>,
    mut finished: impl FnMut(u64, Attempt) -> Result<(), StudyError>,
) -> Result<(), StudyError> {
    let in_flight = RefCell::new(HashMap::new());
    let stopped = Cell::new(false);
    let mut requests =
        requests.take_while(|_| !stopped.get()).enumerate().map(|(index, (number, request))| {
            in_flight.borrow_mut().insert(index, number);
            request
        });
    let mut outcome = Ok(());
    runner.run_each(&mut requests, &mut |index, result| {
        let Some(number) = in_flight.borrow_mut().remove(&index) else { return };
        if outcome.is_ok() && !result.as_ref().is_err_and(|error| was_interrupted(runner, error)) {
            outcome = finished(number, result.map_err(|error| error.failure.to_string()));
            stopped.set(outcome.is_err());
        }
    });
    outcome?;
    if runner.is_cancelled() { Err(StudyError::Cancelled) } else { Ok(()) }
}

/// A scheduler ends a job by signalling all its processes at once, so a worker may be seen to die just
/// before the cancel arrives. Its point must be left for the next sitting, and not be written off.
fn was_interrupted(runner: &dyn Runner, error: &RunError) -> bool {
    const SIGNALS_APART: Duration = Duration::from_millis(20);
    if matches!(error.failure, Failure::Broken(_)) && !runner.is_cancelled() {
        std::thread::sleep(SIGNALS_APART);
    }
    runner.is_cancelled()
}

/// As [`run_numbered`] for the requests that `request` makes of `0..count`, handed over in that order.
pub(crate) fn run_in_order(
    runner: &dyn Runner,
    count: usize,
    request: impl Fn(usize) -> RunRequest,
    mut finished: impl FnMut(usize, Attempt),
) -> Result<(), StudyError> {
    let mut reorder = crate::order::Reorder::new(0..count as u64);
    run_numbered(runner, (0..count).map(|index| (index as u64, request(index))), |number, attempt| {
        reorder
            .push(number, (number, attempt))
            .for_each(|(number, attempt)| finished(number as usize, attempt));
        Ok(())
    })
}

/// How many runs failed or warned, and what the first of each said.
#[derive(Default)]
pub(crate) struct RunLog {
    pub runs: u64,
    failures: Tally,
    warned: Tally,
}

#[derive(Default)]
struct Tally {
    count: u64,
    place: String,
    words: String,
}

impl RunLog {
    pub fn add(&mut self, space: &Space, codes: &[f64], failure: Option<&str>, warnings: &str) {
        self.runs += 1;
        let (tally, words) = match failure {
            Some(reason) => (&mut self.failures, reason),
            None if warnings.is_empty() => return,
            None => (&mut self.warned, warnings),
        };
        tally.count += 1;
        if tally.count == 1 {
            tally.place = space.describe(codes, 0..codes.len());
            tally.words = text::printable(words).into_owned();
        }
    }

    pub fn add_attempt(&mut self, space: &Space, codes: &[f64], attempt: &Attempt) {
        match attempt {
            Ok(output) => self.add(space, codes, None, &output.warnings.join("; ")),
            Err(reason) => self.add(space, codes, Some(reason), ""),
        }
    }

    pub fn failed(&self) -> u64 {
        self.failures.count
    }

    pub fn failure_report(&self) -> Option<String> {
        self.failures.report(self.runs, "failed")
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.failure_report().into_iter().chain(self.warned.report(self.runs, "warned"))
    }

    /// Fails if every run did.
    pub fn check(&self) -> Result<(), StudyError> {
        match self.failure_report() {
            Some(report) if self.failed() == self.runs => Err(StudyError::Failed(report)),
            _ => Ok(()),
        }
    }
}

impl Tally {
    fn report(&self, runs: u64, verb: &str) -> Option<String> {
        let Self { count, place, words } = self;
        match count {
            0 => None,
            _ if place.is_empty() => Some(words.clone()),
            1 => Some(format!("1 of {runs} runs {verb}, at {place}: {words}")),
            _ => Some(format!("{count} of {runs} runs {verb}, the first at {place}: {words}")),
        }
    }
}
