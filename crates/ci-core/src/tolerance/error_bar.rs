//! How far each real root can move.

use std::fmt;

use ci_branch::{Branch, Ranges};
use ci_interval::Enclosure;
use malachite::Rational;

use super::base::BaseRoot;
use super::problem::Problem;
use crate::family::ANGLE_BITS;
use crate::job::display::tuple;
use crate::perturb::{in_the_turn_of, written};

/// A real root of the base member, and how far it can move.
#[derive(Clone, Debug)]
pub struct ErrorBar {
    root: Vec<Enclosure>,
    range: Option<Vec<Enclosure>>,
    sensitivities: Option<Vec<f64>>,
}

impl ErrorBar {
    /// One for each counted root. `ranges` begin with those of the roots that have a branch.
    pub(super) fn all(problem: &Problem, ranges: Option<&Ranges>) -> Vec<Self> {
        let mut ranges = ranges.iter().flat_map(|ranges| &ranges.boxes);
        let weights = problem.weights_in_doubles();
        let system = &problem.base.system;
        let bar = |(base, branch): (&BaseRoot, Option<&Branch>)| {
            let root = base.root.coordinates();
            let at: Vec<f64> = base.root.ring_box().iter().map(Enclosure::to_f64).collect();
            let sensitivity = |(column, weight): (&Vec<[f64; 2]>, &f64)| {
                let speed = |i: usize| match system
                    .as_family()
                    .chart()
                    .and_then(|chart| chart.sine_of(i))
                {
                    Some(sine) => at[i] * column[sine][0] - at[sine] * column[i][0],
                    None => column[i][0],
                };
                weight * (0..root.len()).map(speed).fold(0.0, f64::hypot)
            };
            let range = |sides: &Vec<Enclosure>| {
                in_the_turn_of(system, written(system, sides, ANGLE_BITS), root, ANGLE_BITS)
            };
            Self {
                root: root.to_vec(),
                range: branch.and_then(|_| ranges.next().map(range)),
                sensitivities: (branch.and_then(Branch::velocities))
                    .map(|velocities| velocities.iter().zip(&weights).map(sensitivity).collect()),
            }
        };
        problem.real_roots(true).map(bar).collect()
    }

    /// The root of the base member.
    pub fn root(&self) -> &[Enclosure] {
        &self.root
    }

    /// A box that holds the root of every member within the
    /// [`persistence_radius`](super::Tolerance::persistence_radius); `None` for most multiple roots.
    /// The side of an angle may go on past ±π.
    pub fn range(&self) -> Option<&[Enclosure]> {
        self.range.as_deref()
    }

    /// For each coordinate, a bound on how far it moves within that radius.
    pub fn displacement(&self) -> Option<Vec<Rational>> {
        let bound = |(range, x): (&Enclosure, &Enclosure)| (range - x).magnitude();
        Some(self.range()?.iter().zip(&self.root).map(bound).collect())
    }

    /// For each parameter, an estimate of its weight times the 2-norm of the root's derivative by
    /// it; `None` for a multiple root, and beyond the range of doubles.
    pub fn sensitivities(&self) -> Option<&[f64]> {
        self.sensitivities.as_deref()
    }

    /// The index of the parameter that moves the root most; `None` if none does to first order.
    pub fn most_sensitive_to(&self) -> Option<usize> {
        let moving =
            self.sensitivities()?.iter().enumerate().filter(|(_, size)| **size > NEGLIGIBLE);
        moving.rev().max_by(|a, b| a.1.total_cmp(b.1)).map(|(index, _)| index)
    }
}

/// What rounding leaves of a derivative that is 0.
const NEGLIGIBLE: f64 = 1e-100;

impl fmt::Display for ErrorBar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", tuple(&self.root))?;
        self.range.iter().try_for_each(|range| write!(f, " stays in {}", tuple(range)))
    }
}
