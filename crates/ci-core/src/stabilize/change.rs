//! The matrix `C`: the inverse of a triangular factor, in rationals as short as will do.

use ci_control::{Control, with_enough_bits};
use ci_evaluate::balls;
use ci_interval::{Arithmetic, Ball, Enclosure};
use ci_linalg::{Matrix, Norm, Shape, common_factor};
use ci_poly::Rational;
use rayon::prelude::*;

use super::Method;
use crate::job::digits::DIGITS;
use crate::{Error, Family, RealRoot, System};

/// A rounding of `C` that is the same at both of these accuracies, in bits, is taken as exact.
const EXACTNESS: [u64; 2] = [128, 192];
/// The accuracies that are tried for `κ₂ < 1 + 10⁻⁹`; `2⁻³⁰` is about `10⁻⁹`.
const ORTHONORMAL_ACCURACIES: std::ops::Range<u64> = 29..64;
/// The bound on `κ₂ - 1`, a little under `10⁻⁹` so that it still shows after rounding to decimals.
const EXCESS: f64 = 0.9e-9;
/// Scaled gradients have length 1 to this many bits.
const SCALE_ACCURACY: u64 = 34;
/// Rounding the matrix for all roots costs about `2^-COMMON_ACCURACY` of the optimum.
const COMMON_ACCURACY: u64 = 14;

/// As many equations of a base member as there are variables, by ascending degree.
pub(super) struct SortedEquations<'a> {
    member: &'a System,
    /// Their positions among the member's equations.
    rows: Vec<usize>,
    /// The precision that the conditioning is expected to call for.
    bits: u64,
    control: &'a Control,
}

impl<'a> SortedEquations<'a> {
    /// The `rows` of `member`, whose equations stand at `positions` among those of `family`.
    pub(super) fn new(
        (family, positions): (&Family, &[usize]),
        member: &'a System,
        mut rows: Vec<usize>,
        worst: &Enclosure,
        control: &'a Control,
    ) -> Self {
        let degree = |family: &Family, row: usize| {
            let (n, terms) = (family.unknowns().len(), family.equations().get(row)?.terms());
            terms.iter().map(|(monomial, _)| monomial.exponents()[..n].iter().sum::<u32>()).max()
        };
        rows.sort_by_key(|&row| (degree(family, positions[row]), degree(member.as_family(), row)));
        let log2_kappa = Ball::from_enclosure(worst, 64).log2_magnitude().unwrap_or(0);
        Self { member, rows, bits: 128 + 4 * log2_kappa.unsigned_abs(), control }
    }

    /// `C` for one root, and the `κ₂` that it gives there.
    pub(super) fn change_at(
        &self,
        root: &RealRoot,
        method: &Method,
    ) -> Result<(Matrix<Rational>, Enclosure), Error> {
        with_enough_bits(self.bits + EXACTNESS[1], self.control, |bits| {
            let Some(jacobian) = self.jacobian(root, bits)? else { return Ok(None) };
            let assess = |change: Matrix<Rational>| {
                let changed = &change.map(|c| Ball::from_rational(c, bits)) * &jacobian;
                let [kappa] = changed.condition_numbers([Norm::Two])?;
                kappa.has_digits(DIGITS).then(|| (self.unsorted(&change), kappa))
            };
            Ok(match method {
                Method::Orthonormal => jacobian.row_factor().and_then(|factor| {
                    // κ₂ ignores a common factor, and one that keeps the first equation as it is
                    // may clear all the square roots.
                    let rescaled = || exact_inverse(&with_unit_corner(&factor)?);
                    let rounded =
                        ORTHONORMAL_ACCURACIES.map_while(|bits| factor.short_inverse(bits));
                    let candidates =
                        exact_inverse(&factor).or_else(rescaled).into_iter().chain(rounded);
                    candidates.filter_map(assess).find(|(_, kappa)| *kappa.hi() < 1.0 + EXCESS)
                }),
                Method::Scale(r) => {
                    let factor = Matrix::diagonal(&jacobian.unitary_divisors(r));
                    exact_inverse(&factor)
                        .or_else(|| factor.short_inverse(SCALE_ACCURACY))
                        .and_then(assess)
                }
            })
        })
    }

    /// The `C` that minimizes the worst `κ₂` over `roots`; the identity if it finds none better.
    pub(super) fn change_at_all(
        &self,
        roots: &[&RealRoot],
        method: &Method,
    ) -> Result<Matrix<Rational>, Error> {
        let shape = match (method, roots) {
            (Method::Orthonormal, [only]) => return Ok(self.change_at(only, method)?.0),
            (Method::Orthonormal, _) => Shape::LowerTriangular,
            (Method::Scale(_), _) => Shape::Diagonal,
        };
        let n = self.rows.len();
        let identity = Matrix::from_fn(n, n, |i, j| Rational::from(u32::from(i == j)));
        with_enough_bits(self.bits, self.control, |bits| {
            let jacobians: Option<Vec<_>> =
                roots.par_iter().map(|root| self.jacobian(root, bits)).collect::<Result<_, _>>()?;
            let Some(jacobians) = jacobians else { return Ok(None) };
            let worst = |change: &Matrix<Rational>| {
                let change = change.map(|c| Ball::from_rational(c, bits));
                let kappa = |jacobian| (&change * jacobian).condition_numbers([Norm::Two]);
                let kappas: Vec<_> = jacobians.par_iter().map(kappa).collect::<Option<_>>()?;
                Some(super::worst(kappas.iter().flatten()))
            };
            Ok(common_factor(&jacobians, shape, self.control)?.and_then(|factor| {
                let change = with_unit_corner(&factor)?.short_inverse(COMMON_ACCURACY)?;
                let is_better = worst(&change)?.hi() < worst(&identity)?.lo();
                Some(self.unsorted(if is_better { &change } else { &identity }))
            }))
        })
    }

    fn jacobian(&self, root: &RealRoot, bits: u64) -> Result<Option<Matrix<Ball>>, Error> {
        let point = balls(&root.enclose(bits, self.control)?, bits);
        let n = self.rows.len();
        let sorted =
            |all: Matrix<Ball>| Matrix::from_fn(n, n, |i, j| all[(self.rows[i], j)].clone());
        Ok(self.member.jacobian_as_written(&point, bits).map(sorted))
    }

    /// `change` with the equations in the order of the input.
    fn unsorted(&self, change: &Matrix<Rational>) -> Matrix<Rational> {
        let n = self.rows.len();
        let mut places: Vec<usize> = (0..n).collect();
        places.sort_by_key(|&place| self.rows[place]);
        Matrix::from_fn(n, n, |i, j| change[(places[i], places[j])].clone())
    }
}

/// `change` of the equations at the ascending `positions`, as a change of all `count`. The others
/// follow as they are, so that the changed ones are the first that are independent.
pub(super) fn among_all(
    change: &Matrix<Rational>,
    positions: &[usize],
    count: usize,
) -> Matrix<Rational> {
    let others: Vec<usize> = (0..count).filter(|j| !positions.contains(j)).collect();
    Matrix::from_fn(count, count, |i, j| {
        match (i.checked_sub(positions.len()), positions.binary_search(&j)) {
            (None, Ok(column)) => change[(i, column)].clone(),
            (other, _) => Rational::from(u32::from(other.is_some_and(|other| others[other] == j))),
        }
    })
}

fn exact_inverse(factor: &Matrix<Ball>) -> Option<Matrix<Rational>> {
    let [coarse, fine] = EXACTNESS.map(|bits| factor.short_inverse(bits));
    coarse.filter(|coarse| Some(coarse) == fine.as_ref())
}

/// The multiple of `factor` whose inverse leaves the first equation as it is.
fn with_unit_corner(factor: &Matrix<Ball>) -> Option<Matrix<Ball>> {
    let corner = &factor[(0, 0)];
    let scale = Ball::one(corner.precision()).checked_div(corner)?;
    Some(factor.map(|entry| entry * &scale))
}
