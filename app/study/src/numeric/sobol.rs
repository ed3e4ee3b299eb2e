//! Sobol indices: the share of an output's variance that each input explains.
//!
//! Two sample matrices A and B, and A with each column in turn taken from B. First-order indices use
//! the estimator of Saltelli et al. (2010), total indices that of Jansen (1999).

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::hypercube::mix;
use super::quantile;

/// The length of the scrambled sequence.
pub const MAX_SAMPLES: usize = 1 << 16;
/// Each input takes two of the sequence's dimensions.
pub const MAX_INPUTS: usize = sobol_burley::NUM_DIMENSIONS as usize / 2;
const RESAMPLES: usize = 200;

/// A coordinate, strictly inside (0, 1), of an Owen-scrambled Sobol sequence.
pub fn coordinate(sample: usize, dimension: usize, seed: u64) -> f64 {
    let value = sobol_burley::sample(sample as u32, dimension as u32, mix(seed) as u32);
    f64::from(value) + f64::from(f32::EPSILON) / 4.0
}

/// An index with its 95 % bootstrap interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Decomposition {
    /// For each input, the share that it explains alone.
    pub first: Vec<Estimate>,
    /// For each input, the share that it explains with all its interactions.
    pub total: Vec<Estimate>,
    pub mean: f64,
    pub deviation: f64,
    /// Samples left out, because one of their runs gave no number.
    pub dropped: usize,
}

/// The runs of one analysis: for each sample A, then B, then each mixture.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    pub inputs: usize,
    pub samples: usize,
    pub seed: u64,
}

impl Design {
    fn runs_per_sample(&self) -> usize {
        self.inputs + 2
    }

    pub fn runs(&self) -> usize {
        self.samples * self.runs_per_sample()
    }

    pub fn point(&self, run: usize) -> Vec<f64> {
        let (sample, member) = (run / self.runs_per_sample(), run % self.runs_per_sample());
        let from_b = |input| member == 1 || member == input + 2;
        (0..self.inputs)
            .map(|input| coordinate(sample, 2 * input + usize::from(from_b(input)), self.seed))
            .collect()
    }

    /// A row of A alone: a plain sample of the whole cube.
    pub fn independent_point(&self, sample: usize) -> Vec<f64> {
        self.point(sample * self.runs_per_sample())
    }

    /// `outputs` holds one value for each run. Indices are NaN when the output does not vary.
    pub fn decompose(&self, outputs: &[f64]) -> Decomposition {
        let complete: Vec<&[f64]> = outputs
            .chunks_exact(self.runs_per_sample())
            .filter(|sample| sample.iter().all(|value| value.is_finite()))
            .collect();
        let whole = self.estimate(&complete);
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        let resampled: Vec<_> = (0..RESAMPLES)
            .map(|_| {
                let drawn = complete.iter().map(|_| complete[random.random_range(0..complete.len())]);
                self.estimate(&drawn.collect::<Vec<_>>())
            })
            .collect();
        let with_intervals = |indices: fn(&Moments) -> &[f64]| {
            let estimate = |(input, &value): (usize, &f64)| {
                let mut values: Vec<_> = resampled.iter().map(|moments| indices(moments)[input]).collect();
                values.retain(|value| value.is_finite());
                values.sort_by(f64::total_cmp);
                Estimate { value, low: quantile(&values, 0.025), high: quantile(&values, 0.975) }
            };
            indices(&whole).iter().enumerate().map(estimate).collect()
        };
        Decomposition {
            first: with_intervals(|moments| &moments.first),
            total: with_intervals(|moments| &moments.total),
            mean: whole.mean,
            deviation: whole.variance.sqrt(),
            dropped: self.samples - complete.len(),
        }
    }

    fn estimate(&self, samples: &[&[f64]]) -> Moments {
        let average = |term: &dyn Fn(&[f64]) -> f64| {
            samples.iter().map(|sample| term(sample)).sum::<f64>() / samples.len() as f64
        };
        // Summing about one of the values gives a constant output a variance of exactly zero.
        let origin = samples.first().map_or(0.0, |sample| sample[0]);
        let mean = origin + average(&|y| (y[0] - origin + (y[1] - origin)) / 2.0);
        let variance = average(&|y| ((y[0] - mean).powi(2) + (y[1] - mean).powi(2)) / 2.0);
        let mixtures = 2..self.runs_per_sample();
        Moments {
            mean,
            variance,
            first: mixtures.clone().map(|i| average(&|y| (y[1] - mean) * (y[i] - y[0])) / variance).collect(),
            total: mixtures.map(|i| average(&|y| (y[0] - y[i]).powi(2) / 2.0) / variance).collect(),
        }
    }
}

struct Moments {
    mean: f64,
    variance: f64,
    first: Vec<f64>,
    total: Vec<f64>,
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    fn analyse(inputs: usize, samples: usize, function: impl Fn(&[f64]) -> f64) -> Decomposition {
        let design = Design { inputs, samples, seed: 1 };
        design.decompose(&(0..design.runs()).map(|run| function(&design.point(run))).collect::<Vec<_>>())
    }

    #[test]
    fn matches_the_closed_form_of_the_ishigami_function() {
        let (a, b) = (7.0, 0.1);
        let found = analyse(3, 4096, |unit| {
            let [x, y, z] = [0, 1, 2].map(|i| PI * (2.0 * unit[i] - 1.0));
            x.sin() + a * y.sin().powi(2) + b * z.powi(4) * x.sin()
        });
        let of_x = (1.0 + b * PI.powi(4) / 5.0).powi(2) / 2.0;
        let of_y = a * a / 8.0;
        let of_x_and_z = 8.0 * b * b * PI.powi(8) / 225.0;
        let variance = of_x + of_y + of_x_and_z;
        let exact = [of_x, of_y, 0.0, of_x + of_x_and_z, of_y, of_x_and_z].map(|part| part / variance);
        for (estimate, exact) in found.first.iter().chain(&found.total).zip(exact) {
            assert!((estimate.value - exact).abs() < 0.015, "{estimate:?} against {exact}");
            assert!((estimate.low..=estimate.high).contains(&exact), "{estimate:?} against {exact}");
            assert!(estimate.high - estimate.low < 0.1, "{estimate:?}");
        }
        assert!((found.deviation / variance.sqrt() - 1.0).abs() < 0.01);
    }

    #[test]
    fn a_large_offset_does_not_drown_the_indices() {
        let found = analyse(2, 256, |x| 1e9 + 2.0 * x[0] + x[1]);
        assert!((found.first[0].value - 0.8).abs() < 0.02, "{found:?}");
    }

    #[test]
    fn samples_with_a_failed_run_are_counted() {
        let found = analyse(2, 256, |x| if x[0] > 0.9 { f64::NAN } else { x[1] });
        assert!((40..60).contains(&found.dropped), "{found:?}");
        assert_eq!(found.total[0].value, 0.0);
    }

    #[test]
    fn a_constant_or_absent_output_has_no_indices() {
        assert!(analyse(2, 64, |_| 0.1).total[0].value.is_nan());
        assert!(analyse(2, 64, |_| f64::NAN).total[0].value.is_nan());
    }
}
