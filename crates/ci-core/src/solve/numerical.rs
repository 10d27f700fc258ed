//! The numerical route: as many proved roots, in disjoint boxes, as there can be.

use std::sync::{Arc, Mutex, PoisonError};

use ci_control::Control;
use ci_gb::Ideal;
use ci_poly::Polynomial;
use ci_prove::ProvedRoot;
use ci_track::Search;

use super::source::Source;
use super::{Found, RootCount};
use crate::{Certainty, Error};

/// All the roots of a square system, unless some are multiple or out of reach.
pub(super) fn find(ideal: &Ideal, control: &Control) -> Result<Option<Found>, Error> {
    let mut search = Search::new(ideal.generators(), control);
    let (roots, certainty) = match search.close_at_bezout()? {
        Some(roots) => (Some(roots), Certainty::Proved),
        None => (search.close_at(ideal.multiplicity(control)?)?, Certainty::Probabilistic),
    };
    Ok(roots.map(|roots| {
        let census = Arc::new(Census { ideal: ideal.clone(), roots, known: Mutex::default() });
        let real = census.roots.iter().enumerate().filter(|(_, root)| root.is_real());
        let real: Vec<_> = real
            .map(|(index, root)| (Source::tracked(root.clone(), census.clone(), index), 1))
            .collect();
        let count = RootCount {
            multiplicity: census.roots.len(),
            distinct: census.roots.len(),
            real: real.len(),
            certainty,
        };
        Found { count, real }
    }))
}

/// All the complex roots, which together can tell a zero value from a tiny one.
#[derive(Debug)]
pub(super) struct Census {
    ideal: Ideal,
    roots: Vec<ProvedRoot>,
    /// Lists of polynomials asked about before, and the roots where they vanish.
    known: Mutex<Vec<(Vec<Polynomial>, Vec<usize>)>>,
}

impl Census {
    /// Whether all the `polynomials` vanish at root number `index`.
    pub(super) fn vanish_at(
        &self,
        polynomials: &[Polynomial],
        index: usize,
        control: &Control,
    ) -> Result<bool, Error> {
        // The lock is not held during the work, which may run other roots' tasks on this thread.
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, zeros)) = known().iter().find(|(asked, _)| asked == polynomials) {
            return Ok(zeros.contains(&index));
        }
        let zeros = self.common_zeros(polynomials, control)?;
        let answer = zeros.contains(&index);
        known().push((polynomials.to_vec(), zeros));
        Ok(answer)
    }

    /// A prime tells how many roots are common zeros. Boxes shrink until no more than those might be.
    fn common_zeros(
        &self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<Vec<usize>, Error> {
        let generators = [polynomials, self.ideal.generators()].concat();
        let count =
            Ideal::new(self.ideal.variable_count(), generators).multiplicity(&control.quiet())?;
        let might_vanish =
            |root: &ProvedRoot| polynomials.iter().all(|polynomial| root.may_annul(polynomial));
        let mut suspects: Vec<_> = self
            .roots
            .iter()
            .enumerate()
            .filter(|(_, root)| might_vanish(root))
            .map(|(i, root)| (i, root.clone()))
            .collect();
        let mut bits = 64;
        while suspects.len() > count {
            control.check()?;
            bits *= 2;
            suspects.iter_mut().try_for_each(|(_, root)| root.refine(bits, control))?;
            suspects.retain(|(_, root)| might_vanish(root));
        }
        if suspects.len() < count {
            return Err(Error::Unlucky);
        }
        Ok(suspects.into_iter().map(|(index, _)| index).collect())
    }
}
