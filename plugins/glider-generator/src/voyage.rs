//! Takes a tube of wax through the stages of a dive: up, a stay, down, and another stay.

use bancada_sdk::prelude::*;

use crate::conduction::Chain;
use crate::mission::{CycleTimes, Mission, MissionRow, Route, Setup, TurnRule};

/// s
const LONGEST_STEP: f64 = 1.0;
/// s. Wax that asks for less simply follows the sea.
const SHORTEST_STEP: f64 = 0.02;
const STEPS_PER_TIME_CONSTANT: f64 = 200.0;
/// K of sea or wall in one step. It bounds backward Euler's error where a fast glider crosses the thermocline.
const LARGEST_CHANGE: f64 = 0.03;
/// s
const LONGEST_SETTLING: f64 = 1e6;
const MOST_ROWS: usize = 2_000_000;
const MELTED: f64 = 0.99;

/// The mass means of the wax.
#[derive(Clone, Copy)]
pub struct Mean {
    pub temperature: f64,
    pub liquid_fraction: f64,
}

/// A tube of wax, as one model or the other describes it.
pub trait Payload {
    type Row;

    fn advance(&mut self, sea: f64, step: f64) -> Result<()>;
    fn mean(&self) -> Mean;
    fn chain(&self) -> &Chain;
    fn row(&self, common: MissionRow) -> Self::Row;

    fn reach_surface(&mut self) {}
}

#[derive(Clone, Copy)]
enum Until {
    After(f64),
    WarmedTo(f64),
    CooledTo(f64),
}

pub struct Voyage<'a, P: Payload> {
    pub payload: P,
    pub history: Vec<P::Row>,
    plan: &'a Mission,
    context: &'a Context<'a>,
    /// degC at which the wax counts as settled.
    warm: f64,
    cold: f64,
    step: f64,
    /// K/s: the faster of the sea's and the wall's change in the last step.
    outer_pace: f64,
    time: f64,
    /// Multiples of `output_step` that are behind.
    rows_passed: usize,
    cycle_start: f64,
    times: CycleTimes,
    stages_done: usize,
    stages: usize,
}

impl<'a, P: Payload> Voyage<'a, P> {
    pub fn new(
        setup: &Setup<'a>,
        payload: P,
        time_constant: f64,
        cycles: usize,
        context: &'a Context<'a>,
    ) -> Result<Self> {
        let (plan, cycle) = (setup.plan, &setup.cycle);
        let band = (1.0 - plan.settle_fraction) * (cycle.hot - cycle.cold);
        let mut voyage = Self {
            payload,
            history: Vec::new(),
            plan,
            context,
            warm: cycle.hot - band,
            cold: cycle.cold + band,
            step: (time_constant / STEPS_PER_TIME_CONSTANT).clamp(SHORTEST_STEP, LONGEST_STEP),
            outer_pace: 0.0,
            time: 0.0,
            rows_passed: 0,
            cycle_start: 0.0,
            times: CycleTimes::default(),
            stages_done: 0,
            stages: cycles * if plan.mission == Route::Ascent { 2 } else { 4 },
        };
        voyage.record(plan.tube.dive_depth)?;
        Ok(voyage)
    }

    pub fn fly_cycle(&mut self) -> Result<CycleTimes> {
        let (plan, bottom) = (self.plan, self.plan.tube.dive_depth);
        let travel = Until::After(bottom / plan.vertical_speed);
        let (at_surface, at_bottom) = match plan.turn_rule {
            TurnRule::Settled => (Until::WarmedTo(self.warm), Until::CooledTo(self.cold)),
            TurnRule::Timed => (Until::After(plan.surface_wait), Until::After(plan.bottom_wait)),
        };
        (self.cycle_start, self.times) = (self.time, CycleTimes::default());
        self.note_milestones(self.payload.mean(), 0.0);

        self.times.ascent_time = self.stage(bottom, 0.0, travel)?;
        self.times.liquid_fraction_at_surface = self.payload.mean().liquid_fraction;
        self.payload.reach_surface();
        self.times.surface_time = self.stage(0.0, 0.0, at_surface)?;
        if plan.mission == Route::FullCycle {
            self.stage(0.0, bottom, travel)?;
            self.times.bottom_time = self.stage(bottom, bottom, at_bottom)?;
        }
        self.times.cycle_time = self.time - self.cycle_start;
        self.times.liquid_fraction_end = self.payload.mean().liquid_fraction;
        Ok(self.times.clone())
    }

    /// Goes from one depth to the other, and returns how long that took.
    fn stage(&mut self, from: f64, to: f64, until: Until) -> Result<f64> {
        let start = self.time;
        let duration = if let Until::After(duration) = until { duration } else { f64::INFINITY };
        let longest_step = self.step.min(duration / STEPS_PER_TIME_CONSTANT);
        // K/s, for landing the last step of a stay on its end.
        let mut pace = 0.0;
        let mut sea = self.plan.sea_temperature(from);
        for steps in 0usize.. {
            let (before, wall_before) = (self.payload.mean(), self.payload.chain().wall_temperature);
            let time_left = match until {
                Until::After(_) => time_to_cover(start + duration - self.time, 1.0),
                Until::WarmedTo(target) => time_to_cover(target - before.temperature, pace),
                Until::CooledTo(target) => time_to_cover(before.temperature - target, -pace),
            };
            let Some(time_left) = time_left else { break };
            if steps % 1024 == 0 {
                self.report(self.time - start, duration)?;
            }
            let next_row = (self.rows_passed + 1) as f64 * self.plan.output_step;
            let allowed_step = longest_step.min(LARGEST_CHANGE / self.outer_pace).max(SHORTEST_STEP);
            let end = (self.time + allowed_step.min(time_left)).min(start + duration).min(next_row);
            let (step, depth) = (end - self.time, from + (to - from) * (end - start) / duration);
            let sea_before = std::mem::replace(&mut sea, self.plan.sea_temperature(depth));
            self.payload.advance(sea, step)?;
            self.time = end;
            pace = (self.payload.mean().temperature - before.temperature) / step;
            let wall_change = self.payload.chain().wall_temperature - wall_before;
            self.outer_pace = wall_change.abs().max((sea - sea_before).abs()) / step;
            self.note_milestones(before, step);
            if end == next_row {
                self.rows_passed += 1;
                self.record(depth)?;
            }
        }
        if self.time > start && self.time > self.rows_passed as f64 * self.plan.output_step {
            self.record(to)?;
        }
        self.stages_done += 1;
        Ok(self.time - start)
    }

    fn report(&self, elapsed: f64, duration: f64) -> Result<()> {
        if duration.is_infinite() && elapsed > LONGEST_SETTLING {
            return Err(Error::failed(
                "the wax has not settled after a stay of 1e6 s; use more or thinner tubes, lower settle_fraction, \
                 or set turn_rule to timed",
            ));
        }
        self.context.progress((self.stages_done as f64 + elapsed / duration) / self.stages as f64)
    }

    /// Notes when the wax first became warm, or melted, if that was during the last step.
    fn note_milestones(&mut self, before: Mean, step: f64) {
        let (now, elapsed) = (self.payload.mean(), self.time - self.cycle_start);
        let passing = |before: f64, now: f64, level: f64| {
            (now >= level).then(|| {
                if before < level { elapsed - step * (now - level) / (now - before) } else { elapsed }
            })
        };
        let times = &mut self.times;
        times.settling_time = times.settling_time.or(passing(before.temperature, now.temperature, self.warm));
        times.melt_time = times.melt_time.or(passing(before.liquid_fraction, now.liquid_fraction, MELTED));
    }

    fn record(&mut self, depth: f64) -> Result<()> {
        if !self.context.wants_tables() {
            return Ok(());
        }
        require!(
            self.history.len() < MOST_ROWS,
            "the history would pass {MOST_ROWS} rows; raise output_step"
        );
        let (mean, chain) = (self.payload.mean(), self.payload.chain());
        self.history.push(self.payload.row(MissionRow {
            time: self.time,
            depth,
            sea_temperature: self.plan.sea_temperature(depth),
            tube_temperature: chain.wall_temperature,
            pcm_temperature: mean.temperature,
            liquid_fraction: mean.liquid_fraction,
            heat_flow: chain.heat_flow,
        }));
        Ok(())
    }
}

/// s until `distance` is covered at this pace; `None` once it is.
fn time_to_cover(distance: f64, pace: f64) -> Option<f64> {
    const OVERSHOOT: f64 = 1e-3;
    (distance > 0.0).then(|| if pace > 0.0 { distance / pace + OVERSHOOT } else { f64::INFINITY })
}
