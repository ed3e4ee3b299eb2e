//! Do the 95 % intervals hold the truth 95 % of the time? Synthetic heating curves with seeded noise.

use bancada_analysis::least_squares::{Block, Covariance, Differences, Variable, jacobian, minimise};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const LOGS: u64 = 400;
const SAMPLES: usize = 450;
/// The rise in kelvin, and the time constants of a block and of its sensor in samples.
const TRUTH: [f64; 3] = [39.0, 75.0, 7.5];

/// Standard deviations in kelvin, and the drift's correlation from one sample to the next.
#[derive(Clone, Copy, Debug)]
struct Noise {
    white: f64,
    drift: f64,
    persistence: f64,
}

impl Noise {
    fn sample(self, seed: u64) -> Vec<f64> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut normal = move || {
            let radius = (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt();
            radius * (std::f64::consts::TAU * random.random::<f64>()).cos()
        };
        let mut drift = normal();
        let next = |_| {
            drift = self.persistence * drift + (1.0 - self.persistence.powi(2)).sqrt() * normal();
            self.drift * drift + self.white * normal()
        };
        (0..SAMPLES).map(next).collect()
    }
}

fn heating(p: &[f64], time: f64) -> f64 {
    p[0] * (1.0 - (p[1] * (-time / p[1]).exp() - p[2] * (-time / p[2]).exp()) / (p[1] - p[2]))
}

/// For each parameter, the per cent of logs whose interval held the truth: corrected, then uncorrected.
fn coverage(noise: Noise) -> [[f64; 3]; 2] {
    let mut held = [[0.0; 3]; 2];
    let variables = TRUTH.map(|value| Variable::new(value, 0.0, 1000.0));
    for seed in 0..LOGS {
        let log: Vec<f64> =
            noise.sample(seed).iter().zip(0..).map(|(e, t)| heating(&TRUTH, t.into()) + e).collect();
        let problem = |p: &[f64]| Some(log.iter().zip(0..).map(|(y, t)| heating(p, t.into()) - y).collect());
        let fit = minimise(&problem, &variables, &[35.0, 70.0, 9.0], 100).expect("the start is valid");
        let columns = jacobian(&problem, &variables, &fit.point, &fit.residuals, Differences::Central);
        let blocks = [Block { rows: 0..SAMPLES, may_drift: true }];
        let covariance = Covariance::new(columns.into_iter().flatten().collect(), &fit.residuals, &blocks);
        for j in 0..3 {
            let errors = [covariance.standard_error(j), covariance.uncorrected_standard_error(j)];
            for (held, error) in held.iter_mut().zip(errors) {
                if (fit.point[j] - TRUTH[j]).abs() <= covariance.coverage_factor() * error {
                    held[j] += 100.0 / LOGS as f64;
                }
            }
        }
    }
    println!("{noise:?}: corrected {:.1?}, uncorrected {:.1?}", held[0], held[1]);
    held
}

fn is_honest(shares: [f64; 3]) -> bool {
    shares.iter().all(|share| (90.0..=99.0).contains(share))
}

#[test]
fn intervals_hold_with_white_noise() {
    let [corrected, _] = coverage(Noise { white: 0.15, drift: 0.0, persistence: 0.0 });
    assert!(is_honest(corrected), "{corrected:?}");
}

#[test]
fn intervals_hold_with_drifting_noise_where_the_textbook_ones_fail() {
    let [corrected, uncorrected] = coverage(Noise { white: 0.0, drift: 0.15, persistence: 0.9 });
    assert!(is_honest(corrected), "{corrected:?}");
    assert!(uncorrected.iter().all(|share| *share < 50.0), "{uncorrected:?}");
}

#[test]
fn intervals_hold_with_a_slow_drift_under_white_noise() {
    let [corrected, uncorrected] = coverage(Noise { white: 0.1, drift: 0.15, persistence: 0.98 });
    assert!(is_honest(corrected), "{corrected:?}");
    assert!(uncorrected.iter().all(|share| *share < 50.0), "{uncorrected:?}");
}

/// The known limits, which the manual quotes.
#[test]
fn a_drift_too_slow_or_too_faint_to_be_seen_is_corrected_in_part() {
    let slow = Noise { white: 0.05, drift: 0.15, persistence: 0.995 };
    let faint = Noise { white: 0.15, drift: 0.03, persistence: 0.98 };
    for [corrected, uncorrected] in [slow, faint].map(coverage) {
        assert!(corrected.iter().zip(uncorrected).all(|(corrected, textbook)| *corrected > textbook));
    }
}
