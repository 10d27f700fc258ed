//! The largest box over which interval tests carry some roots.
//!
//! Simple roots that are continuous over a box and differ at its centre differ everywhere. So each
//! root is enclosed on its own, and only the hard ones need the box cut into many pieces.

use ci_control::{Control, Interrupted};
use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use rayon::prelude::*;

use crate::branch::Branch;
use crate::ladder::{DECADE, rung, rung_above};
use crate::neighbourhood::Neighbourhood;
use crate::tuning::{
    DEEPEST_RUNG, LEAST_TESTS, MOST_HALVED_PARAMETERS, TIGHTENING_TESTS, WORK_PER_ATTEMPT,
};

/// Where some roots go within a box.
#[derive(Clone, Debug)]
pub struct Ranges {
    /// The half-width of the box.
    pub radius: Rational,
    /// For each root, a box that holds its real parts.
    pub boxes: Vec<Vec<Enclosure>>,
}

/// Whether a box may be cut into pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subdivision {
    /// Each root gets a single test, which is quick.
    None,
    /// Each root gets as many pieces as a fixed amount of work allows.
    AsNeeded,
}

/// A root to be carried, and the polynomials that must not vanish on it.
#[derive(Clone, Copy, Debug)]
pub struct Carried<'a> {
    /// The root.
    pub branch: &'a Branch<'a>,
    /// In the variables and parameters.
    pub guards: &'a [Polynomial],
}

/// The search for the widest box of a [`Neighbourhood`] over which roots persist.
#[derive(Debug)]
pub struct Persistence<'a> {
    around: &'a Neighbourhood,
    subdivision: Subdivision,
    control: &'a Control,
}

/// A half-width, and a box for the real parts of one root over it.
#[derive(Clone)]
struct Reach {
    radius: Rational,
    range: Vec<Enclosure>,
}

impl<'a> Persistence<'a> {
    /// A search among the boxes of `around`.
    pub fn new(around: &'a Neighbourhood, subdivision: Subdivision, control: &'a Control) -> Self {
        Self { around, subdivision, control }
    }

    /// The Krawczyk tests in one attempt on a root.
    fn effort(&self, root: &Carried) -> usize {
        let equations = root.branch.system.equations.polynomials();
        let (n, m) = (equations.len(), self.around.center().len());
        let terms: usize = equations.iter().map(|f| f.terms().len()).sum();
        let work_per_test = 100 * (1 + m) + 4 * terms + n * n * (n + m);
        match self.subdivision {
            Subdivision::None => 1,
            Subdivision::AsNeeded if m > MOST_HALVED_PARAMETERS => LEAST_TESTS,
            Subdivision::AsNeeded => LEAST_TESTS.max(WORK_PER_ATTEMPT / work_per_test),
        }
    }

    /// A half-width up to `limit` over which all `roots` persist, and the range of each; `None` if
    /// some root persists over none.
    ///
    /// The attempts on each root are logarithmic in the ratio of `limit` to the result.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn widest(
        &self,
        roots: &[Carried],
        limit: &Rational,
    ) -> Result<Option<Ranges>, Interrupted> {
        let uncut: Option<Vec<Reach>> = roots
            .par_iter()
            .map(|root| self.uncut(root, limit))
            .collect::<Result<Vec<_>, _>>()?
            .into_iter()
            .collect();
        let Some(mut reaches) = uncut else { return Ok(None) };
        // The hardest root comes first, so that the others are tried on a box that will do.
        let mut order: Vec<usize> = (0..roots.len()).collect();
        order.sort_by_key(|&i| reaches[i].radius.clone());
        let mut radius = limit.clone();
        for (done, &i) in order.iter().enumerate() {
            self.control.step("enclosing roots over the box", done, Some(roots.len()))?;
            if reaches[i].radius < radius {
                reaches[i] = match self.attempt(&roots[i], &radius, self.effort(&roots[i]))? {
                    Some(reach) => reach,
                    None => {
                        self.climb(&roots[i], reaches[i].clone(), &radius, self.effort(&roots[i]))?
                    }
                };
                radius.clone_from(&reaches[i].radius);
            }
        }
        let tightened = |(root, reach): (&Carried, Reach)| {
            let effort =
                if reach.radius > radius { self.effort(root).min(TIGHTENING_TESTS) } else { 0 };
            Ok(self.attempt(root, &radius, effort)?.unwrap_or(reach).range)
        };
        let boxes =
            roots.par_iter().zip(reaches).map(tightened).collect::<Result<_, Interrupted>>()?;
        Ok(Some(Ranges { radius, boxes }))
    }

    fn attempt(
        &self,
        root: &Carried,
        radius: &Rational,
        effort: usize,
    ) -> Result<Option<Reach>, Interrupted> {
        let range =
            root.branch.enclose(&self.around.cell(radius), root.guards, effort, self.control)?;
        Ok(range.map(|range| Reach { radius: radius.clone(), range }))
    }

    /// How far a single test carries the root.
    fn uncut(&self, root: &Carried, limit: &Rational) -> Result<Option<Reach>, Interrupted> {
        let (mut radius, mut drop) = (limit.clone(), DECADE);
        let mut failed = None;
        while drop <= DEEPEST_RUNG {
            if let Some(reach) = self.attempt(root, &radius, 1)? {
                return failed
                    .map_or(Ok(reach.clone()), |failed| self.climb(root, reach, &failed, 1))
                    .map(Some);
            }
            failed = Some(std::mem::replace(&mut radius, rung(rung_above(limit) - drop)));
            drop *= 2;
        }
        Ok(None)
    }

    /// Bisects the rungs between a half-width that is reached and one that `failed`.
    fn climb(
        &self,
        root: &Carried,
        mut reach: Reach,
        failed: &Rational,
        effort: usize,
    ) -> Result<Reach, Interrupted> {
        let (mut low, mut high) = (rung_above(&reach.radius), rung_above(failed));
        while high - low > 1 {
            let middle = low.midpoint(high);
            match self.attempt(root, &rung(middle), effort)? {
                Some(further) => (low, reach) = (middle, further),
                None => high = middle,
            }
        }
        Ok(reach)
    }
}
