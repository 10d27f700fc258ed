//! Triangular factors, and their inverses in short rationals.

use std::cmp::Ordering;

use malachite::base::num::basic::traits::Zero;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::matrix::dot;
use crate::{Ball, Matrix, Rational};

impl Matrix<Ball> {
    /// Encloses the lower triangular `R` with a positive diagonal and `RRᵀ = AAᵀ`.
    ///
    /// The rows of `R⁻¹A` are those of `A`, orthonormalized from the top down. `None` unless the
    /// rows are proved independent. It takes `O(n³)` products of balls.
    pub fn row_factor(&self) -> Option<Self> {
        self.gram().factor_symmetric().ok()
    }

    /// The Cholesky factor, or the sign of the first pivot that is not proved positive.
    pub(crate) fn factor_symmetric(&self) -> Result<Self, Option<Ordering>> {
        let mut factor = self.map(|_| Ball::ZERO);
        for i in 0..self.row_count() {
            for j in 0..=i {
                let rest = &self[(i, j)] - &dot(&factor.row(i)[..j], &factor.row(j)[..j]);
                factor[(i, j)] = match rest.sign() {
                    _ if j < i => rest.checked_div(&factor[(j, j)]).ok_or(None)?,
                    Some(Ordering::Greater) => rest.sqrt(),
                    sign => return Err(sign),
                };
            }
        }
        Ok(factor)
    }

    /// A lower triangular `C` of short rationals such that each entry of `CR - I` is within about
    /// `2^-bits` of 0, where `R` is the lower triangle of this matrix.
    ///
    /// Each entry is the simplest rational that its tolerance allows, and the entries left of it
    /// make up for its error. So their length does not grow with the condition number of `R` as it
    /// would by rounding `R⁻¹`, and a short exact inverse is found as it is.
    ///
    /// `None` if the matrix is not square, or the balls are too wide for `bits`.
    pub fn short_inverse(&self, bits: u64) -> Option<Matrix<Rational>> {
        let n = self.order()?;
        let precision = self.precision();
        let identity = Self::identity(n, precision);
        let mut inverse = self.map(|_| Rational::ZERO);
        for (i, unit_row) in identity.rows().enumerate() {
            let mut missing = unit_row.to_vec();
            for j in (0..=i).rev() {
                let ideal = missing[j].checked_div(&self[(j, j)])?;
                let room = unit_row[i].checked_div(&self[(j, j)].abs())?;
                let (center, room) = (ideal.midpoint(), room.midpoint() >> bits);
                if ideal.radius() > room {
                    return None;
                }
                let entry = Rational::simplest_rational_in_closed_interval(
                    &(&center - &room),
                    &(center + room),
                );
                let ball = Ball::from_rational(&entry, precision);
                for (k, missing) in missing.iter_mut().enumerate().take(j) {
                    *missing = &*missing - &(&ball * &self[(j, k)]);
                }
                inverse[(i, j)] = entry;
            }
        }
        Some(inverse)
    }
}
