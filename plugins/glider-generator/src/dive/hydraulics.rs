//! The pressure at which wax and oil just fill the chamber, and what the two check valves do about it.

use bancada_sdk::prelude::*;

use crate::circuit::{Generator, out_of_oil};
use crate::first_cycle::Cycle;

/// Of the chamber's volume.
const VOLUME_TOLERANCE: f64 = 1e-12;
const SECANT_STEPS: usize = 12;

/// In MPa and L.
pub struct Hydraulics<'a> {
    generator: &'a Generator,
    chamber_volume: f64,
    /// Amount in the chamber.
    oil: f64,
    pub pressure: f64,
    pub accumulator: f64,
    pub cycle_peak: f64,
    accumulator_at_start: f64,
    /// L/MPa by which the contents last gave way, to start the next search.
    compliance: f64,
}

impl<'a> Hydraulics<'a> {
    pub fn new(cycle: &Cycle<'a>) -> Self {
        let generator = cycle.generator;
        Self {
            generator,
            chamber_volume: cycle.chamber_volume,
            oil: generator.oil,
            pressure: generator.tank_pressure,
            accumulator: generator.precharge,
            cycle_peak: generator.tank_pressure,
            accumulator_at_start: generator.precharge,
            compliance: generator.mass * generator.wax.solid.compression,
        }
    }

    pub fn start_cycle(&mut self, drain: bool) {
        if drain {
            self.accumulator = self.generator.precharge.max(self.pressure);
        }
        (self.accumulator_at_start, self.cycle_peak) = (self.accumulator, self.pressure);
    }

    /// kJ
    pub fn cycle_work(&self) -> f64 {
        self.generator.stored_energy(self.accumulator)
            - self.generator.stored_energy(self.accumulator_at_start)
    }

    pub fn cycle_delivery(&self) -> f64 {
        self.generator.delivery(self.accumulator, self.accumulator_at_start)
    }

    /// Finds the new pressure, given the wax's volume at any pressure, and moves the oil.
    pub fn balance(&mut self, wax_volume: impl Fn(f64) -> f64) -> Result<()> {
        let (generator, oil, accumulator, chamber) =
            (self.generator, self.oil, self.accumulator, self.chamber_volume);
        let oil_left = |pressure| oil - generator.delivery(pressure, accumulator);
        let overfill = |pressure| {
            wax_volume(pressure) + oil_left(pressure) * generator.oil_shrinkage(pressure) - chamber
        };
        let (pressure, excess) = self.search(overfill)?;
        let drawn = if pressure == generator.tank_pressure { -excess.min(0.0) } else { 0.0 };
        self.oil = oil_left(pressure) + drawn;
        (self.pressure, self.accumulator) = (pressure, accumulator.max(pressure));
        self.cycle_peak = self.cycle_peak.max(pressure);
        if self.oil > 0.0 { Ok(()) } else { Err(out_of_oil()) }
    }

    /// The root of `overfill`, or tank pressure if the root lies below; and the overfill there.
    fn search(&mut self, overfill: impl Fn(f64) -> f64) -> Result<(f64, f64)> {
        let (lowest, highest) = (self.generator.tank_pressure, self.generator.wax.pressure_limit);
        let (mut pressure, mut excess) = (self.pressure, overfill(self.pressure));
        for _ in 0..SECANT_STEPS {
            if excess.abs() <= VOLUME_TOLERANCE * self.chamber_volume || (pressure == lowest && excess < 0.0)
            {
                return Ok((pressure, excess));
            }
            let next = (pressure + excess / self.compliance).clamp(lowest, highest);
            if next == pressure {
                break;
            }
            let next_excess = overfill(next);
            let compliance = (excess - next_excess) / (next - pressure);
            if compliance > 0.0 {
                self.compliance = compliance;
            } else if (excess - next_excess).abs() > VOLUME_TOLERANCE * self.chamber_volume {
                return Err(super::shells::unstable());
            }
            (pressure, excess) = (next, next_excess);
        }
        // The secant can circle around a corner, such as the opening of the delivery valve.
        match overfill(lowest) {
            excess if excess <= 0.0 => Ok((lowest, excess)),
            _ => Ok((
                find_root(overfill, lowest, highest, 1e-12).ok_or_else(|| self.generator.over_pressure())?,
                0.0,
            )),
        }
    }
}
