//! What the user says about the flow, the valves, the load and the method.

use bancada_sdk::prelude::*;

use crate::rig::RigParameters;

choice! {
    pub enum FluidKind {
        /// Water with ethylene glycol.
        Meg = "meg",
        Constant = "constant",
    }
}

choice! {
    /// When the valves swap the two streams.
    pub enum Switching { EndOfStroke = "end_of_stroke", Timed = "timed" }
}

choice! {
    pub enum PowerDefinition {
        /// What the load receives.
        Shaft = "shaft",
        /// The thesis's Eq. 4.49, which is not work that can be taken from the shaft.
        MeanForce = "mean_force",
    }
}

choice! {
    pub enum Scheme { Fast = "fast", ImplicitWuds = "implicit_wuds" }
}

parameters! {
    pub struct Motor {
        "Operation" {
            /// Mass flow of the cold stream.
            mass_flow: f64 = number(60.0, "kg/h", 1.0..=1000.0).published(),
            /// Mass flow of the hot stream over that of the cold one.
            hot_flow_ratio: f64 = number(1.0, "-", 0.1..=10.0).published(),
            /// Whether the valves swap the streams at the end of the stroke or on a timer.
            switching: Switching = choice(Switching::EndOfStroke).published(),
            /// How near the end of its stroke the shuttle comes before the valves swap.
            switch_margin: f64 = number(0.5, "mm", 0.005..=50.0)
                .source("calibrated in the published presets")
                .used_when("switching", [Switching::EndOfStroke]),
            /// Length of a whole timed cycle. A stalled motor is also simulated with it.
            period: f64 = number(2.0, "s", 0.1..=120.0)
                .published()
                .used_when("switching", [Switching::Timed]),
            /// What power means: the work that the load receives, or the thesis's mean pull times stroke.
            power_definition: PowerDefinition = choice(PowerDefinition::Shaft),
        }
        "Rig" {
            rig: RigParameters = shared(),
        }
        "Shuttle" {
            /// Load in proportion to speed, like a generator.
            load_damping: f64 = number(0.0, "N s/m", 0.0..=1e5),
            /// Mass of everything that moves; with none, the shuttle goes at once to where the forces
            /// balance.
            moving_mass: f64 = number(0.0, "kg", 0.0..=50.0),
        }
        "Heat transfer" {
            /// Diameter of the spheres.
            particle_diameter: f64 = number(0.8, "mm", 0.1..=5.0).published().source("Table 4.1"),
            /// Thermal conductivity of the solid.
            solid_conductivity: f64 = number(10.5, "W/(m K)", 0.0..=100.0).published(),
            /// Multiplies the heat transfer coefficient between liquid and spheres, for fitting.
            heat_transfer_factor: f64 = number(1.0, "-", 0.05..=5.0),
            /// Multiplies the dispersion along the flow, for fitting.
            dispersion_factor: f64 = number(1.0, "-", 0.0..=10.0),
            /// Multiplies the heat capacity of the solid; 1 is physical.
            solid_heat_factor: f64 = number(1.0, "-", 0.3..=3.0)
                .source("calibrated to 0.63 in the published presets"),
            /// Whether a change of field warms and cools the solid.
            magnetocaloric: bool = flag(true).published(),
        }
        "Liquid" {
            /// Water with ethylene glycol (meg), or a liquid of constant properties.
            fluid: FluidKind = choice(FluidKind::Meg).handbook().source("polynomials fitted to CoolProp"),
            /// Ethylene glycol in the water, by volume.
            glycol: f64 = number(20.0, "vol%", 0.0..=55.0).published().used_when("fluid", [FluidKind::Meg]),
            /// Density of the constant liquid.
            fluid_density: f64 = number(1024.5, "kg/m3", 500.0..=15000.0)
                .derived()
                .source("Eq. 4.14 at 298 K")
                .used_when("fluid", [FluidKind::Constant]),
            /// Specific heat of the constant liquid.
            fluid_specific_heat: f64 = number(3876.0, "J/(kg K)", 100.0..=5000.0)
                .handbook()
                .used_when("fluid", [FluidKind::Constant]),
            /// Thermal conductivity of the constant liquid.
            fluid_conductivity: f64 = number(0.505, "W/(m K)", 0.05..=50.0)
                .handbook()
                .used_when("fluid", [FluidKind::Constant]),
            /// Viscosity of the constant liquid.
            fluid_viscosity: f64 = number(1.433, "mPa s", 0.1..=100.0)
                .derived()
                .source("Eq. 4.17 at 298 K")
                .used_when("fluid", [FluidKind::Constant]),
        }
        "Pumping" {
            /// Sphere diameter in the pressure drop alone: from 0.1 mm, or 0 for particle_diameter.
            friction_diameter: f64 = number(0.0, "mm", 0.0..=5.0)
                .source("the thesis's pumping power implies 0.5 mm"),
            /// Coefficient of the viscous term of the Ergun equation.
            ergun_viscous: f64 = number(180.0, "-", 0.0..=1000.0).published(),
            /// Coefficient of the inertial term of the Ergun equation.
            ergun_inertial: f64 = number(1.8, "-", 0.0..=10.0).published(),
            /// Hydraulic power over the power that the pumps draw.
            pump_efficiency: f64 = number(1.0, "-", 0.05..=1.0).published(),
        }
        "Method" {
            /// Third-order explicit transport (fast), or the thesis's first-order implicit scheme.
            scheme: Scheme = choice(Scheme::Fast),
            /// Cells along each bed.
            cells: usize = integer(150, 10..=2000),
            /// Longest time step: from 0.05 ms, or 0 for automatic.
            time_step: f64 = number(0.0, "ms", 0.0..=50.0).setting(),
            /// Cycles after which the run stops even if they still differ.
            max_cycles: usize = integer(40, 1..=500),
            /// Change of the temperatures over a cycle, as a share of the span of the baths, that counts as
            /// periodic.
            cycle_tolerance: f64 = number(1e-4, "-", 1e-8..=1e-2).setting(),
        }
    }
}

impl Motor {
    /// Refuses the values between "0 for automatic" and the start of the real range.
    pub(super) fn check_gaps(&self) -> Result<()> {
        require!(
            self.friction_diameter == 0.0 || self.friction_diameter >= 0.1,
            "friction_diameter is {} mm; give at least 0.1 mm, or 0 to use particle_diameter",
            self.friction_diameter
        );
        require!(
            self.time_step == 0.0 || self.time_step >= 0.05,
            "time_step is {} ms; give at least 0.05 ms, or 0 for an automatic step",
            self.time_step
        );
        Ok(())
    }
}
