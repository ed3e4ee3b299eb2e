//! `tube`: the wall, length and heat-transfer area of the wax's container.

use std::f64::consts::{PI, SQRT_2};

use bancada_sdk::prelude::*;

use crate::BAR_PER_MPA;
use crate::circuit::{Generator, GeneratorParameters};
use crate::first_cycle::{Cycle, Sources};

choice! {
    pub enum WallRule { Hoop = "hoop", Lame = "lame", Thesis = "thesis" }
}

parameters! {
    pub struct TubeParameters {
        "Tube" {
            /// Outer diameter of each tube.
            tube_outer_diameter: f64 = number(43.0, "mm", 8.0..=300.0).published(),
            /// Identical tubes that share the wax.
            tube_count: usize = integer(1, 1..=100).published(),
            /// Density of the wall's material.
            tube_density: f64 = number(2770.0, "kg/m3", 900.0..=9000.0).published(),
            /// Specific heat of the wall.
            tube_cp: f64 = number(875.0, "J/(kg K)", 300.0..=2500.0).published(),
            /// Thermal conductivity of the wall.
            tube_conductivity: f64 = number(150.0, "W/(m K)", 0.1..=450.0).published(),
            /// Heat transfer coefficient between the sea and the tube.
            film_coefficient: f64 = number(260.0, "W/(m2 K)", 10.0..=20_000.0).published(),
            /// Thermal conductivity of the wax at 0 degC.
            pcm_conductivity: f64 = number(0.1493, "W/(m K)", 0.05..=10.0).published().source("Eq. 27"),
            /// Change of the wax's conductivity with temperature.
            pcm_conductivity_slope: f64 = number(-0.00024, "W/(m K2)", -0.002..=0.002).published().source("Eq. 27"),
            /// Deepest point of the dive.
            dive_depth: f64 = number(1200.0, "m", 10.0..=6000.0).published(),
        }
    }
}

parameters! {
    pub struct Strength {
        "Wall strength" {
            /// Formula for the wall: thin (`hoop`), thick (`lame`), or `thesis`, which gives half of what is
            /// needed.
            wall_rule: WallRule = choice(WallRule::Hoop),
            /// Stress at which the wall's material yields.
            yield_strength: f64 = number(274.0, "MPa", 20.0..=2000.0).published(),
            /// Divides yield_strength to give the stress allowed.
            safety_factor: f64 = number(2.0, "-", 1.0..=10.0).published(),
            /// Young's modulus of the wall's material.
            young_modulus: f64 = number(62.0, "GPa", 1.0..=450.0).published(),
            /// Poisson's ratio of the wall's material.
            poisson_ratio: f64 = number(0.33, "-", 0.1..=0.49).handbook(),
            /// Safety factor against buckling, on the sea's pressure at the deepest point.
            buckling_factor: f64 = number(2.0, "-", 1.0..=10.0).published(),
            /// Rise of the sea's pressure with depth.
            sea_pressure_gradient: f64 = number(0.1, "bar/m", 0.09..=0.11).derived().source("Table 8 implies 120 bar"),
        }
    }
}

parameters! {
    pub struct TubeDesign {
        "Tube" {
            tube: TubeParameters = shared(),
            strength: Strength = shared(),
            generator: GeneratorParameters = shared(),
            sources: Sources = shared(),
        }
    }
}

outputs! {
    pub struct Geometry {
        /// Thickness of each tube's wall.
        wall_thickness: f64 = quantity("mm"),
        /// Length of each tube.
        length: f64 = quantity("mm"),
        /// Outer surface of all tubes.
        heat_transfer_area: f64 = quantity("m2"),
        /// Thermal resistance between the sea and all tubes.
        convection_resistance: f64 = quantity("K/W"),
        /// Heat capacity of all walls.
        tube_capacity: f64 = quantity("J/K"),
    }
}

outputs! {
    pub struct TubeResults {
        /// Thickness of wall that the wax's pressure asks for.
        wall_pressure: f64 = quantity("mm"),
        /// Thickness of wall that the sea's pressure asks for.
        wall_buckling: f64 = quantity("mm"),
        geometry: Geometry = included(),
        /// Thermal resistance between the walls and the lumped wax, at the mean temperature.
        pcm_resistance: f64 = quantity("K/W"),
        /// Mass of all tubes, without the wax.
        tube_mass: f64 = quantity("kg"),
        /// Highest pressure of the wax in the first cycle.
        peak_pressure: f64 = quantity("bar"),
        /// Biot number of the wall; far below 0.1, the wall is at one temperature.
        biot: f64 = quantity("-"),
        /// Tresca stress at the bore under the peak pressure.
        bore_stress: f64 = quantity("MPa"),
        /// Yield strength over bore stress.
        yield_margin: f64 = quantity("-"),
    }
}

/// All the tubes together, in SI.
pub(crate) struct Bundle {
    pub outer_radius: f64,
    pub inner_radius: f64,
    pub total_length: f64,
    pub mass: f64,
    pub geometry: Geometry,
}

impl Bundle {
    /// `wall` and `length` are of one tube, in mm.
    pub fn new(tube: &TubeParameters, wall: f64, length: f64) -> Self {
        let outer_radius = 0.5e-3 * tube.tube_outer_diameter;
        let inner_radius = outer_radius - 1e-3 * wall;
        let total_length = 1e-3 * length * tube.tube_count as f64;
        let area = 2.0 * PI * outer_radius * total_length;
        let mass = tube.tube_density * PI * (outer_radius.powi(2) - inner_radius.powi(2)) * total_length;
        let geometry = Geometry {
            wall_thickness: wall,
            length,
            heat_transfer_area: area,
            convection_resistance: 1.0 / (tube.film_coefficient * area),
            tube_capacity: mass * tube.tube_cp,
        };
        Self { outer_radius, inner_radius, total_length, mass, geometry }
    }

    /// K/W across a cylindrical layer whose radii are in this ratio.
    pub fn layer_resistance(&self, radius_ratio: f64, conductivity: f64) -> f64 {
        radius_ratio.ln() / (2.0 * PI * conductivity * self.total_length)
    }

    /// K/W from the bore to the radius that halves the wax.
    pub fn lumped_wax_resistance(&self, conductivity: f64) -> f64 {
        self.layer_resistance(SQRT_2, conductivity)
    }
}

impl TubeParameters {
    /// W/(m K)
    pub(crate) fn wax_conductivity(&self, temperature: f64) -> Result<f64> {
        let conductivity = self.pcm_conductivity + self.pcm_conductivity_slope * temperature;
        require!(
            conductivity > 0.0,
            "the wax would not conduct at {temperature:.1} degC; raise pcm_conductivity or flatten pcm_conductivity_slope"
        );
        Ok(conductivity)
    }
}

/// The walls that the two loads ask for, and the length that then holds the wax, in mm.
pub(crate) struct Sizing {
    for_pressure: f64,
    for_buckling: f64,
    length: f64,
}

impl Sizing {
    pub fn new(tube: &TubeParameters, strength: &Strength, cycle: &Cycle) -> Result<Self> {
        let diameter = tube.tube_outer_diameter;
        let allowed_stress = strength.yield_strength / strength.safety_factor;
        let for_pressure = match strength.wall_rule {
            WallRule::Hoop => cycle.peak_pressure * diameter / (2.0 * allowed_stress),
            WallRule::Lame => {
                0.5 * diameter * (1.0 - (1.0 - 2.0 * cycle.peak_pressure / allowed_stress).max(0.0).sqrt())
            }
            WallRule::Thesis => cycle.generator.precharge * diameter / (4.0 * allowed_stress),
        };
        let sea_pressure =
            strength.buckling_factor * strength.sea_pressure_gradient * tube.dive_depth / BAR_PER_MPA;
        let strain = sea_pressure / (1e3 * strength.young_modulus);
        let wax_in_one_tube = 1e6 * cycle.generator.mass * cycle.point_3.volume / tube.tube_count as f64;
        let length = |wall: f64| wax_in_one_tube / (0.25 * PI * (diameter - 2.0 * wall).powi(2));
        let short_tube = |wall: f64| diameter * (strain * length(wall) / (2.59 * diameter)).powf(0.4);
        let long_tube = diameter * (0.5 * strain * (1.0 - strength.poisson_ratio.powi(2))).cbrt();

        let (for_buckling, wall_for_length) = if strength.wall_rule == WallRule::Thesis {
            (short_tube(for_pressure), for_pressure)
        } else {
            // A thicker wall makes a longer tube, which buckles sooner.
            let wall = (0..50).fold(0.0, |wall, _| short_tube(for_pressure.max(wall)).min(long_tube));
            (wall, for_pressure.max(wall))
        };
        require!(
            for_pressure.max(for_buckling) < 0.45 * diameter,
            "no feasible wall: it would fill the {diameter} mm tube. Choose a stronger or stiffer material, a lower \
             precharge or a shallower dive"
        );
        Ok(Self { for_pressure, for_buckling, length: length(wall_for_length) })
    }

    pub fn bundle(&self, tube: &TubeParameters) -> Bundle {
        Bundle::new(tube, self.for_pressure.max(self.for_buckling), self.length)
    }
}

pub(crate) fn model() -> Model {
    Model::new("tube", "Wall, length and heat-transfer area of the container", solve)
}

pub fn solve(p: &TubeDesign, context: &Context) -> Result<TubeResults> {
    let generator = Generator::new(&p.generator)?;
    let cycle = Cycle::first(&generator, &p.sources)?;
    let sizing = Sizing::new(&p.tube, &p.strength, &cycle)?;
    let bundle = sizing.bundle(&p.tube);
    let (outer, inner) = (bundle.outer_radius, bundle.inner_radius);
    let bore_stress = 2.0 * cycle.peak_pressure / (1.0 - (inner / outer).powi(2));
    let yield_margin = p.strength.yield_strength / bore_stress;
    if yield_margin < 1.0 {
        context.warn(format!(
            "the tube yields: {bore_stress:.0} MPa at the bore is above its strength of {:.0} MPa. Use wall_rule lame",
            p.strength.yield_strength
        ));
    }
    Ok(TubeResults {
        wall_pressure: sizing.for_pressure,
        wall_buckling: sizing.for_buckling,
        pcm_resistance: bundle
            .lumped_wax_resistance(p.tube.wax_conductivity(0.5 * (cycle.cold + cycle.hot))?),
        tube_mass: bundle.mass,
        peak_pressure: cycle.peak_pressure * BAR_PER_MPA,
        biot: p.tube.film_coefficient * (outer.powi(2) - inner.powi(2))
            / (2.0 * outer * p.tube.tube_conductivity),
        bore_stress,
        yield_margin,
        geometry: bundle.geometry,
    })
}
