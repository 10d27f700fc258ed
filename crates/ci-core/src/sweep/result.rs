//! What a sweep finds.

use std::fmt;

use ci_interval::Enclosure;
use ci_poly::Rational;

use crate::Certainty;
use crate::job::display::tuple;

/// A feasible real root of one member.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SweptRoot {
    pub(super) coordinates: Vec<Enclosure>,
    pub(super) stable: Option<bool>,
}

impl SweptRoot {
    /// A box that holds the root, to the digits asked for.
    pub fn coordinates(&self) -> &[Enclosure] {
        &self.coordinates
    }

    /// As [`RealRoot::stable`](crate::RealRoot::stable).
    pub fn stable(&self) -> Option<bool> {
        self.stable
    }
}

/// The member at one point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SweptPoint {
    pub(super) at: Vec<Rational>,
    pub(super) real: Option<usize>,
    pub(super) stable: Option<usize>,
    pub(super) roots: Option<Vec<SweptRoot>>,
    pub(super) certainty: Certainty,
}

impl SweptPoint {
    /// The point, as it was given.
    pub fn at(&self) -> &[Rational] {
        &self.at
    }

    /// The number of distinct real roots that satisfy the constraints. `None` if the complex roots
    /// are infinitely many.
    pub fn real(&self) -> Option<usize> {
        self.real
    }

    /// With rates, how many of those are stable.
    pub fn stable(&self) -> Option<usize> {
        self.stable
    }

    /// Those roots, sorted by their coordinates, if the [`SweepPlan`](crate::SweepPlan) asked for them.
    pub fn roots(&self) -> Option<&[SweptRoot]> {
        self.roots.as_deref()
    }

    /// Whether the counts are proved, or rest on random primes.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

/// The members at many points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sweep {
    pub(super) parameters: Vec<String>,
    pub(super) variables: Vec<String>,
    pub(super) points: Vec<SweptPoint>,
}

impl Sweep {
    /// The parameters that are swept, in the order of a point's coordinates.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The variables, in the order of a root's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// In the order in which they were given.
    pub fn points(&self) -> &[SweptPoint] {
        &self.points
    }

    /// Proved if every point is.
    pub fn certainty(&self) -> Certainty {
        self.points.iter().map(SweptPoint::certainty).fold(Certainty::Proved, Certainty::and)
    }
}

impl fmt::Display for SweptRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&tuple(&self.coordinates))
    }
}

impl fmt::Display for SweptPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.real {
            Some(real) => write!(f, "{}: {real} real", tuple(&self.at))?,
            None => write!(f, "{}: infinitely many", tuple(&self.at))?,
        }
        self.stable.iter().try_for_each(|stable| write!(f, ", {stable} stable"))
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "sweep of {} ({})", tuple(&self.parameters), self.certainty())?;
        self.points.iter().try_for_each(|point| write!(f, "\n{point}"))
    }
}
