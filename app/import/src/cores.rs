//! Shares a long job among the machine's cores.

use std::num::NonZero;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// Fetching blocks is serial, which more threads than this only wait for.
const MOST_THREADS: usize = 6;

pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on this thread and, if the job is long, on the other cores too.
pub(crate) fn share(is_long: bool, work: impl Fn() + Sync) {
    let threads = if is_long { thread::available_parallelism().map_or(1, NonZero::get) } else { 1 };
    thread::scope(|scope| {
        for _ in 1..threads.min(MOST_THREADS) {
            // If no thread can be had, this one does all the work.
            thread::Builder::new().spawn_scoped(scope, &work).ok();
        }
        work();
    });
}

/// Maps the items in any order, and returns the results in theirs.
pub(crate) fn map<T: Send, U: Send>(
    is_long: bool,
    items: Vec<T>,
    change: impl Fn(usize, T) -> U + Sync,
) -> Vec<U> {
    let (queue, done) = (Mutex::new(items.into_iter().enumerate()), Mutex::new(Vec::new()));
    let next = || lock(&queue).next();
    share(is_long, || {
        while let Some((index, item)) = next() {
            let result = change(index, item);
            lock(&done).push((index, result));
        }
    });
    let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
    done.sort_unstable_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}
