//! The spectral radius, without eigenvectors, so that defective matrices are no exception.

use malachite::base::num::arithmetic::traits::Floor;
use malachite::base::num::basic::traits::{One, Two, Zero};

use crate::exponent::power;
use crate::tuning::RADIUS_SQUARINGS;
use crate::{Ball, Enclosure, Matrix, Rational};

/// Exponents below this leave room for those of the powers formed from a matrix.
const EXPONENT_ROOM: u64 = 1 << 60;

impl Matrix<Ball> {
    /// Encloses `ρ`, the greatest modulus of a complex eigenvalue, to about 11 digits where the
    /// balls have a few hundred bits. `None` if the matrix is not square.
    ///
    /// For `P` of order `n` let `T = max |tr Pʲ|^(1/j)` over `j <= n`. Then `T/n <= ρ(P) <= 2T` by
    /// Newton's identities, and for `P = A^(2^k)` the factors fade under the `2^k`-th root.
    /// Each squaring takes `O(n⁴)` products of balls.
    pub fn spectral_radius(&self) -> Option<Enclosure> {
        let n = self.order()?;
        let log2_n = Rational::from(n.next_power_of_two().ilog2());
        let (mut lower, mut upper) = (None, None);
        let mut matrix = self.clone();
        for k in 0..=RADIUS_SQUARINGS {
            let (below, above) = matrix.log2_of_traces();
            let Some(above) = above else { return Some(Enclosure::ZERO) };
            lower = lower.max(below.map(|below| (below - &log2_n) >> k));
            upper = upper.into_iter().chain([(above + Rational::ONE) >> k]).min();
            let exponents =
                matrix.entries().iter().flat_map(|x| [x.log2_magnitude(), x.log2_radius()]);
            if exponents.flatten().any(|e| e.unsigned_abs() > EXPONENT_ROOM / (2 * n as u64)) {
                break;
            }
            matrix = &matrix * &matrix;
        }
        let lower = lower.map_or(Some(Rational::ZERO.into()), two_to_the)?;
        Some(lower.hull(&two_to_the(upper?)?))
    }

    /// Bounds on `log₂ T`, where `None` is minus infinity.
    fn log2_of_traces(&self) -> (Option<Rational>, Option<Rational>) {
        let (mut below, mut above) = (None, None);
        let mut product = self.clone();
        for j in 1..=self.row_count() {
            let trace: Ball = (0..self.row_count()).map(|i| product[(i, i)].clone()).sum();
            let share = |e: i64| Rational::from(e) / Rational::from(j);
            above = above.max(trace.log2_magnitude().map(share));
            // The midpoint is at least 2^(e - 2), so a radius below 2^(e - 3) leaves as much.
            let least = trace.center().log2_magnitude().map(|e| e - 3);
            below = below.max(least.filter(|_| trace.log2_radius() <= least).map(share));
            product = &product * self;
        }
        (below, above)
    }
}

fn two_to_the(exponent: Rational) -> Option<Enclosure> {
    let whole = (&exponent).floor();
    let scale = Rational::ONE << i64::try_from(&whole).ok()?;
    Some(power(&Rational::TWO.into(), &(exponent - Rational::from(whole)), 64).scale(&scale))
}
