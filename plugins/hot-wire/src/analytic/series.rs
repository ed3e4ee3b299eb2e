//! The rise theta over the air of a wire whose heating never changes, as a Fourier series:
//!
//! ```text
//! (1/alpha) dtheta/dt = d2theta/dx2 - beta^2 (theta - f)
//! theta = P(x) + sum B_n sin(l_n x) exp(-r_n t),    l_n = n pi/L,    r_n = alpha (beta^2 + l_n^2)
//! ```
//!
//! Lengths are in m, times in s and rises in K.

use std::f64::consts::PI;

/// Terms are dropped once r_n t passes this, where they are below rounding.
const LAST_EXPONENT: f64 = 40.0;
/// A clamp is not felt beyond this many times sqrt(alpha t): erfc(12/2) is 2e-17.
const REACH: f64 = 12.0;

#[derive(Clone, Copy)]
pub struct Fin {
    pub length: f64,
    /// alpha, m2/s
    pub diffusivity: f64,
    /// 1/m
    pub beta: f64,
    /// f, the steady rise far from the clamps.
    pub far: f64,
    pub initial: f64,
    pub left: f64,
    pub right: f64,
}

impl Fin {
    /// P(x).
    pub fn steady(&self, x: f64) -> f64 {
        // sinh(beta x)/sinh(beta L), in a form that survives a beta L of thousands.
        let sinh_ratio = |x: f64| {
            (self.beta * (x - self.length)).exp() * (-2.0 * self.beta * x).exp_m1()
                / (-2.0 * self.beta * self.length).exp_m1()
        };
        self.far
            + (self.left - self.far) * sinh_ratio(self.length - x)
            + (self.right - self.far) * sinh_ratio(x)
    }

    fn steady_mean(&self) -> f64 {
        let beta_length = self.beta * self.length;
        self.far + (self.left + self.right - 2.0 * self.far) * (beta_length / 2.0).tanh() / beta_length
    }

    /// l_n, 1/m.
    fn wavenumber(&self, n: u32) -> f64 {
        f64::from(n) * PI / self.length
    }

    /// r_n, 1/s.
    pub fn decay_rate(&self, n: u32) -> f64 {
        self.diffusivity * (self.beta.powi(2) + self.wavenumber(n).powi(2))
    }

    /// B_n: the sine coefficient of the initial rise minus that of P.
    fn coefficient(&self, n: u32) -> f64 {
        let (l, sign) = (self.wavenumber(n), if n.is_multiple_of(2) { 1.0 } else { -1.0 });
        let clamps = (self.left - self.far) - sign * (self.right - self.far);
        2.0 / self.length
            * ((self.initial - self.far) * (1.0 - sign) / l - l * clamps / (self.beta.powi(2) + l * l))
    }

    /// The wire at `time`.
    ///
    /// Just after the start the series would need millions of terms. But the clamps have then been felt over
    /// a short reach only, and the wire between is uniform. So the series is summed for a wire with that
    /// middle cut out, which never takes more than 50 terms.
    pub fn at(&self, time: f64) -> Snapshot {
        let ends = Self { length: self.length.min(2.0 * REACH * (self.diffusivity * time).sqrt()), ..*self };
        if !ends.decay_rate(64).is_finite() {
            return Snapshot::Uniform(self.initial);
        }
        let amplitudes = (1..)
            .map(|n| (n, ends.decay_rate(n) * time))
            .take_while(|&(_, exponent)| exponent < LAST_EXPONENT)
            .map(|(n, exponent)| ends.coefficient(n) * (-exponent).exp())
            .collect();
        Snapshot::Series { length: self.length, ends, amplitudes }
    }
}

/// The rise along the wire at one time.
pub enum Snapshot {
    /// At the start.
    Uniform(f64),
    Series {
        length: f64,
        /// The wire without its uniform middle.
        ends: Fin,
        /// B_n exp(-r_n t), from n = 1.
        amplitudes: Vec<f64>,
    },
}

impl Snapshot {
    pub fn rise(&self, x: f64) -> f64 {
        match self {
            Self::Uniform(rise) => *rise,
            Self::Series { length, ends, amplitudes } => {
                let half = ends.length / 2.0;
                let x = if x <= length / 2.0 { x.min(half) } else { ends.length - (length - x).min(half) };
                ends.steady(x) + sine_sum(amplitudes, ends.wavenumber(1) * x)
            }
        }
    }

    pub fn mean(&self) -> f64 {
        match self {
            Self::Uniform(rise) => *rise,
            Self::Series { length, ends, amplitudes } => {
                let odd_terms = (1..).zip(amplitudes).step_by(2);
                let waves: f64 = odd_terms.map(|(n, amplitude)| 2.0 * amplitude / (f64::from(n) * PI)).sum();
                let share = ends.length / length;
                share * (ends.steady_mean() + waves) + (1.0 - share) * self.rise(length / 2.0)
            }
        }
    }
}

/// The sum of `amplitudes[n - 1] sin(n angle)`, by Clenshaw's recurrence.
fn sine_sum(amplitudes: &[f64], angle: f64) -> f64 {
    let (sin, cos) = angle.sin_cos();
    let step = |(last, before): (f64, f64), amplitude: &f64| (amplitude + 2.0 * cos * last - before, last);
    amplitudes.iter().rev().fold((0.0, 0.0), step).0 * sin
}
