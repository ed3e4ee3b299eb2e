//! A Latin hypercube of which any point can be had alone, so that shards and resumed sweeps agree
//! without anyone holding the whole design.

#[derive(Clone, Copy, Debug)]
pub struct Hypercube {
    points: u64,
    seed: u64,
}

impl Hypercube {
    pub fn new(points: u64, seed: u64) -> Self {
        Self { points, seed }
    }

    /// A coordinate in [0, 1). Along each dimension, each of the `points` equal strata is hit once.
    pub fn coordinate(&self, point: u64, dimension: usize) -> f64 {
        let key = mix(mix(self.seed) ^ dimension as u64);
        let within = (mix(!key ^ mix(point)) >> 40) as f64 / (1u64 << 24) as f64;
        (self.shuffled(point, key) as f64 + within) / self.points as f64
    }

    /// A keyed permutation of 0..points: a Feistel network on the next even power of two, applied
    /// again until the result falls in range (Black and Rogaway's cycle walking).
    fn shuffled(&self, point: u64, key: u64) -> u64 {
        let half_bits = self.points.next_power_of_two().ilog2().div_ceil(2).max(2);
        let mask = (1 << half_bits) - 1;
        let mut index = point;
        loop {
            let (mut left, mut right) = (index >> half_bits, index & mask);
            for round in 0..8 {
                (left, right) = (right, left ^ (mix(key ^ (right << 3 | round)) & mask));
            }
            index = left << half_bits | right;
            if index < self.points {
                return index;
            }
        }
    }
}

/// The SplitMix64 step: every input bit affects every output bit.
pub fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stratum_is_hit_once() {
        for points in [1, 2, 3, 16, 17, 100, 1025] {
            let cube = Hypercube::new(points, 7);
            for dimension in 0..3 {
                let mut strata: Vec<_> = (0..points)
                    .map(|point| (cube.coordinate(point, dimension) * points as f64) as u64)
                    .collect();
                strata.sort_unstable();
                assert!(strata.into_iter().eq(0..points), "{points} points");
            }
        }
    }

    #[test]
    fn dimensions_and_seeds_are_uncorrelated() {
        let (first, second) = (Hypercube::new(2000, 1), Hypercube::new(2000, 2));
        for (other, dimension) in [(first, 1), (first, 2), (second, 0)] {
            let products =
                (0..2000).map(|i| (first.coordinate(i, 0) - 0.5) * (other.coordinate(i, dimension) - 0.5));
            let correlation = 12.0 * products.sum::<f64>() / 2000.0;
            // Four standard deviations of the correlation of 2000 independent pairs.
            assert!(correlation.abs() < 0.09, "{correlation}");
        }
    }
}
