//! The hydraulic circuit: a rigid chamber of wax and oil, two check valves, a tank and a gas accumulator.
//!
//! An *amount* of oil is the litres that it would fill at tank pressure.

use bancada_sdk::prelude::*;

use crate::BAR_PER_MPA;
use crate::wax::{Wax, WaxParameters};

parameters! {
    pub struct GeneratorParameters {
        "Hydraulic circuit" {
            /// Gas pressure of the empty accumulator, which the wax must pass to deliver oil.
            precharge: f64 = number(650.0, "bar", 2.0..=1500.0).published(),
            /// Gas volume of the empty accumulator.
            accumulator_volume: f64 = number(2.0, "L", 0.05..=200.0).published(),
            /// Mass of the wax (phase-change material).
            pcm_mass: f64 = number(1.0, "kg", 0.01..=100.0).published(),
            /// All oil on the wax's side of the check valves. Squeezing it wastes swelling.
            oil_volume: f64 = number(1.0, "L", 0.005..=100.0).published().source("Table 2; its results used far less"),
            /// Stiffness of the oil.
            oil_bulk_modulus: f64 = number(10_000.0, "bar", 1000.0..=1e6).published().source("Table 2"),
            /// Absolute pressure at which the chamber refills.
            tank_pressure: f64 = number(1.0, "bar", 0.5..=50.0).published(),
            /// Exponent of the gas law; 1 is isothermal.
            polytropic_index: f64 = number(1.0, "-", 1.0..=1.67).calibrated().source("1 fits Tables 3 to 5 better than 1.4"),
            wax: WaxParameters = shared(),
        }
    }
}

/// The wax and its circuit, in MPa, L and kg.
pub struct Generator {
    pub wax: Wax,
    pub mass: f64,
    pub oil: f64,
    pub tank_pressure: f64,
    pub precharge: f64,
    bulk_modulus: f64,
    empty_gas_volume: f64,
    polytropic_index: f64,
}

impl Generator {
    pub fn new(p: &GeneratorParameters) -> Result<Self> {
        require!(p.precharge > p.tank_pressure, "precharge must be above tank_pressure");
        let wax = Wax::new(&p.wax)?;
        let tank_pressure = p.tank_pressure / BAR_PER_MPA;
        require!(tank_pressure < wax.pressure_limit, "{}", wax.beyond_limit("tank_pressure"));
        Ok(Self {
            wax,
            mass: p.pcm_mass,
            oil: p.oil_volume,
            tank_pressure,
            precharge: p.precharge / BAR_PER_MPA,
            bulk_modulus: p.oil_bulk_modulus / BAR_PER_MPA,
            empty_gas_volume: p.accumulator_volume,
            polytropic_index: p.polytropic_index,
        })
    }

    /// Volume of a unit amount of oil.
    pub fn oil_shrinkage(&self, pressure: f64) -> f64 {
        (-(pressure - self.tank_pressure) / self.bulk_modulus).exp()
    }

    /// kJ that compress a unit amount of oil from tank pressure.
    pub fn oil_work(&self, pressure: f64) -> f64 {
        (self.tank_pressure + self.bulk_modulus)
            - (pressure + self.bulk_modulus) * self.oil_shrinkage(pressure)
    }

    /// Amount of oil in the accumulator, at a pressure from the precharge up.
    pub fn stored_oil(&self, pressure: f64) -> f64 {
        let gas_volume =
            self.empty_gas_volume * (self.precharge / pressure).powf(1.0 / self.polytropic_index);
        (self.empty_gas_volume - gas_volume) / self.oil_shrinkage(pressure)
    }

    /// kJ stored in the gas, at a pressure from the precharge up.
    pub fn stored_energy(&self, pressure: f64) -> f64 {
        let (n, log_ratio) = (self.polytropic_index, (pressure / self.precharge).ln());
        let work = if n == 1.0 { log_ratio } else { (log_ratio * (n - 1.0) / n).exp_m1() / (n - 1.0) };
        self.precharge * self.empty_gas_volume * work
    }

    /// Amount that leaves the chamber as its pressure rises past the `accumulator`'s.
    pub fn delivery(&self, pressure: f64, accumulator: f64) -> f64 {
        if pressure > accumulator { self.stored_oil(pressure) - self.stored_oil(accumulator) } else { 0.0 }
    }

    pub fn over_pressure(&self) -> Error {
        Error::failed(self.wax.beyond_limit("precharge, or enlarge accumulator_volume"))
    }
}

pub fn out_of_oil() -> Error {
    Error::failed(
        "the chamber runs out of oil before the wax has finished swelling; raise oil_volume or lower pcm_mass",
    )
}
