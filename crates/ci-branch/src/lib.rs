//! A simple root as a function of the parameters.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Branch`] of a [`ParametricSystem`] continues one simple root of one member. A Krawczyk test,
//! made for all parameters in a box at once, follows it along a segment or encloses it over a box, as
//! in Kearfott and Xing, "An interval step control for continuation methods" (1994).

mod branch;
mod chart;
mod continuation;
mod cover;
mod frame;
mod shear;

pub use branch::{Branch, ParametricSystem};
pub use ci_control::{Control, Interrupted};
pub use ci_interval::Enclosure;
pub use ci_poly::{Polynomial, Rational};
pub use continuation::Continuation;
