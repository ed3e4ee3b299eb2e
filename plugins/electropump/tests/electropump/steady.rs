//! The physics of the pump left on, and of a single link.

use std::iter::zip;

use bancada_electropump::steady::{self, Equilibrium, Steady};
use bancada_electropump::{link, transient};
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_near;

use crate::{defaults, solve};

fn run(settings: &Preset) -> Equilibrium {
    solve(steady::run, settings).expect("there is a steady state")
}

#[test]
fn the_losses_leave_by_air_radiation_and_water() {
    let colder_than_the_room = defaults().set("current", 0.1).set("ambient_temperature", 80);
    for settings in [defaults(), defaults().set("water_temperature", 90), colder_than_the_room] {
        let r = run(&settings);
        assert_near(r.heat_convected + r.heat_radiated + r.heat_to_water, r.joule_loss + r.iron_loss, 1e-8);
    }
}

#[test]
fn a_long_transient_ends_on_the_steady_state() {
    let long = solve(transient::run, &defaults().set("on_time", 1000).set("off_time", 0)).unwrap();
    for (end, steady) in zip(long.history.last().unwrap().temperatures, run(&defaults()).temperatures) {
        assert_near(end, steady, 1e-5);
    }
}

#[test]
fn mass_does_not_matter() {
    assert_eq!(run(&defaults().set("mass_factor", 7)).temperatures, run(&defaults()).temperatures);
}

#[test]
fn the_limit_current_leaves_no_margin() {
    let falling_iron_loss = defaults().set("iron_loss_0", 10).set("iron_loss_1", -20);
    for settings in [defaults(), defaults().set("cold_resistance", 0.5), falling_iron_loss] {
        let current = run(&settings).limit_current;
        assert_near(run(&settings.set("current", current)).limit_margin, 0.0, 1e-8);
    }
}

#[test]
fn no_current_is_allowed_by_a_fixed_loss_or_by_a_limit_already_passed() {
    assert_eq!(run(&defaults().set("loss_model", "fixed")).limit_current, 0.0);
    assert_eq!(run(&defaults().set("iron_loss_0", 30)).limit_current, 0.0);
}

#[test]
fn at_the_default_materials_the_paths_do_not_matter() {
    let r = run(&defaults().set("path_bmc", 40).set("path_pp", 0.02).set("path_other", 9));
    for (link, published) in zip(r.links, Steady::default().pump.resistances) {
        assert_near(link.resistance / published, 1.0, 1e-14);
    }
}

#[test]
fn a_fast_wide_gap_follows_each_correlation_and_warns_beyond_the_last() {
    let gap = |width: f64| {
        let settings = defaults().set("kind", "air_gap").set("rotor_radius", 100).set("gap_width", width);
        let context = Context::default();
        (link::run(&Parameters::with_preset(&settings), &context).unwrap(), context.warnings().len())
    };
    let [(vortices, 0), (turbulent, 0), (_, 1)] = [1.0, 5.0, 10.0].map(gap) else { panic!("wrong warnings") };
    assert_near(vortices.taylor, 62_560.0, 10.0);
    assert_near(vortices.nusselt, 0.132 * vortices.taylor.powf(0.3), 1e-12);
    assert_near(turbulent.nusselt, 0.029 * turbulent.taylor.powf(0.4), 1e-12);
}
