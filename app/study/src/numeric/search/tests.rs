use std::convert::Infallible;
use std::f64::consts::TAU;

use super::Dimension::{Continuous, Ordered, Unordered};
use super::*;

fn free(cost: f64) -> Score {
    Score { violation: 0.0, cost }
}

fn solve(problem: &Problem, score: impl Fn(&[f64]) -> Score) -> (Found, usize) {
    let mut evaluations = 0;
    let Ok(found) = minimise::<Infallible>(problem, &mut |batch| {
        evaluations += batch.len();
        Ok(batch.iter().map(|position| score(position)).collect())
    });
    (found, evaluations)
}

/// The best points for several seeds, as luck with one proves little.
fn optima(dimensions: &[Dimension], score: impl Fn(&[f64]) -> Score) -> Vec<Candidate> {
    let budget = default_budget(dimensions.len());
    (0..8).map(|seed| solve(&Problem { dimensions, start: None, budget, seed }, &score).0.best).collect()
}

#[test]
fn follows_rosenbrocks_valley() {
    let rosenbrock = |u: &[f64]| {
        let (x, y) = (4.0 * u[0] - 2.0, 4.0 * u[1] - 2.0);
        free(100.0 * (y - x * x).powi(2) + (1.0 - x).powi(2))
    };
    for best in optima(&[Continuous; 2], rosenbrock) {
        assert!(best.score.cost < 1e-6, "{best:?}");
    }
}

#[test]
fn leaves_local_minima() {
    let rippled =
        |u: &[f64]| free(u.iter().map(|x| 20.0 * (x - 0.3).powi(2) - (5.0 * TAU * (x - 0.3)).cos()).sum());
    for best in optima(&[Continuous; 2], rippled) {
        assert!(best.score.cost < -1.999, "{best:?}");
    }
}

#[test]
fn slides_along_a_curved_constraint() {
    let in_a_ball = |u: &[f64]| Score {
        violation: (u.iter().map(|x| x * x).sum::<f64>() - 1.0).max(0.0),
        cost: -u.iter().sum::<f64>(),
    };
    for best in optima(&[Continuous; 4], in_a_ball) {
        assert!(best.score.violation == 0.0 && best.score.cost < -1.998, "{best:?}");
    }
}

#[test]
fn travels_along_an_equality() {
    let on_a_sphere = |u: &[f64]| {
        let off = (u.iter().map(|x| x * x).sum::<f64>() - 1.0).abs();
        Score { violation: if off < 1e-4 { 0.0 } else { off }, cost: -u.iter().sum::<f64>() }
    };
    for count in [2, 3] {
        for best in optima(&vec![Continuous; count], on_a_sphere) {
            assert!(
                best.score.violation == 0.0 && -best.score.cost > 0.995 * (count as f64).sqrt(),
                "{best:?}"
            );
        }
    }
}

#[test]
fn lands_exactly_on_a_bound() {
    for best in optima(&[Continuous; 3], |u| free(u[0] - u[1] + (u[2] - 0.4).powi(2))) {
        assert_eq!(best.position[..2], [0.0, 1.0]);
    }
}

#[test]
fn finds_an_optimum_many_decades_below_the_size_of_the_range() {
    for matched in [1e-3, 1e-5, 1e-8] {
        for best in optima(&[Continuous], |u| free(-u[0] * matched / (u[0] + matched).powi(2))) {
            assert!((best.position[0] / matched - 1.0).abs() < 0.01, "{best:?}");
        }
    }
}

#[test]
fn mixes_integers_and_choices() {
    let mixed = |u: &[f64]| {
        let (count, choice) = (Dimension::level(u[0], 200) as f64, Dimension::level(u[1], 4) as usize);
        free((count - 137.0).abs() / 50.0 + [1.0, 3.0, 0.0, 2.0][choice] + (u[2] - count / 200.0).powi(2))
    };
    for best in optima(&[Ordered(200), Unordered(4), Continuous], mixed) {
        assert!(best.score.cost < 1e-9, "{best:?}");
    }
}

#[test]
fn stops_at_the_edge_of_a_stall_or_a_failure() {
    for beyond in [free(0.0), Score::FAILED] {
        for best in optima(&[Continuous], |u| if u[0] > 0.613 { beyond } else { free(-u[0]) }) {
            assert!((0.61299..=0.613).contains(&best.position[0]), "{best:?}");
        }
    }
}

#[test]
fn finds_a_small_island_among_failures() {
    let island = |u: &[f64]| match (u[0] - 0.8).hypot(u[1] - 0.25) {
        distance if distance < 0.06 => free(distance),
        _ => Score::FAILED,
    };
    for best in optima(&[Continuous; 2], island) {
        assert!(best.score.cost < 1e-4, "{best:?}");
    }
}

#[test]
fn gives_the_least_violation_when_nothing_is_feasible() {
    for best in optima(&[Continuous], |u| Score { violation: 1.0 + (u[0] - 0.2).abs(), cost: -u[0] }) {
        assert!((best.position[0] - 0.2).abs() < 1e-5, "{best:?}");
    }
}

#[test]
fn keeps_to_its_budget_and_never_loses_the_start() {
    let needle = |u: &[f64]| free(if u == [0.5, 0.5] { -1.0 } else { u[0] });
    for budget in [1, 2, 7, 50] {
        let problem = Problem { dimensions: &[Continuous; 2], start: Some(vec![0.5; 2]), budget, seed: 1 };
        let (found, evaluations) = solve(&problem, needle);
        assert!(evaluations <= budget);
        assert_eq!(found.best.score.cost, -1.0);
    }
}

#[test]
fn pays_once_for_each_point_of_a_small_space() {
    let problem = Problem { dimensions: &[Ordered(3), Unordered(2)], start: None, budget: 1000, seed: 1 };
    let (found, evaluations) = solve(&problem, |u| free(u[0] - u[1]));
    assert_eq!((evaluations, found.converged), (6, true));
}
