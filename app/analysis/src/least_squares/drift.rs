//! What autocorrelated residuals do to a fit's uncertainty.
//!
//! The noise is modelled as white noise plus a drift that forgets itself exponentially. A fit absorbs
//! the slowest part of a drift, so its residuals understate it; the restricted likelihood (REML) allows
//! for that. One log seldom pins the drift's size and memory down, so the answer is averaged over a grid
//! of both, weighted by that likelihood. All of it is done on the means of at most [`BINS`] stretches
//! of each series: slow changes are what biases a fit, and the cost does not grow with the log.

use std::ops::Range;

use super::dot;

const BINS: usize = 100;
/// Fewer samples than this cannot show their autocorrelation.
const LEAST_SAMPLES: usize = 16;
/// White variance over drift variance.
const WHITE_RATIOS: [f64; 9] = [0.0, 0.004, 0.016, 0.05, 0.15, 0.4, 1.0, 3.0, 9.0];
/// In bins. The memories tried grow by a constant factor, up to twice the length of the log.
const SHORTEST_MEMORY: f64 = 0.18;
const MEMORY_FACTOR: f64 = 1.7;

/// The correlation of each value with the next. The mean is not removed: a lasting bias is a drift too.
pub(super) fn lag_one(values: &[f64]) -> f64 {
    dot(&values[1..], values) / dot(values, values)
}

/// Whether neighbouring samples, or neighbouring stretches, agree more than chance would have them.
pub(super) fn is_autocorrelated(residuals: &[f64]) -> bool {
    let score = |values: &[f64]| lag_one(values) * (values.len() as f64).sqrt();
    // The longer the stretches, the more of their agreement the fit has taken away.
    residuals.len() >= LEAST_SAMPLES
        && (score(residuals) > 2.0
            || score(&binned(residuals, BINS)) > 1.8
            || score(&binned(residuals, BINS / 4)) > 1.2)
}

/// Sums of equal stretches, scaled so that white noise keeps its variance.
fn binned(values: &[f64], bins: usize) -> Vec<f64> {
    let bins = bins.min(values.len());
    let stretch = |bin: usize| &values[bin * values.len() / bins..(bin + 1) * values.len() / bins];
    (0..bins).map(stretch).map(|values| values.iter().sum::<f64>() / (values.len() as f64).sqrt()).collect()
}

/// One autocorrelated series in bins, with its regressors.
struct Binned {
    /// The regressors, then the residuals; all over `scale`, so that every series counts alike.
    columns: Vec<Vec<f64>>,
    scale: f64,
    samples_per_bin: f64,
}

impl Binned {
    /// Bins `k` apart have the covariance `lasting · persistence^k` when each has variance one. Averaging
    /// smooths a drift, so that `lasting` is above one.
    fn lasting(&self, persistence: f64) -> f64 {
        let step = persistence.powf(1.0 / self.samples_per_bin);
        let common = step * (1.0 - persistence) / (self.samples_per_bin * (1.0 - step).powi(2));
        common * (1.0 - persistence) / persistence / ((1.0 + step) / (1.0 - step) - 2.0 * common)
    }
}

/// The covariance of `regressorsᵀ · noise` over the given series, and its degrees of freedom.
pub(super) fn projected_noise(
    regressors: &[&[f64]],
    residuals: &[f64],
    series: &[Range<usize>],
) -> (Vec<Vec<f64>>, usize) {
    let count = regressors.len();
    let bin = |rows: &Range<usize>| {
        let mut columns: Vec<_> =
            regressors.iter().chain([&residuals]).map(|column| binned(&column[rows.clone()], BINS)).collect();
        let scale = (dot(&columns[count], &columns[count]) / columns[count].len() as f64).sqrt();
        columns.iter_mut().flatten().for_each(|value| *value /= scale);
        Binned { columns, scale, samples_per_bin: (rows.len() as f64 / BINS as f64).max(1.0) }
    };
    let binned: Vec<Binned> = series.iter().map(bin).collect();
    let lengths = binned.iter().map(|series| series.columns[count].len());
    let freedom = lengths.clone().sum::<usize>().saturating_sub(count).max(3);
    let longest = lengths.max().unwrap_or(0) as f64;

    let memories = std::iter::successors(Some(SHORTEST_MEMORY), |memory| Some(memory * MEMORY_FACTOR));
    let persistences: Vec<f64> =
        memories.take_while(|memory| *memory <= 2.0 * longest).map(|memory| (-1.0 / memory).exp()).collect();
    let grid: Vec<_> = (persistences.iter())
        .map(|&persistence| WHITE_RATIOS.map(|ratio| evidence(&binned, persistence, ratio, freedom as f64)))
        .collect();
    let peak = grid.iter().flatten().map(|cell| cell.log_likelihood).fold(f64::NEG_INFINITY, f64::max);
    let weight = |cell: &Evidence| (cell.log_likelihood - peak).exp();
    let total: f64 = grid.iter().flatten().map(weight).sum();

    let zero = vec![vec![0.0; count]; count];
    let mut white = zero.clone();
    for (rows, series) in series.iter().zip(&binned) {
        add_white(&mut white, regressors, rows, series.scale.powi(2));
    }
    // Standard deviations are averaged, not variances, which a few unlikely long memories would dominate.
    let (mut noise, mut mean_deviation) = (zero.clone(), 0.0);
    for (&persistence, cells) in persistences.iter().zip(&grid) {
        let mut drift = zero.clone();
        binned.iter().for_each(|series| add_drift(&mut drift, series, persistence));
        for (cell, ratio) in cells.iter().zip(WHITE_RATIOS) {
            let deviation = (cell.drift_variance * (trace(&drift) + ratio * trace(&white))).sqrt();
            if deviation > 0.0 {
                mean_deviation += weight(cell) / total * deviation;
                let share = weight(cell) / total * cell.drift_variance / deviation;
                let terms = drift.iter().flatten().zip(white.iter().flatten());
                for (sum, (drift, white)) in noise.iter_mut().flatten().zip(terms) {
                    *sum += share * (drift + ratio * white);
                }
            }
        }
    }
    noise.iter_mut().flatten().for_each(|value| *value *= mean_deviation);
    (noise, freedom)
}

pub(super) fn trace(matrix: &[Vec<f64>]) -> f64 {
    matrix.iter().enumerate().map(|(i, row)| row[i]).sum()
}

/// Adds the covariance of `regressorsᵀ · noise` for white noise in some rows.
pub(super) fn add_white(noise: &mut [Vec<f64>], regressors: &[&[f64]], rows: &Range<usize>, variance: f64) {
    for (row, a) in noise.iter_mut().zip(regressors) {
        for (cell, b) in row.iter_mut().zip(regressors) {
            *cell += variance * dot(&a[rows.clone()], &b[rows.clone()]);
        }
    }
}

fn add_drift(noise: &mut [Vec<f64>], series: &Binned, persistence: f64) {
    let lasting = series.lasting(persistence);
    for i in 0..noise.len() {
        // The correlation matrix is L + Lᵀ, where L sums the past and half of the present.
        let mut past = 0.0;
        let remembered: Vec<f64> = (series.columns[i].iter())
            .map(|value| {
                past = persistence * past + value;
                lasting * (past - value) + value / 2.0
            })
            .collect();
        for (j, column) in series.columns.iter().enumerate().take(noise.len()) {
            let term = series.scale.powi(4) * dot(&remembered, column);
            noise[i][j] += term;
            noise[j][i] += term;
        }
    }
}

struct Evidence {
    log_likelihood: f64,
    drift_variance: f64,
}

/// The restricted likelihood of one kind of noise, its overall size being integrated out.
fn evidence(binned: &[Binned], persistence: f64, white_ratio: f64, freedom: f64) -> Evidence {
    let size = binned[0].columns.len();
    let mut gram = vec![vec![0.0; size]; size];
    let mut log_determinant = 0.0;
    for series in binned {
        let filter = Whitener::new(series, persistence, white_ratio);
        log_determinant += filter.log_determinant;
        let whitened: Vec<Vec<f64>> = series.columns.iter().map(|column| filter.apply(column)).collect();
        for (i, row) in gram.iter_mut().enumerate() {
            (i..size).for_each(|j| row[j] += dot(&whitened[i], &whitened[j]));
        }
    }
    // Eliminating the regressors leaves the generalised sum of squares in the last pivot.
    let diagonal: Vec<f64> = (0..size).map(|i| gram[i][i]).collect();
    for k in 0..size - 1 {
        let (done, rest) = gram.split_at_mut(k + 1);
        let pivot_row = &done[k];
        if pivot_row[k] > 1e-10 * diagonal[k] {
            log_determinant += pivot_row[k].ln();
            for (row, i) in rest.iter_mut().zip(k + 1..) {
                (i..size).for_each(|j| row[j] -= pivot_row[i] * pivot_row[j] / pivot_row[k]);
            }
        }
    }
    let squares = gram[size - 1][size - 1].max(1e-12 * diagonal[size - 1]);
    Evidence {
        log_likelihood: -0.5 * (log_determinant + freedom * squares.ln()),
        drift_variance: squares / freedom,
    }
}

/// The Kalman filter that turns a unit drift plus white noise into unit white noise.
struct Whitener {
    persistence: f64,
    /// For each sample: the gain, and the standard deviation of what could not be foreseen.
    steps: Vec<(f64, f64)>,
    log_determinant: f64,
}

impl Whitener {
    fn new(series: &Binned, persistence: f64, white_ratio: f64) -> Self {
        let lasting = series.lasting(persistence);
        let (mut doubt, mut log_determinant) = (lasting, 0.0);
        let step = |_| {
            let variance: f64 = doubt + 1.0 - lasting + white_ratio;
            let gain = doubt / variance;
            doubt = lasting + persistence * persistence * (doubt * (1.0 - gain) - lasting);
            log_determinant += variance.ln();
            (gain, variance.sqrt())
        };
        let steps = (0..series.columns[0].len()).map(step).collect();
        Self { persistence, steps, log_determinant }
    }

    fn apply(&self, values: &[f64]) -> Vec<f64> {
        let mut expected = 0.0;
        let mut whitened = values.to_vec();
        for (value, &(gain, deviation)) in whitened.iter_mut().zip(&self.steps) {
            let surprise = *value - expected;
            expected = self.persistence * (expected + gain * surprise);
            *value = surprise / deviation;
        }
        whitened
    }
}
