//! The device's cases, and laws that hold whatever the numbers.

#![allow(clippy::unwrap_used, reason = "a failed run should fail the test")]

use bancada_cement_teg::{couple, device, exchanger, module, plant};
use bancada_sdk::prelude::*;
use bancada_sdk::solve_with as run;
use bancada_sdk::testing::{Rig, assert_close};

#[test]
fn the_cases_hold() {
    Rig::new(bancada_sdk::plugin!(device)).assert_cases_hold();
}

#[test]
fn a_module_conserves_energy_below_carnot() {
    let module =
        run!(module::solve, couples = 14, lead_resistance = 0.004, hot_resistance = 0.08).unwrap().electrical;
    assert_close(module.heat_in - module.heat_out, module.power + module.current.powi(2) * 0.004, 1e-10);
    assert!(module.max_efficiency < 100.0 * (265.0 - 30.0) / (265.0 + ZERO_CELSIUS));
    assert!(module.max_power_load > module.internal_resistance && module.open_circuit_voltage > module.emf);
}

/// The equations also have roots below absolute zero, with efficiencies above 100 %.
#[test]
fn large_thermal_resistances_keep_the_faces_between_the_plates() {
    for (couples, resistance, scale) in
        [(1000, 10.0, 1.0), (10_000, 100.0, 1.0), (42, 5.0, 3.0), (1, 100.0, 5.0)]
    {
        let results = run!(
            module::solve,
            couples = couples,
            hot_resistance = resistance,
            cold_resistance = resistance,
            seebeck_scale = scale
        )
        .unwrap();
        let module = &results.electrical;
        assert!([30.0, results.cold_face_temperature, results.hot_face_temperature, 265.0].is_sorted());
        assert!([0.0, module.current, module.short_circuit_current].is_sorted());
        assert!(module.power <= module.max_power);
        assert!(module.load_curve.is_sorted_by_key(|row| -row.current));
    }
}

#[test]
fn constant_properties_between_fixed_faces_give_the_textbook_optima() {
    let results = run!(module::solve, description = "datasheet").unwrap();
    let (module, hot, cold) = (&results.electrical, 265.0 + ZERO_CELSIUS, 30.0 + ZERO_CELSIUS);
    let m = (1.0 + results.zt).sqrt();
    assert_close(module.max_power, module.emf.powi(2) / (4.0 * 1.2), 1e-9);
    assert_close(module.max_power_load, 1.2, 1e-5);
    assert_close(module.max_efficiency, 100.0 * (hot - cold) / hot * (m - 1.0) / (m + cold / hot), 1e-9);
    assert_close(module.max_efficiency_load, m * 1.2, 1e-5);
    assert_eq!((results.equivalent_conductivity, results.materials.len()), (None, 0));
}

#[test]
fn twice_the_couples_double_voltage_and_power_at_the_same_current() {
    let [one, two] = [1, 2].map(|couples| run!(module::solve, couples = couples).unwrap().electrical);
    assert_close(two.voltage, 2.0 * one.voltage, 1e-10);
    assert_close(two.power, 2.0 * one.power, 1e-10);
    assert_close(two.current, one.current, 1e-10);
}

/// Shoots the one-dimensional equations of each leg from its hot end, with the current that the lumped model found.
#[test]
fn the_lumped_legs_agree_with_the_exact_leg_equations() {
    let mut p = module::Module {
        hot_temperature: 540.0 - ZERO_CELSIUS,
        cold_temperature: 303.0 - ZERO_CELSIUS,
        ..Default::default()
    };
    let legs = &mut p.legs;
    (legs.contact_resistivity, legs.connector_resistivity, legs.connector_conductivity) = (0.0, 0.0, 1e6);
    (legs.seebeck_scale, legs.resistivity_scale, legs.conductivity_scale) = (1.0, 1.0, 1.0);
    let lumped = module::solve(&p, &Context::default()).unwrap().electrical;
    let (current, mut heat_in, mut heat_out) = (lumped.current, 0.0, 0.0);
    for (rows, diameter) in [(&p.legs.p_table, 0.024f64), (&p.legs.n_table, 0.010)] {
        let section = std::f64::consts::FRAC_PI_4 * diameter.powi(2);
        let cold_end = |heat: f64| {
            let slopes = |_, [temperature, heat]: [f64; 2]| {
                let seebeck =
                    1e-6 * interpolate(rows, temperature, |row| (row.temperature, row.seebeck)).abs();
                let resistivity =
                    1e-6 * interpolate(rows, temperature, |row| (row.temperature, row.resistivity));
                let conductivity = interpolate(rows, temperature, |row| (row.temperature, row.conductivity));
                let gradient = (seebeck * temperature * current - heat) / (conductivity * section);
                [gradient, current * (current * resistivity / section + seebeck * gradient)]
            };
            integrate(&Context::default(), &[0.0, 0.005], [540.0, heat], slopes).unwrap()[1]
        };
        let heat = find_root(|heat| cold_end(heat)[0] - 303.0, 5.0, 30.0, 1e-9).unwrap();
        (heat_in, heat_out) = (heat_in + heat, heat_out + cold_end(heat)[1]);
    }
    assert_close(lumped.heat_in, heat_in, 5e-4);
    assert_close(lumped.power, heat_in - heat_out, 7e-3);
}

#[test]
fn the_coupled_plant_conserves_energy_whatever_its_rows() {
    let [coarse, fine] = [10, 140].map(|rows| run!(plant::solve, rows = rows).unwrap().generation);
    let (gas_rate, gas_drop) = (coarse.available_heat / 275.0, 300.0 - coarse.gas_outlet_temperature);
    assert_close(coarse.heat_in, gas_rate * gas_drop, 1e-10);
    assert_close(coarse.heat_in, coarse.heat_rejected + coarse.gross_power, 1e-10);
    assert_close(
        coarse.heat_rejected,
        gas_rate * coarse.capacity_ratio * (coarse.water_outlet_temperature - 25.0),
        1e-10,
    );
    assert_close(fine.gross_power, coarse.gross_power, 1e-4);
}

#[test]
fn the_block_plant_is_a_textbook_counterflow_exchanger() {
    for rows in [1, 7] {
        let plant = run!(plant::solve, teg_model = "block", rows = rows).unwrap().generation;
        let x = (-plant.ntu * (1.0 - plant.capacity_ratio)).exp();
        assert_close(plant.effectiveness, (1.0 - x) / (1.0 - plant.capacity_ratio * x), 1e-10);
    }
}

#[test]
fn a_block_that_beats_carnot_is_warned_of() {
    for (conductivity, warned) in [(0.45, false), (0.02, true)] {
        let context = Context::default();
        run!(plant::solve, &context; teg_model = "block", equivalent_conductivity = conductivity).unwrap();
        assert_eq!(context.warnings().concat().contains("above Carnot"), warned);
    }
}

#[test]
fn a_long_laminar_square_duct_has_the_textbook_numbers() {
    let duct = run!(exchanger::solve, fin_gap = 2, fin_height = 1, velocity = 0.01, length = 50_000).unwrap();
    assert_close(duct.nusselt, 2.98, 1e-5);
    assert_close(duct.friction_factor * duct.reynolds, 56.92, 1e-10);
}

#[test]
fn the_rate_of_return_zeroes_the_net_present_value() {
    let irr = run!(plant::solve, charge_fan = false).unwrap().money.irr;
    let at_irr = run!(plant::solve, charge_fan = false, discount_rate = irr - 1e-9).unwrap().money;
    assert!(at_irr.npv.abs() < 1e-6);
    assert_close(at_irr.discounted_payback, 5.0, 1e-6);
    assert_eq!(run!(plant::solve, fan_credit = 5000).unwrap().money.irr, 1000.0);
}

#[test]
fn the_published_design_is_warned_of_and_never_pays_back() {
    let rig = Rig::new(bancada_sdk::plugin!(device));
    let spec = &rig.manifest().models[0];
    let [corrected, thesis, redesign] = ["corrected", "thesis", "redesign"]
        .map(|name| rig.run(0, &spec.values(Some(name)).unwrap()).unwrap());
    for warnings in [&corrected.warnings, &thesis.warnings] {
        assert!(warnings[0].contains("boils") && warnings[1].contains("fan"), "{warnings:?}");
        assert!(warnings.iter().all(|warning| warning.contains("redesign")));
    }
    assert_eq!(redesign.warnings, [""; 0]);
    for index in ["simple_payback", "discounted_payback", "irr"].map(|key| spec.scalar_index(key).unwrap()) {
        assert_eq!(spec.scalars[index].show(corrected.scalars[index], 3), "never");
    }
}

#[test]
fn contradictions_are_refused_by_name() {
    let refusals = [
        (run!(module::solve, cold_temperature = 265).err(), "hot_temperature"),
        (run!(module::solve, load_mode = "current", load_current = 500).err(), "short-circuit"),
        (
            run!(module::solve, description = "datasheet", rated_cold_temperature = 300).err(),
            "rated_hot_temperature",
        ),
        (run!(module::solve, description = "datasheet", rated_heat_flow = 10).err(), "rated_heat_flow"),
        (
            run!(
                module::solve,
                description = "datasheet",
                resistance_coefficient = 0.01,
                hot_temperature = 40
            )
            .err(),
            "resistance_coefficient",
        ),
        (run!(couple::solve, p_table = "[[400,150,50,1],[300,150,50,1]]").err(), "p_table must rise"),
        (run!(couple::solve, n_table = "[[300,-150,0,1]]").err(), "row 1 of n_table"),
        (run!(couple::solve, n_table = "[[300,400,5,1]]").err(), "negative for n"),
        (run!(couple::solve, gas_temperature = 30, water_temperature = 40).err(), "gas_temperature"),
        (run!(exchanger::solve, fluid = "water").err(), "water is known"),
        (run!(exchanger::solve, width = 5, fin_gap = 10).err(), "two fins"),
        (run!(plant::solve, couples_along = 5).err(), "couples_along"),
        (run!(plant::solve, count_factor = 2).err(), "count_factor"),
        (run!(plant::solve, gas_flow = 0.001, couples_along = 1000).err(), "too long"),
    ];
    for (error, words) in refusals {
        assert!(error.as_ref().is_some_and(|error| error.to_string().contains(words)), "{words}: {error:?}");
    }
}
