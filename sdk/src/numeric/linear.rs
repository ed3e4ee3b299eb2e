//! Small systems of linear equations.

/// Solves `matrix x = rhs` by elimination with row pivoting. `None` if the matrix is singular.
pub fn solve_dense<const N: usize>(mut matrix: [[f64; N]; N], mut rhs: [f64; N]) -> Option<[f64; N]> {
    for k in 0..N {
        let pivot = (k..N).max_by(|&i, &j| matrix[i][k].abs().total_cmp(&matrix[j][k].abs()))?;
        matrix.swap(k, pivot);
        rhs.swap(k, pivot);
        let pivot_row = matrix[k];
        for i in k + 1..N {
            let factor = matrix[i][k] / pivot_row[k];
            matrix[i].iter_mut().zip(&pivot_row).skip(k).for_each(|(entry, above)| *entry -= factor * above);
            rhs[i] -= factor * rhs[k];
        }
    }
    for k in (0..N).rev() {
        let known: f64 = (k + 1..N).map(|j| matrix[k][j] * rhs[j]).sum();
        rhs[k] = (rhs[k] - known) / matrix[k][k];
    }
    rhs.iter().all(|x| x.is_finite()).then_some(rhs)
}

/// Solves `lower[i] x[i-1] + diagonal[i] x[i] + upper[i] x[i+1] = rhs[i]` without pivoting, which suits
/// diagonally dominant systems. The solution replaces `rhs`, and `diagonal` is used up.
pub fn solve_tridiagonal(lower: &[f64], diagonal: &mut [f64], upper: &[f64], rhs: &mut [f64]) {
    // `diagonal` takes each row's upper entry once its pivot is scaled to 1.
    let (mut scaled_upper, mut scaled_rhs) = (0.0, 0.0);
    for (((&lower, diagonal), &upper), rhs) in
        lower.iter().zip(diagonal.iter_mut()).zip(upper).zip(rhs.iter_mut())
    {
        let inverse_pivot = 1.0 / (*diagonal - lower * scaled_upper);
        (scaled_upper, scaled_rhs) = (upper * inverse_pivot, (*rhs - lower * scaled_rhs) * inverse_pivot);
        (*diagonal, *rhs) = (scaled_upper, scaled_rhs);
    }
    let mut next = 0.0;
    for (rhs, &scaled_upper) in rhs.iter_mut().zip(diagonal.iter()).rev() {
        next = *rhs - scaled_upper * next;
        *rhs = next;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_solvers_recover_a_known_solution() {
        let mut rhs = [6.0, 14.0, 24.0];
        let dense =
            solve_dense([[0.0, 3.0, 6.0], [4.0, 1.0, 0.0], [1.0, 5.0, 1.0]], [24.0, 6.0, 14.0]).unwrap();
        solve_tridiagonal(&[0.0, 1.0, 3.0], &mut [4.0, 5.0, 6.0], &[1.0, 1.0, 0.0], &mut rhs);
        for (i, expected) in [1.0, 2.0, 3.0].into_iter().enumerate() {
            assert!((dense[i] - expected).abs() < 1e-14 && (rhs[i] - expected).abs() < 1e-14);
        }
    }

    #[test]
    fn a_singular_matrix_has_no_solution() {
        assert_eq!(solve_dense([[1.0, 2.0], [2.0, 4.0]], [1.0, 1.0]), None);
    }
}
