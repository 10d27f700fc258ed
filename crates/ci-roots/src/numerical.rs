//! The numerical route: as many certified roots, in disjoint boxes, as there can be.

use std::sync::Arc;

use ci_control::Control;
use ci_modular::{Error, SaturatedIdeal};
use ci_prove::ProvedRoot;
use ci_track::Search;

use crate::certified::CertifiedRoots;
use crate::root::Root;
use crate::set::{Among, Nonreal, Roots};
use crate::source::Source;

/// A search for the roots of a square system, which keeps what it has found.
///
/// It follows a few paths for each root, at O(n³) a step in n variables.
pub struct Tracking {
    ideal: SaturatedIdeal,
    search: Search,
    control: Control,
    parts_clusters: bool,
}

impl Tracking {
    /// Prepares the search. It will find no root unless the system is square.
    pub fn new(ideal: &SaturatedIdeal, control: &Control) -> Self {
        let search = Search::new(ideal.equations(), control).avoiding(ideal.nonzero());
        Self { ideal: ideal.clone(), search, control: control.clone(), parts_clusters: false }
    }

    /// The search that also parts roots too close for doubles, as the exact route would do sooner.
    #[must_use]
    pub fn parting_clusters(self) -> Self {
        Self { parts_clusters: true, ..self }
    }

    /// All the roots, if they are as many as the degrees allow, which proves the count. Where they
    /// are not, it gives up early.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn up_to_bound(&mut self) -> Result<Option<Roots>, Error> {
        Ok(self.search.close_at_bezout()?.map(|roots| self.gather(roots, true)))
    }

    /// All the roots, as many as the mixed volume, which proves the count, or else as one run of F4
    /// counts. `None` if some are multiple or out of reach.
    ///
    /// # Errors
    /// If there are infinitely many roots, or at a limit.
    pub fn up_to_count(&mut self) -> Result<Option<Roots>, Error> {
        if let Some(roots) = self.search.close_at_mixed_volume()? {
            return Ok(Some(self.gather(roots, true)));
        }
        let roots = match self.ideal.multiplicity(&self.control)? {
            0 => Some(Vec::new()),
            count => match self.search.close_at(count)? {
                None if self.parts_clusters => self.search.part_clusters(count)?,
                roots => roots,
            },
        };
        let Some(roots) = roots else { return Ok(None) };
        let is_proved = self.search.is_bound(roots.len())?;
        Ok(Some(self.gather(roots, is_proved)))
    }

    fn gather(&self, roots: Vec<ProvedRoot>, is_proved: bool) -> Roots {
        let count = roots.len();
        let all = Arc::new(CertifiedRoots::new(self.ideal.clone(), roots));
        let root = |(index, proof): (usize, &ProvedRoot)| {
            Root::new(Source::Tracked { proof: proof.clone(), all: all.clone(), index }, 1)
        };
        let real =
            all.roots().iter().enumerate().filter(|(_, root)| root.is_real()).map(root).collect();
        let nonreal = vec![Nonreal { among: Among::Certified(all), map: None, multiplicity: 1 }];
        Roots { multiplicity: count, distinct: count, is_proved, has_curves: false, real, nonreal }
    }
}
