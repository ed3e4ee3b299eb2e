//! The `implicit_wuds` scheme, which is the thesis's: backward Euler with weighted upstream differences.
//!
//! Conduction in the solid is solved first. The solid is then eliminated cell by cell, which leaves one
//! tridiagonal system for the liquid. Properties are those at the start of the step.

use super::bed::{Blow, Mesh, Passage};
use super::solid::Solid;
use super::stream::Stream;
use crate::vector::{Block, Kernel, Lanes, Tridiagonal};

/// The step when none is given, s.
pub const USUAL_STEP: f64 = 1e-3;

/// The diffusivity that makes plain upstream differences equal to the weighted ones, m2/s.
///
/// A face has the temperature `(0.5 + alpha) upstream + (0.5 - alpha) downstream` and `beta` times the
/// diffusivity. The share that comes from downstream acts as a negative diffusion.
pub fn face_diffusivity(stream: &Stream, mesh: &Mesh, temperature: f64) -> f64 {
    let peclet_squared = (stream.velocity * mesh.spacing / stream.molecular_diffusivity(temperature)).powi(2);
    let alpha = peclet_squared / (10.0 + 2.0 * peclet_squared);
    let beta = (1.0 + 0.005 * peclet_squared) / (1.0 + 0.05 * peclet_squared);
    beta * stream.diffusivity(temperature) - (0.5 - alpha) * stream.pore_velocity() * mesh.spacing
}

pub struct Workspace {
    system: Tridiagonal,
    stages: Vec<Stage>,
}

/// What eight cells hand from one part of the step to the next.
#[derive(Clone, Copy, Default)]
struct Stage {
    solid: Solid,
    /// C = Cs c, J/(m3 K).
    capacity: Block,
    /// T*, the solid after conduction alone, K.
    conducted: Block,
    /// a in q = a (Tf - T*), J/(m3 K).
    coupling: Block,
}

impl Workspace {
    pub fn new(mesh: &Mesh) -> Self {
        Self { system: Tridiagonal::new(mesh.blocks()), stages: vec![Stage::default(); mesh.blocks()] }
    }
}

pub struct Step<'a>(pub Blow<'a>, pub &'a mut Workspace);

impl Kernel for Step<'_> {
    type Output = Passage;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Passage {
        let Self(mut blow, workspace) = self;
        conduct::<L>(&blow, workspace);
        let friction = carry_fluid::<L>(&blow, workspace);
        heat_solid::<L>(&mut blow, workspace);
        Passage { outlet: blow.to.fluid(blow.mesh.cells - 1), friction }
    }
}

/// Solves C (T* - Ts) = dt (1 - eps) ks d2T*/dz2.
#[inline(always)]
fn conduct<L: Lanes>(blow: &Blow, Workspace { system, stages }: &mut Workspace) {
    let Blow { mesh, isofield, dt, from, .. } = *blow;
    let mut east_before = L::splat(0.0);
    for (block, ((from, mask), stage)) in from.blocks.iter().zip(&mesh.masks).zip(stages).enumerate() {
        let solid = isofield.solid::<L>(&from.entropy);
        let capacity = solid.temperature * mesh.solid_density / solid.slope;
        let east = L::load(&mask.inner) * (mesh.solid_conductance * dt);
        let west = east.previous(east_before);
        system.set(block, capacity + west + east, capacity * solid.temperature, west, east);
        (stage.solid, stage.capacity) = (solid.store(), capacity.store());
        east_before = east;
    }
    system.solve::<L>();
}

/// Solves for the liquid's excess over the bath, which is zero upstream of the inlet. Returns the friction, W.
#[inline(always)]
fn carry_fluid<L: Lanes>(blow: &Blow, Workspace { system, stages }: &mut Workspace) -> f64 {
    let Blow { mesh, flow, dt, from, .. } = *blow;
    let (courant, per_fluid) = (flow.advection * dt, 1.0 / mesh.fluid_capacity);
    let (mut east_before, mut total_friction) = (L::splat(0.0), L::splat(0.0));
    for (block, ((cells, mask), stage)) in from.blocks.iter().zip(&mesh.masks).zip(stages).enumerate() {
        let (fluid, conducted) = (L::load(&cells.fluid), system.solution::<L>(block));
        let (exchange, capacity) = (flow.exchange.at(fluid) * dt, L::load(&stage.capacity));
        let coupling = exchange * capacity / (exchange + capacity);
        let friction = flow.friction.at(fluid);

        let downstream = fluid.next(L::load(&from.blocks.get(block + 1).unwrap_or(cells).fluid));
        let east = flow.diffusion.at((fluid + downstream) * 0.5) * dt * L::load(&mask.inner);
        let west = east.previous(east_before) + courant;
        let known = fluid - flow.bath + (coupling * (conducted - flow.bath) + friction * dt) * per_fluid;
        system.set(block, coupling * per_fluid + 1.0 + west + east, known, west, east);

        (stage.conducted, stage.coupling) = (conducted.store(), coupling.store());
        total_friction = total_friction + friction * L::load(&mask.real);
        east_before = east;
    }
    system.solve::<L>();
    total_friction.store().sum() * mesh.cell_volume
}

#[inline(always)]
fn heat_solid<L: Lanes>(blow: &mut Blow, Workspace { system, stages }: &Workspace) {
    let Blow { mesh, flow, isofield, from, .. } = *blow;
    let per_solid = 1.0 / mesh.solid_density;
    for (block, ((from, to), stage)) in from.blocks.iter().zip(&mut blow.to.blocks).zip(stages).enumerate() {
        let fluid = system.solution::<L>(block) + flow.bath;
        let (solid, conducted) = (Solid::<L>::load(&stage.solid), L::load(&stage.conducted));
        let heat = L::load(&stage.capacity) * (conducted - solid.temperature)
            + L::load(&stage.coupling) * (fluid - conducted);
        (to.fluid, to.entropy) = (fluid.store(), isofield.heated(&from.entropy, solid, heat * per_solid));
    }
}
