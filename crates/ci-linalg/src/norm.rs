//! The induced 1, 2 and infinity norms, and their condition numbers.

use std::cmp::Ordering;
use std::fmt;

use malachite::base::num::basic::traits::One;

use crate::matrix::dot;
use crate::singular_values::unscaled;
use crate::tuning::SHARP_RATIO;
use crate::{Ball, Enclosure, Matrix, Rational, Scalar};

/// A vector norm whose induced matrix norm `max ‖Av‖ / ‖v‖` has a formula.
///
/// There are just these three, so a `match` needs no other arm. An [`Exponent`](crate::Exponent)
/// gives any other r-norm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Norm {
    /// `Σ |vᵢ|`; for a matrix, the greatest column sum.
    One,
    /// `√Σ vᵢ²`; for a matrix, the greatest singular value.
    #[default]
    Two,
    /// `max |vᵢ|`; for a matrix, the greatest row sum.
    Infinity,
}

impl Norm {
    /// The three norms, by increasing exponent.
    pub const ALL: [Self; 3] = [Self::One, Self::Two, Self::Infinity];
}

impl fmt::Display for Norm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::One => "1",
            Self::Two => "2",
            Self::Infinity => "inf",
        })
    }
}

pub(crate) fn absolute_sum<T: Scalar>(values: &[T]) -> T {
    values.iter().fold(T::ZERO, |sum, value| sum.plus(&value.absolute()))
}

/// The greatest of some nonnegative numbers.
pub(crate) fn greatest<T: Scalar>(values: impl Iterator<Item = T>) -> T {
    values.fold(T::ZERO, |greatest, value| value.greater(&greatest))
}

impl<T: Scalar> Matrix<T> {
    /// Encloses the induced norm, in `O(n²)` operations, or `O(n³)` for the 2-norm.
    ///
    /// The 2-norm of a matrix that is no vector has about 13 digits at any precision;
    /// [`sharp_norm`](Matrix::sharp_norm) gives more.
    pub fn norm(&self, norm: Norm) -> T {
        match norm {
            Norm::One => self.transpose().norm(Norm::Infinity),
            Norm::Infinity => greatest(self.rows().map(absolute_sum)),
            Norm::Two if self.row_count() == 1 || self.column_count() == 1 => {
                dot(self.entries(), self.entries()).square_root()
            }
            Norm::Two => self
                .scaled_singular_values()
                .and_then(|(values, shift)| unscaled(*values.first()?, shift))
                .map(|greatest| T::from_enclosure(&greatest, self.precision()))
                .unwrap_or_else(|| T::ZERO.give_or_take(&self.rough_spectral_bound())),
        }
    }

    /// Encloses `κ = ‖A‖ ‖A⁻¹‖` in each of `norms`, in `O(n³)` operations.
    ///
    /// `None` unless the matrix is proved invertible at this precision.
    pub fn condition_numbers<const N: usize>(&self, norms: [Norm; N]) -> Option<[Enclosure; N]> {
        let inverse = self.inverse()?;
        let enclose = |norm| {
            let direct = (norm == Norm::Two).then(|| self.ratio_of_singular_values()).flatten();
            let kappa =
                direct.or_else(|| self.norm(norm).times(&inverse.norm(norm)).to_enclosure());
            Some(kappa?.max(&Rational::ONE.into()))
        };
        norms.into_iter().map(enclose).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// `σ₁ / σₙ`, where one decomposition fixes it well enough to spare that of the inverse.
    fn ratio_of_singular_values(&self) -> Option<Enclosure> {
        let (values, _) = self.scaled_singular_values()?;
        let ratio = *values.first()? / *values.last()?;
        (ratio.width() < SHARP_RATIO * ratio.lo()).then(|| ratio.enclosure())?
    }
}

impl Matrix<Ball> {
    /// Encloses the induced norm as sharply as the balls allow.
    ///
    /// The 2-norm takes a factorization for each bit past the first forty: it is below `s` exactly
    /// when `s²I - AAᵀ` is positive definite.
    pub fn sharp_norm(&self, norm: Norm) -> Ball {
        let start = self.norm(norm);
        if norm != Norm::Two || self.row_count() == 1 || self.column_count() == 1 {
            return start;
        }
        let (gram, precision) = (self.gram(), self.precision());
        let mut range = start.enclosure().abs();
        let split = |range: &Enclosure, sixteenths: u32| {
            let trial = range.lo() + ((range.width() * Rational::from(sixteenths)) >> 4u32);
            let square = Ball::from_rational(&trial, precision).pow(2);
            match (&Self::diagonal(&vec![square; self.row_count()]) - &gram).factor_symmetric() {
                Ok(_) => Enclosure::new(range.lo().clone(), trial),
                Err(Some(Ordering::Less)) => Enclosure::new(trial, range.hi().clone()),
                Err(_) => None,
            }
        };
        for _ in 0..precision {
            // A trial may fall on the norm itself, or on that of some leading rows.
            match [8, 5, 11].into_iter().find_map(|at| split(&range, at)) {
                Some(narrower) => range = narrower,
                None => break,
            }
        }
        Ball::from_enclosure(&range, precision)
    }
}
