//! The r-norms for any `r >= 1`.

use malachite::base::num::arithmetic::traits::{Floor, Reciprocal};
use malachite::base::num::basic::traits::{One, OneHalf, Zero};
use malachite::base::num::logic::traits::{BitIterable, SignificantBits};

use crate::{Ball, Enclosure, Matrix, Norm, Rational};

/// The `r` of the norm `(Σ |vᵢ|ʳ)^(1/r)`: a rational of at least 1, or infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exponent {
    reciprocal: Rational,
}

impl Exponent {
    /// The exponent `r`, or `None` if `r < 1`. Infinity comes from [`Norm::Infinity`].
    pub fn new(r: &Rational) -> Option<Self> {
        (*r >= 1u32).then(|| Self { reciprocal: r.reciprocal() })
    }

    /// The `s` with `1/r + 1/s = 1`.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { reciprocal: Rational::ONE - &self.reciprocal }
    }

    /// Encloses `n^(1/r)`, the norm of `n` ones, to about `bits` bits.
    pub fn root_of(&self, n: usize, bits: u64) -> Enclosure {
        power(&Rational::from(n).into(), &self.reciprocal, bits)
    }

    /// Encloses `‖v‖ᵣ` at the precision of the balls.
    pub fn vector_norm(&self, vector: &[Ball]) -> Ball {
        let column = Matrix::column(vector.to_vec());
        if let Some(norm) = self.as_norm() {
            return column.norm(norm);
        }
        let bits = column.precision();
        let sizes: Vec<Enclosure> = vector.iter().map(|entry| entry.enclosure().abs()).collect();
        let least = self.norm_of_point(sizes.iter().map(Enclosure::lo).collect(), bits);
        let most = self.norm_of_point(sizes.iter().map(Enclosure::hi).collect(), bits);
        Ball::from_enclosure(&least.hull(&most), bits)
    }

    /// The norm of nonnegative numbers, for finite `r`.
    fn norm_of_point(&self, sizes: Vec<&Rational>, bits: u64) -> Enclosure {
        let Some(&top) = sizes.iter().max().filter(|top| ***top != 0u32) else {
            return Enclosure::ZERO;
        };
        let r = (&self.reciprocal).reciprocal();
        let term = |&size: &&Rational| {
            let x = size / top;
            // x^r <= exp(-r(1 - x)), which spares the powers that a huge r makes vanish.
            if &r * (Rational::ONE - &x) > bits {
                Enclosure::between(Rational::ZERO, Rational::ONE >> bits)
            } else {
                power(&x.into(), &r, bits)
            }
        };
        power(&sizes.iter().map(term).sum(), &self.reciprocal, bits).scale(top)
    }

    fn as_norm(&self) -> Option<Norm> {
        Norm::ALL.into_iter().find(|&norm| Self::from(norm) == *self)
    }
}

impl From<Norm> for Exponent {
    fn from(norm: Norm) -> Self {
        let reciprocal = match norm {
            Norm::One => Rational::ONE,
            Norm::Two => Rational::ONE_HALF,
            Norm::Infinity => Rational::ZERO,
        };
        Self { reciprocal }
    }
}

/// Encloses `base^exponent` for nonnegative operands, by squares and square roots.
pub(crate) fn power(base: &Enclosure, exponent: &Rational, bits: u64) -> Enclosure {
    let whole = exponent.floor();
    let bits = bits + whole.significant_bits() + 8;
    let mut result = Enclosure::point(Rational::ONE);
    for bit in whole.unsigned_abs_ref().bits().rev() {
        let square = result.pow(2);
        result = if bit { &square * base } else { square }.rounded(bits);
    }
    let mut fraction = exponent - Rational::from(whole);
    let mut root = base.clone();
    for _ in 0..bits {
        if fraction == 0u32 {
            return result;
        }
        root = root.sqrt(bits);
        fraction <<= 1u32;
        if fraction >= 1u32 {
            fraction -= Rational::ONE;
            result = (&result * &root).rounded(bits);
        }
    }
    // What is left of the exponent contributes a factor between 1 and the last root.
    result.hull(&(&result * &root)).rounded(bits)
}

impl Matrix<Ball> {
    /// Bounds the induced r-norm on both sides; for 1, 2 and infinity the bounds meet.
    ///
    /// From below it is the greatest dual norm of a row or norm of a column. From above it is the
    /// less of `m^(1/r)` times that of a row, for `m` rows, and `‖A‖₁^(1/r) ‖A‖∞^(1 - 1/r)`.
    pub fn norm_bounds(&self, r: &Exponent) -> Enclosure {
        if let Some(norm) = r.as_norm() {
            return self.norm(norm).enclosure().abs();
        }
        let bits = self.precision();
        let longest_row = |matrix: &Self, r: &Exponent| {
            matrix.rows().fold(Enclosure::ZERO, |top, row| top.max(&r.vector_norm(row).enclosure()))
        };
        let by_rows = longest_row(self, &r.dual());
        let lower = by_rows.max(&longest_row(&self.transpose(), r));
        let share =
            |norm, r: &Exponent| power(&self.norm(norm).enclosure().abs(), &r.reciprocal, bits);
        let interpolated = &share(Norm::One, r) * &share(Norm::Infinity, &r.dual());
        let spread = &by_rows * &r.root_of(self.row_count(), bits);
        Enclosure::between(lower.lo().clone(), interpolated.hi().min(spread.hi()).clone())
    }

    /// Bounds `κᵣ` on both sides; `None` unless the matrix is proved invertible.
    pub fn condition_bounds(&self, r: &Exponent) -> Option<Enclosure> {
        Some((&self.norm_bounds(r) * &self.inverse()?.norm_bounds(r)).max(&Rational::ONE.into()))
    }

    /// The dual norms of the rows. Dividing each row by its own is the unitary scaling, whose `κᵣ`
    /// is within a factor `n^(1/r)` of the best of all row scalings (van der Sluis).
    pub fn unitary_divisors(&self, r: &Exponent) -> Vec<Ball> {
        let dual = r.dual();
        self.rows().map(|row| dual.vector_norm(row)).collect()
    }
}
