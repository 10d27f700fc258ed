//! Proved inverses, from the residual of a guess (Rump, "Verification methods: rigorous results
//! using floating-point arithmetic", 2010, section 10).

use std::cmp::Ordering;

use crate::norm::{absolute_sum, greatest};
use crate::{Arithmetic, Matrix, Scalar};

impl<T: Scalar> Matrix<T> {
    /// Encloses the inverse of every member, which proves them all invertible, in `O(n³)`
    /// operations.
    ///
    /// `None` if the matrix is not square, or the proof fails at this precision.
    pub fn inverse(&self) -> Option<Self> {
        let n = self.order()?;
        let guess = self.approximate_inverse(self.precision())?;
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
}

impl<T: Arithmetic> Matrix<T> {
    /// A matrix of points near the inverse of the middle: a guess, which proves nothing.
    ///
    /// Gauss-Jordan elimination with partial pivoting, in `n³` products of `precision` bits. `None` if
    /// the matrix is not square or seems singular.
    pub fn approximate_inverse(&self, precision: u64) -> Option<Self> {
        let n = self.order()?;
        let (zero, one) = (T::zero(), T::one(precision));
        let mut work = self.map(T::middle);
        let mut origins: Vec<usize> = (0..n).collect();
        let mut pivot = Vec::with_capacity(n);
        for k in 0..n {
            let pivot_row = (k..n).max_by_key(|&i| work[(i, k)].log2_magnitude())?;
            work.swap_rows(k, pivot_row);
            origins.swap(k, pivot_row);
            let reciprocal =
                std::mem::replace(&mut work[(k, k)], one.clone()).guess_reciprocal()?;
            pivot.clear();
            pivot.extend(work.row(k).iter().map(|a| zero.guess_add_product(a, &reciprocal)));
            work.row_mut(k).clone_from_slice(&pivot);
            for i in (0..n).filter(|&i| i != k) {
                let row = work.row_mut(i);
                let factor = zero.minus(&std::mem::replace(&mut row[k], T::zero()));
                for (entry, above) in row.iter_mut().zip(&pivot) {
                    *entry = entry.guess_add_product(&factor, above);
                }
            }
        }
        let mut columns: Vec<usize> = (0..n).collect();
        columns.sort_by_key(|&j| origins[j]);
        // Centring anew tightens what a guess keeps about its own size.
        Some(Self::from_fn(n, n, |i, j| work[(i, columns[j])].plus(&zero).middle()))
    }
}
