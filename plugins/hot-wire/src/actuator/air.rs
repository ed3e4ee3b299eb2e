//! Loss from the wire's surface: convection and radiation.

use bancada_sdk::numeric::ZERO_CELSIUS;

use super::declaration::{Actuator, ConvectionModel};
use crate::wire::MM;

/// W/(m2 K4)
const STEFAN_BOLTZMANN: f64 = 5.670_374_419e-8;
/// m/s2
const GRAVITY: f64 = 9.80665;
const PRANDTL: f64 = 0.7;
/// Air's properties are powers of the film temperature over this, K.
const REFERENCE_FILM: f64 = 300.0;
/// W/(m K), and its power.
const CONDUCTIVITY: (f64, f64) = (0.0263, 0.85);
/// m2/s, and its power.
const VISCOSITY: (f64, f64) = (15.89e-6, 1.76);
/// Of the film temperature in k Ra^(1/4), where Ra goes as 1/(Tf nu^2).
const BUOYANT_POWER: f64 = CONDUCTIVITY.1 - (1.0 + 2.0 * VISCOSITY.1) / 4.0;

pub struct Air {
    /// degC
    ambient: f64,
    /// emissivity sigma
    radiance: f64,
    convection: Convection,
}

enum Convection {
    Fixed(f64),
    /// Churchill and Chu's laminar horizontal cylinder, h = (k/d)(0.36 + C Ra^(1/4)). These are its two terms
    /// at the reference film temperature, the second for a rise of 1 K.
    Natural {
        still: f64,
        buoyant: f64,
    },
}

impl Air {
    pub fn new(p: &Actuator) -> Self {
        let convection = match p.convection_model {
            ConvectionModel::Fixed => Convection::Fixed(p.air.convection),
            ConvectionModel::Natural => {
                let diameter = p.wire.diameter * MM;
                let rayleigh = GRAVITY * diameter.powi(3) * PRANDTL / (REFERENCE_FILM * VISCOSITY.0.powi(2));
                let factor = 0.518 / (1.0 + (0.559 / PRANDTL).powf(9.0 / 16.0)).powf(4.0 / 9.0);
                let h_per_nusselt = CONDUCTIVITY.0 / diameter;
                let buoyant = h_per_nusselt * factor * rayleigh.powf(0.25);
                Convection::Natural { still: h_per_nusselt * 0.36, buoyant }
            }
        };
        Self {
            ambient: p.surroundings.ambient_temperature,
            radiance: p.emissivity * STEFAN_BOLTZMANN,
            convection,
        }
    }

    /// The flux from a surface at `temperature` degC, W/m2, and its slope, W/(m2 K).
    #[inline]
    pub fn flux(&self, temperature: f64) -> (f64, f64) {
        let rise = temperature - self.ambient;
        let (wire, room) = (temperature + ZERO_CELSIUS, self.ambient + ZERO_CELSIUS);
        let (h, slope) = self.convection(temperature);
        (h * rise + self.radiance * (wire.powi(4) - room.powi(4)), slope + 4.0 * self.radiance * wire.powi(3))
    }

    /// The coefficient h at `temperature` degC, and the slope of h times the rise, both W/(m2 K).
    #[inline]
    pub fn convection(&self, temperature: f64) -> (f64, f64) {
        match self.convection {
            Convection::Fixed(h) => (h, h),
            Convection::Natural { still, buoyant } => {
                let rise = temperature - self.ambient;
                let film = self.ambient + ZERO_CELSIUS + rise / 2.0;
                let log_film = (film / REFERENCE_FILM).ln();
                let still = still * (CONDUCTIVITY.1 * log_film).exp();
                let buoyant = buoyant * (BUOYANT_POWER * log_film).exp() * rise.abs().sqrt().sqrt();
                let through_film = rise / (2.0 * film) * (CONDUCTIVITY.1 * still + BUOYANT_POWER * buoyant);
                (still + buoyant, still + 1.25 * buoyant + through_film)
            }
        }
    }
}
