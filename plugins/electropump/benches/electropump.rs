//! The pump's models, called directly: `cargo bench -p bancada-electropump`.

use bancada_electropump::{bench, steady, transient};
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

#[divan::bench]
fn reference_run(bencher: Bencher) {
    time(bencher, &defaults(), transient::run);
}

#[divan::bench]
fn ten_cycles(bencher: Bencher) {
    time(bencher, &defaults().set("cycles", 10), transient::run);
}

#[divan::bench]
fn stiff_network(bencher: Bencher) {
    let stiff = defaults().set("mass_protector", 0.1).set("r_1_3", 0.01).set("water_h", 20000);
    time(bencher, &stiff, transient::run);
}

#[divan::bench]
fn steady_state(bencher: Bencher) {
    time(bencher, &defaults(), steady::run);
}

#[divan::bench]
fn nine_bench_tests(bencher: Bencher) {
    time(bencher, &defaults(), bench::run);
}
