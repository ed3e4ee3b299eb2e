//! Turns the last cycle into results and warnings.

use bancada_sdk::prelude::*;
use bancada_sdk::text::number;

use super::cycles::{Cycle, Periodic};
use super::outputs::LARGEST_BACK_WORK_RATIO;
use super::stream::Stream;
use super::valves::Valves;
use super::{Motor, Performance, PowerDefinition, Switching, recording};
use crate::rig::{Ends, GRAM, MILLIMETRE, Rig, StaticForces};
use crate::stall;

/// Pa
const BAR: f64 = 1e5;

/// What was known before the run.
pub struct Report<'a> {
    pub p: &'a Motor,
    pub rig: &'a Rig,
    /// The cold and the hot stream.
    pub streams: &'a [Stream<'a>; 2],
    pub forces: &'a StaticForces,
    pub ends: Ends,
    pub valves: Valves,
    /// The temperatures for which properties were prepared, K.
    pub prepared: (f64, f64),
}

impl Report<'_> {
    pub fn performance(&self, periodic: Periodic, context: &Context) -> Performance {
        let (Self { p, rig, streams: [cold, hot], .. }, Periodic { cycle, cycles, change }) =
            (self, periodic);
        let stall = self.stall(&cycle);
        let (runs, converged) = (stall.is_none(), change < p.cycle_tolerance);
        let unsettled = (!converged && cycle.gave_up_after.is_none()).then(|| unsettled(p, change));
        [stall, unsettled, self.out_of_range(&cycle)]
            .into_iter()
            .flatten()
            .for_each(|text| context.warn(text));

        let (totals, stroke) = (cycle.totals, cycle.swept.stroke());
        let mean = |integral: f64| integral / totals.time;
        let if_running = |power: f64| if runs { power } else { 0.0 };
        let shaft_power = if_running(mean(totals.shaft));
        let mean_force_power = if_running(mean(totals.impulse) * 2.0 * stroke / totals.time);
        let power = match p.power_definition {
            PowerDefinition::Shaft => shaft_power,
            PowerDefinition::MeanForce => mean_force_power,
        };
        let pumping_power = mean(totals.hydraulic) / p.pump_efficiency;
        let unexplained = totals.heat_input + totals.hydraulic - totals.heat_rejected - totals.magnetic;
        let pressure_drop = |stream: &Stream| stream.pressure_gradient(stream.bath) * rig.bed_length / BAR;

        Performance {
            power,
            net_power: power - pumping_power,
            pumping_power,
            shaft_power,
            magnetic_power: mean(totals.magnetic),
            mean_force_power,
            ideal_power: mean(self.forces.ideal_work(cycle.swept)),
            heat_input: mean(totals.heat_input),
            heat_rejected: mean(totals.heat_rejected),
            cycle_time: totals.time,
            cold_blow_time: cycle.cold_blow_time,
            frequency: 1.0 / totals.time,
            stroke: stroke / MILLIMETRE,
            end_low: self.ends.low / MILLIMETRE,
            end_high: self.ends.high / MILLIMETRE,
            back_work_ratio: if power > 0.0 {
                (pumping_power / power).min(LARGEST_BACK_WORK_RATIO)
            } else {
                LARGEST_BACK_WORK_RATIO
            },
            energy_residual: unexplained / totals.heat_input,
            mean_force: mean(totals.impulse),
            efficiency: 100.0 * power / mean(totals.heat_input),
            carnot_efficiency: 100.0 * (1.0 - rig.cold / rig.hot),
            runs,
            converged,
            cycles,
            material_mass: rig.bed_mass / GRAM,
            pressure_drop_cold: pressure_drop(cold),
            pressure_drop_hot: pressure_drop(hot),
            reynolds_cold: cold.reynolds(cold.bath),
            reynolds_hot: hot.reynolds(hot.bath),
            htc_cold: cold.heat_transfer_coefficient(cold.bath),
            htc_hot: hot.heat_transfer_coefficient(hot.bath),
            profile: if context.wants_tables() {
                recording::profile(p.rig.bed_length, &cycle.halfway, &cycle.end)
            } else {
                Vec::new()
            },
            history: cycle.history.into_rows(),
        }
    }

    /// Why the motor does not run, if it does not.
    fn stall(&self, cycle: &Cycle) -> Option<String> {
        let p = self.p;
        let fell_back = p.switching == Switching::EndOfStroke && matches!(self.valves, Valves::Timed { .. });
        if let Some(seconds) = cycle.gave_up_after {
            Some(stall::never_switched(seconds))
        } else if cycle.swept.runs() && !fell_back {
            None
        } else if !self.ends.runs() {
            Some(stall::overloaded(p.rig.load_force, self.forces.stall_force()))
        } else if p.switching == Switching::EndOfStroke {
            Some(stall::margin_too_wide(self.ends.stroke() / MILLIMETRE, p.switch_margin))
        } else {
            Some(stall::period_too_short(p.period))
        }
    }

    /// Friction or a strong magnetocaloric effect can take a bed far beyond the baths.
    fn out_of_range(&self, cycle: &Cycle) -> Option<String> {
        let ((low, high), halfway, end) = (self.prepared, cycle.halfway.range(), cycle.end.range());
        let outside =
            [halfway.1.max(end.1), halfway.0.min(end.0)].into_iter().find(|t| !(low..=high).contains(t))?;
        let [outside, low, high] = [outside, low, high].map(|kelvin| number(kelvin - ZERO_CELSIUS, 3));
        Some(format!(
            "a bed reaches {outside} degC, outside the {low} to {high} degC for which properties are prepared, so \
             the results are rough; friction or a strong magnetocaloric effect is the usual cause"
        ))
    }
}

fn unsettled(p: &Motor, change: f64) -> String {
    format!(
        "the cycles do not yet repeat after max_cycles = {}: the temperatures still change by {} of the span of \
         the baths, against a cycle_tolerance of {}",
        p.max_cycles,
        number(change, 2),
        number(p.cycle_tolerance, 2)
    )
}
