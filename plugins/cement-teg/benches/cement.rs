//! `cargo bench -p bancada-cement-teg`

use bancada_cement_teg::{couple, plant};
use bancada_sdk::Context;
use divan::Bencher;

fn main() {
    divan::main();
}

#[divan::bench]
fn couple(bencher: Bencher) {
    bencher.with_inputs(couple::Couple::default).bench_refs(|p| couple::solve(p, &Context::default()));
}

#[divan::bench(args = [10, 100])]
fn plant_rows(bencher: Bencher, rows: usize) {
    let mut plant = plant::Plant::default();
    plant.boxes.rows = rows;
    bencher.bench(|| plant::solve(divan::black_box(&plant), &Context::default()));
}
