//! A thermally driven hydraulic generator for an ocean glider: wax that melts in warm surface water pumps oil
//! into a gas accumulator.
//!
//! After P. M. H. Nascimento, *Otimização do ciclo termodinâmico e modelação dinâmica de um gerador hidráulico
//! acionado termicamente*, MSc dissertation, FEUP, 2014.
//!
//! The thermodynamics works in degC, MPa, L, kg and kJ, so that 1 MPa L = 1 kJ. Heat transfer is in SI.

mod circuit;
mod conduction;
pub mod cycle;
pub mod dive;
mod first_cycle;
pub mod material;
pub mod mission;
mod presets;
pub mod thermal;
pub mod tube;
mod voyage;
mod wax;

use bancada_sdk::prelude::*;

const BAR_PER_MPA: f64 = 10.0;

const SOURCE: &str = "P. M. H. Nascimento, MSc dissertation, FEUP, 2014";

pub fn device() -> Device {
    let published = DataKind::PublishedSimulation;
    Device::new("glider-generator", "Thermal generator of an ocean glider")
        .summary(
            "Wax swells as it melts in warm surface water and pumps oil into a gas accumulator; in the cold deep \
             it freezes and the chamber refills. Checked against a published simulation, not against hardware.",
        )
        .version(env!("CARGO_PKG_VERSION"))
        .model(dive::model())
        .model(cycle::model())
        .model(thermal::model())
        .model(tube::model())
        .model(material::model())
        .shared_presets(presets::all())
        .data("settling_times", published, SOURCE, include_str!("../data/settling_times.csv"))
        .data("full_cycle_time", published, SOURCE, include_str!("../data/full_cycle_time.csv"))
        .data("cycle_phases", published, SOURCE, include_str!("../data/cycle_phases.csv"))
        .data("design_point", published, SOURCE, include_str!("../data/design_point.csv"))
        .data("tube_sizes", published, SOURCE, include_str!("../data/tube_sizes.csv"))
        .data("pvt_surface", DataKind::PropertyTable, SOURCE, include_str!("../data/pvt_surface.csv"))
        .data("ocean_equator", DataKind::PropertyTable, SOURCE, include_str!("../data/ocean_equator.csv"))
        .cases(include_str!("../cases.json"))
        .studies(include_str!("../studies.toml"))
        .example("start", include_str!("../examples/start.toml"))
}
