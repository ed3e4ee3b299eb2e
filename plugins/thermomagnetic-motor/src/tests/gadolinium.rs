//! The material against measured gadolinium. With `--nocapture` it prints the table of the device's page.

use std::path::Path;

use bancada_sdk::numeric::embedded_rows;
use bancada_sdk::prelude::*;
use bancada_sdk::testing::assert_close;

use super::preset;
use crate::alloy::Alloy;

/// kg/mol
const MOLAR_MASS: f64 = 0.157_25;
/// The temperatures that matter to a motor, K.
const NEAR_ROOM: std::ops::RangeInclusive<f64> = 250.0..=330.0;

fn measured(name: &str) -> Vec<(f64, f64)> {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../../shared/measured/gadolinium/{name}.csv"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    embedded_rows(&text).map(|[x, y]| (x, y)).collect()
}

/// Prints how `model` differs from `points`, and checks the rms error against the one that the page quotes.
fn compare(name: &str, points: &[(f64, f64)], model: impl Fn(f64) -> f64, quoted_rms: f64) {
    let errors: Vec<f64> = points.iter().map(|&(x, y)| model(x) - y).collect();
    let count = errors.len() as f64;
    let bias = errors.iter().sum::<f64>() / count;
    let rms = (errors.iter().map(|error| error * error).sum::<f64>() / count).sqrt();
    let (worst, (x, y)) = errors.iter().zip(points).max_by(|a, b| a.0.abs().total_cmp(&b.0.abs())).unwrap();
    println!(
        "| {name} | {count} | {bias:+.2} | {rms:.2} | {worst:+.2} ({:+.0} %) at {x:.1} |",
        100.0 * worst / y
    );
    assert_close(rms, quoted_rms, 0.01);
}

#[test]
#[ignore = "needs ../shared"]
fn mean_field_theory_misses_by_as_much_as_the_page_says() {
    let alloy = Alloy::new(&preset("bulk_gadolinium", &[]));
    let near_room = |name: &str| -> Vec<_> {
        measured(name).into_iter().filter(|(t, _)| NEAR_ROOM.contains(t)).collect()
    };

    for (field, rms) in [(2.0, 0.94), (7.5, 1.61)] {
        let (name, change) = (format!("dtad-{field:.1}T"), |t| alloy.adiabatic_change(t, 0.0, field));
        compare(&name, &near_room(&name), change, rms);
        let (at, peak) = find_maximum(change, 280.0, 310.0, 1e-3);
        println!("  the model peaks with {peak:.2} K at {at:.1} K");
    }
    for (field, rms) in [(0.0, 42.2), (2.0, 25.0), (5.0, 20.3), (7.5, 15.5), (10.0, 11.7)] {
        let name = format!("cp-{field:.1}T");
        let per_kilogram: Vec<_> = near_room(&name).into_iter().map(|(t, c)| (t, c / MOLAR_MASS)).collect();
        compare(&name, &per_kilogram, |t| alloy.specific_heat(t, field), rms);
    }
    let isotherms = [
        (237.0, 18.1),
        (247.2, 19.5),
        (267.6, 22.5),
        (277.8, 24.0),
        (288.1, 25.3),
        (298.4, 24.5),
        (318.9, 17.9),
        (324.0, 16.0),
    ];
    for (temperature, rms) in isotherms {
        let name = format!("magnetisation-{temperature:.1}K");
        // In zero field the sample is split into domains, which a model without demagnetisation cannot be.
        let in_field: Vec<_> = measured(&name).into_iter().filter(|&(field, _)| field > 0.1).collect();
        let magnetization = |field| alloy.state(temperature, field).magnetization;
        compare(&name, &in_field, magnetization, rms);
        println!(
            "  at 0.8 T: {:.1} against {:.1}",
            magnetization(0.8),
            interpolate(&in_field, 0.8, |&point| point)
        );
    }
}
