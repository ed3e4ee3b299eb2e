//! Spreading resistance between the discs and the plates outside them, as a Fourier series over the repeating
//! cell. It stands in for a three-dimensional mesh.

use std::f64::consts::TAU;

use crate::circuit::Resistances;
use crate::legs::Cell;

/// Along each side of the cell, the constant included.
const ORDERS: usize = 41;

/// What lies between a connector and its fluid.
pub struct Backing {
    /// W/(m2 K)
    pub film_coefficient: f64,
    pub wall_thickness: f64,
    pub wall_conductivity: f64,
    /// W/(m2 K)
    pub interface_conductance: f64,
}

impl Backing {
    /// K m2/W for a uniform flux.
    pub fn mean_impedance(&self) -> f64 {
        1.0 / self.film_coefficient
            + self.wall_thickness / self.wall_conductivity
            + 1.0 / self.interface_conductance
    }

    fn impedance(&self, wavenumber: f64) -> f64 {
        let tanh = (wavenumber * self.wall_thickness).tanh();
        layer(1.0 / self.film_coefficient, self.wall_conductivity * wavenumber, tanh)
            + 1.0 / self.interface_conductance
    }
}

/// The impedance of a plate in front of `behind`, given its k b and tanh(b t).
fn layer(behind: f64, kb: f64, tanh: f64) -> f64 {
    (behind + tanh / kb) / (1.0 + kb * behind * tanh)
}

struct Mode {
    along: usize,
    across: usize,
    wavenumber: f64,
    weight: f64,
    /// How much of this mode a uniform flux over each disc holds.
    shapes: [f64; 2],
    /// Of wavenumber times the connector's thickness.
    tanh: f64,
    sech: f64,
}

pub struct Spectrum<'a> {
    cell: &'a Cell,
    modes: Vec<Mode>,
}

impl<'a> Spectrum<'a> {
    pub fn new(cell: &'a Cell) -> Self {
        let mode = |index: usize| {
            let (along, across) = (index / ORDERS, index % ORDERS);
            let wavenumber = TAU * (along as f64 / cell.length).hypot(across as f64 / cell.width);
            let [p, n] =
                cell.diameters.map(|diameter| 0.5 * wavenumber * diameter).map(|x| 2.0 * libm::j1(x) / x);
            let decay = (-wavenumber * cell.connector_thickness).exp();
            Mode {
                along,
                across,
                wavenumber,
                weight: [along, across].map(|order| if order > 0 { 2.0 } else { 1.0 }).iter().product(),
                // The n disc lies half a cell further along.
                shapes: [p, alternate(along) * n],
                tanh: (1.0 - decay * decay) / (1.0 + decay * decay),
                sech: 2.0 * decay / (1.0 + decay * decay),
            }
        };
        Self { cell, modes: (1..ORDERS * ORDERS).map(mode).collect() }
    }

    /// To a connector whose outer face is at one temperature.
    pub fn isothermal(&self) -> Resistances {
        self.resistances(0.0, |_| 0.0)
    }

    /// To the fluid behind `backing`.
    pub fn through(&self, backing: &Backing) -> Resistances {
        self.resistances(backing.mean_impedance(), |wavenumber| backing.impedance(wavenumber))
    }

    fn resistances(&self, mean_impedance: f64, impedance: impl Fn(f64) -> f64) -> Resistances {
        let conductivity = self.cell.connector_conductivity;
        let mut sums = [[mean_impedance + self.cell.connector_thickness / conductivity; 2]; 2];
        for mode in &self.modes {
            let impedance =
                mode.weight * layer(impedance(mode.wavenumber), conductivity * mode.wavenumber, mode.tanh);
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                sums[i][j] += impedance * (mode.shapes[i] * mode.shapes[j]);
            }
        }
        sums.map(|row| row.map(|sum| sum / self.cell.area()))
    }

    /// K between the fluid and the connector's outer face when the legs carry `heat`, at each of `positions` along
    /// the cell: on its centre line, and on its edge.
    pub fn face_drops(&self, backing: &Backing, heat: [f64; 2], positions: &[f64]) -> Vec<[f64; 2]> {
        let mut amplitudes = [[0.0; 2]; ORDERS];
        amplitudes[0] = [backing.mean_impedance() * (heat[0] + heat[1]); 2];
        for mode in &self.modes {
            let impedance = backing.impedance(mode.wavenumber);
            let kb = self.cell.connector_conductivity * mode.wavenumber;
            let flux = heat[0] * mode.shapes[0] + heat[1] * mode.shapes[1];
            let amplitude = mode.weight * impedance * mode.sech / (1.0 + kb * impedance * mode.tanh) * flux;
            amplitudes[mode.along][0] += amplitude;
            amplitudes[mode.along][1] += alternate(mode.across) * amplitude;
        }
        let drop = |position: f64, line: usize| -> f64 {
            let term = |(order, amplitude): (usize, &[f64; 2])| {
                amplitude[line] * (TAU * order as f64 * position / self.cell.length).cos()
            };
            amplitudes.iter().enumerate().map(term).sum::<f64>() / self.cell.area()
        };
        positions.iter().map(|&position| [drop(position, 0), drop(position, 1)]).collect()
    }
}

/// (-1) to the power of `order`.
fn alternate(order: usize) -> f64 {
    if order.is_multiple_of(2) { 1.0 } else { -1.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected values agree with three-dimensional finite volumes to 0.04 %.
    #[test]
    fn the_default_couple_has_the_known_hot_side_matrix() {
        let cell = Cell::new(&Default::default()).unwrap();
        let backing = Backing {
            film_coefficient: 576.0,
            wall_thickness: 2e-3,
            wall_conductivity: 44.5,
            interface_conductance: 5000.0,
        };
        let matrix = Spectrum::new(&cell).through(&backing);
        assert_eq!(matrix[0][1], matrix[1][0]);
        for (found, expected) in [(matrix[0][0], 1.2872), (matrix[0][1], 0.9247), (matrix[1][1], 1.7303)] {
            bancada_sdk::testing::assert_near(found, expected, 1e-4);
        }
    }
}
