//! A model's curve at the abscissae of a measurement.

/// Rounding in a unit conversion must not push the last sample off the end of the curve.
const END_SLACK: f64 = 1e-9;
/// How far to walk before searching.
const NEARBY_ROWS: usize = 4;

/// A curve whose abscissa only rises or only falls.
pub(super) struct Curve<'a> {
    x: &'a [f64],
    y: &'a [f64],
    /// 1 or -1, so that `direction * x` rises.
    direction: f64,
}

impl<'a> Curve<'a> {
    /// `None` when `x` turns back or has gaps, so that the curve has no single value there.
    pub fn new(x: &'a [f64], y: &'a [f64]) -> Option<Self> {
        let direction = if x.first() > x.last() { -1.0 } else { 1.0 };
        let is_monotone =
            x.iter().all(|x| x.is_finite()) && x.is_sorted_by(|a, b| direction * a <= direction * b);
        is_monotone.then_some(Self { x, y, direction })
    }

    /// The least and the greatest abscissa at which the curve counts as having a value.
    pub fn reach(&self) -> (f64, f64) {
        let (Some(first), Some(last)) = (self.x.first(), self.x.last()) else { return (f64::NAN, f64::NAN) };
        let slack = END_SLACK * (last - first).abs() + 4.0 * f64::EPSILON * last.abs();
        (first.min(*last) - slack, first.max(*last) + slack)
    }

    /// Linear between rows, held beyond the ends. At a jump the earlier row counts.
    pub fn sample(&self, at: impl Iterator<Item = f64>) -> Vec<f64> {
        let Self { x, y, direction } = *self;
        let mut next = 0;
        let value = |at: f64| {
            if at.is_nan() || x.is_empty() {
                return f64::NAN;
            }
            let is_before = |x: &f64| direction * x < direction * at;
            let fits =
                |next: usize| (next == 0 || is_before(&x[next - 1])) && !x.get(next).is_some_and(is_before);
            // A log is in order, so its next sample is nearly always a few rows on.
            let mut nearby = next..=x.len().min(next + NEARBY_ROWS);
            next = nearby.find(|&row| fits(row)).unwrap_or_else(|| x.partition_point(is_before));
            match next {
                _ if next == x.len() => y[next - 1],
                _ if next == 0 || x[next] == at => y[next],
                _ => y[next - 1] + (y[next] - y[next - 1]) * (at - x[next - 1]) / (x[next] - x[next - 1]),
            }
        };
        at.map(value).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_in_any_order_on_rising_and_falling_curves() {
        let at = [3.0, 0.5, 1.0, 1.5, -1.0, 2.0];
        let rising = Curve::new(&[0.0, 1.0, 1.0, 2.0], &[1.0, 3.0, 7.0, 9.0]).unwrap();
        assert_eq!(rising.sample(at.into_iter()), [9.0, 2.0, 3.0, 8.0, 1.0, 9.0]);
        let falling = Curve::new(&[2.0, 1.0, 0.0], &[9.0, 3.0, 1.0]).unwrap();
        assert_eq!(falling.sample(at.into_iter()), [9.0, 2.0, 3.0, 6.0, 1.0, 9.0]);
    }

    #[test]
    fn a_curve_that_turns_back_is_refused() {
        assert!(Curve::new(&[0.0, 2.0, 1.0], &[0.0; 3]).is_none());
        assert!(Curve::new(&[0.0, f64::NAN, 1.0], &[0.0; 3]).is_none());
    }
}
