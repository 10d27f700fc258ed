//! The roots of a polynomial system, as sources of proved boxes and signs.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! Two routes lead to the [`Roots`]. [`Tracking`] finds all complex roots in floating point and
//! certifies each; it needs them simple. [`by_representation`] goes through a polynomial in one
//! variable, and always arrives. [`by_cases`] sends each case of a reduced system down one of them.
//!
//! Each real [`Root`] is a source of ever better boxes, and tells the [`Sign`] of a polynomial there.
//! [`separate`] puts the real roots in disjoint boxes, in order, and [`separate_complex`] all of them.

mod aberth;
mod cases;
mod certified;
mod complex;
mod complex_root;
mod exact;
mod numerical;
mod rank;
mod represented;
mod root;
mod separation;
mod set;
mod source;
mod tuning;
mod width;

pub use cases::{by_cases, free_variables, ideal_of};
pub use exact::{Wanted, by_representation};
pub use numerical::Tracking;
pub use rank::independent_rows;
pub use root::{Root, Sign};
pub use separation::{ComplexBox, RealBox, separate, separate_complex};
pub use set::Roots;
pub use width::is_narrow;
