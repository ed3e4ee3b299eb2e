//! How far from the fitted curve a new measurement may be expected to fall.

use std::collections::HashMap;

use super::samples::Samples;
use crate::comparison::rms;
use crate::least_squares::{Covariance, ordinary_size};
use crate::{Comparison, Loss};

/// In ordinary errors. Normal noise passes it once in 16,000 samples.
const OUTLYING: f64 = 4.0;

/// The scatter about the fitted curve for each output, from the fitted files.
pub(super) struct Scatter(HashMap<String, f64>);

impl Scatter {
    /// Under a robust loss it is that of the ordinary samples.
    pub fn new(fitted: &[Comparison], unknowns: usize, loss: Loss) -> Self {
        let channels = || fitted.iter().flat_map(|file| &file.channels);
        let count: usize = channels().map(|channel| channel.statistics.n).sum();
        let unbiased = (count as f64 / count.saturating_sub(unknowns) as f64).sqrt();
        let of = |output: &str| {
            let same = channels().filter(|channel| channel.output == output);
            let errors = same.flat_map(|channel| channel.curves.error.iter().copied());
            unbiased * if loss == Loss::Squares { rms(errors) } else { ordinary_size(errors) }
        };
        Self(channels().map(|channel| (channel.output.clone(), of(&channel.output))).collect())
    }

    pub fn about_outliers(&self, fitted: &[Comparison]) -> String {
        let outliers = fitted.iter().flat_map(|file| &file.channels).flat_map(|channel| {
            let limit = OUTLYING * self.0[&channel.output];
            channel.curves.error.iter().filter(move |error| error.abs() > limit)
        });
        format!(
            "outliers, more than {OUTLYING} ordinary errors off: {}. The prediction band leaves them out; the \
             statistics and the verdict do not",
            outliers.count()
        )
    }
}

/// Gives each channel its 95 % band: the uncertainty of the fitted values carried through the model, plus
/// the scatter. `jacobian` holds the derivatives of the residuals of `samples`.
pub(super) fn add_bands(
    files: &mut [Comparison],
    samples: &Samples,
    jacobian: &[Vec<f64>],
    covariance: &Covariance,
    scatter: &Scatter,
) {
    let mut first = 0;
    let mut gradient = vec![0.0; jacobian.len()];
    for samples in &samples.0 {
        let channel = &mut files[samples.file].channels[samples.channel];
        if let Some(scatter) = scatter.0.get(&channel.output).filter(|scatter| scatter.is_finite()) {
            let mut widths = vec![f64::NAN; channel.curves.x.len()];
            for (residual, (&row, factor)) in (first..).zip(samples.rows.iter().zip(&samples.factors)) {
                gradient
                    .iter_mut()
                    .zip(jacobian)
                    .for_each(|(slope, column)| *slope = column[residual] / factor);
                widths[row] = covariance.coverage_factor()
                    * (covariance.variance_along(&gradient) + scatter * scatter).sqrt();
            }
            channel.curves.prediction = Some(widths.into());
        }
        first += samples.rows.len();
    }
}
