//! Values and signs of a polynomial, at no more precision than they need.

use std::cmp::Ordering;

use ci_control::{Control, Interrupted};
use ci_evaluate::evaluate_ball;
use ci_interval::{Ball, Enclosure};
use ci_poly::UniPoly;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::{Integer, Rational};

use crate::tuning::FIRST_PRECISION;

/// Encloses the values of `polynomial` on `argument`, by Horner's rule at `bits` bits.
///
/// The cost does not depend on how long the coefficients are.
pub fn enclose_value(polynomial: &UniPoly, argument: &Enclosure, bits: u64) -> Enclosure {
    evaluate_ball(polynomial, &Ball::from_enclosure(argument, bits)).enclosure()
}

/// Whether `point` is a root. Divisibility settles most points without an evaluation.
pub(crate) fn is_root(polynomial: &UniPoly, point: &Rational) -> bool {
    let coefficients = polynomial.coefficients();
    let (Some(constant), Some(leading)) = (coefficients.first(), coefficients.last()) else {
        return true;
    };
    leading.unsigned_abs_ref().divisible_by(point.denominator_ref())
        && constant.unsigned_abs_ref().divisible_by(point.numerator_ref())
        && polynomial.sign_at(point).is_eq()
}

/// The value at `point` with `accuracy` correct bits, or `None` at a root.
///
/// `cancellation` is the number of bits that Horner's rule is expected to lose; it is raised as
/// needed, for the next call to start from.
pub(crate) fn nonzero_value(
    polynomial: &UniPoly,
    point: &Rational,
    accuracy: u64,
    cancellation: &mut u64,
    control: &Control,
) -> Result<Option<Ball>, Interrupted> {
    let mut may_be_root = true;
    loop {
        control.check()?;
        let value =
            evaluate_ball(polynomial, &Ball::from_rational(point, accuracy + *cancellation));
        if value.contains_zero() {
            if may_be_root && is_root(polynomial, point) {
                return Ok(None);
            }
            may_be_root = false;
        } else if correct_bits(&value) >= accuracy {
            return Ok(Some(value));
        }
        *cancellation += FIRST_PRECISION.max(*cancellation / 2);
    }
}

fn correct_bits(value: &Ball) -> u64 {
    match (value.log2_magnitude(), value.log2_radius()) {
        (Some(magnitude), Some(radius)) => u64::try_from(magnitude - radius).unwrap_or(0),
        _ => u64::MAX,
    }
}

/// The exact sign at `point`.
pub(crate) fn sign_at(
    polynomial: &UniPoly,
    point: &Rational,
    control: &Control,
) -> Result<Ordering, Interrupted> {
    let value = nonzero_value(polynomial, point, 1, &mut { FIRST_PRECISION }, control)?;
    Ok(value.and_then(|value| value.sign()).unwrap_or(Ordering::Equal))
}

/// The primitive linear polynomial with the root `value`.
pub(crate) fn linear_factor(value: &Rational) -> UniPoly {
    let constant = Integer::from_sign_and_abs_ref(*value < 0, value.numerator_ref());
    UniPoly::new(vec![constant, Integer::from(value.denominator_ref())])
}

/// Divides out the root `value`, if it is one.
pub(crate) fn deflate(polynomial: &UniPoly, value: &Rational) -> Option<UniPoly> {
    is_root(polynomial, value).then(|| polynomial.div_exact(&linear_factor(value)))?
}

/// The number of sign changes, with zeros passed over.
pub(crate) fn sign_changes(signs: impl IntoIterator<Item = Ordering>) -> usize {
    let mut nonzero: Vec<Ordering> = signs.into_iter().filter(|sign| sign.is_ne()).collect();
    nonzero.dedup();
    nonzero.len().saturating_sub(1)
}
