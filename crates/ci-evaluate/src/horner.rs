//! Horner's rule in one variable.

use ci_interval::{Ball, Integer};
use ci_poly::UniPoly;

/// Encloses the values of `polynomial` on `argument`, at the precision of that ball.
pub fn evaluate_ball(polynomial: &UniPoly, argument: &Ball) -> Ball {
    let ball = |value: &Integer| Ball::from_integer(value, argument.precision());
    let descending = polynomial.coefficients().iter().rev();
    descending
        .fold(ball(&Integer::from(0)), |sum, coefficient| &(&sum * argument) + &ball(coefficient))
}
