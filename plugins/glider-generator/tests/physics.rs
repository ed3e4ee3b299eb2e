//! The device's cases, and laws that hold whatever the numbers.

#![allow(clippy::unwrap_used, reason = "a failed run should fail the test")]

use std::f64::consts::PI;

use bancada_glider_generator::mission::sea;
use bancada_glider_generator::{cycle, device, dive, material, thermal, tube};
use bancada_sdk::prelude::*;
use bancada_sdk::solve_with as run;
use bancada_sdk::testing::{Rig, assert_close};

#[test]
fn the_cases_hold() {
    Rig::new(bancada_sdk::plugin!(device)).assert_cases_hold();
}

#[test]
fn the_first_law_closes_and_net_work_is_the_area_of_the_loop() {
    for index in [1.0, 1.4] {
        let cycle = run!(cycle::solve, precharge = 340, polytropic_index = index, pcm_mass = 2).unwrap();
        assert!(cycle.first_law_residual.abs() < 1e-8);
        let work = |rows: &[cycle::BranchRow]| -> f64 {
            let step = |pair: &[cycle::BranchRow]| {
                0.5 * (pair[0].pressure + pair[1].pressure)
                    * (pair[1].specific_volume - pair[0].specific_volume)
            };
            rows.windows(2).map(step).sum()
        };
        // One bar litre is 100 J.
        assert_close(100.0 * 2.0 * (work(&cycle.heating) - work(&cycle.cooling)), cycle.net_work, 1e-4);
    }
}

#[test]
fn the_melting_range_leaves_work_and_heat_alone() {
    let (wide, narrow) = (run!(cycle::solve).unwrap(), run!(cycle::solve, melt_range = 2).unwrap());
    assert_close(narrow.accumulator_work, wide.accumulator_work, 1e-8);
    assert_close(narrow.heat_in, wide.heat_in, 3e-3);
}

#[test]
fn the_isobar_is_continuous_and_spans_the_stated_melt() {
    let wax = run!(material::solve, pressure = 0, melt_range = 4).unwrap();
    assert_close(wax.melt_enthalpy, 207.0 + 4.0 * (1.61 + 2.21) / 2.0, 1e-12);
    assert_close(wax.liquidus - wax.solidus, 4.0, 1e-12);
    let squeezed = run!(material::solve, pressure = 600).unwrap();
    for corner in [squeezed.solidus, squeezed.liquidus] {
        let across = run!(
            material::solve,
            pressure = 600,
            temperature_min = corner - 1e-7,
            temperature_max = corner + 1e-7
        )
        .unwrap();
        let (below, above) = (across.isobar[0], across.isobar[across.isobar.len() - 1]);
        assert!(
            above.specific_volume - below.specific_volume < 1e-8 && above.enthalpy - below.enthalpy < 1e-5
        );
    }
}

#[test]
fn rigid_oil_and_a_huge_accumulator_take_the_whole_swelling_at_the_precharge() {
    let cycle = run!(
        cycle::solve,
        oil_bulk_modulus = 1e6,
        oil_volume = 0.1,
        accumulator_volume = 200,
        precharge = 300
    )
    .unwrap();
    let liquid = 1.30128 + 9.11e-4 * 16.0 - 6.057e-4 * 30.0;
    assert_close(cycle.accumulator_work, 1e3 * 30.0 * (liquid - cycle.pcm_volume_min), 1e-3);
}

#[test]
fn a_larger_copy_scales_work_and_heat_but_not_pressure() {
    let (one, three) = (
        run!(cycle::solve).unwrap(),
        run!(cycle::solve, pcm_mass = 3, oil_volume = 3, accumulator_volume = 6).unwrap(),
    );
    assert_close(three.accumulator_work, 3.0 * one.accumulator_work, 1e-8);
    assert_close(three.heat_in, 3.0 * one.heat_in, 1e-8);
    assert_close(three.peak_pressure, one.peak_pressure, 1e-10);
}

#[test]
fn charging_climbs_towards_the_pressure_of_trapped_oil() {
    let trapped = run!(cycle::solve, precharge = 1500).unwrap();
    assert_eq!(trapped.accumulator_work, 0.0);
    let charging = run!(cycle::solve, charge_cycles = 200).unwrap().charging;
    assert!(charging.is_sorted_by_key(|row| row.accumulator_pressure));
    let last = charging[199].accumulator_pressure;
    assert!(last <= trapped.peak_pressure + 1e-8 && last > trapped.peak_pressure - 0.1);
}

#[test]
fn a_dive_keeps_its_valves_and_its_energy() {
    let dive = run!(dive::solve, cycles = 2, discharge = "never").unwrap();
    assert!(dive.history.iter().all(|row| (1.0..=row.accumulator_pressure).contains(&row.pressure)));
    assert!(dive.history.is_sorted_by_key(|row| row.accumulator_pressure));
    assert!(dive.history.is_sorted_by(|a, b| a.common.time < b.common.time));
    assert!(dive.energy_residual.abs() < 0.01);
}

#[test]
fn a_patient_dive_approaches_the_slow_cycle_from_below() {
    let slow = run!(cycle::solve).unwrap().accumulator_work;
    let [usual, patient] =
        [0.99, 0.999].map(|share| run!(dive::solve, settle_fraction = share).unwrap().accumulator_work);
    assert!(usual < patient && patient < slow);
    assert_close(patient, slow, 5e-3);
}

#[test]
fn solid_wax_follows_the_bessel_series_of_a_cylinder() {
    let step = sea(&[(0.0, 26.0), (9.9, 26.0), (10.0, 4.0)]);
    let dive = run!(
        dive::solve,
        melt_temperature = 60,
        solid_expansion = 1e-5,
        pcm_conductivity_slope = 0,
        film_coefficient = 20_000,
        wall_resistance = false,
        ocean_profile = step,
        dive_depth = 10,
        vertical_speed = 5,
        radial_nodes = 30,
        mission = "ascent",
        turn_rule = "timed",
        surface_wait = 498
    );
    let fourier = PI * 0.1493 * 1.506 * 500.0 / 1610.0;
    let excess: f64 =
        [2.404826f64, 5.520078, 8.653728].iter().map(|j| 4.0 / (j * j) * (-j * j * fourier).exp()).sum();
    assert_close(26.0 - dive.unwrap().history.last().unwrap().common.pcm_temperature, 22.0 * excess, 5e-3);
}

/// Behind wax that barely conducts, the wall is a first-order lag on the sea's ramp.
#[test]
fn the_wall_follows_a_fast_crossing_of_the_thermocline() {
    let ascent = run!(
        thermal::solve,
        ocean_profile = sea(&[(0.0, 26.0), (100.0, 6.0)]),
        vertical_speed = 5,
        tube_outer_diameter = 300,
        pcm_conductivity = 0.05,
        wall_resistance = false,
        mission = "ascent",
        turn_rule = "timed"
    )
    .unwrap();
    let tube = &ascent.mission.geometry;
    let to_wax = 4.0 * PI * 0.05 * 1.506 / 2f64.ln();
    let lag = tube.tube_capacity / (1.0 / tube.convection_resistance + to_wax);
    let gain = lag / (tube.tube_capacity * tube.convection_resistance);
    let rise = gain * (20.0 + lag * (-20.0 / lag).exp_m1());
    assert_close(ascent.history.last().unwrap().tube_temperature - 6.0, rise, 5e-3);
}

#[test]
fn thin_shells_that_conduct_very_well_act_as_one_lump() {
    let [lump, shells] = [1, 40].map(|nodes| {
        run!(
            dive::solve,
            radial_nodes = nodes,
            pcm_conductivity = 10,
            solid_conductivity_factor = 20,
            liquid_conductivity_factor = 20,
            melt_range = 2,
            mission = "ascent"
        )
        .unwrap()
    });
    assert_close(shells.mission.times.cycle_time, lump.mission.times.cycle_time, 1e-3);
    assert!(shells.energy_residual.abs() < 0.01);
}

#[test]
fn a_sea_that_cannot_melt_or_freeze_the_wax_gives_a_result_and_a_warning() {
    for (surface, deep, words) in [(5.0, 1.0, "cannot melt"), (29.0, 22.0, "cannot freeze")] {
        let context = Context::default();
        let dive =
            run!(dive::solve, &context; ocean_profile = sea(&[(0.0, surface), (1000.0, deep)])).unwrap();
        assert_eq!(dive.accumulator_work, 0.0);
        assert!(context.warnings().concat().contains(words), "{:?}", context.warnings());
    }
    assert_eq!(
        run!(thermal::solve, ocean_profile = sea(&[(0.0, 5.0), (900.0, 1.0)]))
            .unwrap()
            .mission
            .times
            .melt_time,
        None
    );
}

#[test]
fn doubtful_designs_are_warned_of_and_the_defaults_are_not() {
    let context = Context::default();
    run!(dive::solve, &context;).unwrap();
    run!(cycle::solve, &context;).unwrap();
    run!(tube::solve, &context;).unwrap();
    assert_eq!(context.warnings(), [""; 0]);
    run!(cycle::solve, &context; chamber_oil_ratio = 0.01).unwrap();
    run!(cycle::solve, &context; melt_pressure_slope = 0.03, latent_heat = 50, melt_range = 15, melt_temperature = 14,
        oil_volume = 0.2, oil_bulk_modulus = 1e5, liquid_volume = 1.38, precharge = 900, charge_cycles = 1)
    .unwrap();
    run!(tube::solve, &context; wall_rule = "thesis").unwrap();
    run!(thermal::solve, &context; tube_length = 1000).unwrap();
    for words in ["hit its stop", "above Carnot", "the tube yields", "does not fit"] {
        assert!(context.warnings().concat().contains(words), "{words}: {:?}", context.warnings());
    }
}

#[test]
fn work_from_no_heat_is_warned_of() {
    let context = Context::default();
    let cycle = run!(cycle::solve, &context; liquid_volume = 2, melt_range = 2, melt_pressure_slope = 0.25,
        solid_compression = 1e-5, cp_solid = 1100, oil_volume = 0.2, oil_bulk_modulus = 1e5, precharge = 1500, charge_cycles = 1)
    .unwrap();
    assert!(cycle.heat_in < 0.0 && cycle.accumulator_work > 0.0);
    assert!(context.warnings().concat().contains("second law"));
}

#[test]
fn contradictions_are_refused_by_name() {
    let refusals = [
        (run!(material::solve, liquid_volume = 1.2).err(), "liquid_volume"),
        (run!(material::solve, liquid_volume = 1.209501, melt_range = 20).err(), "melt_range"),
        (run!(material::solve, temperature_min = 60).err(), "temperature_max"),
        (
            run!(
                material::solve,
                melt_range = 0.1,
                melt_pressure_slope = 0.4,
                liquid_compression = 2e-3,
                pressure = 2000
            )
            .err(),
            "lower pressure",
        ),
        (run!(cycle::solve, precharge = 2, tank_pressure = 3).err(), "precharge"),
        (run!(cycle::solve, cold_temperature = 30).err(), "hot_temperature"),
        (run!(cycle::solve, oil_volume = 0.01, precharge = 50).err(), "out of oil"),
        (
            run!(
                cycle::solve,
                pcm_mass = 100,
                liquid_volume = 1.6,
                hot_temperature = 80,
                accumulator_volume = 0.05
            )
            .err(),
            "do not hold",
        ),
        (run!(tube::solve, yield_strength = 20).err(), "no feasible wall"),
        (
            run!(tube::solve, pcm_conductivity = 0.05, pcm_conductivity_slope = -0.002, hot_temperature = 60)
                .err(),
            "not conduct",
        ),
        (run!(thermal::solve, tube_wall = 21.5).err(), "tube_wall"),
        (run!(thermal::solve, ocean_profile = sea(&[(-5.0, 20.0), (9.0, 5.0)])).err(), "downwards"),
        (run!(thermal::solve, ocean_profile = sea(&[(0.0, 20.0), (0.0, 5.0)])).err(), "row 2"),
        (run!(dive::solve, ocean_profile = sea(&[(0.0, 4.0), (9.0, 5.0)])).err(), "warmer at the surface"),
        (run!(thermal::solve, pcm_mass = 100, oil_volume = 100, tube_length = 50).err(), "not settled"),
        (
            run!(
                thermal::solve,
                heat_model = "thesis",
                thesis_cv_factor = 1,
                latent_heat = 50,
                oil_volume = 0.2
            )
            .err(),
            "heat capacity",
        ),
    ];
    for (error, words) in refusals {
        assert!(error.as_ref().is_some_and(|error| error.to_string().contains(words)), "{words}: {error:?}");
    }
}
