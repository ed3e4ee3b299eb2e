//! The device against its acceptance cases and against what physics demands.

mod gadolinium;
mod material;
mod motor;
mod refusals;
mod robustness;
mod statics;

use bancada_sdk::prelude::*;
use bancada_sdk::testing::Rig;

/// The parameters of the preset called `name`, with some numbers changed.
fn preset<P: Parameters>(name: &str, changes: &[(&str, f64)]) -> P {
    let keys: Vec<String> = P::specs().into_iter().map(|spec| spec.key).collect();
    assert!(changes.iter().all(|(key, _)| keys.iter().any(|known| known == key)), "{changes:?}");
    let preset = crate::presets::all().into_iter().find(|preset| preset.name == name).unwrap();
    P::with_preset(&changes.iter().fold(preset, |preset, &(key, value)| preset.set(key, value)))
}

fn plugin() -> Rig {
    Rig::new(bancada_sdk::plugin!(crate::device))
}

#[test]
fn the_cases_hold() {
    plugin().assert_cases_hold();
}

#[test]
fn every_unit_is_known() {
    assert_eq!(plugin().manifest().unknown_units(), Vec::<String>::new());
}
