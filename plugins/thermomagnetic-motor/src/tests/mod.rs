//! The device against its acceptance cases and against what physics demands.

use bancada_sdk::testing::Rig;

/// `tolerance` is a share of `expected`.
#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance * expected.abs(),
        "{found} is not within {tolerance} of {expected}"
    );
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
