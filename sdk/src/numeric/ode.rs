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

/// Tight enough for a fit to take differences of the results.
const RELATIVE_TOLERANCE: f64 = 1e-9;
const ABSOLUTE_TOLERANCE: f64 = 1e-12;
/// Steps allowed on top of one for each requested time.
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
    mut state: [f64; N],
    mut rates: impl FnMut(f64, [f64; N]) -> [f64; N],
) -> Result<Vec<[f64; N]>> {
    let (Some(&start), Some(&end)) = (times.first(), times.last()) else { return Ok(Vec::new()) };
    let mut states = Vec::with_capacity(times.len());
    let (mut time, mut step, mut steps) = (start, (end - start) / 100.0, 0);
    let mut slope = rates(time, state);
    for &target in times {
        while time < target {
            if steps % 1024 == 0 {
                context.progress((time - start) / (end - start))?;
            }
            steps += 1;
            if steps > STEP_LIMIT + times.len() || time + step == time {
                return Err(Error::failed(format!(
                    "the integration stalled at {time}: the solution runs away, or its time constants are \
                     too short for a run of this length"
                )));
            }
            let lands = step >= target - time;
            let length = if lands { target - time } else { step };
            let trial = attempt(&mut rates, time, state, slope, length);
            let next_step = length * (0.9 * trial.error.powf(-0.2)).clamp(0.2, 5.0);
            if trial.error <= 1.0 {
                (time, state, slope) = (if lands { target } else { time + length }, trial.state, trial.slope);
                // A step cut short to land says little about the next one.
                step = if lands { step.max(next_step) } else { next_step };
            } else {
                step = next_step;
            }
        }
        states.push(state);
    }
    Ok(states)
}

struct Trial<const N: usize> {
    state: [f64; N],
    slope: [f64; N],
    /// As a multiple of the tolerance.
    error: f64,
}

fn attempt<const N: usize>(
    rates: &mut impl FnMut(f64, [f64; N]) -> [f64; N],
    time: f64,
    start: [f64; N],
    slope: [f64; N],
    length: f64,
) -> Trial<N> {
    let mut slopes = [slope; 7];
    let blend = |weights: &[f64], slopes: &[[f64; N]; 7], i: usize| -> f64 {
        length * weights.iter().zip(slopes).map(|(weight, slope)| weight * slope[i]).sum::<f64>()
    };
    let mut state = start;
    for stage in 1..7 {
        state = from_fn(|i| start[i] + blend(WEIGHTS[stage], &slopes, i));
        slopes[stage] = rates(time + NODES[stage] * length, state);
    }
    let errors = (0..N).map(|i| {
        let allowed = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * start[i].abs().max(state[i].abs());
        blend(&ERROR_WEIGHTS, &slopes, i).abs() / allowed
    });
    let error = errors.map(|error| if error.is_nan() { f64::INFINITY } else { error }).fold(0.0, f64::max);
    Trial { state, slope: slopes[6], error }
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
    fn a_runaway_fails_with_a_message() {
        let error = integrate(&Context::default(), &[0.0, 2.0], [1.0], |_, [y]| [y * y]).unwrap_err();
        assert!(error.to_string().contains("stalled"), "{error}");
    }
}
