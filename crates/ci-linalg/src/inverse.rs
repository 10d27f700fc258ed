//! Proved inverses.

use std::cmp::Ordering;

use crate::norm::{absolute_sum, greatest};
use crate::{Matrix, Scalar};

impl<T: Scalar> Matrix<T> {
    /// Encloses the inverse of every member, which proves them all invertible.
    ///
    /// `None` if the matrix is not square, or the proof fails at this precision.
    pub fn inverse(&self) -> Option<Self> {
        let n = self.order()?;
        let guess = self.approximate_inverse()?;
        let residual = &Self::identity(n, self.precision()) - &(&guess * self);
        let row_sums: Vec<T> = residual.rows().map(absolute_sum).collect();
        let slack = T::one(self.precision()).minus(&greatest(row_sums.iter().cloned()));
        if slack.sign() != Some(Ordering::Greater) {
            return None;
        }
        // A column x of the inverse is r + Ex, so ‖x‖ <= ‖r‖ / (1 - ‖E‖) in the infinity norm.
        let column_bounds: Vec<T> = (0..n)
            .map(|j| greatest((0..n).map(|i| guess[(i, j)].absolute())).over(&slack))
            .collect::<Option<_>>()?;
        Some(Self::from_fn(n, n, |i, j| {
            guess[(i, j)].give_or_take(&row_sums[i].times(&column_bounds[j]))
        }))
    }

    /// Gauss-Jordan elimination on the midpoints, in place, with partial pivoting.
    fn approximate_inverse(&self) -> Option<Self> {
        let n = self.order()?;
        let one = T::one(self.precision());
        let mut work = self.map(T::middle);
        let mut origins: Vec<usize> = (0..n).collect();
        for k in 0..n {
            let pivot_row = (k..n).max_by_key(|&i| work[(i, k)].log2_magnitude())?;
            work.swap_rows(k, pivot_row);
            origins.swap(k, pivot_row);
            let reciprocal = one.over(&std::mem::replace(&mut work[(k, k)], one.clone()))?;
            for j in 0..n {
                work[(k, j)] = work[(k, j)].times(&reciprocal).middle();
            }
            let pivot = work.row(k).to_vec();
            for i in (0..n).filter(|&i| i != k) {
                let factor = std::mem::replace(&mut work[(i, k)], T::ZERO);
                for (j, entry) in pivot.iter().enumerate() {
                    work[(i, j)] = work[(i, j)].minus(&factor.times(entry)).middle();
                }
            }
        }
        let mut columns: Vec<usize> = (0..n).collect();
        columns.sort_by_key(|&j| origins[j]);
        Some(Self::from_fn(n, n, |i, j| work[(i, columns[j])].clone()))
    }
}
