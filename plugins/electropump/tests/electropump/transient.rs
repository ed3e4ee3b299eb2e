//! The physics of a run in time. The solver allows 2e-6 K a step, so exact results are held to 1e-4 K.

use std::iter::zip;
use std::time::Duration;

use bancada_electropump::resistance;
use bancada_electropump::transient::{self, Response, ScheduleRow};
use bancada_sdk::boundary::Call;
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_near;

use crate::{defaults, insulated, rig, solve};

fn run(settings: &Preset) -> Response {
    solve(transient::run, settings).expect("the run has an answer")
}

fn overloaded(cutout: &str) -> Preset {
    defaults().set("current", 1.2).set("off_time", 0).set("cutout", cutout)
}

#[test]
fn the_energies_balance_and_are_the_integrals_of_the_history() {
    let r = run(&defaults().set("water_temperature", 60).set("off_time", 0).set("output_step", 0.5));
    assert!(r.energy_residual.abs() < 1e-9 * r.joule_energy);
    let integral = |power: fn(&transient::Sample) -> f64| {
        r.history.windows(2).map(|rows| 0.25e-3 * (power(&rows[0]) + power(&rows[1]))).sum::<f64>()
    };
    // The trapezoids' own error, in kJ, comes from the first seconds in hot water.
    assert_near(r.joule_energy, integral(|row| row.joule_loss), 1e-3);
    assert_near(r.iron_energy, integral(|row| row.iron_loss), 1e-3);
    assert_near(r.air_energy, integral(|row| row.heat_to_air), 1e-3);
    assert_near(r.water_energy, integral(|row| row.heat_to_water), 5e-3);
}

#[test]
fn nothing_moves_without_current_or_a_difference_of_temperature() {
    let keys = ["ambient_temperature", "water_temperature", "initial_temperature"];
    let r = run(&keys.into_iter().fold(defaults().set("current", 0), |set, key| set.set(key, 35)));
    assert!(r.history.iter().all(|row| row.temperatures == [35.0; 15]));
    assert_eq!((r.powered_time, r.iron_energy, r.winding_reading), (0.0, 0.0, 35.0));
}

#[test]
fn a_coil_cut_loose_heats_exponentially() {
    let cut = defaults().set("r_1_2", 1e9).set("r_1_3", 1e9).set("r_1_4", 1e9);
    let r = run(&cut.set("current", 1.2).set("on_time", 5).set("off_time", 0));
    let rate = 1.2 * 1.2 * 19.8 * 0.0043 / (0.0825 * 903.0);
    for row in r.history {
        assert_near(row.temperatures[0], 20.0 + (rate * row.time).exp_m1() / 0.0043, 1e-4);
    }
}

#[test]
fn an_insulated_pump_shares_its_heat_evenly() {
    let r = run(&insulated().set("loss_model", "fixed").set("on_time", 10).set("off_time", 1e4));
    assert_near(r.heat_capacity, 477.0, 0.01);
    for temperature in r.history.last().unwrap().temperatures {
        assert_near(temperature, 20.0 + 25.0 * 600.0 / r.heat_capacity, 1e-4);
    }
}

#[test]
fn mass_factor_stretches_time() {
    let heavy =
        defaults().set("mass_factor", 2).set("on_time", 200).set("off_time", 100).set("output_step", 20);
    for (light, heavy) in zip(run(&defaults()).history, run(&heavy).history) {
        zip(light.temperatures, heavy.temperatures)
            .for_each(|(light, heavy)| assert_near(heavy, light, 1e-4));
    }
}

#[test]
fn no_scalar_depends_on_output_step() {
    let scalars = |step: f64| Response {
        history: Vec::new(),
        ..run(&overloaded("protector").set("output_step", step))
    };
    assert_eq!(scalars(1.0), scalars(3600.0));
}

#[test]
fn the_extremes_bound_every_row() {
    let r = run(&defaults().set("on_time", 10).set("off_time", 30).set("output_step", 0.1));
    for node in 0..15 {
        let highest = r.history.iter().map(|row| row.temperatures[node]).fold(f64::MIN, f64::max);
        // A quick node can peak between two rows.
        assert!((-1e-12..1e-4).contains(&(r.maxima[node] - highest)), "node {node}");
    }
}

#[test]
fn a_cutout_on_the_winding_holds_the_limit_and_one_on_the_protector_overshoots() {
    let winding = run(&overloaded("winding"));
    assert_near(winding.maxima[0], 140.0, 1e-9);
    assert!(winding.limit_reached && winding.trips > 1 && winding.time_to_limit == winding.first_trip);
    let protector = run(&overloaded("protector"));
    assert!(protector.maxima[0] > 150.0 && protector.first_trip > protector.time_to_limit);
}

#[test]
fn a_hot_start_trips_at_once_and_pumps_again_after_the_reset() {
    let r = run(&defaults().set("cutout", "winding").set("initial_temperature", 140).set("output_step", 1));
    assert_eq!((r.trips, r.first_trip, r.time_to_limit), (1, 0.0, 0.0));
    let restart = r.history.iter().position(|row| row.current > 0.0).unwrap();
    assert!(r.history[restart - 1].temperatures[0] > 100.0 && r.history[restart].temperatures[0] < 100.3);
    assert_near(r.powered_time, 100.0 - restart as f64 / 60.0, 1.0 / 60.0);
}

#[test]
fn a_limit_never_reached_gives_the_length_of_the_run() {
    let r = run(&defaults().set("cycles", 2));
    assert_eq!((r.limit_reached, r.time_to_limit, r.first_trip), (false, 300.0, 300.0));
}

#[test]
fn a_row_on_a_switch_shows_the_load_that_ends_there() {
    // A period of 0.3 min is not a whole number of rows in binary.
    let r =
        run(&defaults().set("on_time", 0.1).set("off_time", 0.2).set("cycles", 50).set("output_step", 0.1));
    assert_eq!(r.history.len(), 9001);
    for (index, row) in r.history.iter().enumerate() {
        assert_eq!(row.current > 0.0, index == 0 || (1..=60).contains(&(index % 180)), "row {index}");
    }
}

#[test]
fn a_schedule_of_two_rows_is_the_plain_cycle() {
    let row = |duration, current, flow| ScheduleRow { duration, current, water_temperature: 20.0, flow };
    let rows = vec![row(100.0, 0.8, 1.0), row(0.0, 5.0, 1.0), row(50.0, 0.0, 0.0)];
    assert_eq!(run(&defaults().set("drive", "schedule").set("schedule", rows)), run(&defaults()));
}

#[test]
fn a_reading_past_the_end_is_the_final_value() {
    let r = run(&defaults().set("off_time", 0.25));
    assert_eq!(r.winding_reading, r.winding_final);
}

#[test]
fn the_ohmmeter_reads_back_the_peak() {
    let r = run(&defaults());
    let read = solve(resistance::run, &defaults().set("hot_resistance", r.resistance_max)).unwrap();
    assert_near(read.temperature, r.maxima[0], 1e-10);
}

#[test]
fn results_are_smooth_enough_to_difference() {
    let reading = |factor: f64| run(&defaults().set("mass_factor", factor)).winding_reading;
    for factor in linspace(0.5, 2.0, 7) {
        let slope = |step: f64| (reading(factor + step) - reading(factor - step)) / (2.0 * step);
        assert_near(slope(1e-6), slope(1e-3), 1e-3);
    }
}

#[test]
fn the_host_gets_the_rows_it_asks_for_and_may_do_without() {
    let rig = rig();
    let model = &rig.manifest().models[0];
    let call = Call { parameters: model.encode(&model.values(None).unwrap()), ..Call::default() };
    let asked =
        rig.call(&Call { abscissae: vec![-1.0, 12.5, 20.0, 1e5], ..call.clone() }, Duration::MAX).unwrap();
    assert_eq!(asked.tables[0].columns[0][..4], [0.0, 10.0, 12.5, 20.0]);
    assert_eq!(asked.tables[0].rows(), 902);
    let bare = rig.call(&Call { scalars_only: true, ..call }, Duration::MAX).unwrap();
    assert_eq!((bare.tables[0].rows(), bare.scalars), (0, asked.scalars));
}
