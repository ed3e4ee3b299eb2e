//! Temperature and magnetisation of the solid against its entropy and the applied field.
//!
//! With entropy as the state, the magnetocaloric effect is only a move to another field, and the time loop
//! solves no equation of state. The table is bilinear. A row is built when a bed first reaches its field, and
//! does not depend on which rows came before.

use std::cell::OnceCell;

use crate::alloy::{Alloy, SpinCurve};
use crate::grid::{Grid, extremes};
use crate::rig::Rig;
use crate::vector::{Block, Lanes, Nodes, Table};

pub const FIELDS: usize = 161;
const ENTROPIES: usize = 801;
const TEMPERATURES: usize = 801;
/// T
const NARROWEST_FIELD_RANGE: f64 = 0.001;

pub struct SolidTable {
    pub fields: Grid,
    pub entropies: Grid,
    alloy: Alloy,
    curve: SpinCurve,
    magnetocaloric: bool,
    /// The temperatures on which rows are built, each with its entropy of lattice and electrons.
    isotherms: Vec<(f64, f64)>,
    rows: Vec<OnceCell<Box<Row>>>,
}

/// One field, at each entropy.
pub struct Row {
    temperature: Table,
    pub magnetization: Table,
}

/// The entropy of eight cells, with its place in the table.
#[derive(Clone, Copy, Default)]
pub struct Entropy {
    /// J/(kg K)
    value: Block,
    pub nodes: Nodes,
    /// Outside 0..1 beyond the ends of the table.
    pub fraction: Block,
}

impl Entropy {
    #[inline(always)]
    pub fn new<L: Lanes>(value: L, entropies: &Grid) -> Self {
        let (nodes, fraction) = Nodes::below((value - entropies.first) * entropies.density, ENTROPIES - 2);
        Self { value: value.store(), nodes, fraction: fraction.store() }
    }
}

impl SolidTable {
    /// Covers the temperatures from `coldest` to `hottest` at every field that the beds meet.
    pub fn new(rig: &Rig, magnetocaloric: bool, (coldest, hottest): (f64, f64)) -> Self {
        let alloy = rig.alloy;
        let (weakest, strongest) = rig.track.field_range();
        let strongest = strongest.max(weakest + NARROWEST_FIELD_RANGE);
        let strongest_felt = if magnetocaloric { strongest } else { weakest };
        let (least, most) =
            (alloy.state(coldest, strongest_felt).entropy, alloy.state(hottest, weakest).entropy);
        // The other two corners of the table lie outside the range asked for.
        let coldest = coldest + alloy.adiabatic_change(coldest, strongest_felt, weakest);
        let hottest = hottest + alloy.adiabatic_change(hottest, weakest, strongest_felt);
        let temperatures = Grid::new(coldest, hottest, TEMPERATURES).nodes();
        Self {
            fields: Grid::new(weakest, strongest, FIELDS),
            entropies: Grid::new(least, most, ENTROPIES),
            alloy,
            curve: SpinCurve::new(&alloy, coldest, strongest),
            magnetocaloric,
            isotherms: temperatures
                .map(|kelvin| (kelvin, alloy.lattice_and_electron_entropy(kelvin)))
                .collect(),
            rows: (0..FIELDS).map(|_| OnceCell::new()).collect(),
        }
    }

    /// J/(kg K)
    pub fn entropy(&self, temperature: f64, field: f64) -> f64 {
        self.alloy.state(temperature, if self.magnetocaloric { field } else { self.fields.first }).entropy
    }

    pub fn row(&self, index: usize) -> &Row {
        self.rows[index].get_or_init(|| self.build_row(self.fields.node(index)))
    }

    pub fn at_field(&self, field: f64) -> Isofield<'_> {
        let place = self.fields.locate(field);
        Isofield {
            weaker: &self.row(place.index).temperature,
            stronger: &self.row(place.index + 1).temperature,
            share: place.fraction,
            entropies: self.entropies,
        }
    }

    /// The smallest and the largest specific heat in a row, J/(kg K).
    pub fn specific_heat_range(&self, row: usize) -> (f64, f64) {
        let intervals = self.row(row).temperature[..ENTROPIES].windows(2);
        extremes(
            intervals.map(|pair| 0.5 * (pair[0] + pair[1]) / ((pair[1] - pair[0]) * self.entropies.density)),
        )
    }

    /// Solves the row on the isotherms, then reads it off at even entropies.
    #[cold]
    fn build_row(&self, field: f64) -> Box<Row> {
        struct Point {
            entropy: f64,
            temperature: f64,
            magnetization: f64,
        }
        let (mut at_field, mut at_weakest) = (self.curve.cursor(), self.curve.cursor());
        let mut points = Vec::with_capacity(TEMPERATURES);
        for &(temperature, other_entropy) in &self.isotherms {
            let spins = at_field.solve(temperature, field);
            let felt =
                if self.magnetocaloric { spins } else { at_weakest.solve(temperature, self.fields.first) };
            let entropy = self.alloy.spin_entropy(felt) + other_entropy;
            points.push(Point {
                entropy,
                temperature,
                magnetization: self.alloy.magnetization(spins, field),
            });
        }

        let mut row = Box::new(Row { temperature: [0.0; _], magnetization: [0.0; _] });
        let mut above = 1;
        for node in 0..ENTROPIES {
            let entropy = self.entropies.node(node);
            while above < points.len() - 1 && points[above].entropy < entropy {
                above += 1;
            }
            let (low, high) = (&points[above - 1], &points[above]);
            let share = (entropy - low.entropy) / (high.entropy - low.entropy);
            row.temperature[node] = low.temperature + share * (high.temperature - low.temperature);
            row.magnetization[node] = low.magnetization + share * (high.magnetization - low.magnetization);
        }
        row
    }
}

/// Temperature against entropy at one applied field. It goes on straight beyond the ends of the table.
#[derive(Clone, Copy)]
pub struct Isofield<'a> {
    weaker: &'a Table,
    stronger: &'a Table,
    share: f64,
    entropies: Grid,
}

/// Eight cells of solid.
#[derive(Clone, Copy, Default)]
pub struct Solid<V = Block> {
    /// K
    pub temperature: V,
    /// dT/ds, so that the specific heat is `temperature / slope`.
    pub slope: V,
}

impl Isofield<'_> {
    #[inline(always)]
    pub fn solid<L: Lanes>(&self, entropy: &Entropy) -> Solid<L> {
        let (weaker, stronger) =
            (L::neighbours(self.weaker, &entropy.nodes), L::neighbours(self.stronger, &entropy.nodes));
        let below = weaker.0 + (stronger.0 - weaker.0) * self.share;
        let rise = weaker.1 + (stronger.1 - weaker.1) * self.share - below;
        Solid { temperature: below + rise * L::load(&entropy.fraction), slope: rise * self.entropies.density }
    }

    /// Adds `heat` in J/kg as ds = q / T, with T taken halfway through the change.
    #[inline(always)]
    pub fn heated<L: Lanes>(
        &self,
        entropy: &Entropy,
        Solid { temperature, slope }: Solid<L>,
        heat: L,
    ) -> Entropy {
        let gain = heat * temperature / (temperature * temperature + heat * slope * 0.5);
        Entropy::new(L::load(&entropy.value) + gain, &self.entropies)
    }

    /// The temperature of one cell, K.
    pub fn temperature(&self, entropy: &Entropy, lane: usize) -> f64 {
        let at = |node: usize| self.weaker[node] + (self.stronger[node] - self.weaker[node]) * self.share;
        let node = entropy.nodes.index(lane);
        at(node) + (at(node + 1) - at(node)) * entropy.fraction.0[lane]
    }
}

impl<L: Lanes> Solid<L> {
    #[inline(always)]
    pub fn load(stored: &Solid) -> Self {
        Self { temperature: L::load(&stored.temperature), slope: L::load(&stored.slope) }
    }

    #[inline(always)]
    pub fn store(self) -> Solid {
        Solid { temperature: self.temperature.store(), slope: self.slope.store() }
    }
}
