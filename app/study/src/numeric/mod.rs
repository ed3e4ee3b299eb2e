//! Sampling, searching and variance decomposition in the unit cube. Nothing here knows of models.

pub mod hypercube;
pub mod normal;
pub mod search;
pub mod sobol;

/// The value below which `share` of the ascending `sorted` lie, linear between neighbours.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let Some(last) = sorted.len().checked_sub(1) else { return f64::NAN };
    let position = share * last as f64;
    let (below, above) = (sorted[position.floor() as usize], sorted[position.ceil() as usize]);
    below + position.fract() * (above - below)
}

/// Rounds to twelve significant digits of `scale`, so that a grid holds 0.7 and not 0.7000000000000001.
pub fn tidy(value: f64, scale: f64) -> f64 {
    let decimals = 11.0 - scale.abs().log10().floor();
    if !(0.0..=22.0).contains(&decimals) {
        return value;
    }
    // Powers of ten are exact up to 1e22, so the quotient is the float nearest to the decimal.
    let power = 10f64.powi(decimals as i32);
    (value * power).round() / power + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_interpolate() {
        assert_eq!(quantile(&[1.0, 2.0, 4.0], 0.75), 3.0);
        assert!(quantile(&[], 0.5).is_nan());
    }

    #[test]
    fn tidying_removes_only_rounding_noise() {
        assert_eq!(tidy(0.1 + 0.2, 1.0), 0.3);
        assert_eq!(tidy(-1e-17, 1.0).to_string(), "0");
        assert_eq!(tidy(1.234e-30, 1e-30), 1.234e-30);
    }
}
