//! Thermal network of a washing-machine drain pump, after H. M. P. de Andrade, "Um modelo de parâmetros
//! concentrados para análise do perfil térmico transiente de uma eletrobomba", MSc dissertation, UFSC, 2019.
//! Numbers of tables, sections and equations in this crate are that dissertation's.
//!
//! `network` holds the physics and `solver` the numerics; each public module is one model.

pub mod bench;
pub mod link;
mod network;
pub mod resistance;
mod solver;
pub mod steady;
pub mod transient;

use bancada_sdk::prelude::*;

const CITATION: &str = "H. M. P. de Andrade, Um modelo de parâmetros concentrados para análise do perfil \
                        térmico transiente de uma eletrobomba, MSc dissertation, UFSC, 2019";

/// The pump with its five models and its evidence.
pub fn device() -> Device {
    let device = Device::new("electropump", "Thermal network of a washing-machine drain pump")
        .summary(
            "A potted permanent-magnet motor and a centrifugal pump in one plastic body, with no fan: how hot \
             does the coil get, and when?",
        )
        .version(env!("CARGO_PKG_VERSION"))
        .model(transient::model())
        .model(steady::model())
        .model(bench::model())
        .model(resistance::model())
        .model(link::model())
        .cases(include_str!("../cases.json"))
        .studies(include_str!("../studies.toml"))
        .example("start", include_str!("../examples/start.toml"));
    with_data(device)
}

fn with_data(device: Device) -> Device {
    use DataKind::{Measured, PropertyTable, PublishedSimulation};
    macro_rules! file {
        ($name:literal, $kind:expr, $place:literal) => {
            ($name, $kind, $place, include_str!(concat!("../data/", $name, ".csv")))
        };
    }
    let files = [
        file!("winding_measured", Measured, "Tables 5.4 and B.2"),
        file!("test_matrix", Measured, "Tables 4.1, 5.2, 5.3 and B.1"),
        file!("thermocouple_deviations", Measured, "Tables 5.5 and 5.6"),
        file!("winding_published_model", PublishedSimulation, "Tables 5.4 and B.2"),
        file!("current_study", PublishedSimulation, "Section 5.3.5"),
        file!("fe_deviations", PublishedSimulation, "Table 5.1"),
        file!("link_resistances_as_printed", PropertyTable, "Tables 3.4 and 3.5"),
    ];
    files.into_iter().fold(device, |device, (name, kind, place, csv)| {
        device.data(name, kind, &format!("{CITATION}, {place}"), csv)
    })
}
