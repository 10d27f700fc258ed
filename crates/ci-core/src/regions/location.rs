//! Where a point lies on a map.

use std::fmt;

use super::cause::Cause;
use crate::job::display::joined;

/// Where a point of parameter space lies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// In the region with this index; on a map of zones, in that zone.
    Region(usize),
    /// On the boundary, for these reasons.
    Boundary(Vec<Cause>),
    /// Outside the window, or where a constraint on the parameters fails.
    Outside,
}

impl Location {
    /// The index of the region, if the point is in one.
    pub fn region(&self) -> Option<usize> {
        match self {
            Self::Region(index) => Some(*index),
            _ => None,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Region(index) => write!(f, "in region {}", index + 1),
            Self::Boundary(causes) => {
                write!(f, "on the boundary, where {}", joined(causes, " and "))
            }
            Self::Outside => write!(f, "outside the parameters allowed"),
        }
    }
}
