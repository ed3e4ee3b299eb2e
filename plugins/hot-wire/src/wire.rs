//! What both models share: the wire, its surroundings and where it is looked at.

use std::f64::consts::FRAC_PI_4;

use bancada_sdk::declare::Declared;
use bancada_sdk::prelude::*;
use bancada_sdk::text;

/// m
pub const MM: f64 = 1e-3;
/// ohm m
const MICRO_OHM_M: f64 = 1e-6;
/// Above this Biot number the wire is not uniform across its section.
const BIOT_LIMIT: f64 = 0.1;
/// Of NiTi, roughly, degC.
const MELTING_POINT: f64 = 1300.0;

fn temperature() -> Declared<f64> {
    number(25.0, "degC", -200.0..=1000.0).published()
}

parameters! {
    pub struct Pulse {
        "Drive" {
            /// Current through the wire while it is on.
            current: f64 = number(1.0, "A", 0.0..=200.0).published(),
            /// How long the current flows.
            on_time: f64 = number(60.0, "s", 0.0..=1e6).above_min().published(),
            /// How long the wire then cools.
            off_time: f64 = number(60.0, "s", 0.0..=1e6),
        }
    }
}

parameters! {
    pub struct Wire {
        "Wire" {
            /// Distance between the clamps.
            length: f64 = number(240.0, "mm", 1.0..=1e4).published(),
            /// Diameter of the wire.
            diameter: f64 = number(0.5, "mm", 0.005..=10.0).published(),
            /// Thermal conductivity of the alloy.
            conductivity: f64 = number(18.0, "W/(m K)", 0.1..=500.0).published(),
            /// Density of the alloy.
            density: f64 = number(6500.0, "kg/m^3", 100.0..=25000.0).published(),
            /// Specific heat of the alloy, latent heat aside.
            specific_heat: f64 = number(837.0, "J/(kg K)", 50.0..=5000.0).source("the usual datasheet value for NiTi"),
            /// Electrical resistivity of the alloy; in the actuator, that of martensite at 25 degC.
            resistivity: f64 = number(0.9, "uohm m", 0.01..=100.0)
                .calibrated()
                .source("so that doubling convection lowers the temperature by the paper's 35 %"),
        }
    }
}

parameters! {
    pub struct Convection {
        "Surroundings" {
            /// Heat transfer coefficient to the air.
            convection: f64 = number(50.0, "W/(m^2 K)", 0.01..=1e5).published(),
        }
    }
}

parameters! {
    pub struct Surroundings {
        "Surroundings" {
            /// Temperature of the air.
            ambient_temperature: f64 = temperature(),
            /// Temperature of the whole wire at the start.
            initial_temperature: f64 = temperature(),
            /// Temperature of the clamp at position 0.
            left_temperature: f64 = temperature(),
            /// Temperature of the other clamp.
            right_temperature: f64 = temperature(),
        }
    }
}

parameters! {
    pub struct Sampling {
        "Output" {
            /// Where a second thermocouple sits, as a share of the length from the left clamp.
            probe_position: f64 = number(0.05, "-", 0.0..=1.0).setting(),
            /// When the profile is taken. Past the end of history, the wire goes on cooling.
            profile_time: f64 = number(60.0, "s", 0.0..=f64::INFINITY).setting(),
            /// Rows of history, evenly spaced from the start to the end.
            samples: usize = integer(601, 2..=1_000_000),
        }
    }
}

row! {
    /// The columns with which both histories begin.
    pub struct Temperatures {
        /// Time since the start.
        time: f64 = quantity("s"),
        /// Temperature midway between the clamps.
        center_temperature: f64 = quantity("degC"),
        /// Temperature at probe_position.
        probe_temperature: f64 = quantity("degC"),
        /// Mean temperature over the length.
        mean_temperature: f64 = quantity("degC"),
    }
}

/// The curves of [`Temperatures`], for a plot.
pub const TEMPERATURE_CURVES: [&str; 3] =
    ["history.center_temperature", "history.probe_temperature", "history.mean_temperature"];

impl Wire {
    /// m2
    pub(crate) fn section(&self) -> f64 {
        FRAC_PI_4 * (self.diameter * MM).powi(2)
    }

    /// Surface per volume, 1/m.
    pub(crate) fn surface_density(&self) -> f64 {
        4.0 / (self.diameter * MM)
    }

    /// J/(m3 K)
    pub(crate) fn heat_capacity(&self) -> f64 {
        self.density * self.specific_heat
    }

    /// m2/s
    pub(crate) fn diffusivity(&self) -> f64 {
        self.conductivity / self.heat_capacity()
    }

    /// At the stated resistivity, ohm.
    pub(crate) fn resistance(&self) -> f64 {
        self.resistivity * MICRO_OHM_M * self.length * MM / self.section()
    }

    /// Joule heat per volume at the stated resistivity, W/m3.
    pub(crate) fn generation(&self, current: f64) -> f64 {
        self.resistivity * MICRO_OHM_M * (current / self.section()).powi(2)
    }

    /// Under a coefficient of `h` W/(m2 K).
    pub(crate) fn biot(&self, h: f64) -> f64 {
        h * self.diameter * MM / (2.0 * self.conductivity)
    }

    /// Warns if a coefficient of `h` or a centre at `hottest` degC is beyond what the models describe.
    pub(crate) fn warn_of_limits(&self, h: f64, hottest: f64, context: &Context) {
        if self.biot(h) > BIOT_LIMIT {
            context.warn(format!(
                "the Biot number is {}, above {BIOT_LIMIT}: the wire is not uniform across its section, as the \
                 model takes it to be",
                text::number(self.biot(h), 3)
            ));
        }
        if hottest > MELTING_POINT {
            context.warn(format!(
                "the centre reaches {} degC; NiTi melts near {MELTING_POINT} degC",
                text::number(hottest, 4)
            ));
        }
    }
}

impl Sampling {
    /// The times of the rows of a history that ends at `end`: the even ones, and those that the host asks for.
    pub(crate) fn times(&self, end: f64, context: &Context) -> Vec<f64> {
        if !context.wants_tables() {
            return Vec::new();
        }
        let asked = context.abscissae().iter().copied().filter(|time| (0.0..end).contains(time));
        sorted_unique(linspace(0.0, end, self.samples).chain(asked))
    }
}
