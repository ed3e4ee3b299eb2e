//! The heat balance of each finite volume, with e = T + (H/c)(1 - xi):
//!
//! ```text
//! rho c de/dt = k d2T/dx2 + I^2 rho_e/A^2 - (4/d) flux(T)
//!       rho_e = resistivity (1 + resistivity_coefficient (T - 25)) (xi + (1 - xi) resistivity_ratio)
//! ```
//!
//! The integrator's state is the enthalpy e of every cell, then the current.

use std::iter::zip;

use bancada_sdk::numeric::{StiffSystem, solve_tridiagonal};
use bancada_sdk::prelude::*;

use super::air::Air;
use super::alloy::{Alloy, Phase};
use super::declaration::Actuator;
use crate::wire::MM;

/// Where the stated resistivity holds, degC.
const RESISTIVITY_REFERENCE: f64 = 25.0;

/// The wire's properties, as its cells feel them.
pub struct Physics {
    pub alloy: Alloy,
    pub air: Air,
    /// degC
    pub clamps: [f64; 2],
    /// alpha/dx^2, 1/s.
    diffusion: f64,
    /// Warming per square ampere at the stated resistivity, K/(s A2).
    joule: f64,
    /// Cooling per unit of surface flux, K m2/J.
    exposure: f64,
    resistivity_coefficient: f64,
    resistivity_ratio: f64,
}

impl Physics {
    pub fn new(p: &Actuator) -> Result<Self> {
        let (wire, around) = (&p.wire, &p.surroundings);
        let clamps = [around.left_temperature, around.right_temperature];
        let physics = Self {
            alloy: Alloy::new(p)?,
            air: Air::new(p),
            clamps,
            diffusion: wire.diffusivity() / (wire.length * MM / p.cells as f64).powi(2),
            joule: wire.generation(1.0) / wire.heat_capacity(),
            exposure: wire.surface_density() / wire.heat_capacity(),
            resistivity_coefficient: p.resistivity_coefficient,
            resistivity_ratio: p.alloy.resistivity_ratio,
        };
        let coldest =
            clamps.into_iter().fold(around.ambient_temperature.min(around.initial_temperature), f64::min);
        require!(
            physics.thermal_factor(coldest) > 0.0,
            "a resistivity_coefficient of {} 1/K leaves no resistivity at {coldest} degC; lower it",
            p.resistivity_coefficient
        );
        Ok(physics)
    }

    /// rho_e over the stated resistivity.
    pub fn relative_resistivity(&self, cell: &Phase) -> f64 {
        self.thermal_factor(cell.temperature) * self.phase_factor(cell.martensite)
    }

    fn thermal_factor(&self, temperature: f64) -> f64 {
        1.0 + self.resistivity_coefficient * (temperature - RESISTIVITY_REFERENCE)
    }

    fn phase_factor(&self, martensite: f64) -> f64 {
        martensite + (1.0 - martensite) * self.resistivity_ratio
    }

    /// How quickly a wire of `cells` at `temperature` gives way to the air and the clamps, s.
    pub fn time_constant(&self, cells: usize, temperature: f64) -> f64 {
        let to_clamps = self.diffusion * (std::f64::consts::PI / cells as f64).powi(2);
        1.0 / (to_clamps + self.exposure * self.air.flux(temperature).1)
    }

    /// Writes de/dt of each cell, K/s.
    fn warming(&self, cells: &[Phase], current: f64, rates: &mut [f64]) {
        // A clamp is half a cell away, which is the same as a mirrored cell beyond it.
        let mirrored = |clamp: f64, cell: &Phase| 2.0 * clamp - cell.temperature;
        let mut before = mirrored(self.clamps[0], &cells[0]);
        for (i, (cell, rate)) in zip(cells, rates).enumerate() {
            let here = cell.temperature;
            let after = cells.get(i + 1).map_or(mirrored(self.clamps[1], cell), |next| next.temperature);
            *rate = self.diffusion * ((before - here) + (after - here))
                + self.joule * current * current * self.relative_resistivity(cell)
                - self.exposure * self.air.flux(here).0;
            before = here;
        }
    }
}

/// The cells as equations for the integrator.
pub struct Balance<'a> {
    physics: &'a Physics,
    /// At the start of the step. They are the alloy's memory.
    pub cells: Vec<Phase>,
    /// A/s
    pub current_slope: f64,
    /// At the stage in hand.
    trial: Vec<Phase>,
    /// The rest is `shift - J`: three diagonals, and the column of the current.
    shift: f64,
    lower: Vec<f64>,
    diagonal: Vec<f64>,
    upper: Vec<f64>,
    per_ampere: Vec<f64>,
    pivots: Vec<f64>,
}

impl<'a> Balance<'a> {
    pub fn new(physics: &'a Physics, cells: Vec<Phase>) -> Self {
        let [lower, diagonal, upper, per_ampere, pivots] = std::array::from_fn(|_| vec![0.0; cells.len()]);
        let trial = cells.clone();
        Self {
            physics,
            cells,
            current_slope: 0.0,
            trial,
            shift: 0.0,
            lower,
            diagonal,
            upper,
            per_ampere,
            pivots,
        }
    }
}

impl StiffSystem for Balance<'_> {
    fn rates(&mut self, state: &[f64], rates: &mut [f64]) {
        let count = self.cells.len();
        for ((trial, cell), &enthalpy) in zip(zip(&mut self.trial, &self.cells), state) {
            *trial = self.physics.alloy.phase(cell.martensite, enthalpy);
        }
        self.physics.warming(&self.trial, state[count], rates);
        rates[count] = self.current_slope;
    }

    fn linearise(&mut self, state: &[f64], shift: f64, rates: &mut [f64]) {
        let (physics, count) = (self.physics, self.cells.len());
        let current = state[count];
        physics.warming(&self.cells, current, rates);
        rates[count] = self.current_slope;
        self.shift = shift;
        let heating = physics.joule * current * current;
        for (i, cell) in self.cells.iter().enumerate() {
            let martensite_slope = physics.alloy.martensite_slope(cell, rates[i]);
            let temperature_slope = 1.0 + physics.alloy.latent * martensite_slope;
            let faces = if i == 0 || i == count - 1 { 3.0 } else { 2.0 };
            let by_temperature =
                heating * physics.resistivity_coefficient * physics.phase_factor(cell.martensite)
                    - physics.exposure * physics.air.flux(cell.temperature).1
                    - faces * physics.diffusion;
            let by_martensite =
                heating * physics.thermal_factor(cell.temperature) * (1.0 - physics.resistivity_ratio);
            self.diagonal[i] = shift - by_temperature * temperature_slope - by_martensite * martensite_slope;
            if i > 0 {
                self.upper[i - 1] = -physics.diffusion * temperature_slope;
            }
            if i + 1 < count {
                self.lower[i + 1] = -physics.diffusion * temperature_slope;
            }
            self.per_ampere[i] = 2.0 * physics.joule * current * physics.relative_resistivity(cell);
        }
    }

    fn solve(&mut self, vector: &mut [f64]) {
        let (enthalpies, current) = vector.split_at_mut(self.cells.len());
        current[0] /= self.shift;
        zip(&mut *enthalpies, &self.per_ampere).for_each(|(enthalpy, slope)| *enthalpy += slope * current[0]);
        self.pivots.copy_from_slice(&self.diagonal);
        solve_tridiagonal(&self.lower, &mut self.pivots, &self.upper, enthalpies);
    }
}
