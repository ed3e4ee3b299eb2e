//! The whole motor over one time step: heat in both beds at a fixed position, then the shuttle.

use std::ops::AddAssign;

use super::bed::{Bed, Blow, Flow, Mesh};
use super::fluid::Fluid;
use super::pull::{FrozenBeds, Pull};
use super::shuttle::{Motion, Shuttle};
use super::solid::{FIELDS, SolidTable};
use super::stream::Stream;
use super::{Motor, Scheme, fast, wuds};
use crate::rig::Rig;
use crate::vector::InstructionSet;

/// How far beyond the baths properties are prepared, K.
const TEMPERATURE_MARGIN: f64 = 10.0;
/// s
const MILLISECOND: f64 = 1e-3;

/// A half of the cycle.
#[derive(Clone, Copy, PartialEq)]
pub enum Half {
    /// Bed 1 is cooled and bed 2 heated, so the position rises.
    Forward,
    Back,
}

#[derive(Clone)]
pub struct State {
    pub beds: [Bed; 2],
    pub motion: Motion,
    pub pulls: [Pull; 2],
}

/// Integrals over time. Energies are in J.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// s
    pub time: f64,
    pub heat_input: f64,
    pub heat_rejected: f64,
    pub hydraulic: f64,
    pub shaft: f64,
    pub magnetic: f64,
    /// Of (|F1| + |F2|) / 2, N s.
    pub impulse: f64,
}

impl AddAssign for Totals {
    fn add_assign(&mut self, step: Self) {
        self.time += step.time;
        self.heat_input += step.heat_input;
        self.heat_rejected += step.heat_rejected;
        self.hydraulic += step.hydraulic;
        self.shaft += step.shaft;
        self.magnetic += step.magnetic;
        self.impulse += step.impulse;
    }
}

enum Workspace {
    Fast(fast::Workspace),
    Wuds(wuds::Workspace),
}

pub struct Machine<'a> {
    pub rig: &'a Rig,
    pub mesh: Mesh,
    pub table: SolidTable,
    /// The temperatures for which properties are prepared, K.
    pub range: (f64, f64),
    /// s
    pub longest_step: f64,
    /// The cold and the hot stream.
    flows: [Flow; 2],
    shuttle: Shuttle,
    workspace: Workspace,
    instructions: InstructionSet,
}

impl<'a> Machine<'a> {
    pub fn new(
        p: &Motor,
        rig: &'a Rig,
        fluid: &Fluid,
        streams: &[Stream; 2],
        instructions: InstructionSet,
    ) -> Self {
        let range = (rig.cold - TEMPERATURE_MARGIN, rig.hot + TEMPERATURE_MARGIN);
        let mesh = Mesh::new(p, rig, fluid);
        let table = SolidTable::new(rig, p.magnetocaloric, range);
        let given_step = (p.time_step > 0.0).then_some(p.time_step * MILLISECOND);
        let (workspace, longest_step) = match p.scheme {
            Scheme::Fast => {
                let (least_specific_heat, _) = table.specific_heat_range(0);
                let stable =
                    streams.iter().map(|stream| fast::stable_step(stream, &mesh, range, least_specific_heat));
                (
                    Workspace::Fast(fast::Workspace::new(&mesh)),
                    stable.chain(given_step).fold(f64::INFINITY, f64::min),
                )
            }
            Scheme::ImplicitWuds => {
                (Workspace::Wuds(wuds::Workspace::new(&mesh)), given_step.unwrap_or(wuds::USUAL_STEP))
            }
        };
        let flows = streams.each_ref().map(|stream| {
            Flow::new(stream, &mesh, range, |temperature| match p.scheme {
                Scheme::Fast => stream.diffusivity(temperature),
                Scheme::ImplicitWuds => wuds::face_diffusivity(stream, &mesh, temperature),
            })
        });
        let shuttle = Shuttle {
            travel: rig.track.travel(),
            load: p.rig.load_force,
            damping: p.load_damping,
            mass: p.moving_mass,
        };
        Self { rig, mesh, table, range, longest_step, flows, shuttle, workspace, instructions }
    }

    /// At rest at `position`, with bed 1 hot and bed 2 cold.
    pub fn start(&self, position: f64) -> State {
        let exposures = self.rig.track.at(position);
        let beds =
            [(self.rig.hot, exposures[0]), (self.rig.cold, exposures[1])].map(|(temperature, exposure)| {
                let entropy = self.table.entropy(temperature, exposure.field);
                Bed::uniform(&self.mesh, temperature, entropy, &self.table.entropies)
            });
        let pulls = self.freeze(&beds).pulls(position);
        State {
            beds,
            motion: Motion { position, velocity: 0.0, force: pulls[0].force + pulls[1].force },
            pulls,
        }
    }

    /// Writes into `to` the state `dt` after `from`.
    pub fn step(&mut self, half: Half, dt: f64, from: &State, to: &mut State) -> Totals {
        let [cold, hot] = &self.flows;
        let cooled_and_heated =
            if half == Half::Forward { [(0, cold), (1, hot)] } else { [(1, cold), (0, hot)] };
        let [cooled, heated] = cooled_and_heated.map(|(bed, flow)| {
            let isofield = self.table.at_field(from.pulls[bed].field);
            let blow =
                Blow { mesh: &self.mesh, flow, isofield, dt, from: &from.beds[bed], to: &mut to.beds[bed] };
            match &mut self.workspace {
                Workspace::Fast(workspace) => self.instructions.run(fast::Step(blow, workspace)),
                Workspace::Wuds(workspace) => self.instructions.run(wuds::Step(blow, workspace)),
            }
        });

        let mut frozen = self.freeze(&to.beds);
        let (motion, work) = self.shuttle.advance(from.motion, dt, |position| frozen.net_force(position));
        (to.motion, to.pulls) = (motion, frozen.pulls(motion.position));

        let mean_pull = |[first, second]: [Pull; 2]| 0.5 * (first.force.abs() + second.force.abs());
        Totals {
            time: dt,
            heat_input: hot.capacity_rate * (hot.bath - heated.outlet) * dt,
            heat_rejected: cold.capacity_rate * (cooled.outlet - cold.bath) * dt,
            hydraulic: (cooled.friction + heated.friction) * dt,
            shaft: work.shaft,
            magnetic: work.magnetic,
            impulse: 0.5 * (mean_pull(from.pulls) + mean_pull(to.pulls)) * dt,
        }
    }

    /// How long the slower stream takes to push a thermal front through solid of this specific heat, s.
    pub fn transit_time(&self, specific_heat: f64) -> f64 {
        let per_volume = self.mesh.fluid_capacity + self.mesh.solid_density * specific_heat;
        let slower = self.flows[0].capacity_rate.min(self.flows[1].capacity_rate);
        per_volume * self.rig.bed_area * self.rig.bed_length / slower
    }

    /// The transit time at the largest specific heat of the table, all of which this builds.
    pub fn longest_transit_time(&self) -> f64 {
        self.transit_time((0..FIELDS).map(|row| self.table.specific_heat_range(row).1).fold(0.0, f64::max))
    }

    fn freeze<'b>(&'b self, beds: &'b [Bed; 2]) -> FrozenBeds<'b> {
        FrozenBeds::new(self.instructions, self.rig, &self.mesh, &self.table, beds)
    }
}
