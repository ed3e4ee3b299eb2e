//! What the actuator model takes and gives.

use bancada_sdk::declare::Declared;
use bancada_sdk::prelude::*;

use crate::wire::{Convection, Pulse, Sampling, Surroundings, Temperatures, Wire};

choice! {
    pub enum ConvectionModel { Fixed = "fixed", Natural = "natural" }
}

row! {
    pub struct CurrentRow {
        /// Time since the start. A repeated time makes a jump.
        time: f64 = quantity("s"),
        /// Current through the wire; its sign does not matter.
        current: f64 = quantity("A"),
    }
}

fn typical(number: Declared<f64>) -> Declared<f64> {
    number.source("typical of a commercial 70 degC actuator wire")
}

fn transition(default: f64) -> Declared<f64> {
    typical(number(default, "degC", -100.0..=300.0))
}

parameters! {
    pub struct Transformation {
        "Transformation" {
            /// Temperature at which martensite starts to turn into austenite on heating, with no load.
            austenite_start: f64 = transition(68.0),
            /// Temperature at which heating has turned all of it into austenite, with no load.
            austenite_finish: f64 = transition(78.0),
            /// Temperature at which martensite starts to come back on cooling, with no load.
            martensite_start: f64 = transition(52.0),
            /// Temperature at which cooling has brought all martensite back, with no load.
            martensite_finish: f64 = transition(42.0),
            /// Heat taken up in turning into austenite.
            latent_heat: f64 = typical(number(24.2, "kJ/kg", 0.0..=100.0)),
            /// Resistivity of austenite over that of martensite.
            resistivity_ratio: f64 = typical(number(0.85, "-", 0.3..=3.0)),
            /// How much the wire shortens in turning wholly into austenite.
            recoverable_strain: f64 = typical(number(4.0, "%", 0.0..=8.0)),
            /// Constant force that hangs on the wire.
            load: f64 = number(0.0, "N", 0.0..=1e4),
            /// Stress that raises the four transformation temperatures by one kelvin.
            stress_slope: f64 = typical(number(8.0, "MPa/K", 1.0..=30.0)),
        }
    }
}

parameters! {
    pub struct Actuator {
        "Drive" {
            pulse: Pulse = shared().with_default("current", 1.6),
            /// How many times the current goes on and off.
            cycles: usize = integer(1, 1..=10_000),
            /// Current against time, linear between rows. If given, it replaces current, on_time, off_time
            /// and cycles, and its last row ends the run.
            current_schedule: Vec<CurrentRow> = table([]).setting(),
        }
        "Wire" {
            wire: Wire = shared(),
            /// Relative rise of the resistivity per kelvin above 25 degC.
            resistivity_coefficient: f64 = number(0.0, "1/K", -0.001..=0.01),
        }
        "Transformation" {
            /// Whether the alloy changes phase. If not, it stays martensite.
            transformation: bool = flag(true),
            alloy: Transformation = shared().used_when("transformation", [true]),
        }
        "Surroundings" {
            /// One coefficient everywhere, or free convection from a horizontal cylinder.
            convection_model: ConvectionModel = choice(ConvectionModel::Fixed),
            air: Convection = shared().used_when("convection_model", [ConvectionModel::Fixed]),
            /// Emissivity of the wire's surface.
            emissivity: f64 = number(0.0, "-", 0.0..=1.0),
            surroundings: Surroundings = shared(),
        }
        "Output" {
            sampling: Sampling = shared(),
            /// Finite volumes along the wire.
            cells: usize = integer(240, 10..=10_000),
        }
    }
}

row! {
    pub struct Sample {
        temperatures: Temperatures = included(),
        /// Share of the wire that is martensite.
        martensite_fraction: f64 = quantity("-"),
        /// How much shorter the wire is than as martensite.
        stroke: f64 = quantity("mm"),
        /// Electrical resistance of the whole wire.
        resistance: f64 = quantity("ohm"),
    }
}

row! {
    pub struct Point {
        /// Distance from the left clamp, for both clamps and the middle of each cell.
        position: f64 = quantity("mm"),
        /// Temperature at profile_time.
        temperature: f64 = quantity("degC"),
        /// Share that is martensite at profile_time.
        martensite_fraction: f64 = quantity("-"),
    }
}

outputs! {
    pub struct Response {
        /// Highest temperature of the wire's centre.
        peak_temperature: f64 = quantity("degC").headline(),
        /// Temperature of the centre at the end.
        final_temperature: f64 = quantity("degC").headline(),
        /// The most that the wire shortens.
        peak_stroke: f64 = quantity("mm").headline(),
        /// Temperatures, phase, stroke and resistance in time.
        history: Vec<Sample> = rows(),
        /// Temperature and phase along the wire.
        profile: Vec<Point> = rows(),
    }
}
