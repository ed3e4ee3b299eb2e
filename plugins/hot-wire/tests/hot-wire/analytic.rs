//! The series against other closed forms. They are exact, so the tolerances are those of rounding.

use std::f64::consts::PI;
use std::iter::zip;

use bancada_hot_wire::analytic::{self, Response};
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_near;

use crate::{defaults, solve};

fn run(settings: &Preset) -> Response {
    solve(analytic::run, settings).expect("the series always has an answer")
}

#[test]
fn the_centre_of_a_long_wire_is_of_first_order() {
    let r = run(&defaults().set("length", 1e4));
    let (tau, far) = (6500.0 * 837.0 * 0.5e-3 / (4.0 * 50.0), r.power / (50.0 * PI * 0.5e-3 * 10.0));
    let rise = |time: f64| -far * (-time.max(0.0) / tau).exp_m1();
    for row in r.history {
        assert_near(row.center_temperature, 25.0 + rise(row.time) - rise(row.time - 60.0), 1e-9);
    }
}

#[test]
fn swapping_the_clamps_mirrors_the_profile() {
    for time in [0.5, 70.0] {
        let profile = |left: f64, right: f64| {
            let clamps = defaults().set("left_temperature", left).set("right_temperature", right);
            run(&clamps.set("profile_time", time)).profile
        };
        for (one, other) in zip(profile(0.0, 90.0), profile(90.0, 0.0).into_iter().rev()) {
            assert_near(one.temperature, other.temperature, 1e-9);
            assert_near(one.steady_temperature, other.steady_temperature, 1e-9);
        }
    }
}

#[test]
fn just_after_the_start_a_hot_clamp_heats_a_half_infinite_solid() {
    let quiet = defaults().set("current", 0).set("convection", 0.01).set("left_temperature", 125);
    for time in [1e-12, 1e-6, 1e-3] {
        let end = run(&quiet.clone().set("on_time", time).set("off_time", 0)).history[600];
        let depth = 2.0 * (18.0 / (6500.0 * 837.0) * time / PI).sqrt();
        assert_near(end.mean_temperature, 25.0 + 100.0 * depth / 0.24, 1e-8);
    }
}

#[test]
fn the_start_is_the_initial_temperature_even_at_the_clamps() {
    let r = run(&defaults().set("initial_temperature", 40).set("profile_time", 0));
    assert!(r.profile.iter().all(|point| point.temperature == 40.0));
}

#[test]
fn long_after_the_end_the_wire_is_as_cold_as_the_air() {
    for point in run(&defaults().set("profile_time", 1e300)).profile {
        assert_near(point.temperature, 25.0, 1e-9);
    }
}

#[test]
fn a_thick_wire_and_a_melting_one_are_warned_of() {
    let warnings = |settings: Preset| {
        let context = Context::default();
        analytic::run(&Parameters::with_preset(&settings), &context).unwrap();
        context.warnings().concat()
    };
    assert_eq!(warnings(defaults().set("convection", 7100)), "");
    assert!(warnings(defaults().set("convection", 7300)).contains("Biot number is 0.101"));
    assert!(warnings(defaults().set("current", 5)).contains("melts"));
}
