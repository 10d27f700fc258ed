//! Saturated ideals over the rationals, from their images modulo primes.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`SaturatedIdeal`] is a list of equations and a list of polynomials that must not vanish. Nothing
//! about it is computed over Q. Its [`Input`] gives a [`Member`] at each prime and value of the
//! parameters. A [`Program`] is learnt on one member, confirmed on a second and replayed on many, and
//! the results are lifted (Arnold, *Modular algorithms for computing Gröbner bases*, 2003, without
//! the final verification over Q). So the answers are probabilistic.

mod basis;
mod count;
mod error;
mod ideal;
mod input;
mod isolated;
mod lanes;
mod localization;
mod member;
mod program;
mod representation;
mod step;
mod torsion;
mod traces;
mod tuning;

pub use count::RootNumbers;
pub use error::{Error, retry};
pub use ideal::SaturatedIdeal;
pub use input::{Input, Reduced};
pub use member::Member;
pub use program::Program;
pub use representation::Representation;
