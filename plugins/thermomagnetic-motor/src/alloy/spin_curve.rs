//! The equation of state solved without iterating, for the many thousands of states that a table needs.
//!
//! Order and entropy depend on `y` alone, so they are sampled once. The root for a temperature and field is
//! then a change of sign between two samples, and the next state's root lies a few samples away.

use bancada_sdk::prelude::*;

use super::{Alloy, Spins};

const SAMPLES: usize = 2048;

pub struct SpinCurve {
    alloy: Alloy,
    samples: Vec<(f64, Spins)>,
}

impl SpinCurve {
    /// Serves temperatures from `coldest` up and fields up to `strongest`.
    pub fn new(alloy: &Alloy, coldest: f64, strongest: f64) -> Self {
        let ys = linspace(0.0, alloy.y_bound(coldest, strongest), SAMPLES);
        Self { alloy: *alloy, samples: ys.map(|y| (y, alloy.brillouin.spins(y))).collect() }
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { curve: self, sample: 1 }
    }
}

/// Remembers where the last root lay. The answers do not depend on that, only the time that they take.
pub struct Cursor<'a> {
    curve: &'a SpinCurve,
    /// The first one above the root.
    sample: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    pub fn solve(&mut self, temperature: f64, field: f64) -> Spins {
        let SpinCurve { alloy, samples } = self.curve;
        let imbalance =
            |sample: usize| alloy.imbalance(samples[sample].0, samples[sample].1.order, temperature, field);
        let (mut below, mut above) = (imbalance(self.sample - 1), imbalance(self.sample));
        while above <= 0.0 && self.sample < SAMPLES - 1 {
            self.sample += 1;
            (below, above) = (above, imbalance(self.sample));
        }
        while below > 0.0 && self.sample > 1 {
            self.sample -= 1;
            (below, above) = (imbalance(self.sample - 1), below);
        }
        let (share, low, high) =
            (below / (below - above), samples[self.sample - 1].1, samples[self.sample].1);
        Spins {
            order: low.order + share * (high.order - low.order),
            entropy: low.entropy + share * (high.entropy - low.entropy),
        }
    }
}

#[test]
fn it_agrees_with_the_exact_root_on_both_sides_of_the_curie_point() {
    let alloy = Alloy::new(&super::AlloyParameters::default());
    let curve = SpinCurve::new(&alloy, 250.0, 2.0);
    let mut cursor = curve.cursor();
    for field in [0.0, 0.01, 0.2, 0.37, 2.0] {
        for temperature in linspace(250.0, 340.0, 200) {
            let (spins, exact) = (cursor.solve(temperature, field), alloy.state(temperature, field));
            let entropy = alloy.spin_entropy(spins) + alloy.lattice_and_electron_entropy(temperature);
            assert!((alloy.magnetization(spins, field) - exact.magnetization).abs() < 5e-3);
            assert!((entropy - exact.entropy).abs() < 1e-3, "{temperature} K, {field} T");
        }
    }
}
