//! The running motor against conservation laws, bounds, symmetries and limits.

use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_close;

use super::preset;
use crate::alloy::LowField;
use crate::motor::{FluidKind, Motor, Performance, PowerDefinition, Scheme, Switching, run};
use crate::statics;

fn solve(p: &Motor) -> Performance {
    run(p, &Context::default()).unwrap()
}

fn changed(changes: &[(&str, f64)]) -> Motor {
    preset("default", changes)
}

/// Runs a motor that should give exactly one warning, containing `words`.
fn warned(p: &Motor, words: &str) -> Performance {
    let context = Context::default();
    let out = run(p, &context).unwrap();
    assert!(matches!(&context.warnings()[..], [only] if only.contains(words)), "{:?}", context.warnings());
    out
}

fn assert_stalled(out: &Performance) {
    assert_eq!(
        (out.runs, out.shaft_power, out.mean_force_power, out.back_work_ratio),
        (false, 0.0, 0.0, 1e6)
    );
}

#[test]
fn energy_is_conserved() {
    assert!(solve(&Motor::default()).energy_residual.abs() < 1e-4);
    assert!(solve(&Motor { scheme: Scheme::ImplicitWuds, ..Motor::default() }).energy_residual.abs() < 1e-4);

    // Each of these breaks the Maxwell relation, so a little of the magnetic work goes unaccounted.
    let mut spontaneous = changed(&[("load_force", 20.0)]);
    spontaneous.rig.alloy.low_field = LowField::Spontaneous;
    for p in [
        spontaneous,
        changed(&[("solid_heat_factor", 0.63)]),
        Motor { magnetocaloric: false, ..Motor::default() },
    ] {
        assert!(solve(&p).energy_residual.abs() < 1e-3);
    }
}

#[test]
fn no_power_passes_its_bound() {
    let (smooth, jumping) = (solve(&Motor::default()), solve(&preset("linear_field", &[])));
    assert_close(smooth.magnetic_power, smooth.shaft_power, 2e-3);
    assert!(jumping.shaft_power < 0.2 * jumping.magnetic_power);
    for out in [smooth, jumping] {
        assert!(out.magnetic_power < out.ideal_power && out.efficiency < out.carnot_efficiency);
    }
}

#[test]
fn without_a_load_no_work_is_done() {
    let out = solve(&Motor { power_definition: PowerDefinition::Shaft, ..preset("published", &[]) });
    assert!(out.runs && out.power == 0.0 && out.mean_force_power > 3.0);
    assert!(out.magnetic_power.abs() < 1e-3, "{}", out.magnetic_power);
}

#[test]
fn a_constant_load_is_lifted_twice_a_cycle() {
    let out = solve(&Motor::default());
    assert_close(out.shaft_power, 2.0 * 100.0 * out.stroke * 1e-3 / out.cycle_time, 1e-4);
}

#[test]
fn like_poles_make_the_halves_alike_even_with_unequal_flows() {
    let out = solve(&changed(&[("hot_flow_ratio", 2.0)]));
    assert_close(out.end_low + out.end_high, 40.0, 1e-9);
    assert_close(out.cold_blow_time, out.cycle_time / 2.0, 1e-4);
}

#[test]
fn a_long_period_gives_the_static_stroke() {
    let p = Motor { switching: Switching::Timed, ..changed(&[("period", 10.0), ("load_damping", 3000.0)]) };
    assert_close(solve(&p).stroke, statics::run(&p.rig, &Context::default()).unwrap().stroke, 1e-3);
}

#[test]
fn a_cycle_takes_nearly_the_same_liquid_at_any_flow() {
    let [slow, quick] = [20.0, 80.0].map(|flow| flow * solve(&changed(&[("mass_flow", flow)])).cycle_time);
    assert_close(quick, slow, 0.04);
}

#[test]
fn a_constant_fluid_is_pumped_as_ergun_says() {
    let p =
        Motor { fluid: FluidKind::Constant, ..changed(&[("hot_flow_ratio", 1.5), ("pump_efficiency", 0.6)]) };
    let hydraulic = |mass_flow: f64| {
        let volume_flow = mass_flow / 3600.0 / 1024.5;
        let u = volume_flow / (std::f64::consts::PI * 0.019_05_f64.powi(2) / 4.0);
        let gradient =
            0.63 / 0.37_f64.powi(3) * (180.0 * 1.433e-3 * 0.63 * u / 0.64e-6 + 1.8 * 1024.5 * u * u / 0.8e-3);
        volume_flow * gradient * 0.082
    };
    for scheme in [Scheme::Fast, Scheme::ImplicitWuds] {
        assert_close(
            solve(&Motor { scheme, ..p.clone() }).pumping_power,
            (hydraulic(60.0) + hydraulic(90.0)) / 0.6,
            1e-9,
        );
    }
}

#[test]
fn the_default_mesh_is_fine_enough() {
    let [coarse, default, fine] =
        [50.0, 150.0, 400.0].map(|cells| solve(&changed(&[("cells", cells)])).cycle_time);
    assert_close(coarse, fine, 1e-3);
    assert_close(default, fine, 1e-3);
}

#[test]
fn without_dispersion_the_two_schemes_have_the_same_limit() {
    // A weak exchange makes the front wide, so that modest meshes are already in the first-order regime.
    let p = changed(&[("dispersion_factor", 0.0), ("heat_transfer_factor", 0.2)]);
    let implicit = |cells: usize| {
        solve(&Motor { scheme: Scheme::ImplicitWuds, cells, time_step: 300.0 / cells as f64, ..p.clone() })
            .cycle_time
    };
    assert_close(2.0 * implicit(300) - implicit(150), solve(&p).cycle_time, 5e-4);
}

#[test]
fn the_cells_that_pad_a_block_change_nothing() {
    for scheme in [Scheme::Fast, Scheme::ImplicitWuds] {
        let [short, full, over] =
            [63, 64, 65].map(|cells| solve(&Motor { scheme, cells, ..Motor::default() }));
        assert_close(full.cycle_time, (short.cycle_time + over.cycle_time) / 2.0, 1e-4);
        assert_close(full.pumping_power, (short.pumping_power + over.pumping_power) / 2.0, 1e-4);
    }
}

#[test]
fn a_long_history_is_thinned_but_keeps_both_switches() {
    let out = solve(&changed(&[("time_step", 0.2), ("cells", 20.0)]));
    let times: Vec<f64> = out.history.iter().map(|row| row.time).collect();
    assert!((1000..2003).contains(&times.len()) && times.is_sorted_by(|a, b| a < b));
    assert_eq!((times[0], times[times.len() - 1]), (0.0, out.cycle_time));
    assert!(times.contains(&out.cold_blow_time));
    assert_eq!(out.profile.len(), 20);
}

#[test]
fn an_overloaded_motor_stalls() {
    assert_stalled(&warned(&changed(&[("load_force", 400.0)]), "moves only below 307.6 N"));
    let warm = warned(&changed(&[("cold_temperature", 60.0), ("hot_temperature", 90.0)]), "stalls");
    assert_stalled(&warm);
    assert!(warm.energy_residual.abs() < 1e-3 && warm.heat_input > 0.0);
}

#[test]
fn a_stroke_within_the_margins_falls_back_on_the_timer() {
    let out = warned(&changed(&[("switch_margin", 6.0), ("period", 3.0)]), "within twice switch_margin");
    assert_stalled(&out);
    assert_close(out.cycle_time, 3.0, 1e-12);
}

#[test]
fn a_shuttle_that_never_arrives_ends_the_run() {
    let out = warned(
        &changed(&[("load_damping", 1e5), ("switch_margin", 0.005), ("load_force", 0.0)]),
        "had not come",
    );
    assert_stalled(&out);
    assert_eq!(out.cycles, 1);
    // Ten seconds, and ten transits of about one second each.
    assert!((20.0..22.0).contains(&out.cold_blow_time), "{}", out.cold_blow_time);
}

#[test]
fn a_period_too_short_to_move_the_load_is_a_stall() {
    let p = changed(&[("period", 0.1), ("cells", 30.0), ("max_cycles", 200.0)]);
    assert_stalled(&warned(&Motor { switching: Switching::Timed, ..p }, "raise period"));
}

#[test]
fn cycles_that_do_not_yet_repeat_are_reported() {
    let out = warned(&changed(&[("max_cycles", 1.0)]), "max_cycles = 1");
    assert!(out.runs && !out.converged);
}

#[test]
fn friction_that_overheats_the_beds_is_reported() {
    let p = changed(&[
        ("friction_diameter", 0.1),
        ("mass_flow", 1000.0),
        ("bed_diameter", 12.0),
        ("cells", 20.0),
        ("period", 0.2),
    ]);
    let context = Context::default();
    run(&Motor { switching: Switching::Timed, ..p }, &context).unwrap();
    let warnings = context.warnings();
    assert!(warnings.iter().any(|warning| warning.contains("outside the -10 to 60 degC")), "{warnings:?}");
}
