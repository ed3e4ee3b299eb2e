//! A bed divided into cells along the flow, and what both schemes need to advance it:
//!
//! ```text
//! Cf dTf/dt + G cp dTf/dz = d/dz((eps k + Cf D) dTf/dz) - h beta (Tf - Ts) + P' u
//!             Cs Ts ds/dt = (1 - eps) ks d2Ts/dz2 + h beta (Tf - Ts)
//! ```
//!
//! Cells come in blocks of eight. Those that pad the last block lie downstream of the outlet and affect
//! nothing.

use super::Motor;
use super::fluid::Fluid;
use super::solid::{Entropy, Isofield, Row};
use super::stream::Stream;
use crate::grid::Grid;
use crate::rig::Rig;
use crate::vector::{Block, Kernel, LANES, Lanes, Polynomial};

/// The cells, and the properties of a bed that never change.
pub struct Mesh {
    pub cells: usize,
    /// dz, m.
    pub spacing: f64,
    /// m3
    pub cell_volume: f64,
    /// Cf = eps rho cp, J/(m3 K).
    pub fluid_capacity: f64,
    /// Cs, the solid that stores heat in a volume of bed, kg/m3.
    pub solid_density: f64,
    /// (1 - eps) ks / dz^2, between neighbouring cells of solid, W/(m3 K).
    pub solid_conductance: f64,
    pub masks: Vec<Mask>,
}

/// Ones and zeros that take the place of branches at the outlet.
pub struct Mask {
    /// Whether the cell is part of the bed.
    pub real: Block,
    /// Whether another real cell follows it.
    pub inner: Block,
}

impl Mesh {
    pub fn new(p: &Motor, rig: &Rig, fluid: &Fluid) -> Self {
        let (spacing, porosity) = (rig.bed_length / p.cells as f64, p.rig.porosity);
        let below = |limit: usize, block: usize| {
            Block(std::array::from_fn(|lane| f64::from(block * LANES + lane < limit)))
        };
        let mask = |block| Mask { real: below(p.cells, block), inner: below(p.cells - 1, block) };
        Self {
            cells: p.cells,
            spacing,
            cell_volume: rig.bed_area * spacing,
            fluid_capacity: porosity * fluid.density * fluid.specific_heat,
            solid_density: (1.0 - porosity) * p.rig.alloy.solid_density * p.solid_heat_factor,
            solid_conductance: (1.0 - porosity) * p.solid_conductivity / spacing.powi(2),
            masks: (0..p.cells.div_ceil(LANES)).map(mask).collect(),
        }
    }

    pub fn blocks(&self) -> usize {
        self.masks.len()
    }
}

/// A stream's coefficients against the temperature of the liquid.
pub struct Flow {
    /// At the inlet, K.
    pub bath: f64,
    /// mdot cp, W/K.
    pub capacity_rate: f64,
    /// v / dz, the Courant number per second.
    pub advection: f64,
    /// Diffusivity at a face over dz^2, the Fourier number per second.
    pub diffusion: Polynomial,
    /// h beta, W/(m3 K).
    pub exchange: Polynomial,
    /// P' u, W/m3.
    pub friction: Polynomial,
}

impl Flow {
    /// `diffusivity` is the scheme's own, in m2/s.
    pub fn new(
        stream: &Stream,
        mesh: &Mesh,
        (coldest, hottest): (f64, f64),
        diffusivity: impl Fn(f64) -> f64,
    ) -> Self {
        Self {
            bath: stream.bath,
            capacity_rate: stream.capacity_rate,
            advection: stream.pore_velocity() / mesh.spacing,
            diffusion: Polynomial::fit(coldest, hottest, |t| diffusivity(t) / mesh.spacing.powi(2)),
            exchange: Polynomial::fit(coldest, hottest, |t| stream.exchange(t)),
            friction: Polynomial::fit(coldest, hottest, |t| stream.pressure_gradient(t) * stream.velocity),
        }
    }
}

/// The state of eight cells.
#[derive(Clone, Copy, Default)]
pub struct Cells {
    /// Tf, K.
    pub fluid: Block,
    pub entropy: Entropy,
}

#[derive(Clone)]
pub struct Bed {
    pub blocks: Vec<Cells>,
}

impl Bed {
    pub fn uniform(mesh: &Mesh, temperature: f64, entropy: f64, entropies: &Grid) -> Self {
        let cells = Cells {
            fluid: Block::splat(temperature),
            entropy: Entropy::new(Block::splat(entropy), entropies),
        };
        Self { blocks: vec![cells; mesh.blocks()] }
    }

    /// K
    pub fn fluid(&self, cell: usize) -> f64 {
        self.blocks[cell / LANES].fluid.0[cell % LANES]
    }

    /// K
    pub fn solid(&self, cell: usize, isofield: &Isofield) -> f64 {
        isofield.temperature(&self.blocks[cell / LANES].entropy, cell % LANES)
    }
}

/// One time step of one bed, at a fixed field.
pub struct Blow<'a> {
    pub mesh: &'a Mesh,
    pub flow: &'a Flow,
    pub isofield: Isofield<'a>,
    /// s
    pub dt: f64,
    pub from: &'a Bed,
    pub to: &'a mut Bed,
}

/// What passed through a bed during a step.
pub struct Passage {
    /// Temperature of the liquid that left, K.
    pub outlet: f64,
    /// Hydraulic power turned into heat, W.
    pub friction: f64,
}

/// The magnetisation, averaged over the bed, that its entropies would have in each of some rows of the table.
pub struct MeanMagnetization<'a, const N: usize> {
    pub mesh: &'a Mesh,
    pub bed: &'a Bed,
    pub rows: [&'a Row; N],
}

impl<const N: usize> Kernel for MeanMagnetization<'_, N> {
    type Output = [f64; N];

    #[inline(always)]
    fn run<L: Lanes>(self) -> [f64; N] {
        let mut sums = [L::splat(0.0); N];
        for (cells, mask) in self.bed.blocks.iter().zip(&self.mesh.masks) {
            let (fraction, real) = (L::load(&cells.entropy.fraction).clamp(0.0, 1.0), L::load(&mask.real));
            for (sum, row) in sums.iter_mut().zip(self.rows) {
                let (below, above) = L::neighbours(&row.magnetization, &cells.entropy.nodes);
                *sum = *sum + (below + (above - below) * fraction) * real;
            }
        }
        let mut means = [0.0; N];
        for (mean, sum) in means.iter_mut().zip(sums) {
            *mean = sum.store().sum() / self.mesh.cells as f64;
        }
        means
    }
}
