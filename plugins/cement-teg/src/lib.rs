//! Thermoelectric recovery of the heat that a cement plant's clinker cooler throws away, from one couple on a
//! bench to the plant's payback.
//!
//! After J. P. S. Peixoto, *Conceção de um sistema de aproveitamento de calor residual de um processo
//! industrial*, MSc dissertation, Universidade do Minho, 2021.
//!
//! Everything below the declarations is in SI, with temperatures in kelvin.

mod channel;
pub mod characteristics;
mod circuit;
pub mod couple;
pub mod exchanger;
mod fluid;
pub mod legs;
mod material;
pub mod module;
pub mod plant;
mod spreading;

use bancada_sdk::prelude::*;

/// m
const MM: f64 = 1e-3;

const SOURCE: &str = "J. P. S. Peixoto, MSc dissertation, Universidade do Minho, 2021";

pub fn device() -> Device {
    let (published, datasheet) = (DataKind::PublishedSimulation, DataKind::Datasheet);
    Device::new("cement-teg", "Thermoelectric generator for a cement plant")
        .summary(
            "Thermoelectric couples between hot air from a clinker cooler and cooling water, from one module on \
             a bench to the plant's payback. Checked against a published simulation and datasheets.",
        )
        .version(env!("CARGO_PKG_VERSION"))
        .model(plant::model())
        .model(couple::model())
        .model(module::model())
        .model(exchanger::model())
        .data("couple_geometries", published, SOURCE, include_str!("../data/table2_couple_geometries.csv"))
        .data("couple_results", published, SOURCE, include_str!("../data/table3_couple_results.csv"))
        .data("plant_results", published, SOURCE, include_str!("../data/table7_plant_results.csv"))
        .data("datasheet_1md02", datasheet, "RMT Ltd, 1MD02-040-03TEG, 2014", include_str!("../data/datasheet_1md02.csv"))
        .data(
            "datasheet_teg1_12611",
            datasheet,
            "TECTEG TEG1-12611-6.0, quoted second-hand",
            include_str!("../data/datasheet_teg1_12611.csv"),
        )
        .cases(include_str!("../cases.json"))
        .studies(include_str!("../studies.toml"))
        .example("start", include_str!("../examples/start.toml"))
}
