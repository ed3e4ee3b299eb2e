//! The pump against its cases, its physics and bad input.

mod evidence;
mod extremes;
mod refusals;
mod steady;
mod transient;

use bancada_sdk::prelude::*;
use bancada_sdk::testing::{Rig, parameters};

fn rig() -> Rig {
    Rig::new(bancada_sdk::plugin!(bancada_electropump::device))
}

fn defaults() -> Preset {
    Preset::new("", "")
}

/// Runs `model` with `settings` on top of its defaults.
fn solve<P: Parameters, O>(model: fn(&P, &Context) -> Result<O>, settings: &Preset) -> Result<O> {
    model(&parameters(settings), &Context::default())
}

/// No convection, radiation or water.
fn insulated() -> Preset {
    defaults().set("convection", "fixed").set("fixed_h", 0).set("emissivity", 0).set("water_h", 0)
}
