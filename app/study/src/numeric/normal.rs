//! The standard normal distribution.

/// The value below which `share` of the distribution lies, within 4.5e-4
/// (Abramowitz and Stegun, 26.2.23): far below the sampling error of any study.
pub fn quantile(share: f64) -> f64 {
    let tail = share.min(1.0 - share);
    let t = (-2.0 * tail.ln()).sqrt();
    let numerator = 2.515517 + t * (0.802853 + t * 0.010328);
    let denominator = 1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308));
    (t - numerator / denominator).copysign(share - 0.5)
}

#[cfg(test)]
mod tests {
    #[test]
    fn matches_the_tables() {
        for (share, expected) in [(0.5, 0.0), (0.841345, 1.0), (0.975, 1.959964), (0.001, -3.090232)] {
            assert!((super::quantile(share) - expected).abs() < 4.5e-4);
        }
    }
}
