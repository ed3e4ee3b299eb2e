//! The wire's models, called directly: `cargo bench -p bancada-hot-wire`.

use bancada_hot_wire::{actuator, analytic};
use bancada_sdk::prelude::*;
use divan::Bencher;

fn main() {
    divan::main();
}

fn time<P: Parameters, O>(bencher: Bencher, preset: &Preset, model: fn(&P, &Context) -> Result<O>) {
    let parameters = P::with_preset(preset);
    bencher
        .bench_local(|| model(&parameters, &Context::default()).expect("the benchmark's run has an answer"));
}

fn defaults() -> Preset {
    Preset::new("", "")
}

#[divan::bench(args = [601, 6010])]
fn analytic_by_samples(bencher: Bencher, samples: i32) {
    time(bencher, &defaults().set("samples", samples), analytic::run);
}

#[divan::bench(args = [240, 2400], sample_count = 20)]
fn actuator_by_cells(bencher: Bencher, cells: i32) {
    time(bencher, &defaults().set("cells", cells), actuator::run);
}

#[divan::bench(sample_count = 20)]
fn actuator_in_free_convection(bencher: Bencher) {
    time(bencher, &defaults().set("convection_model", "natural").set("emissivity", 0.3), actuator::run);
}

#[divan::bench(sample_count = 10)]
fn actuator_for_ten_thousand_cycles(bencher: Bencher) {
    time(bencher, &defaults().set("cycles", 10_000), actuator::run);
}
