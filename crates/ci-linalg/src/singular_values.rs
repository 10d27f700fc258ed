//! Proved singular values, from faer's decomposition and its residuals, by Weyl's inequality (Golub
//! and Van Loan, *Matrix Computations*, section 8.6).

use faer::{Mat, MatRef};
use malachite::base::num::basic::traits::One;

use crate::{Enclosure, Interval, Matrix, Norm, Rational, Scalar};

impl<T: Scalar> Matrix<T> {
    /// Encloses the singular values, from the greatest down, each to within about `10⁻¹³` of the
    /// greatest. For the least to full relative accuracy, take the norm of the inverse. The cost is
    /// `O(n³)` operations in doubles.
    ///
    /// `None` if an entry is unbounded or the decomposition does not converge.
    pub fn singular_values(&self) -> Option<Vec<Enclosure>> {
        let (values, shift) = self.scaled_singular_values()?;
        values.into_iter().map(|value| unscaled(value, shift)).collect()
    }

    /// The singular values divided by a power of two that brings them near 1, and its exponent.
    pub(crate) fn scaled_singular_values(&self) -> Option<(Vec<Interval>, i64)> {
        let count = self.row_count().min(self.column_count());
        let Some(shift) = self.log2_magnitude() else {
            return Some((vec![Interval::ZERO; count], 0));
        };
        let scaled = self.map(|entry| entry.to_interval(shift));
        let middle =
            Mat::from_fn(self.row_count(), self.column_count(), |i, j| scaled[(i, j)].midpoint());
        let svd = middle.thin_svd().ok()?;
        let (u, v) = (points(svd.U()), points(svd.V()).transpose());
        let sigma: Vec<f64> = (0..count).map(|i| svd.S()[i].abs()).collect();
        if !sigma.is_sorted_by(|a, b| a >= b) {
            return None;
        }
        let sigma_v =
            Matrix::from_fn(count, v.column_count(), |i, j| Interval::point(sigma[i]) * v[(i, j)]);
        let residual = (&scaled - &(&u * &sigma_v)).rough_spectral_bound();
        let stretch = stretch_of_rows(&u.transpose()) * stretch_of_rows(&v);
        let enclose = |&value: &f64| {
            let around = (Interval::point(value) * stretch).give_or_take(&residual);
            around.greater(&Interval::ZERO)
        };
        Some((sigma.iter().map(enclose).collect(), shift))
    }

    /// `√(‖A‖₁ ‖A‖∞)`, which is at least `‖A‖₂`.
    pub(crate) fn rough_spectral_bound(&self) -> T {
        self.norm(Norm::One).square_root().times(&self.norm(Norm::Infinity).square_root())
    }
}

pub(crate) fn unscaled(value: Interval, shift: i64) -> Option<Enclosure> {
    Some(value.enclosure()?.scale(&(Rational::ONE << shift)))
}

fn points(matrix: MatRef<'_, f64>) -> Matrix<Interval> {
    Matrix::from_fn(matrix.nrows(), matrix.ncols(), |i, j| Interval::point(matrix[(i, j)]))
}

/// Holds every singular value of a matrix whose rows are nearly orthonormal.
fn stretch_of_rows(matrix: &Matrix<Interval>) -> Interval {
    let defect = &matrix.gram() - &Matrix::identity(matrix.row_count(), 0);
    Interval::ONE.give_or_take(&defect.norm(Norm::Infinity)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stretch_holds_the_singular_values() {
        // The singular values are 1 ± 1/8.
        let rows = Matrix::from_fn(2, 2, |i, j| Interval::point(if i == j { 1.0 } else { 0.125 }));
        let stretch = stretch_of_rows(&rows);
        assert!(stretch.contains(0.875) && stretch.contains(1.125));
    }
}
