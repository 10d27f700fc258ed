//! The roots of a system, and their counts.

use std::fmt;

use super::complex::ComplexRoot;
use super::root::RealRoot;
use crate::Certainty;

/// How many roots a system has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RootCount {
    pub(super) multiplicity: usize,
    pub(super) distinct: usize,
    pub(super) real: usize,
    pub(super) certainty: Certainty,
}

impl RootCount {
    /// The number of complex roots, with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of distinct complex roots.
    pub fn distinct(&self) -> usize {
        self.distinct
    }

    /// The number of distinct real roots that satisfy the constraints.
    pub fn real(&self) -> usize {
        self.real
    }

    /// Whether the counts are proved, or rest on random primes.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl fmt::Display for RootCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { multiplicity, distinct, real, certainty } = self;
        write!(f, "roots: {multiplicity} complex, {distinct} distinct, {real} real ({certainty})")
    }
}

/// The roots of a system.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) variables: Vec<String>,
    pub(super) count: RootCount,
    pub(super) real_roots: Vec<RealRoot>,
    pub(super) complex_roots: Option<Vec<ComplexRoot>>,
    pub(super) is_boundary_set_aside: bool,
    pub(super) has_curves: bool,
}

impl Solution {
    /// The system's variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of complex roots, with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.count.multiplicity
    }

    /// The number of distinct complex roots.
    pub fn distinct(&self) -> usize {
        self.count.distinct
    }

    /// The real roots that satisfy the constraints, in disjoint boxes. They are sorted by their
    /// coordinates, where enclosures that overlap tie.
    pub fn real_roots(&self) -> &[RealRoot] {
        &self.real_roots
    }

    /// All the roots that are counted, whatever the constraints, if the [`SolvePlan`](crate::SolvePlan)
    /// asked for them.
    pub fn complex_roots(&self) -> Option<&[ComplexRoot]> {
        self.complex_roots.as_deref()
    }

    /// Whether the roots on the boundaries of the strict constraints are left out of the counts.
    pub fn is_boundary_set_aside(&self) -> bool {
        self.is_boundary_set_aside
    }

    /// Whether infinitely many complex roots remain, so that all here is about the isolated ones.
    pub fn has_curves(&self) -> bool {
        self.has_curves
    }

    /// Whether the counts are proved, or rest on random primes. Each box is proved to hold a root
    /// either way.
    ///
    /// They are proved where the system reduces to one variable, and where the roots are as many as
    /// the degrees or the mixed volume allow.
    pub fn certainty(&self) -> Certainty {
        self.count.certainty
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.count)?;
        self.real_roots.iter().try_for_each(|root| write!(f, "\n{root}"))
    }
}
