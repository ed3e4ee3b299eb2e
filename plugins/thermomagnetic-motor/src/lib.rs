//! Linear thermomagnetic motor with gadolinium beds.
//!
//! The device is that of C. E. L. Silva, *Avaliação Numérica de um Motor Termomagnético Linear Puramente
//! Magnético* (UFMG, 2022), which simulates the rig of Kaneko et al. (Applied Thermal Engineering 186,
//! 116472, 2021). "The thesis" and all table numbers refer to the former.
//!
//! The three models are [`motor`], [`statics`] and [`material`]. Parameters and results carry the units that
//! users see; everything between them is SI, with temperatures in kelvin.

mod alloy;
mod grid;
pub mod material;
pub mod motor;
pub mod presets;
mod rig;
mod stall;
pub mod statics;
#[cfg(test)]
mod tests;
mod vector;

use bancada_sdk::prelude::*;

pub use vector::InstructionSet;

const THESIS: &str =
    "C. E. L. Silva, Avaliação Numérica de um Motor Termomagnético Linear Puramente Magnético, UFMG, 2022";

pub fn device() -> Device {
    let device = Device::new("thermomagnetic-motor", "Linear thermomagnetic motor with gadolinium beds")
        .summary(
            "Two beds of gadolinium spheres ride on one shuttle between two magnets. Hot and cold liquid take \
             turns through them, and the cold bed is pulled into its pole.",
        )
        .version(env!("CARGO_PKG_VERSION"))
        .model(motor::model())
        .model(statics::model())
        .model(material::model())
        .shared_presets(presets::all())
        .cases(include_str!("../cases.json"))
        .studies(include_str!("../studies.toml"))
        .example("start", include_str!("../examples/start.toml"));
    with_reference_data(device)
}

fn with_reference_data(device: Device) -> Device {
    use DataKind::{Datasheet, Measured, PropertyTable, PublishedSimulation};

    macro_rules! file {
        ($name:literal) => {
            ($name, include_str!(concat!("../data/", $name, ".csv")))
        };
    }
    let files = [
        (file!("table_5_3_flow"), PublishedSimulation, "Table 5.3"),
        (
            file!("table_5_2_experiment"),
            Measured,
            "Table 5.2, from Kaneko et al., Applied Thermal Engineering 186 (2021) 116472; only the power is measured",
        ),
        (file!("table_5_2_simulation"), PublishedSimulation, "Table 5.2"),
        (file!("table_5_1_mesh"), PublishedSimulation, "Table 5.1"),
        (file!("table_5_4_profiles"), PublishedSimulation, "Table 5.4"),
        (file!("prose_position"), PublishedSimulation, "Section 5.2, approximate"),
        (
            file!("prose_gadolinium"),
            Measured,
            "Section 2.1, quoting Dan'kov et al., Physical Review B 57 (1998)",
        ),
        (file!("table_4_1_dimensions"), Datasheet, "Table 4.1"),
        (
            file!("field_profiles_reconstructed"),
            PropertyTable,
            "Figures 4.3 and 5.5 as reconstructed here; neither measured nor published",
        ),
    ];
    files.into_iter().fold(device, |device, ((name, csv), kind, place)| {
        device.data(name, kind, &format!("{THESIS}, {place}"), csv)
    })
}
