//! Ordinary differential equations, by the 5(4) pair of Dormand and Prince (J. Comput. Appl. Math. 6, 1980).

use std::array::from_fn;

use crate::{Context, Error, Result};

const NODES: [f64; 7] = [0.0, 0.2, 0.3, 0.8, 8.0 / 9.0, 1.0, 1.0];
const WEIGHTS: [&[f64]; 7] = [
    &[],
    &[0.2],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
const ERROR_WEIGHTS: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];

/// For the fourth-order interpolant inside a step (Hairer, Nørsett and Wanner, Solving ODEs I, section II.6).
const BULGE_WEIGHTS: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

/// Tight enough for a fit to take differences of the results.
const RELATIVE_TOLERANCE: f64 = 1e-9;
const ABSOLUTE_TOLERANCE: f64 = 1e-12;
/// Steps allowed on top of one for each corner.
const STEP_LIMIT: usize = 2_000_000;

/// The state at each of the rising `times`, given the state at the first and `rates(time, state)`.
///
/// A step lands on every time, so list the corners of any input among them. It reports progress and can be
/// cancelled. The method is explicit: very stiff equations fail with a message.
///
/// ```
/// use bancada_sdk::{Context, numeric::integrate};
///
/// let states = integrate(&Context::default(), &[0.0, 1.0], [1.0], |_, [y]| [-y]).unwrap();
/// assert!((states[1][0] - (-1f64).exp()).abs() < 1e-8);
/// ```
pub fn integrate<const N: usize>(
    context: &Context<'_>,
    times: &[f64],
    state: [f64; N],
    rates: impl FnMut(f64, [f64; N]) -> [f64; N],
) -> Result<Vec<[f64; N]>> {
    integrate_between(context, times, times, state, rates)
}

/// As [`integrate`], but steps land only on the rising `corners`, between which the rates must be smooth. The
/// run goes from the first corner to the last, and `times` in that span are interpolated, which is much faster
/// when they are many.
pub fn integrate_between<const N: usize>(
    context: &Context<'_>,
    corners: &[f64],
    times: &[f64],
    mut state: [f64; N],
    mut rates: impl FnMut(f64, [f64; N]) -> [f64; N],
) -> Result<Vec<[f64; N]>> {
    let (Some(&start), Some(&end)) = (corners.first(), corners.last()) else { return Ok(Vec::new()) };
    let mut states = vec![state; times.partition_point(|&time| time <= start)];
    let (mut time, mut step, mut steps) = (start, (end - start) / 100.0, 0);
    let mut slope = rates(time, state);
    for &corner in corners {
        while time < corner {
            if steps % 1024 == 0 {
                context.progress((time - start) / (end - start))?;
            }
            steps += 1;
            if steps > STEP_LIMIT + corners.len() || time + step == time {
                return Err(Error::failed(format!(
                    "the integration stalled at {time}: the solution runs away, or its time constants are \
                     too short for a run of this length"
                )));
            }
            let lands = step >= corner - time;
            let trial =
                Step::attempt(&mut rates, time, state, slope, if lands { corner - time } else { step });
            let error = trial.error();
            let next_step = trial.length * (0.9 * error.powf(-0.2)).clamp(0.2, 5.0);
            if error > 1.0 {
                step = next_step;
                continue;
            }
            let reached = if lands { corner } else { time + trial.length };
            let passed = times[states.len()..].iter().take_while(|&&wanted| wanted <= reached);
            let at = trial.interpolant();
            states.extend(passed.map(|wanted| at((wanted - time) / trial.length)));
            (time, state, slope) = (reached, trial.end, trial.slopes[6]);
            // A step cut short to land says little about the next one.
            step = if lands { step.max(next_step) } else { next_step };
        }
    }
    Ok(states)
}

struct Step<const N: usize> {
    length: f64,
    start: [f64; N],
    end: [f64; N],
    slopes: [[f64; N]; 7],
}

impl<const N: usize> Step<N> {
    fn attempt(
        rates: &mut impl FnMut(f64, [f64; N]) -> [f64; N],
        time: f64,
        start: [f64; N],
        slope: [f64; N],
        length: f64,
    ) -> Self {
        let mut step = Self { length, start, end: start, slopes: [slope; 7] };
        for stage in 1..7 {
            step.end = from_fn(|i| start[i] + step.blend(WEIGHTS[stage], i));
            step.slopes[stage] = rates(time + NODES[stage] * length, step.end);
        }
        step
    }

    fn blend(&self, weights: &[f64], i: usize) -> f64 {
        self.length * weights.iter().zip(&self.slopes).map(|(weight, slope)| weight * slope[i]).sum::<f64>()
    }

    /// As a multiple of the tolerance.
    fn error(&self) -> f64 {
        let errors = (0..N).map(|i| {
            let allowed =
                ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * self.start[i].abs().max(self.end[i].abs());
            self.blend(&ERROR_WEIGHTS, i).abs() / allowed
        });
        errors.map(|error| if error.is_nan() { f64::INFINITY } else { error }).fold(0.0, f64::max)
    }

    /// The state as a function of the share of the step that is done.
    fn interpolant(&self) -> impl Fn(f64) -> [f64; N] {
        let terms: [_; N] = from_fn(|i| {
            let rise = self.end[i] - self.start[i];
            let (early, late) =
                (self.length * self.slopes[0][i] - rise, rise - self.length * self.slopes[6][i]);
            (self.start[i], rise, early, late, self.blend(&BULGE_WEIGHTS, i))
        });
        move |share| {
            let rest = 1.0 - share;
            from_fn(|i| {
                let (start, rise, early, late, bulge) = terms[i];
                start + share * (rise + rest * (rest * early + share * late + share * rest * bulge))
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_oscillator_keeps_its_phase() {
        let states =
            integrate(&Context::default(), &[0.0, 0.0, 50.0], [1.0, 0.0], |_, [x, v]| [v, -x]).unwrap();
        assert_eq!(states[1], [1.0, 0.0]);
        assert!((states[2][0] - 50f64.cos()).abs() < 1e-7);
    }

    #[test]
    fn interpolated_states_are_as_good_as_the_steps() {
        let times: Vec<f64> = crate::numeric::linspace(0.0, 6.0, 5001).collect();
        let mut evaluations = 0;
        let rates = |_, [x, v]: [f64; 2]| {
            evaluations += 1;
            [v, -x]
        };
        let states = integrate_between(&Context::default(), &[0.0, 6.0], &times, [1.0, 0.0], rates).unwrap();
        assert!(states.len() == times.len() && evaluations < 1500, "{evaluations}");
        assert!(times.iter().zip(states).all(|(time, [x, _])| (x - time.cos()).abs() < 5e-9));
    }

    #[test]
    fn a_runaway_fails_with_a_message() {
        let error = integrate(&Context::default(), &[0.0, 2.0], [1.0], |_, [y]| [y * y]).unwrap_err();
        assert!(error.to_string().contains("stalled"), "{error}");
    }
}
