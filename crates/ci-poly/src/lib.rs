//! Exact polynomials and rational functions over the rationals, with parsing and printing.
//!
//! A [`Polynomial`] is a sparse element of Q\[x₀, …, xₙ₋₁\]. It knows n but not the names of its
//! variables, which matter only for parsing and printing. A [`UniPoly`] is a dense element of
//! Z\[x\], the form that root isolation and factoring work on.
//!
//! ```
//! use ci_poly::{Control, Polynomial, jacobian_determinant};
//!
//! let (x, y) = (Polynomial::variable(2, 0), Polynomial::variable(2, 1));
//! let system = [&x.pow(2) + &y.pow(2), &x * &y];
//! let determinant = jacobian_determinant(&system, &Control::new())?;
//! assert_eq!(determinant.display(&["x", "y"]).to_string(), "2*x^2 - 2*y^2");
//! # Ok::<(), ci_poly::Interrupted>(())
//! ```
//!
//! # Rings of different sizes
//!
//! No operation fails because two numbers of variables differ. A ring sits in every larger one as
//! its first variables, so a result lies in the largest ring involved, and a ring grows to hold any
//! variable that it is asked for. In the same way a point that is too short is padded with zeros,
//! and coordinates past the last variable are ignored. Equality does tell rings apart.
//!
//! # Size of exponents
//!
//! A total degree must fit a `u32`. A product past that panics, as a `Vec` does past its capacity,
//! rather than wrap to a wrong answer. The parser's limits keep text far below it.

mod determinant;
mod monomial;
mod order;
mod packed;
mod parse;
mod polynomial;
mod rational_function;
mod univariate;

pub use ci_control::{Control, Interrupted, Progress};
pub use determinant::{determinant, jacobian, jacobian_determinant};
pub use malachite::{self, Integer, Natural, Rational};
pub use monomial::Monomial;
pub use order::TermOrder;
pub use parse::{ParseError, ParseErrorKind, Parser, Remark};
pub use polynomial::Polynomial;
pub use rational_function::{QuotientError, RationalFunction};
pub use univariate::UniPoly;
