//! A smooth function as a polynomial, which vectors evaluate faster than they can read a table.

use std::f64::consts::PI;

use super::Lanes;
use crate::grid::extremes;

const MOST_TERMS: usize = 20;
/// The terms left out add up to less than this share of the function's smallest value.
const TOLERANCE: f64 = 1e-5;

/// Beyond its range it holds the value at the nearer end.
pub struct Polynomial {
    centre: f64,
    /// Takes the range to -1..1.
    scale: f64,
    /// The coefficients in falling powers, two by two, which halves the chain of dependent operations.
    pairs: Vec<[f64; 2]>,
    constant: Option<f64>,
}

impl Polynomial {
    /// The shortest Chebyshev series that follows `f` from `low` to `high`.
    pub fn fit(low: f64, high: f64, f: impl Fn(f64) -> f64) -> Self {
        let (centre, radius) = ((low + high) / 2.0, (high - low) / 2.0);
        let angles: [f64; MOST_TERMS] = std::array::from_fn(|k| PI * (k as f64 + 0.5) / MOST_TERMS as f64);
        let samples = angles.map(|angle| f(centre + radius * angle.cos()));
        let term = |degree: usize| {
            let sum: f64 =
                angles.iter().zip(samples).map(|(angle, y)| y * (degree as f64 * angle).cos()).sum();
            sum * if degree == 0 { 1.0 } else { 2.0 } / MOST_TERMS as f64
        };
        let mut series: Vec<f64> = (0..MOST_TERMS).map(term).collect();

        let mut allowance = TOLERANCE * extremes(samples.map(f64::abs)).0;
        while let [_, .., last] = series[..]
            && last.abs() <= allowance
        {
            allowance -= last.abs();
            series.pop();
        }
        let powers = in_powers(&series);
        let pairs =
            powers[..series.len().next_multiple_of(2)].rchunks(2).map(|pair| [pair[1], pair[0]]).collect();
        Self { centre, scale: 1.0 / radius, pairs, constant: (series.len() == 1).then_some(series[0]) }
    }

    #[inline(always)]
    pub fn at<L: Lanes>(&self, x: L) -> L {
        if let Some(constant) = self.constant {
            return L::splat(constant);
        }
        let t = ((x - self.centre) * self.scale).clamp(-1.0, 1.0);
        let (square, [odd, even]) = (t * t, self.pairs[0]);
        let mut value = t * odd + even;
        for &[odd, even] in &self.pairs[1..] {
            value = value * square + (t * odd + even);
        }
        value
    }
}

/// The coefficients of a Chebyshev series in rising powers, through T(n+1) = 2 t T(n) - T(n-1).
fn in_powers(series: &[f64]) -> [f64; MOST_TERMS] {
    let [mut sum, mut previous, mut current] = [[0.0; MOST_TERMS]; 3];
    // T(0) = 1, and T(-1) = T(1) = t.
    (current[0], previous[1]) = (1.0, 1.0);
    for weight in series {
        sum.iter_mut().zip(current).for_each(|(total, coefficient)| *total += weight * coefficient);
        let next = std::array::from_fn(|k| k.checked_sub(1).map_or(0.0, |k| 2.0 * current[k]) - previous[k]);
        (previous, current) = (current, next);
    }
    sum
}

#[test]
fn it_follows_a_steep_function_and_holds_its_ends() {
    let viscosity = |kelvin: f64| (2000.0 / kelvin).exp();
    let fitted = Polynomial::fit(220.0, 385.0, viscosity);
    for kelvin in bancada_sdk::numeric::linspace(200.0, 400.0, 101) {
        let ratio = fitted.at(super::Block::splat(kelvin)).0[0] / viscosity(kelvin.clamp(220.0, 385.0));
        assert!((ratio - 1.0).abs() < 1.1 * TOLERANCE, "{kelvin} K: {ratio}");
    }
    assert!(Polynomial::fit(220.0, 385.0, |_| 3.0).constant.is_some());
}
