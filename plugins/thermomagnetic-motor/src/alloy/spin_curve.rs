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

    /// A function from temperature and field to the spins, quickest when each call is near the last.
    pub fn solver(&self) -> impl FnMut(f64, f64) -> Spins {
        let mut above = 1;
        move |temperature, field| {
            let imbalance = |index: usize| {
                let (y, spins) = self.samples[index];
                self.alloy.imbalance(y, spins.order, temperature, field)
            };
            while above < SAMPLES - 1 && imbalance(above) <= 0.0 {
                above += 1;
            }
            while above > 1 && imbalance(above - 1) > 0.0 {
                above -= 1;
            }
            let share = imbalance(above - 1) / (imbalance(above - 1) - imbalance(above));
            let (low, high) = (self.samples[above - 1].1, self.samples[above].1);
            Spins {
                order: low.order + share * (high.order - low.order),
                entropy: low.entropy + share * (high.entropy - low.entropy),
            }
        }
    }
}

#[test]
fn it_agrees_with_the_exact_root_on_both_sides_of_the_curie_point() {
    let alloy = Alloy::new(&super::AlloyParameters::default());
    let curve = SpinCurve::new(&alloy, 250.0, 2.0);
    let mut solve = curve.solver();
    for field in [0.0, 0.01, 0.2, 0.37, 2.0] {
        for temperature in linspace(250.0, 340.0, 200) {
            let (spins, exact) = (solve(temperature, field), alloy.state(temperature, field));
            let entropy = alloy.spin_entropy(spins) + alloy.lattice_and_electron_entropy(temperature);
            assert!((alloy.magnetization(spins, field) - exact.magnetization).abs() < 5e-3);
            assert!((entropy - exact.entropy).abs() < 1e-3, "{temperature} K, {field} T");
        }
    }
}
