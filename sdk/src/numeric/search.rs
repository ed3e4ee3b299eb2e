//! Roots and maxima of a function of one variable.

/// A root of `f` between `a` and `b`, to within `tolerance`, by Chandrupatla's method (Advances in
/// Engineering Software 28, 1997): inverse quadratic steps where they are safe, bisection elsewhere.
/// `None` if `f` has the same sign at both ends or gives NaN.
///
/// ```
/// let root = bancada_sdk::numeric::find_root(|x| x * x - 2.0, 0.0, 2.0, 1e-12).unwrap();
/// assert!((root - 2f64.sqrt()).abs() < 1e-12);
/// ```
pub fn find_root(mut f: impl FnMut(f64) -> f64, mut a: f64, mut b: f64, tolerance: f64) -> Option<f64> {
    let (mut fa, mut fb) = (f(a), f(b));
    if fa == 0.0 || fb == 0.0 {
        return Some(if fa == 0.0 { a } else { b });
    }
    if fa.signum() * fb.signum() != -1.0 {
        return None;
    }
    let mut share = 0.5;
    loop {
        let x = a + share * (b - a);
        let fx = f(x);
        if fx.is_nan() {
            return None;
        }
        // (a, b) stays a bracket with a the newest point; c is the point that it dropped.
        let (c, fc) = if fx.signum() == fa.signum() {
            (a, fa)
        } else {
            (std::mem::replace(&mut b, a), std::mem::replace(&mut fb, fa))
        };
        (a, fa) = (x, fx);
        let best = if fa.abs() < fb.abs() { a } else { b };
        let least_share =
            (2.0 * f64::EPSILON * best.abs() + 0.5 * tolerance + f64::MIN_POSITIVE) / (b - a).abs();
        if fa == 0.0 || least_share >= 0.5 || least_share.is_nan() {
            return Some(best);
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        let parabola_is_monotone = phi * phi < xi && (1.0 - phi).powi(2) < 1.0 - xi;
        share = if parabola_is_monotone {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        share = share.clamp(least_share, 1.0 - least_share);
    }
}

/// Where `f` peaks between `a` and `b`, to within `tolerance`, and its value there, by golden section.
/// `f` should have one peak.
pub fn find_maximum(mut f: impl FnMut(f64) -> f64, mut a: f64, mut b: f64, tolerance: f64) -> (f64, f64) {
    const SHORT_PART: f64 = 0.381_966_011_250_105_1;
    let mut best = a + SHORT_PART * (b - a);
    let mut highest = f(best);
    // `b` is always the end farther from `best`.
    while (b - a).abs() > tolerance.max(4.0 * f64::EPSILON * a.abs().max(b.abs())) {
        let x = best + SHORT_PART * (b - best);
        let fx = f(x);
        if fx > highest {
            (a, best, highest) = (best, x, fx);
        } else {
            (a, b) = (x, a);
        }
    }
    (best, highest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_root_takes_few_evaluations() {
        let mut evaluations = 0;
        let f = |x: f64| {
            evaluations += 1;
            x.cos() - x
        };
        let root = find_root(f, 0.0, 10.0, 1e-13).unwrap();
        assert!((root - 0.739_085_133_215_160_6).abs() < 1e-13);
        assert!(evaluations < 14, "{evaluations}");
    }

    #[test]
    fn a_jump_is_located_and_no_bracket_is_refused() {
        let jump = find_root(|x| if x < 0.3 { -1.0 } else { 5.0 }, 1.0, 0.0, 0.0).unwrap();
        assert!((jump - 0.3).abs() < 1e-15);
        assert_eq!(find_root(|x| x + 1.0, 0.0, 1.0, 1e-9), None);
        assert_eq!(find_root(|_| f64::NAN, 0.0, 1.0, 1e-9), None);
    }

    #[test]
    fn the_peak_of_a_sine_is_found() {
        let (x, peak) = find_maximum(f64::sin, 0.0, 3.0, 1e-7);
        assert!((x - std::f64::consts::FRAC_PI_2).abs() < 1e-6 && (peak - 1.0).abs() < 1e-12);
    }
}
