//! The parameters that the network models share.

use std::array::from_fn;
use std::ops::RangeInclusive;

use bancada_sdk::declare::Declared;
use bancada_sdk::prelude::*;

use super::layout::{EXPOSED, LINKS, MATERIALS, NODE_COUNT, NODES, STATOR, WETTED, WINDING};
use super::links::CONTACT_GAP;

/// A
const CURRENTS: RangeInclusive<f64> = 0.0..=10.0;
/// degC
const WATER_TEMPERATURES: RangeInclusive<f64> = 0.0..=100.0;
/// min
const ROW_DURATIONS: RangeInclusive<f64> = 0.0..=1e6;

choice! {
    pub enum LossModel { Joule = "joule", Fixed = "fixed" }
}

choice! {
    pub enum Convection { Natural = "natural", Fixed = "fixed" }
}

choice! {
    pub enum WindingRule { Transverse = "transverse", Parallel = "parallel" }
}

parameters! {
    pub struct Pumping {
        "Operation" {
            /// RMS current while the pump is on.
            current: f64 = number(0.8, "A", CURRENTS).published(),
            /// Temperature of the pumped water.
            water_temperature: f64 = number(20.0, "degC", WATER_TEMPERATURES).published(),
        }
    }
}

parameters! {
    pub struct Protection {
        "Protection" {
            /// Highest temperature allowed for the coil, and where a cut-out opens.
            temperature_limit: f64 = number(140.0, "degC", 40.0..=300.0).published(),
        }
    }
}

parameters! {
    pub struct Procedure {
        "Test procedure" {
            /// Temperature of every part at the start.
            initial_temperature: f64 = number(20.0, "degC", -20.0..=300.0).published(),
            /// Time from switch-off until the coil's resistance is read.
            reading_delay: f64 = number(30.0, "s", 0.0..=3600.0).published(),
        }
    }
}

parameters! {
    pub struct ColdCoil {
        "Motor" {
            /// Resistance of the coil at cold_temperature.
            cold_resistance: f64 = number(19.8, "ohm", 0.01..=2000.0).published().source("measured"),
            /// Temperature at which cold_resistance was read.
            cold_temperature: f64 = number(20.0, "degC", -20.0..=100.0).published(),
        }
    }
}

parameters! {
    pub struct Motor {
        "Motor" {
            coil: ColdCoil = shared(),
            /// Relative rise of the coil's resistance per kelvin.
            temperature_coefficient: f64 = number(0.0043, "1/K", 0.0..=0.007).published(),
            /// Joule and iron losses that follow the current, or one fixed loss in the coil.
            loss_model: LossModel = choice(LossModel::Joule).published(),
            /// Iron loss: the constant term.
            iron_loss_0: f64 = number(0.88, "W", 0.0..=50.0)
                .calibrated()
                .source("on nine results of the published simulation")
                .used_when("loss_model", [LossModel::Joule]),
            /// Iron loss: the term in the current.
            iron_loss_1: f64 = number(0.0, "W/A", -50.0..=50.0).used_when("loss_model", [LossModel::Joule]),
            /// Iron loss: the term in the square of the current.
            iron_loss_2: f64 = number(0.0, "W/A2", -50.0..=50.0).used_when("loss_model", [LossModel::Joule]),
            /// Heat released in the coil whenever any current flows.
            fixed_loss: f64 =
                number(25.0, "W", 0.0..=500.0).published().used_when("loss_model", [LossModel::Fixed]),
        }
    }
}

parameters! {
    pub struct Air {
        "Air" {
            /// Thermal conductivity of the room's air.
            air_conductivity: f64 = number(0.02587, "W/(m K)", 0.01..=0.1).handbook().source("at 20 degC"),
            /// Kinematic viscosity of the room's air.
            air_viscosity: f64 = number(15.11, "mm2/s", 5.0..=50.0).handbook().source("at 20 degC"),
            /// Thermal diffusivity of the room's air.
            air_diffusivity: f64 = number(21.35, "mm2/s", 5.0..=70.0).handbook().source("at 20 degC"),
            /// Height of the stator's exposed face, taken as a vertical plate.
            stator_height: f64 = number(13.0, "mm", 1.0..=500.0).source("root of the exposed area"),
        }
    }
}

parameters! {
    /// The pump and its surroundings, whatever drives it.
    pub struct Pump {
        "Cooling" {
            /// Temperature of the room's air and walls.
            ambient_temperature: f64 = number(20.0, "degC", -20.0..=100.0).published(),
            /// Heat transfer coefficient to the flowing water.
            water_h: f64 = number(600.0, "W/(m2 K)", 0.0..=20000.0).published(),
            /// Free-convection correlations, or one fixed coefficient on every surface.
            convection: Convection = choice(Convection::Natural).published(),
            /// Heat transfer coefficient to the air.
            fixed_h: f64 =
                number(10.0, "W/(m2 K)", 0.0..=500.0).published().used_when("convection", [Convection::Fixed]),
            /// Multiplies all convection to the air. Fit it on long tests.
            convection_factor: f64 = number(1.0, "-", 0.0..=10.0).source("1 is no correction"),
            /// Emissivity of the exposed surfaces.
            emissivity: f64 = number(0.85, "-", 0.0..=1.0).published(),
        }
        "Motor" {
            motor: Motor = shared(),
        }
        "Masses" {
            /// Multiplies every mass, and so stretches time. Fit it on short tests.
            mass_factor: f64 = number(1.0, "-", 0.1..=10.0).source("1 is no correction"),
            masses: [f64; NODE_COUNT] = family(from_fn(mass)),
        }
        "Materials" {
            specific_heats: [f64; 7] = family(MATERIALS.map(|material| {
                number(material.specific_heat, "J/(kg K)", 100.0..=5000.0)
                    .key(format!("c_{}", material.key))
                    .help(format!("Specific heat of {}.", material.name))
            }))
            .published()
            .source("Table 3.1"),
            conductivities: [f64; 7] = family(MATERIALS.map(|material| {
                number(material.conductivity, "W/(m K)", 0.02..=500.0)
                    .key(format!("k_{}", material.key))
                    .help(format!("Thermal conductivity of {}.", material.name))
            }))
            .published()
            .source("Table 3.1"),
        }
        "Winding" {
            /// Share of the coil's section that is metal. It changes the conductivity, not the mass.
            fill_factor: f64 = number(1.0, "-", 0.1..=1.0).published(),
            /// Thermal conductivity of what lies between the wires.
            k_enamel: f64 = number(0.2, "W/(m K)", 0.02..=5.0).published(),
            /// Whether heat leaves the coil across its wires or along them.
            winding_rule: WindingRule =
                choice(WindingRule::Transverse).handbook().source("the dissertation uses parallel, Eq. 5.1"),
        }
        "Surfaces" {
            areas: [f64; 6] = family(EXPOSED.map(|surface| {
                of_node(number(surface.area, "mm2", 1.0..=1e6), "area", "Exposed area", surface.node)
            }))
            .published()
            .source("Table 3.7"),
            depths: [f64; 6] = family(EXPOSED.map(|surface| {
                of_node(number(surface.depth, "mm", 0.1..=200.0), "depth", "Depth under the skin", surface.node)
            }))
            .published()
            .source("Table 3.7; tuned by the author"),
            wet_areas: [f64; 3] = family(WETTED.map(|surface| {
                of_node(number(surface.area, "mm2", 0.0..=1e6), "wet_area", "Wetted area", surface.node)
            })),
        }
        "Air" {
            air: Air = shared().used_when("convection", [Convection::Natural]),
        }
        "Links" {
            /// Thickness of the film of air between parts that touch.
            contact_gap: f64 = number(CONTACT_GAP, "mm", 0.0..=1.0).published(),
            /// Length of a link inside the potting. It matters only once a material or the gap is changed.
            path_bmc: f64 = number(2.0, "mm", 0.01..=50.0).calibrated().source("coarsely, on Section 5.3.3"),
            /// Length of a link inside polypropylene. It matters only once a material or the gap is changed.
            path_pp: f64 = number(0.5, "mm", 0.01..=50.0).calibrated().source("coarsely, on Section 5.3.3"),
            /// Length of a link inside any other part. It matters only once a material or the gap is changed.
            path_other: f64 = number(1.0, "mm", 0.01..=50.0),
            resistances: [f64; 28] = family(LINKS.map(|link| {
                let way = if link.crosses_rotor_gap { " across the rotor gap" } else { "" };
                let (a, b) = (NODES[link.a].key, NODES[link.b].key);
                number(link.resistance, "K/W", 0.01..=1e9)
                    .key(format!("r_{}_{}", link.a + 1, link.b + 1))
                    .help(format!("Thermal resistance from {a} to {b}{way}, at the default materials."))
            }))
            .published()
            .source("Tables 3.4 and 3.5, with 6-11 and 6-12 exchanged; tuned by the author"),
        }
    }
}

fn of_node(number: Declared<f64>, prefix: &str, what: &str, node: usize) -> Declared<f64> {
    number.key(format!("{prefix}_{}", NODES[node].key)).help(format!("{what} of {}.", NODES[node].name))
}

fn mass(node: usize) -> Declared<f64> {
    let mass = of_node(number(NODES[node].mass, "g", 0.1..=1e4), "mass", "Mass", node);
    match node {
        WINDING | STATOR => mass.calibrated().source("on nine results of the published simulation"),
        _ => mass,
    }
}

/// The links as the dissertation prints them.
pub fn as_printed() -> Preset {
    Preset::new("as_printed", "Table 3.5 with its misprint: links 6-11 and 6-12 the wrong way round")
        .set("r_6_11", 491.03)
        .set("r_6_12", 10.11)
}

/// The masses that suit the bench best.
pub fn bench_fit() -> Preset {
    Preset::new("bench_fit", "Calibrated: mass_factor fitted to the five low-head measurements")
        .set("mass_factor", 0.867)
}

/// Holds a row of the table parameter `table` to the ranges that its numbers have elsewhere.
pub fn check_row(table: &str, row: usize, minutes: f64, current: f64, water_temperature: f64) -> Result<()> {
    for (what, value, unit, range) in [
        ("duration", minutes, "min", ROW_DURATIONS),
        ("current", current, "A", CURRENTS),
        ("water temperature", water_temperature, "degC", WATER_TEMPERATURES),
    ] {
        require!(
            range.contains(&value),
            "row {row} of {table} has a {what} of {value} {unit}; give {} to {} {unit}",
            range.start(),
            range.end()
        );
    }
    Ok(())
}
