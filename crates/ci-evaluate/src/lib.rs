//! Values and derivatives of polynomials over boxes, in any outward-rounded arithmetic.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! | for | use |
//! | --- | --- |
//! | one evaluation, with even powers that stay nonnegative | [`value_at`], [`gradient_at`] |
//! | many evaluations of the same polynomials | a [`Program`] and its [`Evaluator`] |
//! | one variable | [`evaluate_ball`] |
//!
//! Each is the natural interval extension (Moore, *Interval Analysis*, 1966): the result holds the
//! value at every point of the box, and overestimates in proportion to the box's width.

mod evaluator;
mod horner;
mod program;
mod terms;

pub use evaluator::Evaluator;
pub use horner::evaluate_ball;
pub use program::{Product, Program};
pub use terms::{balls, gradient_at, value_at};
