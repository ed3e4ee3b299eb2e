//! `cargo bench -p bancada-thermomagnetic-motor`: whole runs, tables included, without the program around
//! them.

use bancada_sdk::prelude::*;
use bancada_thermomagnetic_motor::motor::{Motor, Scheme, Switching};
use bancada_thermomagnetic_motor::{InstructionSet, material, motor, presets, statics};
use divan::Bencher;
use divan::counter::ItemsCount;

fn main() {
    divan::main();
}

#[divan::bench(args = ["default", "experiment", "published", "published_mesh"], sample_count = 20)]
fn motor_preset(bencher: Bencher, name: &str) {
    let preset = presets::all().into_iter().find(|preset| preset.name == name).expect("the preset exists");
    let p = Motor::with_preset(&preset);
    bencher.bench(|| motor::run(&p, &Context::default()));
}

#[divan::bench(args = InstructionSet::available(), sample_count = 20)]
fn instruction_set(bencher: Bencher, instructions: InstructionSet) {
    let p = Motor::default();
    bencher.bench(|| motor::run_on(instructions, &p, &Context::default()));
}

#[divan::bench(args = [150, 300, 750, 1500], sample_count = 5)]
fn cell_steps_fast(bencher: Bencher, cells: usize) {
    cell_steps(bencher, Scheme::Fast, cells);
}

#[divan::bench(args = [150, 300, 750, 1500], sample_count = 5)]
fn cell_steps_implicit(bencher: Bencher, cells: usize) {
    cell_steps(bencher, Scheme::ImplicitWuds, cells);
}

/// One timed cycle with a known number of steps, which rises with the cells. An item is one cell of one bed
/// through one step, so a steady rate means that the cost grows as cells times steps.
fn cell_steps(bencher: Bencher, scheme: Scheme, cells: usize) {
    let steps = 20 * cells;
    let default = Motor::default();
    let p = Motor {
        scheme,
        cells,
        switching: Switching::Timed,
        time_step: 1e3 * default.period / steps as f64,
        max_cycles: 1,
        // With less dispersion, no stability limit of the fast scheme undercuts the step given here.
        dispersion_factor: 0.5,
        ..default
    };
    let run = || motor::run(&p, &Context::default()).expect("the parameters are sound");
    bencher.counter(ItemsCount::new(2 * cells * steps)).bench(run);
}

#[divan::bench(sample_count = 20)]
fn statics_default(bencher: Bencher) {
    let p = Default::default();
    bencher.bench(|| statics::run(&p, &Context::default()));
}

#[divan::bench(sample_count = 20)]
fn material_default(bencher: Bencher) {
    let p = Default::default();
    bencher.bench(|| material::run(&p, &Context::default()));
}
