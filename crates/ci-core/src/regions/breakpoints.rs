//! The values of a single parameter at which a region ends.

use std::fmt;

use ci_interval::Enclosure;
use ci_sturm::RealAlgebraic;

use super::cause::Cause;
use super::coordinates::from_ring;
use crate::job::display::joined;
use crate::{Error, Family, Options};

/// A value of the only parameter that belongs to no region.
#[derive(Clone, Debug)]
pub struct Breakpoint {
    value: RealAlgebraic,
    enclosure: Enclosure,
    causes: Vec<Cause>,
    count: Count,
}

/// The feasible real roots on a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Count {
    Finite(usize),
    /// There are infinitely many complex roots.
    Infinite,
    Unknown,
}

impl Breakpoint {
    pub(super) fn new(
        family: &Family,
        mut value: RealAlgebraic,
        causes: Vec<Cause>,
        count: Count,
        options: &Options,
    ) -> Result<Self, Error> {
        debug_assert!(!causes.is_empty());
        let bits = end_bits(options);
        value.refine(bits, options.control())?;
        let enclosure = from_ring(family, 0, &value.enclosure(), bits);
        Ok(Self { value, enclosure, causes, count })
    }

    /// The value, exactly; for an angle t, that of tan(t/2). Its enclosure has the digits that were
    /// asked for.
    pub fn value(&self) -> &RealAlgebraic {
        &self.value
    }

    /// The value to the digits that were asked for; for an angle, in radians.
    pub fn enclosure(&self) -> &Enclosure {
        &self.enclosure
    }

    /// What happens there; never empty.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }

    /// The number of distinct real roots that satisfy the constraints exactly there.
    ///
    /// `None` if the member [has infinitely many roots](Self::has_infinitely_many_roots), or was
    /// not counted: [`Family::breakpoints`] counts none, and a map leaves out a member that is
    /// too large to solve unless the counts beside it tell.
    pub fn real(&self) -> Option<usize> {
        if let Count::Finite(count) = self.count { Some(count) } else { None }
    }

    /// Whether the member there was found to have infinitely many complex roots.
    pub fn has_infinitely_many_roots(&self) -> bool {
        self.count == Count::Infinite
    }
}

/// The bits of the ends of intervals: four for a digit, and some to round outward.
pub(super) fn end_bits(options: &Options) -> u64 {
    4 * u64::from(options.digits()) + 8
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.enclosure, joined(&self.causes, " and "))
    }
}
