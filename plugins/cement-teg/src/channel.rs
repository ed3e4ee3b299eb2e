//! Heat transfer and friction in the channels between plate fins, with the fluid's inlet properties.

use bancada_sdk::prelude::*;

use crate::MM;
use crate::fluid::FluidState;

choice! {
    pub enum FinModel { Standard = "standard", Thesis = "thesis" }
}

choice! {
    pub enum LaminarNusselt { Duct = "duct", Plates = "plates" }
}

choice! {
    pub enum TurbulentNusselt { Gnielinski = "gnielinski", DittusBoelter = "dittus_boelter" }
}

parameters! {
    pub struct Correlations {
        "Correlations" {
            /// Thermal conductivity of the fins and their base.
            fin_conductivity: f64 = number(238.0, "W/(m K)", 5.0..=500.0).handbook().source("aluminium"),
            /// Fin formulas; `thesis` has the height where the thickness belongs, and counts too many sides.
            fin_model: FinModel = choice(FinModel::Standard),
            /// Laminar heat transfer; `plates` takes every duct as infinitely tall, like the publication.
            laminar_nusselt: LaminarNusselt = choice(LaminarNusselt::Duct),
            /// The correlation for heat transfer in turbulent flow.
            turbulent_nusselt: TurbulentNusselt = choice(TurbulentNusselt::Gnielinski),
            /// Reynolds number at which the flow turns turbulent.
            transition_reynolds: f64 = number(2400.0, "-", 2000.0..=4000.0).published(),
        }
    }
}

/// Developed laminar flow in a rectangular duct: aspect ratio, Nusselt number, friction factor times Reynolds number.
const DUCTS: [(f64, f64, f64); 7] = [
    (0.0, 7.54, 96.00),
    (1.0 / 8.0, 5.60, 82.32),
    (1.0 / 6.0, 5.14, 78.80),
    (1.0 / 4.0, 4.44, 72.92),
    (1.0 / 3.0, 3.96, 68.36),
    (1.0 / 2.0, 3.39, 62.20),
    (1.0, 2.98, 56.92),
];

impl Correlations {
    /// Darcy's friction factor: Blasius's above the transition.
    pub fn friction_factor(&self, reynolds: f64, laminar_product: f64) -> f64 {
        if reynolds < self.transition_reynolds {
            laminar_product / reynolds
        } else {
            0.3164 * reynolds.powf(-0.25)
        }
    }

    fn nusselt(&self, reynolds: f64, prandtl: f64, graetz: f64, aspect: f64, heated: bool) -> f64 {
        if reynolds < self.transition_reynolds {
            let aspect = if self.laminar_nusselt == LaminarNusselt::Plates { 0.0 } else { aspect };
            return interpolate(&DUCTS, aspect, |duct| (duct.0, duct.1))
                + 0.03 * graetz / (1.0 + 0.016 * graetz.powf(2.0 / 3.0));
        }
        match self.turbulent_nusselt {
            TurbulentNusselt::Gnielinski => {
                let e = (0.79 * reynolds.ln() - 1.64).powi(-2) / 8.0;
                e * (reynolds - 1000.0) * prandtl / (1.0 + 12.7 * e.sqrt() * (prandtl.powf(2.0 / 3.0) - 1.0))
            }
            TurbulentNusselt::DittusBoelter => {
                0.023 * reynolds.powf(0.8) * prandtl.powf(if heated { 0.4 } else { 0.3 })
            }
        }
    }
}

/// One finned wall under a lid, or two with their fins' tips touching.
pub struct Channel {
    pub thickness: f64,
    pub gap: f64,
    pub height: f64,
    pub width: f64,
    pub length: f64,
    pub walls: f64,
    /// On each wall.
    pub fins: f64,
}

pub struct Flow {
    pub reynolds: f64,
    pub nusselt: f64,
    pub friction_factor: f64,
    pub film_coefficient: f64,
    /// The fin's m L.
    pub fin_number: f64,
    pub fin_efficiency: f64,
    /// W/K, of one wall.
    pub conductance: f64,
    /// W/(m2 K), over the bare wall.
    pub equivalent_coefficient: f64,
    /// Pa, along the fins.
    pub friction_drop: f64,
    /// Pa, with entry and exit.
    pub pressure_drop: f64,
    pub volume_flow: f64,
    /// W/K
    pub capacity_rate: f64,
}

impl Channel {
    /// `fin` is thickness, gap and height in mm; `keys` names the first two for the user.
    pub fn new(fin: [f64; 3], width: f64, length: f64, walls: usize, keys: &str) -> Result<Self> {
        let [thickness, gap, height] = fin.map(|millimetres| millimetres * MM);
        let fins = ((width + gap) / (thickness + gap) + 1e-9).floor();
        require!(fins >= 2.0, "fewer than two fins fit across {:.1} mm; lower {keys}", width / MM);
        Ok(Self { thickness, gap, height, width, length, walls: walls as f64, fins })
    }

    pub fn flow_section(&self) -> f64 {
        (self.fins - 1.0) * self.gap * self.span()
    }

    pub fn hydraulic_diameter(&self) -> f64 {
        2.0 * self.gap * self.span() / (self.gap + self.span())
    }

    /// The square of the share of the front that is open.
    pub fn openness(&self) -> f64 {
        (self.gap / (self.gap + self.thickness)).powi(2)
    }

    fn span(&self) -> f64 {
        self.walls * self.height
    }

    pub fn flow(&self, fluid: &FluidState, velocity: f64, heated: bool, rules: &Correlations) -> Flow {
        let Self { thickness, gap, height, width, length, fins, .. } = *self;
        let (diameter, aspect) = (self.hydraulic_diameter(), gap.min(self.span()) / gap.max(self.span()));
        let reynolds = fluid.density * velocity * diameter / fluid.viscosity;
        let nusselt = rules.nusselt(
            reynolds,
            fluid.prandtl,
            reynolds * fluid.prandtl * diameter / length,
            aspect,
            heated,
        );
        let film_coefficient = nusselt * fluid.conductivity / diameter;

        let fin_number = |height: f64, thickness: f64| {
            height * (2.0 * film_coefficient / (rules.fin_conductivity * thickness)).sqrt()
        };
        let (fin_number, fin_area) = match rules.fin_model {
            FinModel::Standard => (fin_number(height, thickness), 2.0 * height * length * (fins - 1.0)),
            FinModel::Thesis => {
                let corrected = height + 0.5 * thickness;
                (fin_number(corrected, corrected), (2.0 * height * (fins + 1.0) + thickness * fins) * length)
            }
        };
        let fin_efficiency = fin_number.tanh() / fin_number;
        let conductance = film_coefficient * (length * gap * (fins - 1.0) + fin_efficiency * fin_area);

        let friction_factor =
            rules.friction_factor(reynolds, interpolate(&DUCTS, aspect, |duct| (duct.0, duct.2)));
        let (dynamic_pressure, blocked) = (0.5 * fluid.density * velocity.powi(2), 1.0 - self.openness());
        let friction_drop = friction_factor * length / diameter * dynamic_pressure;
        let volume_flow = velocity * self.flow_section();
        Flow {
            reynolds,
            nusselt,
            friction_factor,
            film_coefficient,
            fin_number,
            fin_efficiency,
            conductance,
            equivalent_coefficient: conductance / (width * length),
            friction_drop,
            pressure_drop: friction_drop + (0.6 * blocked + blocked.powi(2)) * dynamic_pressure,
            volume_flow,
            capacity_rate: fluid.density * fluid.specific_heat * volume_flow,
        }
    }
}
