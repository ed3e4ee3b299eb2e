//! The small numerical tools that device models keep needing.

mod cubic;
mod linear;
mod ode;
mod search;
mod stiff;

pub use cubic::Cubic;
pub use linear::{solve_dense, solve_tridiagonal};
pub use ode::{integrate, integrate_between};
pub use search::{find_maximum, find_root};
pub use stiff::{Rosenbrock, StiffSystem};

/// 0 degC in kelvin.
pub const ZERO_CELSIUS: f64 = 273.15;

/// `count` evenly spaced values from `first` to exactly `last`.
pub fn linspace(
    first: f64,
    last: f64,
    count: usize,
) -> impl DoubleEndedIterator<Item = f64> + ExactSizeIterator + Clone {
    let intervals = count.saturating_sub(1).max(1);
    (0..count).map(
        move |i| if i == intervals { last } else { first + (last - first) * i as f64 / intervals as f64 },
    )
}

/// Linear interpolation in `rows`, whose `point` gives (x, y) with x rising. Beyond the ends the value is
/// held. At a repeated x the earlier row counts. No rows give NaN.
///
/// ```
/// let rows = [(0.0, 10.0), (4.0, 30.0)];
/// assert_eq!(bancada_sdk::numeric::interpolate(&rows, 1.0, |&row| row), 15.0);
/// ```
pub fn interpolate<R>(rows: &[R], x: f64, point: impl Fn(&R) -> (f64, f64)) -> f64 {
    let next = rows.partition_point(|row| point(row).0 < x);
    match (rows[..next].last().map(&point), rows.get(next).map(&point)) {
        (Some((x0, y0)), Some((x1, y1))) if x < x1 => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
        (_, Some((_, y))) | (Some((_, y)), None) => y,
        (None, None) => f64::NAN,
    }
}

/// `values` in rising order, each once.
pub fn sorted_unique(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

/// The rows of a CSV table compiled in with `include_str!`: the lines that are `N` numbers. Comments and the
/// header are passed over.
///
/// ```
/// let rows: Vec<[f64; 2]> = bancada_sdk::numeric::embedded_rows("# water\nT [K],k\n280,0.58\n").collect();
/// assert_eq!(rows, [[280.0, 0.58]]);
/// ```
pub fn embedded_rows<const N: usize>(csv: &str) -> impl Iterator<Item = [f64; N]> {
    let numbers =
        |line: &str| line.split(',').map(|cell| cell.trim().parse().ok()).collect::<Option<Vec<f64>>>();
    csv.lines().filter_map(move |line| numbers(line)?.try_into().ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interpolation_holds_the_ends_and_takes_the_first_side_of_a_jump() {
        let rows = [(0.0, 1.0), (1.0, 3.0), (1.0, 7.0), (2.0, 9.0)];
        let at = |x| interpolate(&rows, x, |&row| row);
        assert_eq!([at(-1.0), at(0.5), at(1.0), at(1.5), at(3.0)], [1.0, 2.0, 3.0, 8.0, 9.0]);
    }

    #[test]
    fn linspace_ends_exactly() {
        assert_eq!(linspace(0.1, 0.7, 7).next_back(), Some(0.7));
        assert_eq!(linspace(2.0, 3.0, 1).collect::<Vec<_>>(), [2.0]);
    }
}
