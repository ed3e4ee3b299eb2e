//! The runs of the dissertation, and a few of our own.

use bancada_sdk::prelude::*;

use super::declaration::{Cutout, Drive};
use crate::network::parameters::{Convection, LossModel, as_printed, bench_fit};

pub fn all() -> impl Iterator<Item = Preset> {
    let reference = Preset::new("reference", "Table 5.7: 0.8 A for 100 min, then 50 min at rest");
    let rated = |name, help, on_time, off_time| duty(name, help, on_time, off_time).set("current", 1.2);
    let others = [
        rated("rated_duty", "The rating plate: 1.2 A, 10 min on and 50 min off, twice", 10.0, 50.0)
            .set("cycles", 2),
        rated("rated_continuous", "The rated 1.2 A left on for two hours", 120.0, 0.0),
        duty("continuous", "0.8 A left on for five hours", 300.0, 0.0),
        duty("cycling_5_10", "5 min on and 10 min off until it settles", 5.0, 10.0).set("cycles", 20),
        duty("cycling_10_10", "10 min on and 10 min off until it settles", 10.0, 10.0).set("cycles", 15),
        duty("fe_comparison", "Section 5.1: the settings of the finite-element comparison", 5.0, 5.0)
            .set("cycles", 5)
            .set("loss_model", LossModel::Fixed)
            .set("convection", Convection::Fixed)
            .set("water_h", 0.0)
            .set("k_bmc", 0.6),
        rated(
            "protected_dry_run",
            "1.2 A with no water, held by the protector; not in the source",
            120.0,
            0.0,
        )
        .set("water_h", 0.0)
        .set("cutout", Cutout::Protector),
        Preset::new("wash_programme", "An invented wash programme").set("drive", Drive::Schedule),
        as_printed(),
        bench_fit(),
    ];
    [reference].into_iter().chain(bench_tests()).chain(others)
}

fn duty(name: &str, help: &str, on_time: f64, off_time: f64) -> Preset {
    Preset::new(name, help).set("on_time", on_time).set("off_time", off_time)
}

/// Table 4.1: three durations for each pair of head and water temperature, at that pair's measured current.
fn bench_tests() -> impl Iterator<Item = Preset> {
    let groups = [(0.12, 20.0, 0.781), (0.12, 60.0, 0.815), (0.24, 20.0, 0.792), (0.24, 60.0, 0.795)];
    let durations = [(5.0, 10.0), (10.0, 10.0), (100.0, 50.0)];
    let tests = groups.into_iter().flat_map(move |group| durations.map(|duration| (group, duration)));
    (1..).zip(tests).map(|(number, ((pressure, water, current), (on_time, off_time)))| {
        let help = format!("Bench test {number}: {on_time} min at {pressure} bar, water at {water} degC");
        duty(&format!("test_{number}"), &help, on_time, off_time)
            .set("current", current)
            .set("water_temperature", water)
    })
}
