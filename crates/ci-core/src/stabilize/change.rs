//! The matrix `C`: the inverse of a triangular factor, in rationals as short as will do.

use ci_control::{Control, with_enough_bits};
use ci_evaluate::balls;
use ci_interval::{Arithmetic, Ball, Enclosure};
use ci_linalg::{Matrix, Norm, Shape, common_factor};
use ci_poly::{Polynomial, Rational};
use rayon::prelude::*;

use super::Method;
use crate::condition::jacobian_at;
use crate::job::digits::DIGITS;
use crate::{Error, Family, RealRoot};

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

/// The equations of a base member, by ascending degree.
pub(super) struct SortedEquations<'a> {
    equations: Vec<Polynomial>,
    /// Where each of the input's equations stands among them.
    places: Vec<usize>,
    /// The precision that the conditioning is expected to call for.
    bits: u64,
    control: &'a Control,
}

impl<'a> SortedEquations<'a> {
    pub(super) fn new(
        family: &Family,
        worst: &Enclosure,
        control: &'a Control,
    ) -> Result<Self, Error> {
        let n = family.unknowns().len();
        let member = family.equations_at(&family.ring_base_point()?)?;
        let degree = |f: &Polynomial| {
            f.terms()
                .iter()
                .map(|(monomial, _)| monomial.exponents()[..n].iter().sum::<u32>())
                .max()
        };
        let mut order: Vec<usize> = (0..n).collect();
        order.sort_by_key(|&i| (degree(&family.equations()[i]), degree(&member[i])));
        let mut places: Vec<usize> = (0..n).collect();
        places.sort_by_key(|&place| order[place]);
        let log2_kappa = Ball::from_enclosure(worst, 64).log2_magnitude().unwrap_or(0);
        let equations = order.iter().map(|&i| member[i].clone()).collect();
        Ok(Self { equations, places, bits: 128 + 4 * log2_kappa.unsigned_abs(), control })
    }

    /// `C` for one root, and the `κ₂` that it gives there.
    pub(super) fn change_at(
        &self,
        root: &RealRoot,
        method: &Method,
    ) -> Result<(Matrix<Rational>, Enclosure), Error> {
        with_enough_bits(self.bits + EXACTNESS[1], self.control, |bits| {
            let jacobian = self.jacobian(root, bits)?;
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
        let n = self.equations.len();
        let identity = Matrix::from_fn(n, n, |i, j| Rational::from(u32::from(i == j)));
        with_enough_bits(self.bits, self.control, |bits| {
            let jacobians: Vec<_> =
                roots.par_iter().map(|root| self.jacobian(root, bits)).collect::<Result<_, _>>()?;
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

    fn jacobian(&self, root: &RealRoot, bits: u64) -> Result<Matrix<Ball>, Error> {
        Ok(jacobian_at(&self.equations, &balls(&root.enclose(bits, self.control)?, bits), bits))
    }

    fn unsorted(&self, change: &Matrix<Rational>) -> Matrix<Rational> {
        let n = self.places.len();
        Matrix::from_fn(n, n, |i, j| change[(self.places[i], self.places[j])].clone())
    }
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
