//! How long a run will take: said before it starts, and reported while it goes.
//!
//! Estimates count steps and never read a clock, so the same request always gets the same words.

use bancada_sdk::prelude::*;
use bancada_sdk::text::number;

use super::machine::Machine;
use super::valves::Valves;
use super::{Motor, Scheme};

/// A run expected to take more seconds than this is announced.
const LONG: f64 = 10.0;
/// A run expected to take more seconds than this is refused.
const ABSURD: f64 = 12.0 * 3600.0;
/// Seconds between reports of progress.
const REPORT_INTERVAL: f64 = 5e-4;
/// Rough seconds for a step of either scheme on a desktop processor, and for each cell of it on top. The bench
/// `motor` measures them.
const STEP_COST: f64 = 500e-9;
const CELL_COST: f64 = 14e-9;
/// Cycles to the periodic state when each blow sweeps the whole bed.
const USUAL_CYCLES: f64 = 3.0;

pub struct Effort<'a> {
    context: &'a Context<'a>,
    expected_steps: f64,
    seconds_per_step: f64,
    steps_per_report: u64,
    steps: u64,
    /// The user is told again if the run outlasts this many seconds.
    announced: f64,
}

impl<'a> Effort<'a> {
    /// Warns of a long run and refuses an absurd one.
    pub fn plan(p: &Motor, machine: &Machine, valves: Valves, context: &'a Context<'a>) -> Result<Self> {
        let (expected_steps, seconds_per_step) =
            (expected_steps(p, machine, valves), STEP_COST + CELL_COST * p.cells as f64);
        let seconds = expected_steps * seconds_per_step;
        let estimate = || {
            format!(
                "about {} ({} steps of {} ms on {} cells)",
                duration(seconds),
                number(bancada_sdk::text::round_to_digits(expected_steps, 2), 2),
                number(valves.step() * 1e3, 2),
                p.cells
            )
        };
        let remedy = match p.scheme {
            Scheme::Fast => "use fewer cells, or scheme = implicit_wuds with a longer time_step",
            Scheme::ImplicitWuds => "use fewer cells or a longer time_step",
        };
        require!(
            seconds <= ABSURD,
            "this run would take {}, and the limit is {}; {remedy}",
            estimate(),
            duration(ABSURD)
        );
        if seconds > LONG {
            context.warn(format!("this run will take {}; to shorten it, {remedy}", estimate()));
        }
        context.progress(0.0)?;
        Ok(Self {
            context,
            expected_steps,
            seconds_per_step,
            steps_per_report: (REPORT_INTERVAL / seconds_per_step).ceil() as u64,
            steps: 0,
            announced: LONG.max(3.0 * seconds),
        })
    }

    /// Fails if the run was cancelled.
    pub fn count_step(&mut self) -> Result<()> {
        self.steps += 1;
        if !self.steps.is_multiple_of(self.steps_per_report) {
            return Ok(());
        }
        if self.steps as f64 * self.seconds_per_step > self.announced {
            self.announced = f64::INFINITY;
            self.context.warn(
                "this run is taking much longer than estimated, because the cycles are slow to end or to repeat; \
                 max_cycles and cycle_tolerance limit it",
            );
        }
        // Past nine tenths of the estimate, the share creeps towards 1 without reaching it.
        let share = self.steps as f64 / self.expected_steps;
        self.context.progress(if share < 0.9 { share } else { 1.0 - 0.09 / share })
    }
}

/// A blow that ends with the stroke lasts about one transit of the thermal front. Timed blows shorter than
/// that need more cycles to wash out the start.
fn expected_steps(p: &Motor, machine: &Machine, valves: Valves) -> f64 {
    let (least, most) = machine.table.specific_heat_range(0);
    let transit = machine.transit_time(0.5 * (least + most));
    let (cycle_time, cycles) = match valves {
        Valves::AtPositions { .. } => (2.0 * transit, USUAL_CYCLES),
        Valves::Timed { .. } => (p.period, (2.0 + 2.0 * transit / p.period).round()),
    };
    cycles.min(p.max_cycles as f64) * cycle_time / valves.step()
}

fn duration(seconds: f64) -> String {
    let units = [(86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
    let (size, name) = units.into_iter().find(|(size, _)| seconds >= 2.0 * size).unwrap_or((1.0, "seconds"));
    format!("{:.0} {name}", seconds / size)
}
