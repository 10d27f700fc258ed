//! Certifies approximate roots: each is proved, told real or not, and told from the others.
//!
//! As in Breiding, Rose and Timme, "Certifying zeros of polynomial systems using interval
//! arithmetic" (2023).

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_interval::Arithmetic;
use pulp::c64;
use rayon::prelude::*;

use crate::disc::Disc;
use crate::equations::Equations;
use crate::region::Region;
use crate::root::ProvedRoot;
use crate::tuning::PROOFS_PER_WORKER;

/// The roots that can be proved near `points`, in which each point that is not exactly real is
/// followed by its conjugate. Their boxes are pairwise disjoint.
///
/// # Errors
/// If the control stops the work.
pub fn prove_distinct(
    equations: &Arc<Equations>,
    points: &[Vec<c64>],
    control: &Control,
) -> Result<Vec<ProvedRoot>, Interrupted> {
    let upper = |point: &&Vec<c64>| point.iter().find(|x| x.im != 0.0).is_none_or(|x| x.im > 0.0);
    let representatives: Vec<&Vec<c64>> = points.iter().filter(upper).collect();
    let prove = |point: &&Vec<c64>| control.check().map(|()| ProvedRoot::near(equations, point));
    let proved: Vec<Option<ProvedRoot>> = if representatives.len() < 2 * PROOFS_PER_WORKER {
        representatives.iter().map(prove).collect::<Result<_, _>>()?
    } else {
        representatives
            .par_iter()
            .with_min_len(PROOFS_PER_WORKER)
            .map(prove)
            .collect::<Result<_, _>>()?
    };
    let with_conjugate = |root: ProvedRoot| {
        let conjugate = (!root.is_real()).then(|| root.conjugate());
        std::iter::once(root).chain(conjugate)
    };
    Ok(without_overlaps(proved.into_iter().flatten().flat_map(with_conjugate).collect()))
}

/// Drops each root whose box may meet that of one kept before, sweeping along a linear form.
fn without_overlaps(roots: Vec<ProvedRoot>) -> Vec<ProvedRoot> {
    let n = roots.first().map_or(0, |root| root.discs().len());
    let weights: Vec<Disc> =
        (1..=n).map(|i| Disc::point((i as f64).sqrt().recip().into())).collect();
    let shadow =
        |root: ProvedRoot| (Disc::dot(root.discs().iter().zip(&weights)).real_part(), root);
    let mut shadows: Vec<_> = roots.into_iter().map(shadow).collect();
    shadows.sort_by(|a, b| a.0.lo().total_cmp(&b.0.lo()));
    let mut kept: Vec<ProvedRoot> = Vec::new();
    let mut open: Vec<(f64, usize)> = Vec::new();
    for (shadow, root) in shadows {
        open.retain(|&(end, _)| end >= shadow.lo());
        // With room for the squares around the discs.
        let apart = |other: &ProvedRoot| {
            root.discs()
                .iter()
                .zip(other.discs())
                .any(|(a, b)| a.minus(b).inflated(0).excludes_zero())
        };
        if open.iter().all(|&(_, index)| apart(&kept[index])) {
            open.push((shadow.hi(), kept.len()));
            kept.push(root);
        }
    }
    kept
}
