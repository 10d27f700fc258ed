//! What a move in parameter space does to the roots.

use std::fmt;

use ci_interval::Enclosure;
use ci_linalg::Norm;
use ci_poly::{Polynomial, Rational};

use super::FirstOrder;
use crate::job::display::joined;
use crate::{Cause, Certainty, RealRoot, Solution};

/// A place along a move that makes it inadmissible.
#[derive(Clone, Debug)]
pub struct Event {
    pub(super) fraction: Enclosure,
    pub(super) point: Vec<Enclosure>,
    pub(super) causes: Vec<Cause>,
    pub(super) has_infinitely_many_roots: bool,
}

impl Event {
    /// How far along the move it is, from 0 at the base point to 1 at the target.
    pub fn fraction(&self) -> &Enclosure {
        &self.fraction
    }

    /// The values of the parameters there.
    pub fn point(&self) -> &[Enclosure] {
        &self.point
    }

    /// What happens there; never empty.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }

    /// Whether the member there has a curve of complex roots, or more. That is then why it is
    /// [singular](Cause::Singular), and no two roots need meet.
    pub fn has_infinitely_many_roots(&self) -> bool {
        self.has_infinitely_many_roots
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = |cause: &Cause| match cause {
            Cause::Singular if self.has_infinitely_many_roots => {
                "the roots are infinitely many".into()
            }
            other => other.to_string(),
        };
        let causes: Vec<String> = self.causes.iter().map(cause).collect();
        write!(f, "at {} of the way, {}", self.fraction, joined(&causes, " and "))
    }
}

/// What becomes of a simple real root that is followed along a move.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Fate {
    /// It stays a simple root all the way, and ends within the constraints.
    #[non_exhaustive]
    Arrives {
        /// Its box at the target.
        coordinates: Vec<Enclosure>,
        /// The true displacement `‖Δp‖`.
        distance: Enclosure,
    },
    /// It stays a simple root, but ends by breaking a constraint.
    #[non_exhaustive]
    Excluded {
        /// The index of that constraint.
        constraint: usize,
    },
    /// It meets another root, goes to infinity, or runs into a pole.
    #[non_exhaustive]
    Lost {
        /// How far along the move, from 0 to 1.
        fraction: Enclosure,
    },
}

/// A simple real root of the base member, with the paper's estimates and what truly becomes of it.
#[derive(Clone, Debug)]
pub struct PerturbedRoot {
    pub(super) root: RealRoot,
    pub(super) first_order: FirstOrder,
    pub(super) fate: Fate,
    pub(super) certainty: Certainty,
}

impl PerturbedRoot {
    /// The root before the move.
    pub fn root(&self) -> &RealRoot {
        &self.root
    }

    /// `τ`, `Δp¹` and the bounds on it.
    pub fn first_order(&self) -> &FirstOrder {
        &self.first_order
    }

    /// Where the root that is continued from it ends.
    pub fn fate(&self) -> &Fate {
        &self.fate
    }

    /// How sure its fate is. A loss rests on counts from random primes, and an arrival is as sure
    /// as the roots of the last member.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// Its box after the move, if it survives.
    pub fn moved_to(&self) -> Option<&[Enclosure]> {
        if let Fate::Arrives { coordinates, .. } = &self.fate { Some(coordinates) } else { None }
    }

    /// The true displacement `‖Δp‖`, if it survives.
    pub fn distance(&self) -> Option<&Enclosure> {
        if let Fate::Arrives { distance, .. } = &self.fate { Some(distance) } else { None }
    }
}

impl fmt::Display for PerturbedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}; {}", self.root, self.first_order, self.fate)
    }
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arrives { distance, .. } => write!(f, "it moves by {distance}"),
            Self::Excluded { constraint } => {
                write!(f, "it ends outside constraint {}", constraint + 1)
            }
            Self::Lost { fraction } => write!(f, "it is lost at {fraction} of the way"),
        }
    }
}

/// A straight move from the base point: whether it is admissible, and each root's fate.
#[derive(Clone, Debug)]
pub struct Perturbation {
    pub(super) target: Vec<Rational>,
    pub(super) epsilon: Vec<Polynomial>,
    pub(super) is_straight: bool,
    pub(super) norm: Norm,
    /// `None` if no member along the move is smooth.
    pub(super) events: Option<Vec<Event>>,
    pub(super) start: Solution,
    pub(super) real_at_end: Option<usize>,
    pub(super) stable_at_end: Option<usize>,
    pub(super) hopf_points: Vec<Event>,
    pub(super) roots: Vec<PerturbedRoot>,
    pub(super) certainty: Certainty,
}

impl Perturbation {
    /// Whether every member along the move, the two ends included, is smooth and finite, no root
    /// escapes, and no real root meets a constraint's boundary.
    ///
    /// Where there are constraints, a root that is multiple all along and not feasible is no obstacle.
    ///
    /// Only the members on the segment count: it may lie where the family has fewer roots than it
    /// has elsewhere, as long as their number stays the same along it.
    pub fn is_admissible(&self) -> bool {
        self.events.as_ref().is_some_and(Vec::is_empty)
    }

    /// Whether the members all along the move have a multiple root or infinitely many. Such a move
    /// is not admissible, and has no list of events.
    pub fn is_singular_throughout(&self) -> bool {
        self.events.is_none()
    }

    /// The places that make the move inadmissible, in the order in which it meets them.
    pub fn events(&self) -> &[Event] {
        self.events.as_deref().unwrap_or_default()
    }

    /// Whether the path is a straight line. It is not if an angle t moves together with another
    /// parameter: then it is tan(t/2) that changes evenly.
    pub fn is_straight(&self) -> bool {
        self.is_straight
    }

    /// The parameters at the end of the move.
    pub fn target(&self) -> &[Rational] {
        &self.target
    }

    /// `ε`: the member at the target minus that at the base point.
    pub fn epsilon(&self) -> &[Polynomial] {
        &self.epsilon
    }

    /// The norm of the bounds and distances.
    pub fn norm(&self) -> Norm {
        self.norm
    }

    /// The roots of the base member, its multiple ones too.
    pub fn start(&self) -> &Solution {
        &self.start
    }

    /// The number of distinct real roots at the target that satisfy the constraints; `None` if the
    /// member there has infinitely many roots.
    pub fn real_at_end(&self) -> Option<usize> {
        self.real_at_end
    }

    /// For a model with rates, how many of those are stable.
    pub fn stable_at_end(&self) -> Option<usize> {
        self.stable_at_end
    }

    /// For a model with rates, the places along the move where a pair of eigenvalues of a feasible
    /// steady state crosses the imaginary axis. They do not make it inadmissible.
    pub fn hopf_points(&self) -> &[Event] {
        &self.hopf_points
    }

    /// The simple real roots of the base member. A multiple one has no bounds and no one continuation.
    pub fn roots(&self) -> &[PerturbedRoot] {
        &self.roots
    }

    /// Whether the events and counts rest on random primes. The bounds are proved either way, and
    /// each root's fate has a [certainty](PerturbedRoot::certainty) of its own.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl fmt::Display for Perturbation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match &self.events {
            Some(events) if events.is_empty() => "the move is admissible",
            Some(_) => "the move is not admissible",
            None => "the move is not admissible: its members are singular all along",
        })?;
        self.events().iter().try_for_each(|event| write!(f, "\n{event}"))?;
        self.roots.iter().try_for_each(|root| write!(f, "\n{root}"))
    }
}
