//! The alloy's hysteresis. The martensite fraction xi stays as it is between two bounds, and is pushed along
//! by whichever reaches it:
//!
//! ```text
//! b(T; Mf, Ms) <= xi <= b(T; As, Af),    b(T; a, z) = (1 + cos(pi (T - a)/(z - a)))/2 from a to z
//! ```
//!
//! A cell's state is its enthalpy over the specific heat, e = T + (H/c)(1 - xi), in degC. Temperature and
//! fraction follow from it, so no step can skip latent heat, however narrow the bands.

use bancada_sdk::prelude::*;

use super::band::Band;
use super::declaration::{Actuator, Transformation};

/// Pa
const MPA: f64 = 1e6;
/// J
const KJ: f64 = 1e3;

/// The state of one cell.
#[derive(Clone, Copy)]
pub struct Phase {
    /// degC
    pub temperature: f64,
    /// xi
    pub martensite: f64,
    push: Push,
}

/// What last moved a cell's fraction.
#[derive(Clone, Copy)]
enum Push {
    Nothing,
    Heating,
    Cooling,
}

pub struct Alloy {
    /// H/c, K.
    pub latent: f64,
    heating: Band,
    cooling: Band,
}

impl Alloy {
    pub fn new(p: &Actuator) -> Result<Self> {
        let alloy = &p.alloy;
        check_order(alloy)?;
        // An alloy that never transforms has its bands out of reach.
        let shift = match p.transformation {
            true => alloy.load / p.wire.section() / MPA / alloy.stress_slope,
            false => f64::INFINITY,
        };
        let latent = alloy.latent_heat * KJ / p.wire.specific_heat;
        let band = |low: f64, high: f64| Band::new(low + shift, high - low, latent);
        Ok(Self {
            latent,
            heating: band(alloy.austenite_start, alloy.austenite_finish),
            cooling: band(alloy.martensite_finish, alloy.martensite_start),
        })
    }

    /// A cell that has been warmed to `temperature` from cold.
    pub fn initial(&self, temperature: f64) -> Phase {
        Phase { temperature, martensite: self.heating.at_temperature(temperature), push: Push::Heating }
    }

    pub fn enthalpy(&self, cell: &Phase) -> f64 {
        cell.temperature + self.latent * (1.0 - cell.martensite)
    }

    /// What becomes of a cell with the fraction `martensite` when its enthalpy goes straight to `enthalpy`.
    #[inline(always)]
    pub fn phase(&self, martensite: f64, enthalpy: f64) -> Phase {
        let with = |martensite: f64, push| Phase {
            temperature: enthalpy - self.latent * (1.0 - martensite),
            martensite,
            push,
        };
        let unchanged = with(martensite, Push::Nothing);
        if martensite > 0.0 && unchanged.temperature > self.heating.start {
            let bound = self.heating.at_enthalpy(enthalpy);
            if bound < martensite {
                return with(bound, Push::Heating);
            }
        }
        if martensite < 1.0 && unchanged.temperature < self.cooling.finish {
            let bound = self.cooling.at_enthalpy(enthalpy);
            if bound > martensite {
                return with(bound, Push::Cooling);
            }
        }
        unchanged
    }

    /// dxi/de of a cell whose enthalpy changes at `rate`, 1/K. Turning back leaves the bound.
    pub fn martensite_slope(&self, cell: &Phase, rate: f64) -> f64 {
        match cell.push {
            Push::Heating if rate > 0.0 => self.heating.slope(cell.martensite),
            Push::Cooling if rate < 0.0 => self.cooling.slope(cell.martensite),
            _ => 0.0,
        }
    }
}

fn check_order(alloy: &Transformation) -> Result<()> {
    let a_start = ("austenite_start", alloy.austenite_start);
    let a_finish = ("austenite_finish", alloy.austenite_finish);
    let m_start = ("martensite_start", alloy.martensite_start);
    let m_finish = ("martensite_finish", alloy.martensite_finish);
    for ((lower, low), (upper, high)) in [(m_finish, m_start), (a_start, a_finish)] {
        require!(low < high, "{lower} ({low} degC) must be below {upper} ({high} degC)");
    }
    for ((lower, low), (upper, high)) in [(m_start, a_finish), (m_finish, a_start)] {
        require!(low <= high, "{lower} ({low} degC) must not be above {upper} ({high} degC)");
    }
    Ok(())
}
