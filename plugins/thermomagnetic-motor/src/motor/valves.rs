//! When the two streams are swapped.

use super::machine::Half;
use super::{Motor, Switching};
use crate::rig::{Ends, MILLIMETRE};

const FEWEST_TIMED_STEPS: f64 = 50.0;

#[derive(Clone, Copy)]
pub enum Valves {
    /// After a whole number of steps of `dt` seconds.
    Timed { steps: u64, dt: f64 },
    /// When the shuttle reaches one of `targets`.
    AtPositions { targets: Ends, dt: f64 },
}

impl Valves {
    /// A stroke too short to trip the valves falls back on the timer.
    pub fn new(p: &Motor, ends: Ends, longest_step: f64) -> Self {
        let margin = p.switch_margin * MILLIMETRE;
        if p.switching == Switching::EndOfStroke && ends.stroke() > 2.0 * margin {
            let targets = Ends { low: ends.low + margin, high: ends.high - margin };
            return Self::AtPositions { targets, dt: longest_step };
        }
        let half = p.period / 2.0;
        // Rounding error must not add a step when the given one fits exactly.
        let steps = (half / longest_step - 1e-9).ceil().max(FEWEST_TIMED_STEPS);
        Self::Timed { steps: steps as u64, dt: half / steps }
    }

    /// s
    pub fn step(self) -> f64 {
        let (Self::Timed { dt, .. } | Self::AtPositions { dt, .. }) = self;
        dt
    }
}

impl Half {
    pub fn has_reached(self, targets: Ends, position: f64) -> bool {
        match self {
            Self::Forward => position >= targets.high,
            Self::Back => position <= targets.low,
        }
    }
}
