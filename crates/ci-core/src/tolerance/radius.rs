//! A proved radius, and what it rests on.

use std::fmt;

use ci_branch::decimal_below;
use malachite::Rational;

use crate::Certainty;

/// What the radius rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ToleranceMethod {
    /// The box is clear of the locus, and close to the largest that is.
    Locus,
    /// Interval tests show that every complex root stays simple. A larger box may be safe too.
    Intervals,
    /// A real root of the base member is multiple, so no radius is safe.
    MultipleRoot,
    /// The base member has fewer distinct complex roots than its neighbours, new real roots are not
    /// ruled out, and the radius is 0. Its simple real roots still persist.
    Special,
    /// Branch and prune shows that no feasible real root turns singular, meets a constraint or runs
    /// off, whatever the other roots do.
    BranchAndPrune,
    /// A real root of the base member lies on the boundary of a constraint, and is not known to stay
    /// there. The radius is 0.
    OnBoundary,
}

impl fmt::Display for ToleranceMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Locus => "locus",
            Self::Intervals => "intervals",
            Self::MultipleRoot => "multiple_root",
            Self::Special => "special",
            Self::BranchAndPrune => "branch_and_prune",
            Self::OnBoundary => "on_boundary",
        })
    }
}

/// A half-width within which the count holds.
#[derive(Clone, Debug)]
pub(super) struct Radius {
    pub(super) value: Rational,
    pub(super) method: ToleranceMethod,
    /// If not, it counts the isolated roots, and some member may have a curve of roots besides.
    pub(super) rules_out_curves: bool,
    pub(super) certainty: Certainty,
}

impl Radius {
    /// A radius about isolated roots must not pass a `failure`, which can only be a curve of roots.
    pub(super) fn stop_before(&mut self, failure: &Rational) {
        if !self.rules_out_curves && *failure <= self.value {
            self.value = decimal_below(failure, 2);
        }
    }
}

/// This percentage of `length`, exactly.
pub(super) fn percent(length: &Rational, percent: u32) -> Rational {
    length * Rational::from_unsigneds(percent, 100)
}
