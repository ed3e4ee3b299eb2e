//! The field that each bed meets along the shuttle's travel.

use bancada_sdk::prelude::*;

use super::pole::Pole;
use super::{MILLIMETRE, RigParameters};
use crate::grid::Grid;

/// What a bed feels of its pole.
#[derive(Clone, Copy, Default)]
pub struct Exposure {
    /// Ba = |B|, T.
    pub field: f64,
    /// dBa/dx, T/m.
    pub gradient: f64,
}

pub struct Track {
    /// Positions x of the shuttle, m. Bed 1 nears its pole as x grows.
    pub positions: Grid,
    /// Of bed 1 and bed 2, at each position.
    pub exposures: [Vec<Exposure>; 2],
    /// Whether the poles are alike, so that bed 2 meets at x what bed 1 meets at travel - x.
    pub symmetric: bool,
}

impl Track {
    const POSITIONS: usize = 2001;

    pub fn new(p: &RigParameters, poles: &[Pole; 2]) -> Self {
        let leaving = |pole: &Pole| -> Vec<Exposure> {
            linspace(p.pole_offset, p.pole_offset + p.travel, Self::POSITIONS)
                .map(|distance| pole.at(distance))
                .map(|at| Exposure {
                    field: at.field.abs(),
                    gradient: at.field.signum() * at.gradient / MILLIMETRE,
                })
                .collect()
        };
        let symmetric = poles[0] == poles[1];
        let second = leaving(&poles[1]);
        let mut first = if symmetric { second.clone() } else { leaving(&poles[0]) };
        first.reverse();
        first.iter_mut().for_each(|exposure| exposure.gradient = -exposure.gradient);
        Self {
            positions: Grid::new(0.0, p.travel * MILLIMETRE, Self::POSITIONS),
            exposures: [first, second],
            symmetric,
        }
    }

    /// The upper stop, m.
    pub fn travel(&self) -> f64 {
        self.positions.last
    }

    pub fn at(&self, position: f64) -> [Exposure; 2] {
        let place = self.positions.locate(position);
        self.exposures.each_ref().map(|along| Exposure {
            field: place.blend(|index| along[index].field),
            gradient: place.blend(|index| along[index].gradient),
        })
    }

    /// The weakest and the strongest field that either bed meets, T.
    pub fn field_range(&self) -> (f64, f64) {
        crate::grid::extremes(self.exposures.iter().flatten().map(|exposure| exposure.field))
    }

    /// T/m
    pub fn peak_gradient(&self) -> f64 {
        self.exposures.iter().flatten().map(|exposure| exposure.gradient.abs()).fold(0.0, f64::max)
    }
}
