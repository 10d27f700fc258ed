//! The real roots of many members of a family, from those of one.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Sweeper`] knows the μ roots of a generic member, all simple. At another point it shows three
//! things, or else leaves the point to a solver:
//!
//! 1. The member has at most μ roots, and no curve of them: by Bézout's theorem, or since the
//!    generic Gröbner basis specializes to it modulo a prime.
//! 2. It has μ simple roots: they are carried there by a parameter homotopy, and certified.
//! 3. Each of some polynomials has a known sign at each real one.

mod bound;
mod signs;
mod sweeper;
mod tuning;

pub use sweeper::{Carried, RealRoot, Sweeper};
pub use tuning::RUN;
