//! Interval arithmetic over the complex numbers, and the Krawczyk test built on it.

mod disc;
mod evaluator;
mod krawczyk;
mod matrix;
mod rectangle;
mod region;

pub(crate) use disc::Disc;
pub(crate) use evaluator::Evaluator;
pub(crate) use krawczyk::{Proof, Tangent, contraction, krawczyk, newton};
pub(crate) use rectangle::{Rectangle, rectangles, regions};
pub(crate) use region::Region;
