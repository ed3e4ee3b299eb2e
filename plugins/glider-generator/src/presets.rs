//! The presets, which every model offers.

use bancada_sdk::prelude::*;

use crate::first_cycle::HeatModel;
use crate::mission::sea;
use crate::tube::WallRule;

/// L: the oil in the chamber alone, a fifth of the wax's volume.
const CHAMBER_OIL: f64 = 0.241;

pub fn all() -> [Preset; 7] {
    let thesis = Preset::new(
        "thesis",
        "Reproduces the publication: calibrated, impossibly stiff oil, and its heat errors",
    )
    .set("oil_volume", CHAMBER_OIL)
    .set("oil_bulk_modulus", 100_000)
    .set("heat_model", HeatModel::Thesis)
    .set("wall_rule", WallRule::Thesis)
    .set("wall_resistance", false)
    .set("radial_nodes", 1);
    let narrower = |range: i32| {
        Preset::new(format!("thesis_{range}k"), format!("The publication's wax that melts over {range} K"))
            .based_on(&thesis)
            .set("melt_range", range)
    };
    let temperate =
        sea(&[(0.0, 21.0), (40.0, 20.0), (100.0, 14.0), (400.0, 9.0), (800.0, 5.0), (1500.0, 3.5)]);
    [
        Preset::new("stated", "The rig as the publication states it, with correct physics"),
        thesis.clone(),
        narrower(4),
        narrower(2),
        Preset::new("low_dead_volume", "An assumed circuit that could be built, with little trapped oil")
            .set("oil_volume", CHAMBER_OIL)
            .set("oil_bulk_modulus", 15_000),
        Preset::new("pure_pentadecane", "Handbook latent heat, an assumed sharp melt and Clapeyron's slope")
            .set("latent_heat", 162.9)
            .set("melt_range", 1)
            .set("melt_pivot_fraction", 0.5)
            .set("melt_pressure_slope", 0.16)
            .set("oil_volume", CHAMBER_OIL),
        Preset::new(
            "temperate_sea",
            "A cooler ocean (assumed, not measured), with a wax and precharge to suit",
        )
        .set("ocean_profile", temperate)
        .set("dive_depth", 1000)
        .set("melt_range", 2)
        .set("oil_volume", CHAMBER_OIL)
        .set("precharge", 200)
        .set("cold_temperature", 4.5714)
        .set("hot_temperature", 21),
    ]
}
