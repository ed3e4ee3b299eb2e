//! Singular value decomposition of a matrix with a few long columns.

use super::{dot, norm};

const MAX_SWEEPS: usize = 30;
const ORTHOGONAL: f64 = 1e-13;

/// One term `sigma · left · rightᵀ` of a decomposition.
pub(super) struct Direction {
    pub sigma: f64,
    pub left: Vec<f64>,
    pub right: Vec<f64>,
}

/// One-sided Jacobi: rotates pairs of columns until all are orthogonal. Small singular values keep
/// their relative accuracy, which is what tells a weakly determined parameter from an undetermined one.
pub(super) fn decompose(mut columns: Vec<Vec<f64>>) -> Vec<Direction> {
    let count = columns.len();
    let mut right: Vec<Vec<f64>> =
        (0..count).map(|i| (0..count).map(|j| if i == j { 1.0 } else { 0.0 }).collect()).collect();
    for _ in 0..MAX_SWEEPS {
        let mut rotated = false;
        for j in 1..count {
            for i in 0..j {
                if let Some((cos, sin)) = orthogonalising_rotation(&columns[i], &columns[j]) {
                    rotate(&mut columns, i, j, cos, sin);
                    rotate(&mut right, i, j, cos, sin);
                    rotated = true;
                }
            }
        }
        if !rotated {
            break;
        }
    }
    let directions = columns.into_iter().zip(right).map(|(mut left, right)| {
        let sigma = norm(&left);
        if sigma > 0.0 {
            left.iter_mut().for_each(|value| *value /= sigma);
        }
        Direction { sigma, left, right }
    });
    directions.collect()
}

/// The decomposition of the columns scaled to length one, and the lengths that they had.
pub(super) fn decompose_normalised(mut columns: Vec<Vec<f64>>) -> (Vec<Direction>, Vec<f64>) {
    let norms: Vec<f64> = columns.iter().map(|column| norm(column)).collect();
    for (column, norm) in columns.iter_mut().zip(&norms).filter(|(_, norm)| **norm > 0.0) {
        column.iter_mut().for_each(|value| *value /= norm);
    }
    (decompose(columns), norms)
}

fn orthogonalising_rotation(a: &[f64], b: &[f64]) -> Option<(f64, f64)> {
    let (aa, bb, ab) = (dot(a, a), dot(b, b), dot(a, b));
    if ab.abs() <= ORTHOGONAL * aa.sqrt() * bb.sqrt() || aa == 0.0 || bb == 0.0 {
        return None;
    }
    let zeta = (bb - aa) / (2.0 * ab);
    let tan = zeta.signum() / (zeta.abs() + zeta.hypot(1.0));
    let cos = 1.0 / tan.hypot(1.0);
    Some((cos, cos * tan))
}

fn rotate(columns: &mut [Vec<f64>], i: usize, j: usize, cos: f64, sin: f64) {
    let (before, after) = columns.split_at_mut(j);
    for (a, b) in before[i].iter_mut().zip(&mut after[0]) {
        (*a, *b) = (cos * *a - sin * *b, sin * *a + cos * *b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_terms_add_up_to_the_matrix_and_show_its_rank() {
        let columns = vec![vec![1.0, 2.0, 3.0, 4.0], vec![1.0, 0.0, -1.0, 2.0], vec![3.0, 4.0, 5.0, 10.0]];
        let directions = decompose(columns.clone());
        for (j, column) in columns.iter().enumerate() {
            for (i, value) in column.iter().enumerate() {
                let rebuilt: f64 = directions.iter().map(|d| d.sigma * d.left[i] * d.right[j]).sum();
                assert!((rebuilt - value).abs() < 1e-12);
            }
        }
        assert_eq!(directions.iter().filter(|d| d.sigma > 1e-12).count(), 2);
    }
}
