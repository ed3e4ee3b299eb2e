//! The wire against its cases, its physics and bad input.

use bancada_sdk::testing::Rig;

#[test]
fn the_cases_hold() {
    Rig::new(bancada_sdk::plugin!(bancada_hot_wire::device)).assert_cases_hold();
}
