//! The current in time, as straight ramps that repeat.

use bancada_sdk::prelude::*;

use super::declaration::{Actuator, CurrentRow};

/// A
const HIGHEST_CURRENT: f64 = 200.0;

/// A stretch over which the current is linear in time.
#[derive(Clone, Copy)]
pub struct Ramp {
    /// s
    pub duration: f64,
    /// At its start, A.
    pub current: f64,
    /// A/s
    pub slope: f64,
}

impl Ramp {
    pub fn level(duration: f64, current: f64) -> Self {
        Self { duration, current, slope: 0.0 }
    }
}

pub struct Drive {
    /// Of one cycle.
    pub ramps: Vec<Ramp>,
    /// s
    pub period: f64,
    pub cycles: usize,
}

impl Drive {
    pub fn new(p: &Actuator, context: &Context) -> Result<Self> {
        if !p.current_schedule.is_empty() {
            if p.cycles > 1 {
                context.warn("cycles has no effect with a current_schedule; repeat its rows instead");
            }
            return Self::scheduled(&p.current_schedule);
        }
        let pulse = &p.pulse;
        let ramps = vec![Ramp::level(pulse.on_time, pulse.current), Ramp::level(pulse.off_time, 0.0)];
        Ok(Self { ramps, period: pulse.on_time + pulse.off_time, cycles: p.cycles })
    }

    /// s
    pub fn end(&self) -> f64 {
        self.period * self.cycles as f64
    }

    /// The run starts at time 0 whatever the first row says: that row's current is held until then, and
    /// what a log holds from before 0 is passed over.
    fn scheduled(rows: &[CurrentRow]) -> Result<Self> {
        let mut last = CurrentRow { time: rows[0].time.min(0.0), ..rows[0] };
        let mut ramps = Vec::new();
        for (number, &row) in (1..).zip(rows) {
            require!(
                row.time >= last.time,
                "row {number} of current_schedule goes back in time, from {} to {} s; sort the rows",
                last.time,
                row.time
            );
            require!(
                row.current.abs() <= HIGHEST_CURRENT,
                "row {number} of current_schedule has {} A, and the most is {HIGHEST_CURRENT} A; check its unit",
                row.current
            );
            let start = last.time.max(0.0);
            if row.time > start {
                let slope = (row.current - last.current) / (row.time - last.time);
                let current = last.current + slope * (start - last.time);
                ramps.push(Ramp { duration: row.time - start, current, slope });
            }
            last = row;
        }
        require!(
            last.time > 0.0,
            "current_schedule ends at {} s, so the run has no length; add a later row",
            last.time
        );
        Ok(Self { ramps, period: last.time, cycles: 1 })
    }
}
