//! The pump against its cases, its physics and bad input.

mod evidence;
mod extremes;
mod refusals;
mod steady;
mod transient;

use bancada_sdk::prelude::*;
use bancada_sdk::testing::Rig;

fn rig() -> Rig {
    Rig::new(bancada_sdk::plugin!(bancada_electropump::device))
}

fn defaults() -> Preset {
    Preset::new("", "")
}

/// Runs `model` with `settings` on top of its defaults.
fn solve<P: Parameters, O>(model: fn(&P, &Context) -> Result<O>, settings: &Preset) -> Result<O> {
    model(&P::with_preset(settings), &Context::default())
}

/// No convection, radiation or water.
fn insulated() -> Preset {
    defaults().set("convection", "fixed").set("fixed_h", 0).set("emissivity", 0).set("water_h", 0)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not within {tolerance} of {expected}");
}
