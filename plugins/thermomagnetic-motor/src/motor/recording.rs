//! What is noted down during a cycle: its history, and the temperatures when the valves swap.

use bancada_sdk::prelude::*;

use super::machine::{Machine, State};
use super::outputs::{Instant, STATIONS, Section};
use crate::grid::{Grid, extremes};
use crate::rig::MILLIMETRE;

/// A history that reaches this length drops every other row and goes on at half the rate.
const MOST_ROWS: usize = 2000;

pub struct History {
    wanted: bool,
    /// Every `stride`th step.
    regular: Vec<Instant>,
    /// The start of the cycle and the ends of its halves, which thinning must not lose.
    kept: Vec<Instant>,
    stride: u64,
    offered: u64,
}

impl History {
    pub fn new(wanted: bool) -> Self {
        let regular = Vec::with_capacity(if wanted { MOST_ROWS } else { 0 });
        Self { wanted, regular, kept: Vec::new(), stride: 1, offered: 0 }
    }

    pub fn offer(&mut self, machine: &Machine, state: &State, time: f64) {
        if self.wanted && self.offered.is_multiple_of(self.stride) {
            self.regular.push(instant(machine, state, time));
            if self.regular.len() == MOST_ROWS {
                self.regular = self.regular.iter().step_by(2).copied().collect();
                self.stride *= 2;
            }
        }
        self.offered += 1;
    }

    pub fn keep(&mut self, machine: &Machine, state: &State, time: f64) {
        if self.wanted {
            self.kept.push(instant(machine, state, time));
        }
    }

    pub fn into_rows(self) -> Vec<Instant> {
        let mut rows = self.regular;
        for instant in self.kept {
            if let Err(place) = rows.binary_search_by(|row| row.time.total_cmp(&instant.time)) {
                rows.insert(place, instant);
            }
        }
        rows
    }
}

fn instant(machine: &Machine, state: &State, time: f64) -> Instant {
    let ([first, second], cells) = (state.pulls, machine.mesh.cells);
    let (bed, isofield) = (&state.beds[0], machine.table.at_field(first.field));
    let half_cell = 50.0 / cells as f64;
    let centres = Grid::new(half_cell, 100.0 - half_cell, cells);
    let places = STATIONS.map(|station| centres.locate(station.into()));
    Instant {
        time,
        position: state.motion.position / MILLIMETRE,
        force_1: first.force,
        force_2: second.force,
        field_1: first.field,
        field_2: second.field,
        magnetization_1: first.magnetization,
        magnetization_2: second.magnetization,
        outlet_1: bed.fluid(cells - 1) - ZERO_CELSIUS,
        outlet_2: state.beds[1].fluid(cells - 1) - ZERO_CELSIUS,
        fluid: places.map(|place| place.blend(|cell| bed.fluid(cell)) - ZERO_CELSIUS),
        solid: places.map(|place| place.blend(|cell| bed.solid(cell, &isofield)) - ZERO_CELSIUS),
    }
}

/// Of every cell of bed 1 and bed 2, K.
#[derive(Default)]
pub struct Temperatures {
    fluid: [Vec<f64>; 2],
    solid: [Vec<f64>; 2],
}

impl Temperatures {
    pub fn of(machine: &Machine, state: &State) -> Self {
        let cells = 0..machine.mesh.cells;
        Self {
            fluid: state.beds.each_ref().map(|bed| cells.clone().map(|cell| bed.fluid(cell)).collect()),
            solid: [0, 1].map(|bed| {
                let isofield = machine.table.at_field(state.pulls[bed].field);
                cells.clone().map(|cell| state.beds[bed].solid(cell, &isofield)).collect()
            }),
        }
    }

    pub fn rms_difference(&self, other: &Self) -> f64 {
        let squares: f64 = self.all().zip(other.all()).map(|(a, b)| (a - b).powi(2)).sum();
        (squares / self.all().count() as f64).sqrt()
    }

    pub fn range(&self) -> (f64, f64) {
        extremes(self.all())
    }

    fn all(&self) -> impl Iterator<Item = f64> {
        self.fluid.iter().chain(&self.solid).flatten().copied()
    }
}

/// Bed 1, of `bed_length` millimetres, at the ends of its cold and its hot blow.
pub fn profile(bed_length: f64, cold: &Temperatures, hot: &Temperatures) -> Vec<Section> {
    let cells = cold.fluid[0].len();
    let section = |cell: usize| Section {
        z: bed_length * (cell as f64 + 0.5) / cells as f64,
        fluid_end_cold: cold.fluid[0][cell] - ZERO_CELSIUS,
        solid_end_cold: cold.solid[0][cell] - ZERO_CELSIUS,
        fluid_end_hot: hot.fluid[0][cell] - ZERO_CELSIUS,
        solid_end_hot: hot.solid[0][cell] - ZERO_CELSIUS,
    };
    (0..cells).map(section).collect()
}
