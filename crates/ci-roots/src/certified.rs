//! All the roots of a square system, each certified simple.

use std::sync::{Mutex, PoisonError};

use ci_control::{Control, with_enough_bits};
use ci_modular::{Error, SaturatedIdeal};
use ci_poly::Polynomial;
use ci_prove::ProvedRoot;

use crate::tuning::SUSPICIOUS_BITS;

/// All the complex roots, which together can tell a zero value from a tiny one.
#[derive(Debug)]
pub(crate) struct CertifiedRoots {
    ideal: SaturatedIdeal,
    roots: Vec<ProvedRoot>,
    /// Lists of polynomials asked about before, and the roots where they vanish.
    known: Mutex<Vec<(Vec<Polynomial>, Vec<usize>)>>,
}

impl CertifiedRoots {
    pub(crate) fn new(ideal: SaturatedIdeal, roots: Vec<ProvedRoot>) -> Self {
        Self { ideal, roots, known: Mutex::default() }
    }

    pub(crate) fn equations(&self) -> &[Polynomial] {
        self.ideal.equations()
    }

    pub(crate) fn roots(&self) -> &[ProvedRoot] {
        &self.roots
    }

    /// Whether all the `polynomials` vanish at root number `index`.
    pub(crate) fn vanish_at(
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
        let on_them = self.ideal.clone().with_equations(polynomials.iter().cloned());
        let count = on_them.multiplicity(&control.quiet())?;
        let might_vanish =
            |root: &ProvedRoot| polynomials.iter().all(|polynomial| root.may_annul(polynomial));
        let mut suspects: Vec<_> = self
            .roots
            .iter()
            .enumerate()
            .filter(|(_, root)| might_vanish(root))
            .map(|(i, root)| (i, root.clone()))
            .collect();
        if suspects.len() > count {
            with_enough_bits(SUSPICIOUS_BITS, control, |bits| {
                suspects.iter_mut().try_for_each(|(_, root)| root.refine(bits, control))?;
                suspects.retain(|(_, root)| might_vanish(root));
                Ok::<_, Error>((suspects.len() <= count).then_some(()))
            })?;
        }
        if suspects.len() < count {
            return Err(Error::Unlucky);
        }
        Ok(suspects.into_iter().map(|(index, _)| index).collect())
    }
}
