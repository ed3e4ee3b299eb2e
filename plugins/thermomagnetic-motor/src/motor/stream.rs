//! One stream of liquid through a packed bed: heat transfer, dispersion and friction.

use super::Motor;
use super::fluid::Fluid;
use crate::rig::{MILLIMETRE, Rig};

const SECONDS_PER_HOUR: f64 = 3600.0;

/// The methods take the local temperature of the liquid.
pub struct Stream<'a> {
    p: &'a Motor,
    fluid: Fluid,
    /// At the inlet, K.
    pub bath: f64,
    /// mdot cp, W/K.
    pub capacity_rate: f64,
    /// Superficial velocity u, m/s.
    pub velocity: f64,
}

impl<'a> Stream<'a> {
    /// The cold and the hot stream.
    pub fn both(p: &'a Motor, rig: &Rig, fluid: Fluid) -> [Self; 2] {
        [(rig.cold, 1.0), (rig.hot, p.hot_flow_ratio)].map(|(bath, ratio)| {
            let mass_flow = ratio * p.mass_flow / SECONDS_PER_HOUR;
            let velocity = mass_flow / (rig.bed_area * fluid.density);
            Self { p, fluid, bath, capacity_rate: mass_flow * fluid.specific_heat, velocity }
        })
    }

    /// Speed v in the pores, m/s.
    pub fn pore_velocity(&self) -> f64 {
        self.velocity / self.p.rig.porosity
    }

    pub fn reynolds(&self, temperature: f64) -> f64 {
        self.fluid.density * self.velocity * self.diameter() / self.fluid.viscosity(temperature)
    }

    /// h in W/(m2 K), after Pallares and Grau.
    pub fn heat_transfer_coefficient(&self, temperature: f64) -> f64 {
        let (porosity, conductivity) = (self.p.rig.porosity, self.fluid.conductivity(temperature));
        let prandtl = self.fluid.viscosity(temperature) * self.fluid.specific_heat / conductivity;
        let convection = (1.0 - porosity).sqrt() * self.reynolds(temperature).powf(0.6) * prandtl.cbrt();
        let nusselt = 2.0 + 8.0 * (1.0 - porosity) / porosity + convection;
        self.p.heat_transfer_factor * nusselt * conductivity / self.diameter()
    }

    /// h beta, the conductance between the phases per volume of bed, W/(m3 K).
    pub fn exchange(&self, temperature: f64) -> f64 {
        self.heat_transfer_coefficient(temperature) * 6.0 * (1.0 - self.p.rig.porosity) / self.diameter()
    }

    /// k / (rho cp), m2/s.
    pub fn molecular_diffusivity(&self, temperature: f64) -> f64 {
        self.fluid.conductivity(temperature) / (self.fluid.density * self.fluid.specific_heat)
    }

    /// Molecular diffusion plus dispersion after Koch and Brady, m2/s.
    pub fn diffusivity(&self, temperature: f64) -> f64 {
        self.molecular_diffusivity(temperature)
            + self.p.dispersion_factor * 0.375 * self.velocity * self.diameter()
    }

    /// P' in Pa/m, after Ergun and Macdonald.
    pub fn pressure_gradient(&self, temperature: f64) -> f64 {
        let (p, u, solid) = (self.p, self.velocity, 1.0 - self.p.rig.porosity);
        let diameter =
            if p.friction_diameter > 0.0 { p.friction_diameter * MILLIMETRE } else { self.diameter() };
        let viscous = p.ergun_viscous * self.fluid.viscosity(temperature) * solid * u / diameter.powi(2);
        let inertial = p.ergun_inertial * self.fluid.density * u * u / diameter;
        solid / p.rig.porosity.powi(3) * (viscous + inertial)
    }

    fn diameter(&self) -> f64 {
        self.p.particle_diameter * MILLIMETRE
    }
}
