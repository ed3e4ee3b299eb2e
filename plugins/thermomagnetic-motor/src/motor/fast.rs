//! The `fast` scheme: explicit third-order transport between two half exchanges of heat.
//!
//! The first half exchange is explicit and the second implicit. Together they are the trapezoid rule along
//! the flow, which adds no false spreading to the thermal front; that spreading sets the cycle time.
//! Transport is Leonard's QUICKEST.
//!
//! The step is cut into short loops on purpose. A processor overlaps the blocks of a short loop, but waits on
//! the chain of table reads and divisions in a long one.

use super::bed::{Blow, Mesh, Passage};
use super::solid::Solid;
use super::stream::Stream;
use crate::grid::Grid;
use crate::vector::{Block, Kernel, LANES, Lanes};

/// The longest stable step for a stream whose temperature stays in `range`, s.
pub fn stable_step(stream: &Stream, mesh: &Mesh, range: (f64, f64), least_specific_heat: f64) -> f64 {
    let largest =
        |f: &dyn Fn(f64) -> f64| Grid::new(range.0, range.1, 141).nodes().map(f).fold(0.0, f64::max);
    let solid_capacity = mesh.solid_density * least_specific_heat;
    let advection = 0.8 * mesh.spacing / stream.pore_velocity();
    let diffusion = 0.25 * mesh.spacing.powi(2) / largest(&|t| stream.diffusivity(t));
    let conduction = 0.25 * solid_capacity / mesh.solid_conductance;
    let exchange =
        2.0 / (largest(&|t| stream.exchange(t)) * (1.0 / mesh.fluid_capacity + 1.0 / solid_capacity));
    advection.min(diffusion).min(conduction).min(exchange)
}

/// The bed after the first half exchange. A spare block at the end gives the last one a neighbour.
pub struct Workspace(Vec<Midway>);

#[derive(Clone, Copy, Default)]
struct Midway {
    fluid: Block,
    solid: Solid,
    /// On its way into the solid, J/kg.
    heat: Block,
}

impl Workspace {
    pub fn new(mesh: &Mesh) -> Self {
        Self(vec![Midway::default(); mesh.blocks() + 1])
    }
}

pub struct Step<'a>(pub Blow<'a>, pub &'a mut Workspace);

impl Kernel for Step<'_> {
    type Output = Passage;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Passage {
        let Self(mut blow, Workspace(midway)) = self;
        exchange_explicitly::<L>(&mut blow, midway);
        let passage = transport::<L>(&mut blow, midway);
        exchange_implicitly::<L>(&mut blow, midway);
        passage
    }
}

#[inline(always)]
fn exchange_explicitly<L: Lanes>(blow: &mut Blow, midway: &mut [Midway]) {
    let Blow { mesh, flow, isofield, dt, .. } = *blow;
    let (per_fluid, per_solid) = (1.0 / mesh.fluid_capacity, 1.0 / mesh.solid_density);
    for (from, midway) in blow.from.blocks.iter().zip(&mut *midway) {
        let (fluid, solid) = (L::load(&from.fluid), isofield.solid::<L>(&from.entropy));
        let heat = flow.exchange.at(fluid) * (0.5 * dt) * (fluid - solid.temperature);
        let (fluid, heat) = ((fluid - heat * per_fluid).store(), (heat * per_solid).store());
        *midway = Midway { fluid, solid: solid.store(), heat };
    }
    for ((from, to), midway) in blow.from.blocks.iter().zip(&mut blow.to.blocks).zip(&*midway) {
        to.entropy = isofield.heated(&from.entropy, Solid::<L>::load(&midway.solid), L::load(&midway.heat));
    }
    for (to, midway) in blow.to.blocks.iter().zip(midway) {
        midway.solid = isofield.solid::<L>(&to.entropy).store();
    }
}

/// Carries the liquid along, in flux form. Fluxes are in kelvin, through the downstream face of each cell.
#[inline(always)]
fn transport<L: Lanes>(blow: &mut Blow, midway: &[Midway]) -> Passage {
    let Blow { mesh, flow, dt, .. } = *blow;
    let courant = flow.advection * dt;
    let (slope_weight, curvature_weight) = (0.5 * (1.0 - courant), (1.0 - courant * courant) / 6.0);
    let warming = dt / mesh.fluid_capacity;

    let (mut fluid_before, mut flux_before) = (L::splat(flow.bath), L::splat(courant * flow.bath));
    let mut total_friction = L::splat(0.0);
    for ((pair, mask), to) in midway.windows(2).zip(&mesh.masks).zip(&mut blow.to.blocks) {
        let (fluid, inner) = (L::load(&pair[0].fluid), L::load(&mask.inner));
        let upstream_rise = fluid - fluid.previous(fluid_before);
        // At the outlet the profile goes on straight, and nothing diffuses.
        let curvature = (fluid.next(L::load(&pair[1].fluid)) - fluid - upstream_rise) * inner;
        let rise = upstream_rise + curvature;
        let fourier = flow.diffusion.at(fluid + rise * 0.5) * dt * inner;
        let face = fluid + rise * slope_weight + (fourier - curvature_weight) * curvature;
        let flux = face * courant - fourier * rise;

        let friction = flow.friction.at(fluid);
        to.fluid = (fluid + (flux.previous(flux_before) - flux) + friction * warming).store();
        total_friction = total_friction + friction * L::load(&mask.real);
        (fluid_before, flux_before) = (fluid, flux);
    }

    let (last, before_last) = (fluid_in(midway, mesh.cells - 1), fluid_in(midway, mesh.cells - 2));
    Passage {
        outlet: last + slope_weight * (last - before_last),
        friction: total_friction.store().sum() * mesh.cell_volume,
    }
}

fn fluid_in(midway: &[Midway], cell: usize) -> f64 {
    midway[cell / LANES].fluid.0[cell % LANES]
}

/// Also conducts heat along the solid.
#[inline(always)]
fn exchange_implicitly<L: Lanes>(blow: &mut Blow, midway: &mut [Midway]) {
    let Blow { mesh, flow, isofield, dt, .. } = *blow;
    let (per_fluid, per_solid) = (1.0 / mesh.fluid_capacity, 1.0 / mesh.solid_density);
    let mut backflow_before = L::splat(0.0);
    for (block, (mask, to)) in mesh.masks.iter().zip(&mut blow.to.blocks).enumerate() {
        let (fluid, solid) = (L::load(&to.fluid), Solid::<L>::load(&midway[block].solid));
        let rise = solid.temperature.next(L::load(&midway[block + 1].solid.temperature)) - solid.temperature;
        let backflow = rise * (mesh.solid_conductance * dt) * L::load(&mask.inner);
        let conducted = backflow - backflow.previous(backflow_before);

        // q = a (Tf - Ts - qc/C) / (1 + a/Cf + a/C), times Ts above and below since 1/C = slope / (Cs Ts).
        let a = flow.exchange.at(fluid) * (0.5 * dt);
        let stiffness = solid.slope * per_solid;
        let heat = a * ((fluid - solid.temperature) * solid.temperature - conducted * stiffness)
            / ((a * per_fluid + 1.0) * solid.temperature + a * stiffness);

        to.fluid = (fluid - heat * per_fluid).store();
        midway[block].heat = ((heat + conducted) * per_solid).store();
        backflow_before = backflow;
    }
    for (to, midway) in blow.to.blocks.iter_mut().zip(midway) {
        to.entropy = isofield.heated(&to.entropy, Solid::<L>::load(&midway.solid), L::load(&midway.heat));
    }
}
