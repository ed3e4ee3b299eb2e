//! Gas and water in counterflow, row by row: effectiveness-NTU, exact for given conductances.
//!
//! Row i lies between nodes i and i + 1. The gas enters at the first node and the water at the last.

use bancada_sdk::prelude::*;

/// Beyond this the exponentials overflow.
const MOST_TRANSFER_UNITS: f64 = 500.0;

/// W/K of a row, per kelvin between gas and water. The two differ by the electrical power.
#[derive(Clone, Copy)]
pub struct Conductance {
    pub from_gas: f64,
    pub to_water: f64,
}

pub struct Counterflow {
    pub gas_inlet: f64,
    pub water_inlet: f64,
    /// W/K
    pub gas_rate: f64,
    /// W/K
    pub water_rate: f64,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub gas: f64,
    pub water: f64,
}

pub struct Exchange {
    pub from_gas: f64,
    pub to_water: f64,
    pub mean_gas: f64,
    /// Gas less water.
    pub mean_difference: f64,
}

pub struct Profile {
    pub nodes: Vec<Node>,
    pub rows: Vec<Exchange>,
}

impl Counterflow {
    pub fn solve(&self, rows: &[Conductance]) -> Result<Profile> {
        // Across a row, the difference between gas and water falls by exp(-b).
        let exponent = |row: &Conductance| row.from_gas / self.gas_rate - row.to_water / self.water_rate;
        require!(
            rows.iter().map(|row| exponent(row).abs()).sum::<f64>() <= MOST_TRANSFER_UNITS,
            "the boxes are far too long for so little gas or water; lower couples_along, or raise the flows"
        );
        let (mut decay, mut gas_drop) = (1.0, 0.0);
        for row in rows {
            gas_drop += row.from_gas * averages(exponent(row)).0 * decay / self.gas_rate;
            decay *= (-exponent(row)).exp();
        }
        let (mut gas, mut difference) =
            (self.gas_inlet, (self.gas_inlet - self.water_inlet) / (decay + gas_drop));
        let mut profile = Profile {
            nodes: vec![Node { gas, water: gas - difference }],
            rows: Vec::with_capacity(rows.len()),
        };
        for row in rows {
            let (phi, psi) = averages(exponent(row));
            let mean_difference = phi * difference;
            let (from_gas, to_water) = (row.from_gas * mean_difference, row.to_water * mean_difference);
            let mean_gas = gas - row.from_gas / self.gas_rate * psi * difference;
            profile.rows.push(Exchange { from_gas, to_water, mean_gas, mean_difference });
            (gas, difference) = (gas - from_gas / self.gas_rate, difference * (-exponent(row)).exp());
            profile.nodes.push(Node { gas, water: gas - difference });
        }
        Ok(profile)
    }
}

/// The mean of exp(-b u) over u from 0 to 1, and the mean of its integral.
fn averages(b: f64) -> (f64, f64) {
    if b.abs() < 1e-6 {
        return (1.0 - 0.5 * b, 0.5);
    }
    let phi = -(-b).exp_m1() / b;
    (phi, (1.0 - phi) / b)
}
