//! Runs cycle after cycle until they repeat.

use std::cell::OnceCell;

use bancada_sdk::prelude::*;

use super::Motor;
use super::effort::Effort;
use super::machine::{Half, Machine, State, Totals};
use super::recording::{History, Temperatures};
use super::valves::Valves;
use crate::rig::Ends;

/// A half cycle has stalled after this many seconds plus [`PATIENCE_IN_TRANSITS`].
const PATIENCE: f64 = 10.0;
const PATIENCE_IN_TRANSITS: f64 = 10.0;
const SWITCH_BISECTIONS: usize = 10;

/// What happened in one cycle.
pub struct Cycle {
    pub totals: Totals,
    /// The extreme positions of the shuttle.
    pub swept: Ends,
    /// s
    pub cold_blow_time: f64,
    /// The length of a half that was ended without reaching its target, s.
    pub gave_up_after: Option<f64>,
    /// At the end of the forward half.
    pub halfway: Temperatures,
    pub end: Temperatures,
    /// Empty unless tables are wanted.
    pub history: History,
}

/// The last cycle of a run.
pub struct Periodic {
    pub cycle: Cycle,
    pub cycles: usize,
    /// The rms change of the temperatures over it, as a share of the span of the baths.
    pub change: f64,
}

pub struct Simulation<'a> {
    machine: Machine<'a>,
    valves: Valves,
    effort: Effort<'a>,
    state: State,
    /// Receives each step, so that `state` survives a step that must be repeated.
    trial: State,
    /// How long a half may last, s. Few runs need to know.
    patience: OnceCell<f64>,
}

impl<'a> Simulation<'a> {
    pub fn new(machine: Machine<'a>, valves: Valves, effort: Effort<'a>, position: f64) -> Self {
        let state = machine.start(position);
        Self { machine, valves, effort, trial: state.clone(), state, patience: OnceCell::new() }
    }

    pub fn run(mut self, p: &Motor, wants_history: bool) -> Result<Periodic> {
        let span = self.machine.rig.hot - self.machine.rig.cold;
        let mut before = Temperatures::of(&self.machine, &self.state);
        let mut cycles = 0;
        loop {
            let cycle = self.cycle(wants_history)?;
            cycles += 1;
            let change = cycle.end.rms_difference(&before) / span;
            if !change.is_finite() {
                return Err(Error::failed(
                    "the temperatures grew without bound; try a shorter time_step or scheme = implicit_wuds",
                ));
            }
            if change < p.cycle_tolerance || cycles >= p.max_cycles || cycle.gave_up_after.is_some() {
                return Ok(Periodic { cycle, cycles, change });
            }
            before = cycle.end;
        }
    }

    fn cycle(&mut self, wants_history: bool) -> Result<Cycle> {
        let position = self.state.motion.position;
        let mut cycle = Cycle {
            totals: Totals::default(),
            swept: Ends { low: position, high: position },
            cold_blow_time: 0.0,
            gave_up_after: None,
            halfway: Temperatures::default(),
            end: Temperatures::default(),
            history: History::new(wants_history),
        };
        cycle.history.keep(&self.machine, &self.state, 0.0);
        self.half(Half::Forward, &mut cycle)?;
        (cycle.cold_blow_time, cycle.halfway) =
            (cycle.totals.time, Temperatures::of(&self.machine, &self.state));
        self.half(Half::Back, &mut cycle)?;
        cycle.end = Temperatures::of(&self.machine, &self.state);
        Ok(cycle)
    }

    fn half(&mut self, half: Half, cycle: &mut Cycle) -> Result<()> {
        let start = cycle.totals.time;
        match self.valves {
            Valves::Timed { steps, dt } => {
                for _ in 0..steps {
                    let step = self.try_step(half, dt);
                    self.accept(step, cycle)?;
                }
                // The same time, without the rounding error of a long sum.
                cycle.totals.time = start + steps as f64 * dt;
            }
            Valves::AtPositions { targets, dt } => loop {
                let step = self.try_step(half, dt);
                if half.has_reached(targets, self.trial.motion.position) {
                    let step = self.shortest_step_to(targets, half, dt);
                    self.accept(step, cycle)?;
                    break;
                }
                self.accept(step, cycle)?;
                let elapsed = cycle.totals.time - start;
                if self.has_stalled(elapsed) {
                    cycle.gave_up_after = Some(elapsed);
                    break;
                }
            },
        }
        cycle.history.keep(&self.machine, &self.state, cycle.totals.time);
        Ok(())
    }

    fn try_step(&mut self, half: Half, dt: f64) -> Totals {
        self.machine.step(half, dt, &self.state, &mut self.trial)
    }

    /// Finds the instant of switching inside a step, which keeps the results smooth enough to fit.
    fn shortest_step_to(&mut self, targets: Ends, half: Half, dt: f64) -> Totals {
        let (mut short, mut enough) = (0.0, dt);
        for _ in 0..SWITCH_BISECTIONS {
            let middle = 0.5 * (short + enough);
            self.try_step(half, middle);
            if half.has_reached(targets, self.trial.motion.position) {
                enough = middle
            } else {
                short = middle
            }
        }
        self.try_step(half, enough)
    }

    fn accept(&mut self, step: Totals, cycle: &mut Cycle) -> Result<()> {
        // The state is offered as it is left, because the last one of a half is always kept.
        cycle.history.offer(&self.machine, &self.state, cycle.totals.time);
        std::mem::swap(&mut self.state, &mut self.trial);
        let position = self.state.motion.position;
        cycle.totals += step;
        cycle.swept = Ends { low: cycle.swept.low.min(position), high: cycle.swept.high.max(position) };
        self.effort.count_step()
    }

    fn has_stalled(&self, elapsed: f64) -> bool {
        let patience = || PATIENCE + PATIENCE_IN_TRANSITS * self.machine.longest_transit_time();
        elapsed > PATIENCE && elapsed > *self.patience.get_or_init(patience)
    }
}
