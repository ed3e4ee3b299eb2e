//! The blocking face of the host, which is all that analysis and studies see.

use std::collections::BTreeSet;
use std::time::Duration;

use tokio::task::JoinSet;
use tokio::time::{Instant, timeout_at};

use crate::pool::Lane;
use crate::{Cancel, Host, RunEvent, RunRequest, RunResult};

/// How far a batch may get ahead of its oldest unfinished run, which bounds what a caller must hold to put
/// the results in order.
const WINDOW: usize = 4096;
/// About what starting a worker takes. A batch that ends sooner does better with those that are warm.
const WORTH_A_WORKER: Duration = Duration::from_millis(3);

/// Runs models, blocking the calling thread. Once it is cancelled, runs end with [`Failure::Cancelled`](crate::Failure).
pub trait Runner: Sync {
    /// Runs one model, passing on its progress and warnings as they come.
    fn run_observed(&self, request: RunRequest, observe: &mut dyn FnMut(RunEvent)) -> RunResult;

    /// Runs many at once, drawing requests only as workers come free. `done` gets each request's index and
    /// result in the order in which they finish. Every request drawn is answered, and none is drawn after a cancel.
    fn run_each(
        &self,
        requests: &mut dyn Iterator<Item = RunRequest>,
        done: &mut dyn FnMut(usize, RunResult),
    );

    fn is_cancelled(&self) -> bool;

    fn run(&self, request: RunRequest) -> RunResult {
        self.run_observed(request, &mut |_| {})
    }

    /// Runs many at once, and returns one result for each, in order.
    fn run_all(&self, requests: Vec<RunRequest>) -> Vec<RunResult> {
        let mut results = Vec::with_capacity(requests.len());
        let mut requests = requests.into_iter();
        self.run_each(&mut requests, &mut |index, result| results.push((index, result)));
        results.sort_unstable_by_key(|&(index, _)| index);
        let never_drawn = requests.map(|request| Err(request.error(crate::Failure::Cancelled)));
        results.into_iter().map(|(_, result)| result).chain(never_drawn).collect()
    }
}

/// A [`Runner`] on a host's workers. Use it outside async code, as from `spawn_blocking`.
#[derive(Clone)]
pub struct HostRunner {
    host: Host,
    cancel: Cancel,
    lane: Lane,
}

impl HostRunner {
    pub(crate) fn new(host: Host, cancel: Cancel) -> Self {
        Self { host, cancel, lane: Lane::Batch }
    }

    /// For runs that someone is watching: they do not queue behind fits and studies.
    #[must_use]
    pub fn interactive(self) -> Self {
        Self { lane: Lane::Interactive, ..self }
    }
}

impl Runner for HostRunner {
    fn run_observed(&self, request: RunRequest, observe: &mut dyn FnMut(RunEvent)) -> RunResult {
        self.host.runtime().block_on(self.host.run(&request, self.lane, &self.cancel, observe))
    }

    fn run_each(
        &self,
        requests: &mut dyn Iterator<Item = RunRequest>,
        done: &mut dyn FnMut(usize, RunResult),
    ) {
        let runtime = self.host.runtime();
        let mut requests = requests.fuse().enumerate();
        let (mut running, mut unfinished, mut drawn) = (JoinSet::new(), BTreeSet::new(), 0);
        // Some wait their turn, so that a worker never idles while this thread handles a result.
        let full_width = 4 * self.host.jobs();
        let (warm, widen_at) =
            (self.host.idle_workers().clamp(1, full_width), Instant::now() + WORTH_A_WORKER);
        loop {
            let is_young = Instant::now() < widen_at;
            while unfinished.len() < if is_young { warm } else { full_width }
                && unfinished.first().is_none_or(|oldest| drawn - oldest < WINDOW)
                && !self.is_cancelled()
                && let Some((index, request)) = requests.next()
            {
                let Self { host, cancel, lane } = self.clone();
                running.spawn_on(
                    async move { (index, host.run(&request, lane, &cancel, |_| {}).await) },
                    runtime,
                );
                unfinished.insert(index);
                drawn = index + 1;
            }
            let next = running.join_next();
            let finished = async { if is_young { timeout_at(widen_at, next).await } else { Ok(next.await) } };
            let Ok(finished) = runtime.block_on(finished) else { continue };
            match finished {
                Some(Ok((index, result))) => {
                    unfinished.remove(&index);
                    done(index, result);
                }
                Some(Err(lost)) if lost.is_panic() => std::panic::resume_unwind(lost.into_panic()),
                // A task is aborted only when the program is ending.
                Some(Err(_)) | None => return,
            }
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}
