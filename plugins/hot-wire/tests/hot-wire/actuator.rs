//! The physics of the finite volumes. Steps are held to 0.001 K, so runs that should agree are held to 0.005 K.

use std::f64::consts::PI;
use std::iter::zip;

use bancada_hot_wire::actuator::{self, CurrentRow, Response, Sample};
use bancada_hot_wire::analytic;
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_near;

use crate::{defaults, solve};

/// Of the default wire: J/K, and its time constant in s.
const CAPACITY: f64 = 6500.0 * 837.0 * PI / 4.0 * 0.25e-6 * 0.24;
const TAU: f64 = 6500.0 * 837.0 * 0.5e-3 / (4.0 * 50.0);

fn run(settings: &Preset) -> Response {
    solve(actuator::run, settings).expect("the run has an answer")
}

fn coarse() -> Preset {
    defaults().set("cells", 40)
}

fn scheduled(settings: Preset, rows: &[(f64, f64)]) -> Response {
    let rows: Vec<_> = rows.iter().map(|&(time, current)| CurrentRow { time, current }).collect();
    run(&settings.set("current_schedule", rows))
}

#[track_caller]
fn assert_same_rows(one: &[Sample], other: &[Sample]) {
    assert_eq!(one.len(), other.len());
    for (one, other) in zip(one, other) {
        assert_near(one.temperatures.center_temperature, other.temperatures.center_temperature, 0.005);
        assert_near(one.stroke, other.stroke, 0.002);
    }
}

#[test]
fn without_transformation_it_converges_on_the_series_at_second_order() {
    let settings = defaults().set("current", 1).set("left_temperature", 60);
    let exact = solve(analytic::run, &settings).unwrap().history;
    let settings = settings.set("transformation", false);
    let worst = |cells: i32| {
        let rows = zip(run(&settings.clone().set("cells", cells)).history, &exact).skip(25);
        rows.fold(0.0, |worst: f64, (row, exact)| {
            assert_near(row.temperatures.center_temperature, exact.center_temperature, 0.005);
            worst.max((row.temperatures.probe_temperature - exact.probe_temperature).abs())
        })
    };
    let (usual, fine) = (worst(240), worst(480));
    assert!(usual < 0.05 && (3.5..4.5).contains(&(usual / fine)), "{usual} {fine}");
}

#[test]
fn joule_heat_is_stored_or_lost_to_the_air_and_the_clamps() {
    // The probe sits in the middle of the first cell, and so gives the gradient at either clamp.
    let warming = defaults().set("on_time", 20).set("off_time", 0).set("resistivity_coefficient", 0.002);
    let history = run(&warming.set("probe_position", 0.5 / 240.0).set("samples", 2001)).history;
    let integral = |power: &dyn Fn(&Sample) -> f64| {
        history.windows(2).map(|rows| 0.005 * (power(&rows[0]) + power(&rows[1]))).sum::<f64>()
    };
    let joule = integral(&|row| 1.6 * 1.6 * row.resistance);
    let to_air = integral(&|row| CAPACITY / TAU * (row.temperatures.mean_temperature - 25.0));
    let to_clamps = integral(&|row| {
        2.0 * 18.0 * PI / 4.0 * 0.25e-6 * (row.temperatures.probe_temperature - 25.0) / 0.5e-3
    });
    let end = history[2000];
    let stored = CAPACITY
        * (end.temperatures.mean_temperature - 25.0 + 24200.0 / 837.0 * (1.0 - end.martensite_fraction));
    assert_near((stored + to_air + to_clamps) / joule, 1.0, 1e-5);
}

#[test]
fn swapping_the_clamps_mirrors_the_profile() {
    let profile = |left: f64, right: f64| {
        run(&coarse().set("left_temperature", left).set("right_temperature", right).set("profile_time", 85))
            .profile
    };
    for (one, other) in zip(profile(0.0, 90.0), profile(90.0, 0.0).into_iter().rev()) {
        assert_near(one.temperature, other.temperature, 0.005);
        assert_near(one.martensite_fraction, other.martensite_fraction, 1e-3);
    }
}

#[test]
fn cooling_below_martensite_finish_recovers_the_whole_stroke() {
    let r = run(&coarse());
    assert!(r.peak_stroke > 9.0 && r.final_temperature < 42.0);
    assert_eq!(r.history[600].stroke, 0.0);
}

#[test]
fn a_band_of_a_thousandth_of_a_kelvin_holds_the_wire_until_its_latent_heat_is_paid() {
    let sharp = coarse().set("austenite_finish", 68.001).set("resistivity_ratio", 1).set("length", 1e4);
    let history = run(&sharp.set("on_time", 12).set("off_time", 0).set("samples", 12001)).history;
    let held = history.iter().filter(|row| (68.0..=68.001).contains(&row.temperatures.center_temperature));
    let far = 1.6 * 1.6 * 58.361;
    assert_near(held.count() as f64 * 1e-3, 24200.0 / 837.0 * TAU / (far - 43.0), 0.005);
}

#[test]
fn a_load_raises_all_four_temperatures_alike() {
    let rise = 20.0 / (PI / 4.0 * 0.25) / 8.0;
    let bands = [
        ("austenite_start", 68.0),
        ("austenite_finish", 78.0),
        ("martensite_start", 52.0),
        ("martensite_finish", 42.0),
    ];
    let raised = bands.into_iter().fold(coarse(), |set, (key, value)| set.set(key, value + rise));
    assert_same_rows(&run(&coarse().set("load", 20)).history, &run(&raised).history);
}

#[test]
fn a_schedule_with_jumps_is_the_plain_pulse_wherever_it_starts() {
    let pulse = run(&coarse()).history;
    for first in [-5.0, 0.0, 30.0] {
        let rows = [(first, -1.6), (60.0, -1.6), (60.0, 0.0), (120.0, 0.0)];
        assert_same_rows(&scheduled(coarse().set("cycles", 3).set("on_time", 1), &rows).history, &pulse);
    }
}

#[test]
fn cycles_that_a_schedule_overrides_are_warned_of() {
    let warnings = |cycles: i32| {
        let settings = coarse().set("current_schedule", vec![CurrentRow { time: 1.0, current: 1.0 }]);
        let context = Context::default();
        actuator::run(&Parameters::with_preset(&settings.set("cycles", cycles)), &context).unwrap();
        context.warnings().concat()
    };
    assert_eq!(warnings(1), "");
    assert!(warnings(3).contains("cycles has no effect"));
}

#[test]
fn a_ramp_of_current_follows_its_closed_form_and_peaks_between_rows() {
    let long = coarse().set("length", 1e4).set("transformation", false).set("samples", 2);
    let r = scheduled(long, &[(0.0, 2.0), (100.0, 0.0)]);
    // tau dT/dt + T = 58.361 I^2, with I = 2 - t/50.
    let forced = |time: f64| {
        let current = 2.0 - time / 50.0;
        58.361 * (current * current + 2.0 * current * TAU / 50.0 + 2.0 * (TAU / 50.0).powi(2))
    };
    let centre = |time: f64| 25.0 + forced(time) - forced(0.0) * (-time / TAU).exp();
    assert_near(r.final_temperature, centre(100.0), 0.005);
    assert_near(r.peak_temperature, find_maximum(centre, 0.0, 100.0, 1e-6).1, 0.005);
}

#[test]
fn cycles_that_have_settled_are_repeated_faithfully() {
    let partial = coarse().set("on_time", 10).set("off_time", 20).set("profile_time", 1210);
    let cycles = (0..40).map(|cycle| 30.0 * f64::from(cycle));
    let rows: Vec<_> =
        cycles.flat_map(|at| [(at, 1.6), (at + 10.0, 1.6), (at + 10.0, 0.0), (at + 30.0, 0.0)]).collect();
    let (repeated, spelt_out) = (run(&partial.clone().set("cycles", 40)), scheduled(partial.clone(), &rows));
    assert_same_rows(&repeated.history, &spelt_out.history);
    assert_near(repeated.profile[20].temperature, spelt_out.profile[20].temperature, 0.005);
    assert_near(run(&partial.set("cycles", 10_000)).final_temperature, spelt_out.final_temperature, 0.005);
}

#[test]
fn a_profile_past_the_end_goes_on_cooling_and_changes_nothing_else() {
    let pulse = coarse().set("off_time", 0).set("profile_time", 90);
    let (short, whole) = (run(&pulse), run(&pulse.clone().set("off_time", 60)));
    zip(&short.profile, &whole.profile).for_each(|(a, b)| assert_near(a.temperature, b.temperature, 0.005));
    assert_eq!(short.final_temperature, short.peak_temperature);
}

#[test]
fn results_are_smooth_enough_to_difference() {
    let centre =
        |current: f64| run(&coarse().set("current", current)).history[450].temperatures.center_temperature;
    for current in linspace(1.2, 2.0, 5) {
        let slope = |step: f64| (centre(current + step) - centre(current - step)) / (2.0 * step);
        assert_near(slope(1e-6) / slope(5e-3), 1.0, 0.01);
    }
}

#[test]
fn a_vanishing_pulse_changes_nothing() {
    for on_time in [1e-320, 1e-90, 1e-12] {
        let r = run(&coarse().set("on_time", on_time).set("off_time", 0));
        assert_near(r.history.last().unwrap().temperatures.center_temperature, 25.0, 1e-9);
    }
}
