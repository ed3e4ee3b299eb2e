//! Keeps workers warm, and limits how many are busy.

use std::sync::{Mutex, MutexGuard, PoisonError};

use bancada_sdk::boundary::Failure;
use tokio::sync::Semaphore;

use crate::discovery::Code;
use crate::process::{Heard, Patience, Worker};
use crate::wire::{Answer, Task};

/// Work waits only for work in its own lane, so a long study cannot hold up the curve that follows a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lane {
    Batch,
    Interactive,
}

/// Room for cancelled runs that are still winding down.
const INTERACTIVE_SPARE: usize = 2;

pub(crate) struct Pool {
    idle: Mutex<Vec<Worker>>,
    batch: Semaphore,
    interactive: Semaphore,
}

impl Pool {
    pub fn new(jobs: usize) -> Self {
        Self {
            idle: Mutex::default(),
            batch: Semaphore::new(jobs),
            interactive: Semaphore::new(jobs + INTERACTIVE_SPARE),
        }
    }

    /// Waits for a turn and has `task` done. The task is made only then, as it can be large.
    pub async fn perform(
        &self,
        lane: Lane,
        code: &Code,
        task: impl FnOnce() -> Task,
        patience: Patience<'_>,
        hear: &mut impl FnMut(Heard),
    ) -> Result<Answer, Failure> {
        let turns = if lane == Lane::Batch { &self.batch } else { &self.interactive };
        let _turn = tokio::select! {
            biased;
            () = patience.cancel.cancelled() => return Err(Failure::Cancelled),
            turn = turns.acquire() => turn,
        };
        let (worker, answer) = self.take_worker()?.perform(code, task(), patience, hear).await;
        self.idle().extend(worker);
        answer
    }

    pub fn idle_workers(&self) -> usize {
        self.idle().len()
    }

    /// Ends the idle workers, and with them the libraries that they hold.
    pub fn retire_idle(&self) {
        self.idle().clear();
    }

    fn take_worker(&self) -> Result<Worker, Failure> {
        let warm = std::iter::from_fn(|| self.idle().pop())
            .find_map(|mut worker| worker.is_alive().then_some(worker));
        warm.map_or_else(Worker::start, Ok)
            .map_err(|error| Failure::Broken(format!("no worker process could be started: {error}")))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Worker>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
