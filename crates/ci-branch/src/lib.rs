//! A simple root as a function of the parameters.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Branch`] of a [`ParametricSystem`] continues one simple root of one member. A Krawczyk test,
//! made for all parameters in a box at once, follows it along a segment or encloses it over a box, as
//! in Kearfott and Xing, "An interval step control for continuation methods" (1994).
//!
//! On those two rest a [`Path`], which decides whether each root of a segment arrives or is lost, and
//! [`Persistence`], which finds the widest box of a [`Neighbourhood`] that some roots survive.

mod branch;
mod chart;
mod continuation;
mod cover;
mod frame;
mod identity;
mod ladder;
mod neighbourhood;
mod path;
mod persistence;
mod shear;
mod square;
mod tuning;

pub use branch::{Branch, ParametricSystem};
pub use ci_control::{Control, Interrupted};
pub use ci_interval::Enclosure;
pub use ci_poly::{Polynomial, Rational};
pub use ci_prove::ComplexEnclosure;
pub use continuation::Continuation;
pub use identity::{Refinable, identify};
pub use ladder::{DECADE, decimal_below, decimal_unit, rung, rung_above};
pub use neighbourhood::Neighbourhood;
pub use path::{End, Followed, Members, Path, Segment, sample_between};
pub use persistence::{Carried, Persistence, Ranges, Subdivision};
pub use square::squared_up;
