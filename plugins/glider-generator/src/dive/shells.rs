//! The wax as concentric shells that share one pressure.
//!
//! A step conducts heat at the old pressure, then compresses every shell (dh = v dp) to the new one.

use bancada_sdk::prelude::*;

use super::hydraulics::Hydraulics;
use super::{Discharge, Dive, DiveRow, ProfileRow};
use crate::BAR_PER_MPA;
use crate::conduction::{Chain, HeatCurve};
use crate::mission::{MissionRow, Setup};
use crate::voyage::{Mean, Payload};
use crate::wax::State;

pub fn unstable() -> Error {
    Error::failed(
        "these wax properties are unstable: squeezing the wax would make it swell or melt without heat. Check its \
         expansion, compression and specific heats against each other",
    )
}

/// Where a shell's node lies, and the resistances from there to its faces at a conductivity of 1 W/(m K).
struct Shape {
    radius: f64,
    to_inner_face: f64,
    to_outer_face: f64,
}

pub struct Shells<'a> {
    p: &'a Dive,
    setup: &'a Setup<'a>,
    shapes: Vec<Shape>,
    states: Vec<State>,
    chain: Chain,
    mean: Mean,
    pub hydraulics: Hydraulics<'a>,
    pub profile_at_surface: Vec<ProfileRow>,
    /// kJ that the wax has taken in during this cycle.
    pub cycle_heat: f64,
    /// kJ that wax and wall should hold: the start's, plus heat from the sea, less work on the oil.
    expected_energy: f64,
}

impl<'a> Shells<'a> {
    pub fn new(p: &'a Dive, setup: &'a Setup<'a>) -> Self {
        let (cycle, bundle) = (&setup.cycle, &setup.bundle);
        let faces: Vec<f64> = linspace(0.0, 1.0, p.radial_nodes + 1).collect();
        let shape = |faces: &[f64]| {
            let node = (0.5 * (faces[0].powi(2) + faces[1].powi(2))).sqrt();
            Shape {
                radius: node * bundle.inner_radius,
                to_inner_face: bundle.layer_resistance(node / faces[0], 1.0),
                to_outer_face: bundle.layer_resistance(faces[1] / node, 1.0),
            }
        };
        let masses =
            faces.windows(2).map(|faces| cycle.generator.mass * (faces[1].powi(2) - faces[0].powi(2)));
        let start = cycle.point_1;
        let mut shells = Self {
            p,
            setup,
            shapes: faces.windows(2).map(shape).collect(),
            states: vec![start; p.radial_nodes],
            chain: Chain::new(setup.wall, masses.collect(), cycle.cold, start.enthalpy),
            mean: Mean { temperature: cycle.cold, liquid_fraction: start.liquid_fraction },
            hydraulics: Hydraulics::new(cycle),
            profile_at_surface: Vec::new(),
            cycle_heat: 0.0,
            expected_energy: 0.0,
        };
        shells.expected_energy = shells.energy();
        shells
    }

    pub fn start_cycle(&mut self) {
        self.cycle_heat = 0.0;
        self.hydraulics.start_cycle(self.p.discharge == Discharge::EachCycle);
    }

    /// kJ
    pub fn energy_residual(&self) -> f64 {
        self.energy() - self.expected_energy
    }

    fn energy(&self) -> f64 {
        self.total(|state| state.internal_energy(self.hydraulics.pressure))
            + 1e-3 * self.chain.wall.capacity * self.chain.wall_temperature
    }

    /// The sum over the shells of mass times `specific`.
    fn total(&self, specific: impl Fn(&State) -> f64) -> f64 {
        self.chain.masses.iter().zip(&self.states).map(|(mass, state)| mass * specific(state)).sum()
    }

    fn conduct(&mut self, sea: f64, step: f64) -> Result<()> {
        let (solid, liquid) = (self.p.solid_conductivity_factor, self.p.liquid_conductivity_factor);
        let mut beyond_face = self.chain.wall.inner_resistance;
        for ((conductance, state), shape) in
            self.chain.conductances.iter_mut().zip(&self.states).zip(&self.shapes).rev()
        {
            let factor = solid + state.liquid_fraction * (liquid - solid);
            let resistivity = 1.0 / (factor * self.setup.plan.tube.wax_conductivity(state.temperature)?);
            *conductance = 1.0 / (shape.to_outer_face * resistivity + beyond_face);
            beyond_face = shape.to_inner_face * resistivity;
        }
        let wax = &self.setup.cycle.generator.wax;
        let isobar = wax.isobar(self.hydraulics.pressure);
        let (start, end) = (isobar.solidus, isobar.liquidus);
        let melting_cp = (end.enthalpy - start.enthalpy) / (end.temperature - start.temperature);
        if melting_cp <= 0.0 {
            return Err(unstable());
        }
        let cp = [wax.solid.cp, melting_cp, wax.liquid.cp];
        self.chain.advance(
            &HeatCurve { start: (start.enthalpy, start.temperature), end_enthalpy: end.enthalpy, cp },
            sea,
            step,
        );
        Ok(())
    }

    fn compress(&mut self) -> Result<()> {
        let (wax, before) = (&self.setup.cycle.generator.wax, self.hydraulics.pressure);
        let (chain, states) = (&mut self.chain, &mut self.states);
        self.hydraulics.balance(|pressure| {
            let isobar = wax.isobar(pressure);
            let volume = |(enthalpy, state): (&f64, &State)| {
                isobar.at_enthalpy(enthalpy + state.volume * (pressure - before)).volume
            };
            chain
                .enthalpies
                .iter()
                .zip(states.iter())
                .map(volume)
                .zip(&chain.masses)
                .map(|(volume, mass)| mass * volume)
                .sum()
        })?;
        let isobar = wax.isobar(self.hydraulics.pressure);
        for (enthalpy, state) in chain.enthalpies.iter_mut().zip(states) {
            *enthalpy += state.volume * (self.hydraulics.pressure - before);
            *state = isobar.at_enthalpy(*enthalpy);
        }
        Ok(())
    }
}

impl Payload for Shells<'_> {
    type Row = DiveRow;

    fn advance(&mut self, sea: f64, step: f64) -> Result<()> {
        let (pressure, volume) = (self.hydraulics.pressure, self.total(|state| state.volume));
        self.conduct(sea, step)?;
        self.compress()?;
        let from_sea = 1e-3 * step * (sea - self.chain.wall_temperature) / self.chain.wall.outer_resistance;
        let work = 0.5 * (pressure + self.hydraulics.pressure) * (self.total(|state| state.volume) - volume);
        self.expected_energy += from_sea - work;
        self.cycle_heat += 1e-3 * step * self.chain.heat_flow.max(0.0);
        let mass = self.total(|_| 1.0);
        self.mean = Mean {
            temperature: self.total(|state| state.temperature) / mass,
            liquid_fraction: self.total(|state| state.liquid_fraction) / mass,
        };
        Ok(())
    }

    fn mean(&self) -> Mean {
        self.mean
    }

    fn chain(&self) -> &Chain {
        &self.chain
    }

    fn row(&self, common: MissionRow) -> DiveRow {
        DiveRow {
            common,
            core_temperature: self.states[0].temperature,
            pressure: self.hydraulics.pressure * BAR_PER_MPA,
            accumulator_pressure: self.hydraulics.accumulator * BAR_PER_MPA,
            pcm_volume: self.total(|state| state.volume),
            stored_energy: 1e3 * self.setup.cycle.generator.stored_energy(self.hydraulics.accumulator),
        }
    }

    fn reach_surface(&mut self) {
        let row = |(shape, state): (&Shape, &State)| ProfileRow {
            radius: 1e3 * shape.radius,
            temperature: state.temperature,
            liquid_fraction: state.liquid_fraction,
        };
        self.profile_at_surface = self.shapes.iter().zip(&self.states).map(row).collect();
    }
}
