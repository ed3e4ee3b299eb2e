//! The rows of `history`, read off the solution as it goes by. They never steer the integration.

use bancada_sdk::prelude::*;
use bancada_sdk::text::{number, round_to_digits};

use super::declaration::Sample;
use crate::network::layout::WINDING;
use crate::network::{Load, Network, PerNode};
use crate::solver::Step;

const MOST_ROWS: f64 = 1e6;
/// Times that differ by less than this share are one instant, reached by different roundings.
const SAME_INSTANT: f64 = 1e-12;

pub struct History<'a> {
    network: &'a Network,
    times: Vec<f64>,
    pub rows: Vec<Sample>,
}

impl<'a> History<'a> {
    /// Rows every `output_step` seconds, at the end, and wherever the host asks for one.
    pub fn new(network: &'a Network, duration: f64, output_step: f64, context: &Context) -> Result<Self> {
        if !context.wants_tables() {
            return Ok(Self { network, times: Vec::new(), rows: Vec::new() });
        }
        let intervals = (duration / output_step * (1.0 - SAME_INSTANT)).ceil();
        require!(
            intervals <= MOST_ROWS,
            "history would have {} rows, and the limit is a million; raise output_step to {} s or more, or \
             shorten the run",
            intervals + 1.0,
            number(1.01 * duration / MOST_ROWS, 3)
        );
        // Rounding gives 0.3 rather than 0.30000000000000004.
        let tidy = |time: f64| if time.fract() == 0.0 { time } else { round_to_digits(time, 14) };
        let grid = (0..intervals as usize).map(|row| tidy(row as f64 * output_step));
        let asked = context.abscissae().iter().copied().filter(|time| (0.0..duration).contains(time));
        let times = sorted_unique(grid.chain(asked).chain([duration]));
        Ok(Self { network, rows: Vec::with_capacity(times.len()), times })
    }

    /// Adds the rows up to the end of `step`, that end included.
    pub fn follow(&mut self, step: &Step<'_>) {
        let end = step.end() * (1.0 + SAME_INSTANT);
        while let Some(&time) = self.times.get(self.rows.len()).filter(|&&time| time <= end) {
            self.rows.push(sample(self.network, time, step.temperatures_at(time), step.load));
        }
    }
}

fn sample(network: &Network, time: f64, temperatures: PerNode, load: Load) -> Sample {
    let flows = network.flows(&temperatures, load);
    let [bmc, stator, ..] = flows.skins;
    Sample {
        time,
        temperatures,
        bmc_surface: bmc.temperature,
        stator_surface: stator.temperature,
        current: load.current,
        resistance: network.motor.resistance(temperatures[WINDING]),
        joule_loss: flows.losses.joule,
        iron_loss: flows.losses.iron,
        heat_to_air: flows.to_air,
        heat_to_water: flows.to_water,
    }
}
