//! One quantity along one step, so that extremes and crossings come from the solution and not from samples.

use super::find_root;

/// The coefficients of 1, s, s^2 and s^3, where s goes from 0 to 1 over the step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cubic(pub [f64; 4]);

impl Cubic {
    /// Its value at `s`.
    #[inline]
    pub fn at(self, s: f64) -> f64 {
        let [c0, c1, c2, c3] = self.0;
        c0 + s * (c1 + s * (c2 + s * c3))
    }

    /// The part up to `end`, as a step of its own.
    #[must_use]
    pub fn until(self, end: f64) -> Self {
        let [c0, c1, c2, c3] = self.0;
        Self([c0, c1 * end, c2 * end * end, c3 * end.powi(3)])
    }

    /// Where it is first at or above `level`.
    pub fn rises_to(self, level: f64) -> Option<f64> {
        if self.at(0.0) >= level {
            return Some(0.0);
        }
        let past = self.corners().find(|&s| self.at(s) >= level)?;
        find_root(|s| self.at(s) - level, 0.0, past, 0.0)
    }

    /// Where it is first at or below `level`.
    pub fn falls_to(self, level: f64) -> Option<f64> {
        Self(self.0.map(|coefficient| -coefficient)).rises_to(-level)
    }

    /// A quick test that it has no turning point in the step. A few curves without one fail it.
    #[inline]
    pub fn is_plainly_monotone(self) -> bool {
        let [_, c1, c2, c3] = self.0;
        c1.abs() >= 2.0 * c2.abs() + 3.0 * c3.abs()
    }

    /// The turning points inside the step and then its end. Between two corners the curve is monotone.
    #[inline]
    pub fn corners(self) -> impl Iterator<Item = f64> {
        let [_, c1, c2, c3] = self.0;
        // The roots of c1 + 2 c2 s + 3 c3 s^2, in the form that survives a vanishing c3. NaN if it has none.
        let q = -(c2 + (c2 * c2 - 3.0 * c3 * c1).sqrt().copysign(c2));
        let (a, b) = (c1 / q, q / (3.0 * c3));
        let turns = if b < a { [b, a] } else { [a, b] };
        turns.into_iter().filter(|&s| 0.0 < s && s < 1.0).chain([1.0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peak_between_the_ends_is_seen() {
        let arch = Cubic([0.0, 4.0, -4.0, 0.0]);
        assert_eq!(arch.corners().collect::<Vec<_>>(), [0.5, 1.0]);
        assert!((arch.rises_to(0.75).unwrap() - 0.25).abs() < 1e-14);
        assert_eq!(arch.rises_to(1.01), None);
    }

    #[test]
    fn the_first_of_three_crossings_is_found() {
        // -(s - 0.2)(s - 0.5)(s - 0.9)
        let wave = Cubic([0.09, -0.73, 1.6, -1.0]);
        assert!((wave.falls_to(0.0).unwrap() - 0.2).abs() < 1e-14);
    }
}
