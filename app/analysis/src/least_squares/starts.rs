//! Seeded starting points for a search that may have several minima.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Variable;

/// Declared ranges span many decades; a start is useful only within some of them around the present value.
const REACH: f64 = 100.0;

/// A Latin hypercube of `count` points within the bounds. Positive variables that range over more than a
/// decade are spread evenly in their logarithm.
pub fn scattered_starts(variables: &[Variable], count: usize, seed: u64) -> Vec<Vec<f64>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut points = vec![Vec::with_capacity(variables.len()); count];
    for variable in variables {
        let mut strata: Vec<usize> = (0..count).collect();
        strata.shuffle(&mut random);
        for (point, stratum) in points.iter_mut().zip(strata) {
            point.push(spread(variable, (stratum as f64 + random.random::<f64>()) / count as f64));
        }
    }
    points
}

fn spread(variable: &Variable, share: f64) -> f64 {
    let Variable { min, max, typical } = *variable;
    let (low, high) = (min.max(-REACH * typical), max.min(REACH * typical));
    let value = if low > 0.0 && high > 10.0 * low {
        let low = low.max(typical / REACH);
        low * (high / low).powf(share)
    } else {
        low + share * (high - low)
    };
    value.clamp(min, max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn starts_repeat_with_their_seed_and_cover_every_stratum() {
        let variables = [Variable::new(1.0, 0.0, 8.0), Variable::new(1.0, 0.01, 100.0)];
        let starts = scattered_starts(&variables, 8, 3);
        assert_eq!(starts, scattered_starts(&variables, 8, 3));
        assert_ne!(starts, scattered_starts(&variables, 8, 4));
        for stratum in 0..8 {
            assert!(starts.iter().any(|point| point[0] as i32 == stratum));
            assert!(starts.iter().any(|point| (2.0 * point[1].log10() + 4.0) as i32 == stratum));
        }
    }
}
