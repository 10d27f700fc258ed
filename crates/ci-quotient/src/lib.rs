//! The quotient algebra of an ideal with finitely many roots, modulo primes in SIMD lanes.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! The [`Leads`] of a Gröbner basis give the dimension and the monomial basis. Its monomials give
//! the [`Staircase`], which all primes share, and its coefficients then give the [`Algebra`] at
//! sixteen of them. Complexities count operations on lanes, for n variables and D roots.

mod algebra;
mod error;
mod fglm;
mod leads;
mod pairing;
mod staircase;
mod tuning;

pub use algebra::Algebra;
pub use error::Error;
pub use fglm::Annihilator;
pub use leads::Leads;
pub use pairing::Pairing;
pub use staircase::Staircase;
