//! The search on small problems with known answers.

use super::*;

fn rosenbrock(p: &[f64]) -> Option<Vec<f64>> {
    Some(vec![10.0 * (p[1] - p[0] * p[0]), 1.0 - p[0]])
}

fn search(problem: impl Problem, start: [f64; 2], max: f64) -> Minimum {
    let variables = [Variable::new(start[0], -5.0, max), Variable::new(start[1], -5.0, 5.0)];
    minimise(&problem, &variables, &start, 100).unwrap()
}

fn assert_reaches(minimum: &Minimum, point: [f64; 2]) {
    assert!(minimum.point.iter().zip(point).all(|(a, b)| (a - b).abs() < 1e-6), "{minimum:?}");
}

#[test]
fn follows_a_curved_valley() {
    for start in [[-1.2, 1.0], [0.0, 0.0], [5.0, -5.0]] {
        let minimum = search(rosenbrock, start, 5.0);
        assert_reaches(&minimum, [1.0, 1.0]);
        assert_eq!(minimum.ending, Ending::Converged);
    }
}

#[test]
fn ends_exactly_on_a_bound_and_never_evaluates_beyond_it() {
    let fenced = |p: &[f64]| {
        assert!(p[0] <= 0.5);
        rosenbrock(p)
    };
    let minimum = search(fenced, [-1.2, 1.0], 0.5);
    assert_reaches(&minimum, [0.5, 0.25]);
    assert_eq!((minimum.point[0], minimum.ending), (0.5, Ending::Converged));
}

#[test]
fn failed_evaluations_do_not_end_the_search() {
    let calls = std::cell::Cell::new(0);
    let flaky = |p: &[f64]| {
        calls.set(calls.get() + 1);
        rosenbrock(p).filter(|_| calls.get() % 7 != 0)
    };
    assert_reaches(&search(flaky, [-1.2, 1.0], 5.0), [1.0, 1.0]);
}

#[test]
fn a_minimum_where_the_problem_fails_is_not_called_converged() {
    let walled = |p: &[f64]| (p[0] < 0.5).then(|| vec![p[0] - 1.0, p[1]]);
    let minimum = search(walled, [0.1, 0.0], 5.0);
    assert_eq!(minimum.ending, Ending::Blocked);
    assert!((minimum.point[0] - 0.5).abs() < 1e-3);
}
