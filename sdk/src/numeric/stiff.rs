//! Stiff equations, by RODAS (Hairer and Wanner, Solving Ordinary Differential Equations II, section VI.4).
//!
//! It is of fourth order and L-stable, so a time constant far below the step costs nothing, and it needs no
//! iteration. This is one step with its error estimate and interpolant; the caller chooses the lengths.

use std::iter::zip;

use super::Cubic;

const GAMMA: f64 = 0.25;
/// The state of the last stage, from the stages before it. Adding that stage gives the step's result.
const LAST: [f64; 5] = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1.0];
/// The state of each stage.
const STATE_WEIGHTS: [&[f64]; 6] = [
    &[],
    &[1.544],
    &[0.9466785280815826, 0.2557011698983284],
    &[3.314825187068521, 2.896124015972201, 0.9986419139977817],
    LAST.split_at(4).0,
    &LAST,
];
/// What each stage adds to its rates, times the step's length.
const RATE_WEIGHTS: [&[f64]; 6] = [
    &[],
    &[-5.6688],
    &[-2.430093356833875, -0.2063599157091915],
    &[-0.1073529058151375, -9.594562251023355, -20.47028614809616],
    &[7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
    &[8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
];
/// The interpolant is the chord plus s (1 - s) (bow + s skew).
const BOW_WEIGHTS: [f64; 5] =
    [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662];
const SKEW_WEIGHTS: [f64; 5] =
    [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872];

/// Equations `dy/dt = f(y)` that can solve their own linearisation. If `f` depends on time, make the time
/// one more element of `y`.
pub trait StiffSystem {
    /// Writes `f(state)` into `rates`.
    fn rates(&mut self, state: &[f64], rates: &mut [f64]);

    /// As [`Self::rates`], and also prepares [`Self::solve`] for `shift` and the Jacobian `J` at `state`.
    fn linearise(&mut self, state: &[f64], shift: f64, rates: &mut [f64]);

    /// Replaces `vector` by the `x` of `(shift - J) x = vector`.
    fn solve(&mut self, vector: &mut [f64]);
}

/// The working space of a step, and its results.
pub struct Rosenbrock {
    stages: [Vec<f64>; 6],
    point: Vec<f64>,
    curves: Vec<Cubic>,
}

impl Rosenbrock {
    /// The reciprocal of a step much shorter than this overflows. Pass over such a stretch as empty.
    pub const SHORTEST_STEP: f64 = 1e-100;

    /// For a state of `size` numbers.
    pub fn new(size: usize) -> Self {
        let stages = std::array::from_fn(|_| vec![0.0; size]);
        Self { stages, point: vec![0.0; size], curves: vec![Cubic::default(); size] }
    }

    /// Tries a step of `length` from `start`.
    pub fn attempt(&mut self, system: &mut impl StiffSystem, start: &[f64], length: f64) {
        for index in 0..6 {
            let (earlier, later) = self.stages.split_at_mut(index);
            let stage = &mut later[0];
            if index == 0 {
                system.linearise(start, 1.0 / (GAMMA * length), stage);
            } else {
                self.point.copy_from_slice(start);
                add_stages(&mut self.point, 1.0, STATE_WEIGHTS[index], earlier);
                system.rates(&self.point, stage);
                add_stages(stage, 1.0 / length, RATE_WEIGHTS[index], earlier);
            }
            system.solve(stage);
        }
        self.interpolate(start);
    }

    fn interpolate(&mut self, start: &[f64]) {
        let [k1, k2, k3, k4, k5, last] = self.stages.each_ref().map(|stage| &stage[..start.len()]);
        for (i, (curve, &start)) in zip(&mut self.curves, start).enumerate() {
            let blend =
                |w: [f64; 5]| w[0] * k1[i] + w[1] * k2[i] + w[2] * k3[i] + w[3] * k4[i] + w[4] * k5[i];
            let (chord, bow, skew) = (blend(LAST) + last[i], blend(BOW_WEIGHTS), blend(SKEW_WEIGHTS));
            *curve = Cubic([start, chord + bow, skew - bow, -skew]);
        }
    }

    /// Each element of the state along the step last tried.
    pub fn curves(&self) -> &[Cubic] {
        &self.curves
    }

    /// The estimated error of each at the step's end. It grows as the fourth power of the length.
    pub fn errors(&self) -> &[f64] {
        &self.stages[5]
    }
}

#[inline]
fn add_stages(sum: &mut [f64], scale: f64, weights: &[f64], stages: &[Vec<f64>]) {
    for (weight, stage) in zip(weights, stages) {
        let weight = scale * weight;
        zip(&mut *sum, stage).for_each(|(sum, value)| *sum += weight * value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// dy/dt = -rate y^power
    struct Decay {
        rate: f64,
        power: i32,
        pivot: f64,
    }

    impl StiffSystem for Decay {
        fn rates(&mut self, state: &[f64], rates: &mut [f64]) {
            rates[0] = -self.rate * state[0].powi(self.power);
        }

        fn linearise(&mut self, state: &[f64], shift: f64, rates: &mut [f64]) {
            self.pivot = shift + self.rate * f64::from(self.power) * state[0].powi(self.power - 1);
            self.rates(state, rates);
        }

        fn solve(&mut self, vector: &mut [f64]) {
            vector[0] /= self.pivot;
        }
    }

    fn step_from_one(rate: f64, power: i32, length: f64) -> Cubic {
        let mut stepper = Rosenbrock::new(1);
        stepper.attempt(&mut Decay { rate, power, pivot: 0.0 }, &[1.0], length);
        stepper.curves()[0]
    }

    #[test]
    fn halving_a_step_shows_the_orders_of_its_end_and_its_interpolant() {
        let error = |length: f64, s: f64| step_from_one(1.0, 2, length).at(s) - 1.0 / (1.0 + s * length);
        let order = |s| (error(0.02, s) / error(0.01, s)).log2() - 1.0;
        assert!(order(1.0) > 3.8 && order(0.4) > 2.8, "{} {}", order(1.0), order(0.4));
    }

    #[test]
    fn a_decay_far_quicker_than_the_step_is_damped() {
        assert!(step_from_one(1e9, 1, 1.0).at(1.0).abs() < 1e-7);
    }
}
