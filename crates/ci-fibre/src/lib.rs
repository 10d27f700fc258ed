//! The generic member of a family, and the hypersurfaces of parameters where members differ from it:
//! the discriminant variety (Lazard and Rouillier, *Solving parametric polynomial systems*, 2007).
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! Nothing is computed over Q(a). One program gives the basis at any prime and point (`fibre`). A
//! rational function of that basis (`function`) is sampled along lines (`sampler`), and the parts of
//! its numerator or denominator are lifted from their restrictions (`interpolation`). Every answer
//! is probabilistic.
//!
//! For a function of degree δ, a line takes δ samples, each a replay of F4 and O(D³) for D roots.
//! `ci_lift::lift_polynomials` says how many lines a prime takes.

mod basis;
mod denominator;
mod discriminant;
mod element;
mod escape;
mod fibre;
mod function;
mod hurwitz;
mod interpolation;
mod norm;
mod position;
mod sampler;
mod special;
mod tuning;

pub use basis::GenericTerms;
pub use ci_modular::RootNumbers;
pub use fibre::{Factors, Fibre};
pub use norm::Norm;
