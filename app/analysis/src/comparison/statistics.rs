//! How far a simulated channel is from a measured one.

use bancada_sdk::text::number;
use serde::Serialize;

/// The errors of one channel, each being simulated minus measured. With no sample they are NaN.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Statistics {
    /// The samples that were compared.
    pub n: usize,
    pub rmse: f64,
    pub mae: f64,
    pub bias: f64,
    /// The magnitude of the worst error.
    pub max_error: f64,
    /// NaN when the measurement does not vary.
    pub r2: f64,
    /// The abscissa of the worst error.
    pub max_error_at: f64,
    /// Its row, from zero.
    #[serde(skip)]
    pub worst_row: Option<usize>,
}

impl Statistics {
    /// Rows whose error is NaN are left out.
    pub fn new(x: &[f64], measured: &[f64], errors: &[f64]) -> Self {
        let compared = || errors.iter().zip(measured).enumerate().filter(|(_, (error, _))| !error.is_nan());
        let (mut n, mut sum, mut absolute, mut squares, mut level) = (0, 0.0, 0.0, 0.0, 0.0);
        let mut worst: Option<(usize, f64)> = None;
        let mut origin = None;
        for (row, (error, value)) in compared() {
            n += 1;
            sum += error;
            absolute += error.abs();
            squares += error * error;
            // Summed from the first value, so that a constant measurement has exactly no spread.
            level += value - *origin.get_or_insert(*value);
            if worst.is_none_or(|(_, size)| error.abs() > size) {
                worst = Some((row, error.abs()));
            }
        }
        let count = n as f64;
        let mean = origin.unwrap_or(f64::NAN) + level / count;
        let spread: f64 = compared().map(|(_, (_, value))| (value - mean).powi(2)).sum();
        Self {
            n,
            rmse: (squares / count).sqrt(),
            mae: absolute / count,
            bias: sum / count,
            max_error: worst.map_or(f64::NAN, |(_, size)| size),
            r2: if spread > 0.0 { 1.0 - squares / spread } else { f64::NAN },
            max_error_at: worst.map_or(f64::NAN, |(row, _)| x[row]),
            worst_row: worst.map(|(row, _)| row),
        }
    }

    /// R² for people.
    pub fn show_r2(&self) -> String {
        if self.r2.is_nan() { "-".to_owned() } else { format!("{:.4}", self.r2) }
    }
}

/// A share in per cent, rounded down so that 100 % means all.
pub fn show_share(share: f64) -> String {
    if share.is_nan() {
        "-".to_owned()
    } else {
        format!("{} %", number((1000.0 * share + 1e-9).floor() / 10.0, 4))
    }
}

/// The share of the errors that are no larger than their limits, among those that have both.
pub(super) fn share_within(errors: &[f64], limits: &[f64]) -> f64 {
    let (mut inside, mut all) = (0_usize, 0_usize);
    for (error, limit) in
        errors.iter().zip(limits).filter(|(error, limit)| !error.is_nan() && !limit.is_nan())
    {
        all += 1;
        // An error that equals its limit on paper must not fail on the last bit.
        inside += usize::from(error.abs() <= limit * (1.0 + 1e-9));
    }
    inside as f64 / all as f64
}

/// The root mean square of the values that are not NaN.
pub(crate) fn rms(values: impl Iterator<Item = f64>) -> f64 {
    let (count, squares) = values
        .filter(|value| !value.is_nan())
        .fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value * value));
    (squares / count).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_a_calculation_by_hand_and_skips_gaps() {
        let errors = [1.0, f64::NAN, -3.0, -1.0];
        let found = Statistics::new(&[10.0, 20.0, 30.0, 40.0], &[0.0, 99.0, 5.0, 10.0], &errors);
        assert_eq!((found.n, found.bias, found.max_error, found.max_error_at), (3, -1.0, 3.0, 30.0));
        assert_eq!(
            (found.rmse, found.mae, found.r2),
            ((11.0_f64 / 3.0).sqrt(), 5.0 / 3.0, 1.0 - 11.0 / 50.0)
        );
        assert_eq!(share_within(&errors, &[1.0; 4]), 2.0 / 3.0);
    }

    #[test]
    fn nothing_to_compare_gives_no_numbers() {
        let empty = Statistics::new(&[0.0], &[1.0], &[f64::NAN]);
        assert!(empty.n == 0 && empty.rmse.is_nan() && empty.max_error.is_nan());
        assert!(Statistics::new(&[0.0; 3], &[0.1; 3], &[1.0; 3]).r2.is_nan());
    }
}
