//! The entropy of a Debye lattice.

use std::f64::consts::PI;
use std::sync::LazyLock;

const POINTS: usize = 24;

/// The nodes and weights of Gauss-Legendre quadrature from 0 to 1.
static GAUSS: LazyLock<[(f64, f64); POINTS]> = LazyLock::new(|| std::array::from_fn(gauss_point));

/// Entropy per atom in units of kB, where `x` is the Debye temperature over the temperature:
/// `12/x^3 integral(u^3/(e^u - 1), 0, x) - 3 ln(1 - e^-x)`.
pub fn entropy(x: f64) -> f64 {
    let integral: f64 =
        GAUSS.iter().map(|(node, weight)| weight * node.powi(3) / ((node * x).exp() - 1.0)).sum();
    12.0 * x * integral - 3.0 * (-(-x).exp_m1()).ln()
}

/// Finds a root of the Legendre polynomial by Newton's method.
fn gauss_point(index: usize) -> (f64, f64) {
    let n = POINTS as f64;
    let mut root = (PI * (index as f64 + 0.75) / (n + 0.5)).cos();
    let mut slope = 0.0;
    for _ in 0..5 {
        let (mut previous, mut value) = (1.0, root);
        for k in (2..=POINTS).map(|k| k as f64) {
            (previous, value) = (value, ((2.0 * k - 1.0) * root * value - (k - 1.0) * previous) / k);
        }
        slope = n * (root * value - previous) / (root * root - 1.0);
        root -= value / slope;
    }
    ((1.0 + root) / 2.0, 1.0 / ((1.0 - root * root) * slope * slope))
}

#[test]
fn the_hot_and_cold_limits_are_those_of_the_textbooks() {
    let (hot, cold): (f64, f64) = (0.01, 30.0);
    assert!((entropy(hot) - (4.0 - 3.0 * hot.ln() + 3.0 * hot * hot / 40.0)).abs() < 1e-8);
    assert!((entropy(cold) / (0.8 * PI.powi(4) / cold.powi(3)) - 1.0).abs() < 1e-6);
}
