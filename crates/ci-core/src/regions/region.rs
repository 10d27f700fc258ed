//! One region, and how it is described.

use std::cmp::Ordering;

use ci_cells::{Cell, Section};
use ci_interval::Enclosure;
use malachite::Rational;

/// A connected open set of parameters with one number of real roots.
#[derive(Clone, Debug)]
pub struct Region {
    pub(super) sample: Vec<Rational>,
    pub(super) real: usize,
    pub(super) cells: Vec<Cell>,
    pub(super) interval: Option<RegionInterval>,
    pub(super) signs: Option<Vec<(usize, Ordering)>>,
}

/// The open interval that is a region of one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegionInterval {
    pub(super) lower: Option<Enclosure>,
    pub(super) upper: Option<Enclosure>,
}

impl RegionInterval {
    /// The lower end; `None` for minus infinity.
    pub fn lower(&self) -> Option<&Enclosure> {
        self.lower.as_ref()
    }

    /// The upper end; `None` for infinity.
    pub fn upper(&self) -> Option<&Enclosure> {
        self.upper.as_ref()
    }
}

impl Region {
    /// A short rational point of the region, where the member has the generic number of roots.
    pub fn sample(&self) -> &[Rational] {
        &self.sample
    }

    /// The number of real roots that satisfy the constraints. It holds on all of the region but
    /// perhaps a subset of codimension two or, with three or more parameters, where a root touches
    /// the boundary of a constraint that holds on both sides.
    pub fn real(&self) -> usize {
        self.real
    }

    /// The region as an interval, if there is one parameter.
    pub fn interval(&self) -> Option<&RegionInterval> {
        self.interval.as_ref()
    }

    /// Open cells that fill the region but for the seams between them.
    #[doc(hidden)]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Signs that hold on this region and on no other, if there are such: labels of the
    /// decomposition's polynomials, each with how it compares with 0.
    ///
    /// They describe the region within the window, up to the zeros of the other factors.
    pub(super) fn signs(&self) -> Option<&[(usize, Ordering)]> {
        self.signs.as_deref()
    }

    /// The sections that bound its cells.
    pub(super) fn sections(&self) -> impl Iterator<Item = &Section> {
        let sectors = self.cells.iter().flat_map(Cell::sectors);
        sectors.flat_map(|sector| sector.lower().into_iter().chain(sector.upper()))
    }
}
