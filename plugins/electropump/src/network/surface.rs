//! Loss to the room. An exposed node conducts to a massless skin at Ts, which convects and radiates:
//!
//! ```text
//! k/depth (T - Ts) = h (Ts - Ta) + emissivity sigma (Ts^4 - Ta^4)
//! ```

use bancada_sdk::numeric::ZERO_CELSIUS;

use super::layout::{EXPOSED, STATOR};
use super::parameters::{Convection, Pump};
use super::{MILLI, SQUARE_MM, STEFAN_BOLTZMANN};

/// m/s2
const GRAVITY: f64 = 9.81;
/// Newton's last correction, K. What is left after it is of the order of its square.
const SKIN_TOLERANCE: f64 = 1e-5;
const MOST_ITERATIONS: usize = 200;

/// One exposed surface, in SI units.
pub struct Surface {
    pub node: usize,
    area: f64,
    /// k/depth
    conduction: f64,
    /// The coefficient of convection is `still + buoyant |Ts - Ta|^(1/4)`.
    still: f64,
    buoyant: f64,
    /// emissivity sigma
    radiance: f64,
    /// degC
    ambient: f64,
    /// A first guess of (Ts - Ta)/(T - Ta).
    typical_share: f64,
}

/// A surface in balance with its node.
#[derive(Clone, Copy)]
pub struct Skin {
    /// degC
    pub temperature: f64,
    /// To the room, W.
    pub heat: f64,
    /// How `heat` grows with the node's temperature, W/K.
    pub slope: f64,
}

impl Surface {
    /// The surface `EXPOSED[index]` of `pump`.
    pub fn new(pump: &Pump, index: usize) -> Self {
        let node = EXPOSED[index].node;
        let area = pump.areas[index] * SQUARE_MM;
        let (still, buoyant) = match pump.convection {
            Convection::Natural => free_convection(pump, node, area),
            Convection::Fixed => (pump.fixed_h, 0.0),
        };
        let mut surface = Self {
            node,
            area,
            conduction: pump.conductivity(node) / (pump.depths[index] * MILLI),
            still: pump.convection_factor * still,
            buoyant: pump.convection_factor * buoyant,
            radiance: pump.emissivity * STEFAN_BOLTZMANN,
            ambient: pump.ambient_temperature,
            typical_share: 1.0,
        };
        let warm = surface.ambient + 40.0;
        let outside = surface.h_convection(warm) + surface.h_radiation(warm);
        surface.typical_share = surface.conduction / (surface.conduction + outside);
        surface
    }

    /// With the skin at `skin` degC, W/(m2 K).
    pub fn h_convection(&self, skin: f64) -> f64 {
        self.still + self.buoyant * (skin - self.ambient).abs().sqrt().sqrt()
    }

    /// With the skin at `skin` degC, W/(m2 K).
    pub fn h_radiation(&self, skin: f64) -> f64 {
        let (skin, room) = (skin + ZERO_CELSIUS, self.ambient + ZERO_CELSIUS);
        self.radiance * (skin + room) * (skin * skin + room * room)
    }

    /// Heat convected and heat radiated with the skin at `skin` degC, W.
    pub fn convected_and_radiated(&self, skin: f64) -> [f64; 2] {
        [self.h_convection(skin), self.h_radiation(skin)].map(|h| h * self.area * (skin - self.ambient))
    }

    /// Whether any heat can pass.
    pub fn is_cooled(&self) -> bool {
        self.still + self.radiance > 0.0
    }

    /// Solves the balance by Newton's method, for a node at `core` degC.
    pub fn skin(&self, core: f64) -> Skin {
        let mut skin = self.ambient + self.typical_share * (core - self.ambient);
        let (mut flux, mut slope) = (0.0, 0.0);
        for _ in 0..MOST_ITERATIONS {
            let h = self.h_convection(skin);
            flux = (h + self.h_radiation(skin)) * (skin - self.ambient);
            slope = h + 0.25 * (h - self.still) + 4.0 * self.radiance * (skin + ZERO_CELSIUS).powi(3);
            let correction = (self.conduction * (core - skin) - flux) / (self.conduction + slope);
            skin += correction;
            flux += slope * correction;
            if correction.abs() < SKIN_TOLERANCE {
                break;
            }
        }
        let in_series = self.conduction * slope / (self.conduction + slope);
        Skin { temperature: skin, heat: self.area * flux, slope: self.area * in_series }
    }
}

/// The two terms of h = (k/L) (Nu0 + C Ra^(1/4)), the second per K^(1/4). The stator is Churchill and Chu's
/// vertical plate; the rest are Yovanovich's immersed body, whose length is the root of its area.
fn free_convection(pump: &Pump, node: usize, area: f64) -> (f64, f64) {
    let air = &pump.air;
    let (viscosity, diffusivity) = (air.air_viscosity * SQUARE_MM, air.air_diffusivity * SQUARE_MM);
    let prandtl = viscosity / diffusivity;
    let (length, still_nusselt, factor) = if node == STATOR {
        let factor = 0.67 / (1.0 + (0.492 / prandtl).powf(9.0 / 16.0)).powf(4.0 / 9.0);
        (air.stator_height * MILLI, 0.68, factor)
    } else {
        (area.sqrt(), 3.47, 0.51)
    };
    let rayleigh_per_kelvin =
        GRAVITY * length.powi(3) / ((pump.ambient_temperature + ZERO_CELSIUS) * viscosity * diffusivity);
    let h_per_nusselt = air.air_conductivity / length;
    (h_per_nusselt * still_nusselt, h_per_nusselt * factor * rayleigh_per_kelvin.powf(0.25))
}
