//! The local condition number of a system at a simple root.

mod taylor;
mod written;

use std::fmt;

use ci_control::{Control, with_enough_bits};
use ci_evaluate::{balls, gradient_at};
use ci_interval::{Enclosure, Interval, Scalar};
use ci_linalg::{Matrix, Norm};
use ci_poly::Polynomial;

pub use self::taylor::{hessian_remainder, taylor_tail};
use crate::Error;
use crate::job::digits::DIGITS;

/// The local condition numbers `κ(f, p) = ‖J⁻¹‖ ‖J‖`, where `J` is the Jacobian of `f` at the root
/// `p` (Definition 3.14). Each is proved, to at least 8 digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConditionNumbers([Enclosure; 3]);

impl ConditionNumbers {
    /// The condition number in `norm`.
    pub fn in_norm(&self, norm: Norm) -> &Enclosure {
        match norm {
            Norm::One => self.one(),
            Norm::Two => self.two(),
            Norm::Infinity => self.infinity(),
        }
    }

    /// `κ₁`.
    pub fn one(&self) -> &Enclosure {
        &self.0[0]
    }

    /// `κ₂`, the ratio of the extreme singular values.
    pub fn two(&self) -> &Enclosure {
        &self.0[1]
    }

    /// `κ∞`.
    pub fn infinity(&self) -> &Enclosure {
        &self.0[2]
    }

    /// At a simple root of square `equations`, of which `enclose` gives a box to so many bits.
    pub(crate) fn at(
        equations: &[Polynomial],
        mut enclose: impl FnMut(u64) -> Result<Vec<Enclosure>, Error>,
        control: &Control,
    ) -> Result<Self, Error> {
        let sharp = |kappas: &[Enclosure; 3]| kappas.iter().all(|kappa| kappa.has_digits(DIGITS));
        let doubles: Vec<_> = enclose(56)?.iter().map(Interval::from_enclosure).collect();
        let jacobian: Matrix<Interval> = jacobian_at(equations, &doubles, 0);
        if let Some(kappas) = jacobian.condition_numbers(Norm::ALL).filter(sharp) {
            return Ok(Self(kappas));
        }
        with_enough_bits(128, control, |bits| {
            let jacobian = jacobian_at(equations, &balls(&enclose(bits)?, bits), bits);
            Ok(jacobian.condition_numbers(Norm::ALL).filter(sharp).map(Self))
        })
    }
}

impl fmt::Display for ConditionNumbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [one, two, infinity] = &self.0;
        write!(f, "kappa_1 in {one}, kappa_2 in {two}, kappa_inf in {infinity}")
    }
}

/// Encloses the Jacobian matrix of `polynomials` over `point`.
pub(crate) fn jacobian_at<T: Scalar>(
    polynomials: &[Polynomial],
    point: &[T],
    bits: u64,
) -> Matrix<T> {
    let rows: Vec<_> = polynomials.iter().map(|f| gradient_at(f, point, bits)).collect();
    Matrix::from_fn(rows.len(), point.len(), |i, j| rows[i][j].clone())
}
