//! The largest box over which interval tests carry some roots.
//!
//! Simple roots that are continuous over a box and differ at its centre differ everywhere. So each
//! root is enclosed on its own, and only the hard ones need the box cut into many pieces.

use ci_branch::Branch;
use ci_control::{Control, Interrupted};
use ci_interval::Enclosure;
use ci_poly::Polynomial;
use malachite::Rational;
use rayon::prelude::*;

use super::neighbourhood::{DECADE, Neighbourhood, rung, rung_above};
use crate::Family;

/// The multiplications that one attempt on one root may spend, about a tenth of a second's worth.
const WORK_PER_ATTEMPT: usize = 1 << 22;

/// With more parameters than this, halving each of them once is already out of reach.
const MOST_HALVED_PARAMETERS: usize = 10;
const LEAST_EFFORT: usize = 8;

/// No half-width is tried that is more rungs than this below the limit.
const DEEPEST: i64 = 2048 * DECADE;

/// A half-width, and the range of each of some roots over it.
pub(super) type Ranges = (Rational, Vec<Vec<Enclosure>>);

/// A root to be carried, and the polynomials that must not vanish on it.
pub(super) struct Carried<'a> {
    pub(super) branch: &'a Branch<'a>,
    pub(super) guards: &'a [Polynomial],
}

pub(super) struct Persistence<'a> {
    around: &'a Neighbourhood,
    /// The Krawczyk tests in one attempt.
    effort: usize,
    control: &'a Control,
}

/// A half-width, and a box for the real parts of one root over it.
#[derive(Clone)]
struct Reach {
    radius: Rational,
    range: Vec<Enclosure>,
}

impl<'a> Persistence<'a> {
    pub(super) fn new(family: &Family, around: &'a Neighbourhood, control: &'a Control) -> Self {
        let (n, m) = (family.unknowns().len(), family.parameters().len());
        let terms: usize = family.equations().iter().map(|f| f.terms().len()).sum();
        let work_per_test = 100 * (1 + m) + 4 * terms + n * n * (n + m);
        let affordable =
            if m > MOST_HALVED_PARAMETERS { 0 } else { WORK_PER_ATTEMPT / work_per_test };
        Self { around, effort: affordable.max(LEAST_EFFORT), control }
    }

    /// A half-width up to `limit` over which all `roots` persist, and the range of each; `None` if
    /// some root persists over none.
    pub(super) fn widest(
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
                reaches[i] = match self.attempt(&roots[i], &radius, self.effort)? {
                    Some(reach) => reach,
                    None => self.climb(&roots[i], reaches[i].clone(), &radius, self.effort)?,
                };
                radius.clone_from(&reaches[i].radius);
            }
        }
        let tightened = |(root, reach): (&Carried, Reach)| {
            let effort = if reach.radius > radius { self.effort.min(64) } else { 0 };
            Ok(self.attempt(root, &radius, effort)?.unwrap_or(reach).range)
        };
        let ranges =
            roots.par_iter().zip(reaches).map(tightened).collect::<Result<_, Interrupted>>()?;
        Ok(Some((radius, ranges)))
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
        while drop <= DEEPEST {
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
