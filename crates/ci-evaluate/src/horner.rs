//! Horner's rule in one variable.

use ci_interval::{Ball, Integer};
use ci_poly::UniPoly;

/// From this many zero coefficients in a row, one power is the cheaper way across them.
const LONG_GAP: usize = 16;

/// Encloses the values of `polynomial` on `argument`, at the precision of that ball.
///
/// It takes `O(t log n)` products for `t` terms of degree `n`, and never many more than `n`.
pub fn evaluate_ball(polynomial: &UniPoly, argument: &Ball) -> Ball {
    let ball = |value: &Integer| Ball::from_integer(value, argument.precision());
    let raise = |sum: Ball, gap: usize| match u32::try_from(gap) {
        Ok(exponent) if gap > LONG_GAP => &sum * &argument.pow(exponent),
        _ => (0..gap).fold(sum, |sum, _| &sum * argument),
    };
    let (mut sum, mut gap) = (ball(&0.into()), 0);
    for coefficient in polynomial.coefficients().iter().rev() {
        gap += 1;
        if *coefficient != 0 {
            sum = &raise(sum, std::mem::take(&mut gap)) + &ball(coefficient);
        }
    }
    raise(sum, gap)
}
