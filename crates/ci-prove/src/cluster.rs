//! Simple roots that lie too close together for doubles to tell apart.
//!
//! From afar a cluster looks like one multiple root, towards which Newton's method creeps. With bits
//! enough it then falls to one of the members, and starts in different directions reach each.

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_evaluate::Evaluator;
use ci_interval::{Arithmetic, Ball};
use pulp::c64;

use crate::disc::Disc;
use crate::equations::Equations;
use crate::krawczyk::{krawczyk, newton, prove_near};
use crate::rectangle::Rectangle;
use crate::region::{rectangles, regions};
use crate::root::ProvedRoot;
use crate::tuning::CLUSTER_PRECISIONS;

/// The simple root to which Newton's method leads from `start`, if it finds one.
///
/// # Errors
/// If the control stops the work.
pub fn prove_from_afar(
    equations: &Arc<Equations>,
    start: &[c64],
    control: &Control,
) -> Result<Option<ProvedRoot>, Interrupted> {
    let discs: Vec<Disc> = start.iter().copied().map(Disc::point).collect();
    let Some(start) = rectangles(&discs) else { return Ok(None) };
    for precision in CLUSTER_PRECISIONS {
        let system = Evaluator::<Rectangle>::new(equations.program(), precision);
        let mut point = regions(&start, precision);
        for _ in 0..precision / 8 {
            control.check()?;
            let Some(next) = newton(&system, &point, &[]) else { break };
            // Steps this short, with no proof yet, are those towards a multiple root.
            let moves = |(a, b): (&Rectangle, &Rectangle)| {
                a.minus(b).log2_magnitude() > Some(-(precision as i64) / 2)
            };
            let has_moved = point.iter().zip(&next).any(moves);
            point = next;
            let proof = match krawczyk(&system, &point, &[], &point) {
                Some(proof) => proof,
                None if has_moved => continue,
                None => break,
            };
            if proof.enclosure.iter().any(|z| !z.im.contains_zero()) {
                return Ok(Some(ProvedRoot::from_box(equations, false, proof.enclosure)));
            }
            if let Some(real) = prove_near::<Ball>(equations, &point, false, precision) {
                return Ok(Some(ProvedRoot::from_box(equations, true, real)));
            }
        }
    }
    Ok(None)
}

/// Adds `root` and its conjugate to `roots`, each if its box can be told from all the others.
///
/// # Errors
/// If the control stops the work.
pub fn add_if_distinct(
    roots: &mut Vec<ProvedRoot>,
    root: ProvedRoot,
    control: &Control,
) -> Result<(), Interrupted> {
    let overlap = |a: &ProvedRoot, b: &ProvedRoot| {
        let mut sides = a.coordinates().into_iter().zip(b.coordinates());
        sides.all(|(a, b)| a.re().overlaps(b.re()) && a.im().overlaps(b.im()))
    };
    let conjugate = (!root.is_real()).then(|| root.conjugate());
    'new: for mut root in [root].into_iter().chain(conjugate) {
        for known in roots.iter_mut() {
            if overlap(known, &root) {
                known.refine(CLUSTER_PRECISIONS[1] / 2, control)?;
                root.refine(CLUSTER_PRECISIONS[1] / 2, control)?;
                if overlap(known, &root) {
                    continue 'new;
                }
            }
        }
        roots.push(root);
    }
    Ok(())
}
