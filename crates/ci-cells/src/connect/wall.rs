//! Where two cells face each other across a zero set.

use ci_sturm::RealAlgebraic;
use malachite::Rational;

/// A piece of the zero set of one polynomial, with a cell on either side.
#[derive(Clone, Debug)]
pub struct Face {
    /// The cells below and above.
    pub cells: [usize; 2],
    /// The [label](crate::Section::label) of the polynomial.
    pub label: usize,
    /// For a piece of a vertical line, the way across it.
    pub(super) across: Option<Wall>,
}

/// A generic line across a [`Face`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wall {
    /// A point of the cell below, random in every coordinate but perhaps `axis`.
    pub point: Vec<Rational>,
    /// The variable that grows along the line from `point` to the face.
    pub axis: usize,
    /// The value of that variable on the face.
    pub crossing: RealAlgebraic,
}
