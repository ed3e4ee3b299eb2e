//! Progress and cancelling of a long import.

use std::ops::ControlFlow;

/// How far an import has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub bytes_read: u64,
    pub bytes_total: u64,
}

impl Progress {
    /// The part that is done, from 0 to 1.
    pub fn fraction(self) -> f64 {
        (self.bytes_read as f64 / self.bytes_total.max(1) as f64).min(1.0)
    }
}

/// Hears of progress, from any thread, and cancels the import by answering `Break`. Closures are monitors.
pub trait Monitor: Sync {
    fn advance(&self, progress: Progress) -> ControlFlow<()>;
}

impl<F: Fn(Progress) -> ControlFlow<()> + Sync> Monitor for F {
    fn advance(&self, progress: Progress) -> ControlFlow<()> {
        self(progress)
    }
}

/// The monitor of an import that nobody watches or cancels.
#[derive(Clone, Copy, Debug)]
pub struct Unwatched;

impl Monitor for Unwatched {
    fn advance(&self, _: Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}
