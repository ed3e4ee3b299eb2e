//! The working material: a Weiss-Debye-Sommerfeld ferromagnet in its own demagnetising field.
//!
//! Temperatures are in kelvin, fields are mu0 H in tesla, and everything else is per kilogram. With `sigma`
//! the magnetisation over its saturation value, the spins settle where
//!
//! ```text
//! sigma = BJ(y)      y T = (g J muB / kB) Bi + 3J/(J+1) Tc sigma      Bi = max(Ba - Bd sigma, 0)
//! ```
//!
//! The right-hand side over `y` only falls as `y` grows, so there is at most one root above zero.

mod brillouin;
mod debye;
mod parameters;
mod spin_curve;

use std::f64::consts::PI;

use bancada_sdk::prelude::*;

use brillouin::Brillouin;
pub use brillouin::Spins;
pub use parameters::{AlloyParameters, LowField};
pub use spin_curve::SpinCurve;

/// J/K
pub const BOLTZMANN: f64 = 1.380_649e-23;
/// J/T
pub const BOHR_MAGNETON: f64 = 9.274_010_078_3e-24;
/// 1/mol
pub const AVOGADRO: f64 = 6.022_140_76e23;
/// T m/A
pub const VACUUM_PERMEABILITY: f64 = 4e-7 * PI;

/// The constants of the theory.
#[derive(Clone, Copy)]
pub struct Alloy {
    /// Ms, A m2/kg.
    pub saturation: f64,
    brillouin: Brillouin,
    /// g J muB / kB, K/T.
    zeeman: f64,
    /// 3J/(J+1) Tc, K.
    exchange: f64,
    /// Bd, the demagnetising field at saturation, T.
    demagnetizing: f64,
    /// ns kB, J/(kg K).
    spin_constant: f64,
    /// na kB, J/(kg K).
    gas_constant: f64,
    debye_temperature: f64,
    /// J/(kg K2).
    sommerfeld: f64,
    low_field: LowField,
}

/// The alloy at one temperature and applied field.
#[derive(Clone, Copy)]
pub struct AlloyState {
    /// A m2/kg
    pub magnetization: f64,
    /// J/(kg K)
    pub entropy: f64,
    /// T
    pub internal_field: f64,
}

impl Alloy {
    pub fn new(p: &AlloyParameters) -> Self {
        let j = p.angular_momentum;
        let atoms = AVOGADRO / (p.molar_mass * 1e-3);
        let spins = atoms * p.spins_per_atom;
        let moment = p.lande_factor * j * BOHR_MAGNETON;
        Self {
            saturation: spins * moment,
            brillouin: Brillouin::new(j),
            zeeman: moment / BOLTZMANN,
            exchange: 3.0 * j / (j + 1.0) * (p.curie_temperature + ZERO_CELSIUS),
            demagnetizing: VACUUM_PERMEABILITY * p.demag_factor * p.solid_density * spins * moment,
            spin_constant: spins * BOLTZMANN,
            gas_constant: atoms * BOLTZMANN,
            debye_temperature: p.debye_temperature,
            sommerfeld: p.sommerfeld_coefficient,
            low_field: p.low_field,
        }
    }

    pub fn state(&self, temperature: f64, field: f64) -> AlloyState {
        // Starting just above zero skips the trivial root that a zero field always has.
        const SMALLEST_Y: f64 = 1e-14;
        let imbalance = |y| self.imbalance(y, self.brillouin.order(y), temperature, field);
        let y = find_root(imbalance, SMALLEST_Y, self.y_bound(temperature, field), 0.0).unwrap_or(0.0);
        let spins = self.brillouin.spins(y);
        AlloyState {
            magnetization: self.magnetization(spins, field),
            entropy: self.spin_entropy(spins) + self.lattice_and_electron_entropy(temperature),
            internal_field: self.internal_field(spins.order, field),
        }
    }

    /// c = T ds/dT at constant applied field, J/(kg K).
    pub fn specific_heat(&self, temperature: f64, field: f64) -> f64 {
        const HALF_STEP: f64 = 0.005;
        let entropy = |temperature| self.state(temperature, field).entropy;
        temperature * (entropy(temperature + HALF_STEP) - entropy(temperature - HALF_STEP))
            / (2.0 * HALF_STEP)
    }

    /// The change of temperature when the field goes from `from` to `to` at constant entropy.
    pub fn adiabatic_change(&self, temperature: f64, from: f64, to: f64) -> f64 {
        let (before, isothermal) = (self.state(temperature, from), self.state(temperature, to));
        if before.internal_field == isothermal.internal_field {
            return 0.0;
        }
        let excess = |temperature| self.state(temperature, to).entropy - before.entropy;
        let factor: f64 = if isothermal.entropy < before.entropy { 1.05 } else { 0.95 };
        (0..8)
            .find_map(|widening| {
                find_root(excess, temperature, temperature * factor.powi(1 << widening), 1e-9)
            })
            .map_or(f64::NAN, |after| after - temperature)
    }

    pub fn magnetization(&self, spins: Spins, field: f64) -> f64 {
        let screened = self.demagnetizing * spins.order > field;
        match self.low_field {
            LowField::Domains if screened => self.saturation * field / self.demagnetizing,
            _ => self.saturation * spins.order,
        }
    }

    pub fn spin_entropy(&self, spins: Spins) -> f64 {
        self.spin_constant * spins.entropy
    }

    /// The part of the entropy that no field changes.
    pub fn lattice_and_electron_entropy(&self, temperature: f64) -> f64 {
        self.gas_constant * debye::entropy(self.debye_temperature / temperature)
            + self.sommerfeld * temperature
    }

    fn internal_field(&self, order: f64, field: f64) -> f64 {
        (field - self.demagnetizing * order).max(0.0)
    }

    /// Negative below the root in `y` and positive above it, K.
    fn imbalance(&self, y: f64, order: f64, temperature: f64, field: f64) -> f64 {
        y * temperature - self.zeeman * self.internal_field(order, field) - self.exchange * order
    }

    /// A `y` above the root, since `sigma` cannot pass 1.
    fn y_bound(&self, temperature: f64, field: f64) -> f64 {
        1.001 * (self.zeeman * field + self.exchange) / temperature
    }
}
