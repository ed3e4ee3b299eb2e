//! How a result, or a whole session, came out.

use std::fmt;

use bancada_analysis::{Comparison, FitOutcome};
use bancada_host::Fault;
use serde::Serialize;

/// From the mildest to the worst, so that the verdict of several is their maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// Not the kind of result that passes or fails, such as a sweep.
    Informative,
    /// There is no tolerance to judge by.
    Unjudged,
    Pass,
    Fail,
    /// Part of the work could not be done.
    BadInput,
    ModelFailed,
}

impl Verdict {
    pub fn of_comparison(comparison: &Comparison) -> Self {
        comparison.failure.map_or(comparison.passed.into(), Self::from)
    }

    /// A fit that did not converge fails, however close it came.
    pub fn of_fit(outcome: &FitOutcome) -> Self {
        let judged = if outcome.converged() { outcome.passed().into() } else { Self::Fail };
        let faults = outcome.fitted.iter().chain(&outcome.holdout).filter_map(|file| file.failure);
        faults.chain(outcome.holdout_failure).map(Self::from).fold(judged, Self::max)
    }

    /// `None` when nothing was judged.
    pub fn passed(self) -> Option<bool> {
        (self > Self::Unjudged).then_some(self == Self::Pass)
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Informative => "",
            Self::Unjudged => "NO VERDICT",
            Self::Pass => "PASS",
            Self::Fail => "FAIL",
            Self::BadInput | Self::ModelFailed => "INCOMPLETE",
        }
    }
}

impl From<Option<bool>> for Verdict {
    fn from(passed: Option<bool>) -> Self {
        match passed {
            None => Self::Unjudged,
            Some(true) => Self::Pass,
            Some(false) => Self::Fail,
        }
    }
}

impl From<Fault> for Verdict {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Input => Self::BadInput,
            Fault::Model => Self::ModelFailed,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.word())
    }
}
