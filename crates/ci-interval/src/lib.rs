//! Outward-rounded interval arithmetic, in doubles and at any precision.
//!
//! Every operation returns a set that holds the exact result for all members of its operands.
//!
//! | type | ends | use |
//! | --- | --- | --- |
//! | [`Enclosure`] | exact rationals | results, comparisons, short exact computations |
//! | [`Interval`] | doubles | the fast first attempt |
//! | [`Ball`] | a midpoint of any precision and exponent, and a radius | when doubles are not enough |
//!
//! ```
//! use ci_interval::{Ball, Enclosure, Rational};
//!
//! let root = Enclosure::point(Rational::from(2)).sqrt(200);
//! let ball = Ball::from_enclosure(&root, 200);
//! let square = (&ball * &ball).enclosure();
//! assert!(square.contains(&Rational::from(2)) && square.has_digits(50));
//! assert_eq!(format!("{root:.5}"), "[1.4142, 1.4143]");
//! ```

mod arithmetic;
mod ball;
mod decimal;
mod dyadic;
mod enclosure;
mod interval;
mod magnitude;
mod scalar;

pub use arithmetic::Arithmetic;
pub use ball::Ball;
pub use enclosure::Enclosure;
pub use interval::Interval;
pub use malachite::{self, Integer, Rational};
pub use scalar::Scalar;

#[cfg(test)]
mod tests;
