//! LLL lattice reduction.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! [`reduce`] chooses the steps in floating point, and a [`Basis`] carries them out exactly. They are
//! unimodular, so rounding errors can cost time but never change the lattice. [`short_span`] reduces
//! a basis of small integers, and proves which of its rows no short vector involves.

mod integer;
mod lll;
mod vector;

pub use integer::short_span;
pub use lll::{Basis, GramSchmidt, reduce};
pub use vector::subtract_multiple;
