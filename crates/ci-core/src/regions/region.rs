//! One region or zone.

use std::cmp::Ordering;
use std::fmt;

use ci_interval::Enclosure;
use malachite::Rational;

use super::member::Tally;
use crate::job::display::tuple;

/// A connected open set of parameters with one number of real roots: a region, or a zone.
#[derive(Clone, Debug)]
pub struct Region {
    pub(super) sample: Vec<Rational>,
    /// The point of the ring at which the roots were counted.
    pub(super) counted_at: Vec<Rational>,
    pub(super) tally: Tally,
    pub(super) cells: Vec<usize>,
    pub(super) interval: Option<RegionInterval>,
    /// Signs that hold here and on no other part of the map, if there are such: labels of the
    /// decomposition's polynomials, each with how it compares with 0.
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
        self.tally.real
    }

    /// For a model with rates, how many of those roots are dynamically stable.
    pub fn stable(&self) -> Option<usize> {
        self.tally.stable
    }

    /// The region as an interval, if there is one parameter.
    pub fn interval(&self) -> Option<&RegionInterval> {
        self.interval.as_ref()
    }

    /// The indices of the open cells that fill the region but for the seams between them.
    #[doc(hidden)]
    pub fn cells(&self) -> &[usize] {
        &self.cells
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} real", self.real())?;
        self.stable().iter().try_for_each(|stable| write!(f, ", {stable} stable,"))?;
        write!(f, " around {}", tuple(self.sample()))
    }
}

impl fmt::Display for RegionInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lower = self.lower().map_or("-inf".to_owned(), Enclosure::to_string);
        let upper = self.upper().map_or("inf".to_owned(), Enclosure::to_string);
        write!(f, "from {lower} to {upper}")
    }
}
