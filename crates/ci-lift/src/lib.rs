//! From modular images back to rational numbers and polynomials.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! The caller supplies a black box that computes modulo primes. [`lift_vectors`] asks it for more
//! primes until Chinese remaindering and rational reconstruction give an answer that a further,
//! unused prime confirms. [`lift_polynomials`] does the same for multivariate polynomials of which
//! the black box knows only the restrictions to lines. Neither needs a bound on the size of the
//! answer, and a wrong one survives its check with a probability of the order of 2^-28. A wrong
//! image is found out and dropped, and costs only a few more primes.
//!
//! The feature `gmp` moves the products and divisions of Chinese remaindering, and [`gcd`], to the
//! system's GMP, version 6.2 or later. The results are the same.

mod bad_primes;
mod big;
mod crt;
mod dense;
mod fractions;
mod lattice;
mod line;
mod polynomials;
mod sparse;
mod tuning;
mod vectors;

pub use big::gcd;
pub use fractions::Fractions;
pub use line::{Line, Restrict, Restrictions};
pub use polynomials::{LiftedPolynomial, Scaling, Target, generic_degrees, lift_polynomials};
pub use vectors::{Image, lift_vectors, lift_vectors_by_prime};

use ci_control::Interrupted;

/// Why nothing was lifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LiftError {
    /// The caller stopped the work.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The black box keeps failing or contradicting itself: what it assumes was learnt at an unlucky
    /// prime or point. Learning again will help.
    #[error("the modular images do not fit together")]
    Inconsistent,
    /// A polynomial has too many terms to interpolate.
    #[error("a polynomial has too many terms to interpolate")]
    TooManyTerms,
}
