//! Roots of polynomial systems, proved in interval arithmetic.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! The [`krawczyk`] test shows that a box holds exactly one root, a simple one, of one system or of
//! every member of a box of parameters. It runs on any [`Region`]: a [`Disc`] in doubles first, then
//! real balls or a [`Rectangle`] of them. A [`ProvedRoot`] keeps the result, knows whether it is real,
//! and can be refined to any precision. [`prove_distinct`] certifies a list of approximate roots, and
//! [`prove_real_root`] a box found by other means.

mod cluster;
mod complex_enclosure;
mod disc;
mod distinct;
mod equations;
mod krawczyk;
mod rectangle;
mod refinement;
mod region;
mod root;
mod scaling;
mod tuning;

pub use cluster::{add_if_distinct, prove_from_afar};
pub use complex_enclosure::ComplexEnclosure;
pub use disc::Disc;
pub use distinct::prove_distinct;
pub use equations::{Equations, is_square};
pub use krawczyk::{Proof, Tangent, krawczyk, newton};
pub use rectangle::Rectangle;
pub use region::{Region, rectangles, regions};
pub use root::{ProvedRoot, prove_real_root, significant_bits};
pub use scaling::in_scaled_variables;
pub use tuning::WIDE_PRECISION;
