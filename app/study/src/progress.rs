//! How far a study has come, and how long the rest will take.

use std::fmt;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Progress {
    pub done: u64,
    /// For a search this is its budget, which it may not need.
    pub total: u64,
    pub failed: u64,
    pub time_left: Option<Duration>,
}

impl Progress {
    pub fn share(&self) -> f64 {
        if self.total == 0 { 0.0 } else { self.done as f64 / self.total as f64 }
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} of {} runs", self.done, self.total)?;
        if self.failed > 0 {
            write!(formatter, ", {} failed", self.failed)?;
        }
        match self.time_left.filter(|_| self.done < self.total).map(|left| left.as_secs() + 1) {
            None => Ok(()),
            Some(seconds @ ..90) => write!(formatter, ", {seconds} s left"),
            Some(seconds @ ..5400) => write!(formatter, ", {} min left", (seconds + 30) / 60),
            Some(seconds) => write!(formatter, ", {:.1} h left", seconds as f64 / 3600.0),
        }
    }
}

/// Counts runs and extrapolates their pace.
pub(crate) struct Meter {
    progress: Progress,
    started: Instant,
    /// Runs made since `started`: those of an earlier sitting say nothing about the pace.
    timed: u64,
}

impl Meter {
    pub fn new(total: u64) -> Self {
        Self { progress: Progress { total, ..Progress::default() }, started: Instant::now(), timed: 0 }
    }

    /// Counts a run that was done earlier.
    pub fn recall(&mut self, failed: bool) -> Progress {
        self.started = Instant::now();
        self.add(failed)
    }

    pub fn count(&mut self, failed: bool) -> Progress {
        self.timed += 1;
        let left = self.progress.total.saturating_sub(self.progress.done + 1);
        self.progress.time_left = Some(self.started.elapsed().mul_f64(left as f64 / self.timed as f64));
        self.add(failed)
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    fn add(&mut self, failed: bool) -> Progress {
        self.progress.done += 1;
        self.progress.failed += u64::from(failed);
        self.progress
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_left_is_given_in_a_fitting_unit() {
        for (seconds, expected) in [(4, "5 s"), (600, "10 min"), (9000, "2.5 h")] {
            let time_left = Some(Duration::from_secs(seconds));
            let progress = Progress { done: 3, total: 9, failed: 1, time_left };
            assert_eq!(progress.to_string(), format!("3 of 9 runs, 1 failed, {expected} left"));
        }
    }
}
