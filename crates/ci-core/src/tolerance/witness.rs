//! A point where the real count or the simplicity fails, checked by solving its member.

use std::fmt;

use ci_interval::Enclosure;
use malachite::Rational;

use super::problem::Problem;
use crate::job::display::tuple;
use crate::{Cause, Certainty, Error};

/// A member that differs from the base member in its real count, or has a multiple real root.
#[derive(Clone, Debug)]
pub struct Witness {
    point: Vec<Rational>,
    radius: Rational,
    /// The same two in the ring.
    ring_point: Vec<Rational>,
    reach: Rational,
    real: Option<usize>,
    lost: Vec<usize>,
    born: Vec<Vec<Enclosure>>,
    multiple: Vec<Vec<Enclosure>>,
    explanation: Option<(Cause, Vec<f64>)>,
    pub(super) certainty: Certainty,
}

impl Witness {
    /// A value for each of the [`parameters`](super::Tolerance::parameters).
    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// The least half-width whose box holds the point.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// The real count there; `None` if the member has infinitely many complex roots.
    pub fn real(&self) -> Option<usize> {
        self.real
    }

    /// The indices of [`roots`](super::Tolerance::roots) that the straight segment does not bring to
    /// a simple counted root of that member. Those that could not be decided are left out.
    pub fn lost(&self) -> &[usize] {
        &self.lost
    }

    /// The member's simple real roots that continue no counted root; none if that is not decided.
    pub fn born(&self) -> &[Vec<Enclosure>] {
        &self.born
    }

    /// The member's multiple real roots.
    pub fn multiple(&self) -> &[Vec<Enclosure>] {
        &self.multiple
    }

    /// What happens to a feasible real root there or just before, if the point was found by
    /// optimizing on that. It is an estimate, in doubles.
    pub fn cause(&self) -> Option<Cause> {
        self.explanation.as_ref().map(|explanation| explanation.0)
    }

    /// With a [`cause`](Self::cause), an estimate of each parameter's share in bringing it about.
    /// The shares add up to 1.
    pub fn shares(&self) -> Option<&[f64]> {
        self.explanation.as_ref().map(|explanation| explanation.1.as_slice())
    }

    /// The witness at a `point` of the ring, if it is one.
    pub(super) fn at(problem: &Problem, point: Vec<Rational>) -> Result<Option<Self>, Error> {
        let Some([ring_point, point]) = problem.units.point(&point) else { return Ok(None) };
        let solution = match problem.family.fibre(&ring_point)?.solve(&problem.quiet) {
            Err(Error::InfinitelyManyRoots) => None,
            other => Some(other?),
        };
        let roots = solution.as_ref().map_or(&[][..], |solution| solution.real_roots());
        let multiple = roots.iter().filter(|root| root.multiplicity() > 1);
        let witness = Self {
            radius: problem.units.distance(&point),
            reach: problem.around.distance(&ring_point),
            ring_point,
            point,
            real: solution.as_ref().map(|_| roots.len()),
            lost: Vec::new(),
            born: Vec::new(),
            multiple: multiple.map(|root| root.coordinates().to_vec()).collect(),
            explanation: None,
            certainty: solution
                .as_ref()
                .map_or(Certainty::Probabilistic, |found| found.certainty()),
        };
        let breaks = solution.is_none() || !problem.base.is_kept_by(roots);
        Ok(breaks.then_some(witness))
    }

    pub(super) fn reach(&self) -> &Rational {
        &self.reach
    }

    pub(super) fn ring_point(&self) -> &[Rational] {
        &self.ring_point
    }

    /// The same with its cause, and the normal of the failures there.
    pub(super) fn explained(self, cause: Cause, normal: &[f64]) -> Self {
        Self { explanation: Some((cause, normal.iter().map(|part| part.abs()).collect())), ..self }
    }

    pub(super) fn set_fates(
        &mut self,
        lost: Vec<usize>,
        born: Vec<Vec<Enclosure>>,
        certainty: Certainty,
    ) {
        (self.lost, self.born, self.certainty) = (lost, born, self.certainty.and(certainty));
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {} ", tuple(&self.point))?;
        match self.real {
            None => write!(f, "there are infinitely many roots"),
            Some(_) if !self.multiple.is_empty() => write!(f, "a real root is multiple"),
            Some(real) => write!(f, "the real count is {real}"),
        }
    }
}
