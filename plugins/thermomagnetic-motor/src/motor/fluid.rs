//! The properties of the liquid.

use bancada_sdk::numeric::{Cubic, embedded_rows};
use bancada_sdk::prelude::*;
use bancada_sdk::text::number;

use super::{FluidKind, Motor};

/// Pa s
const MILLIPASCAL_SECOND: f64 = 1e-3;

/// Freezing points in degC against the mass fraction of glycol.
const FREEZING: [(f64, f64); 7] =
    [(0.0, 0.0), (0.1, -3.4), (0.2, -7.9), (0.3, -14.6), (0.4, -23.8), (0.5, -36.0), (0.6, -51.2)];

/// Density and specific heat are frozen at the mean of the baths, which keeps the schemes conservative.
#[derive(Clone, Copy)]
pub struct Fluid {
    /// kg/m3
    pub density: f64,
    /// J/(kg K)
    pub specific_heat: f64,
    conductivity: Cubic,
    /// Of the viscosity in mPa s.
    log_viscosity: Cubic,
}

/// The variable of the cubics, for a temperature in kelvin.
fn reduced(temperature: f64) -> f64 {
    (temperature - 298.15) / 100.0
}

impl Fluid {
    /// Refuses a cold bath that would freeze.
    pub fn new(p: &Motor) -> Result<Self> {
        if p.fluid == FluidKind::Constant {
            return Ok(Self {
                density: p.fluid_density,
                specific_heat: p.fluid_specific_heat,
                conductivity: Cubic([p.fluid_conductivity, 0.0, 0.0, 0.0]),
                log_viscosity: Cubic([p.fluid_viscosity.ln(), 0.0, 0.0, 0.0]),
            });
        }
        let freezing = interpolate(&FREEZING, mass_fraction(p.glycol), |&point| point);
        require!(
            p.rig.cold_temperature >= freezing,
            "cold_temperature ({} degC) is below the freezing point of water with {} vol% glycol ({} degC); \
             raise cold_temperature or glycol",
            p.rig.cold_temperature,
            p.glycol,
            number(freezing, 3)
        );
        Ok(Self::glycol_water(
            p.glycol,
            ZERO_CELSIUS + (p.rig.cold_temperature + p.rig.hot_temperature) / 2.0,
        ))
    }

    fn glycol_water(volume_percent: f64, mean_temperature: f64) -> Self {
        let w = mass_fraction(volume_percent);
        let mut properties = [Cubic::default(); 4];
        for [i, j, coefficients @ ..] in glycol_coefficients() {
            for (property, coefficient) in properties.iter_mut().zip(coefficients) {
                property.0[i as usize] += coefficient * w.powi(j as i32);
            }
        }
        let [density, specific_heat, conductivity, log_viscosity] = properties;
        Self {
            density: density.at(reduced(mean_temperature)),
            specific_heat: specific_heat.at(reduced(mean_temperature)),
            conductivity,
            log_viscosity,
        }
    }

    /// W/(m K)
    pub fn conductivity(&self, temperature: f64) -> f64 {
        self.conductivity.at(reduced(temperature))
    }

    /// Pa s
    pub fn viscosity(&self, temperature: f64) -> f64 {
        self.log_viscosity.at(reduced(temperature)).exp() * MILLIPASCAL_SECOND
    }
}

fn mass_fraction(volume_percent: f64) -> f64 {
    (0.063_364_2 + 1.1077 * volume_percent - 0.001_089_14 * volume_percent.powi(2)) / 100.0
}

/// The powers of temperature and mass fraction, then a coefficient for each of the four properties.
fn glycol_coefficients() -> impl Iterator<Item = [f64; 6]> {
    embedded_rows(include_str!("../../data/meg_coefficients.csv"))
}

#[test]
fn twenty_per_cent_glycol_has_its_tabulated_properties() {
    assert_eq!(glycol_coefficients().count(), 18);
    let fluid = Fluid::glycol_water(20.0, 298.0);
    let found = [fluid.density, fluid.specific_heat, fluid.conductivity(298.0), fluid.viscosity(298.0)];
    for (found, expected) in found.into_iter().zip([1024.87, 3876.3, 0.50505, 1.5244e-3]) {
        bancada_sdk::testing::assert_close(found, expected, 4e-5);
    }
}
