//! `cargo bench -p bancada-glider-generator`

use bancada_glider_generator::{cycle, dive};
use bancada_sdk::{Context, Result};

fn main() {
    divan::main();
}

#[divan::bench]
fn cycle() -> Result<cycle::CycleResults> {
    cycle::solve(&divan::black_box(Default::default()), &Context::default())
}

#[divan::bench(args = [1, 10], sample_count = 10)]
fn dive_cycles(cycles: usize) -> Result<dive::DiveResults> {
    dive::solve(&dive::Dive { cycles, ..Default::default() }, &Context::default())
}

#[divan::bench(sample_count = 10)]
fn dive_40_nodes() -> Result<dive::DiveResults> {
    dive::solve(&dive::Dive { radial_nodes: 40, ..Default::default() }, &Context::default())
}
