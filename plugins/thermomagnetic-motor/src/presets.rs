//! Named sets of parameters, offered by all three models.

use bancada_sdk::prelude::*;

use crate::alloy::LowField;
use crate::motor::{FluidKind, PowerDefinition, Scheme, Switching};
use crate::rig::Profile;

pub fn all() -> [Preset; 8] {
    let published =
        Preset::new("published", "The thesis's run: no load, mean-force power, two calibrated values")
            .set("load_force", 0.0)
            .set("power_definition", PowerDefinition::MeanForce)
            .set("low_field", LowField::Spontaneous)
            .set("fluid", FluidKind::Constant)
            .set("friction_diameter", 0.5)
            .set("hot_temperature", 49.85)
            .set("cold_temperature", -0.15)
            .set("solid_heat_factor", 0.63)
            .set("switch_margin", 0.01);
    [
        Preset::new("default", "The rig lifting a 100 N load, with true shaft power"),
        Preset::new(
            "experiment",
            "The bench test: unequal flows, a 2 s period, and a load calibrated to its 0.41 W",
        )
        .set("mass_flow", 40.6)
        .set("hot_flow_ratio", 2.054)
        .set("switching", Switching::Timed)
        .set("period", 2.0)
        .set("load_force", 18.0),
        Preset::new("linear_field", "A linear field, in which the shuttle snaps between the stops")
            .set("profile", Profile::C1)
            .set("load_force", 20.0),
        published.clone(),
        Preset::new("published_experiment", "The thesis's simulation of the bench test (Table 5.2)")
            .based_on(&published)
            .set("mass_flow", 40.4)
            .set("hot_flow_ratio", 2.091),
        Preset::new(
            "published_profiles",
            "The thesis's study of field profiles (Table 5.4), with a calibrated margin",
        )
        .based_on(&published)
        .set("profile", Profile::C1)
        .set("switch_margin", 0.05),
        Preset::new(
            "published_mesh",
            "The thesis's own scheme and mesh (Table 5.1), with a calibrated margin",
        )
        .based_on(&published)
        .set("scheme", Scheme::ImplicitWuds)
        .set("cells", 500.0)
        .set("time_step", 1.0)
        .set("switch_margin", 0.04),
        Preset::new("bulk_gadolinium", "Gadolinium without demagnetisation; the material model sees 2 T")
            .set("demag_factor", 0.0)
            .set("field", 2.0),
    ]
}
