//! Roots in disjoint boxes, in order.

use ci_control::{Control, with_enough_bits};
use ci_evaluate::{balls, value_at};
use ci_interval::Enclosure;
use ci_modular::{Error, SaturatedIdeal};
use rayon::prelude::*;

use crate::complex_root::ComplexRoot;
use crate::root::Root;
use crate::set::Roots;
use crate::tuning::GUARD_BITS;

/// A complex root in its box.
#[derive(Clone, Debug)]
pub struct ComplexBox {
    /// The real and imaginary part of each coordinate.
    pub sides: Vec<[Enclosure; 2]>,
    /// The multiplicity: 1 for a simple root.
    pub multiplicity: usize,
}

struct Candidate<T> {
    root: T,
    coordinates: Vec<Enclosure>,
    /// The precision that its box is to have, while it has not.
    wanted: Option<u64>,
    bits: u64,
}

/// A real root in its box.
#[derive(Clone, Debug)]
pub struct RealBox {
    /// The source of better boxes.
    pub root: Root,
    /// A side for each unknown.
    pub sides: Vec<Enclosure>,
    /// The same box in the coordinates that are shown.
    pub shown: Vec<Enclosure>,
}

/// Boxes the real roots of `ideal` apart, to `bits` or more, and returns those that are marked as
/// kept, in boxes on which none of its nonzero polynomials vanishes.
///
/// They are separated and sorted in the coordinates that `show` gives of a box to so many bits, which
/// must tell the roots apart. Enclosures that overlap tie.
///
/// # Errors
/// At a limit.
pub fn separate(
    roots: Vec<(Root, bool)>,
    ideal: &SaturatedIdeal,
    show: impl Fn(&[Enclosure], u64) -> Vec<Enclosure> + Sync,
    bits: u64,
    control: &Control,
) -> Result<Vec<RealBox>, Error> {
    let enclose = |(boxed, is_kept): &mut (RealBox, bool), bits| {
        boxed.sides = shortened(boxed.root.enclose(bits, control)?, bits);
        if *is_kept {
            if let Some(point) = boxed.root.recognize(&boxed.sides, ideal.equations()) {
                boxed.sides = point;
            }
            let precision = bits + GUARD_BITS;
            let may_vanish =
                |g| value_at(g, &balls(&boxed.sides, precision), precision).contains_zero();
            if ideal.nonzero().iter().any(may_vanish) {
                return Ok(None);
            }
        }
        Ok(Some(show(&boxed.sides, bits)))
    };
    let start = |(root, is_kept)| (RealBox { root, sides: Vec::new(), shown: Vec::new() }, is_kept);
    let sorted = apart(roots.into_iter().map(start).collect(), enclose, bits, control)?;
    let finish = |((boxed, is_kept), shown): ((RealBox, bool), _)| {
        is_kept.then_some(RealBox { shown, ..boxed })
    };
    Ok(sorted.into_iter().filter_map(finish).collect())
}

/// All the `roots` in disjoint boxes, to `bits` or more, sorted as by [`separate`] on the real and
/// imaginary parts in turn.
///
/// # Errors
/// At a limit.
pub fn separate_complex(
    roots: &Roots,
    bits: u64,
    control: &Control,
) -> Result<Vec<ComplexBox>, Error> {
    let mut all = roots.real_as_complex();
    all.extend(roots.nonreal(control)?);
    let enclose = |root: &mut ComplexRoot, bits| {
        let sides = root.enclose(bits, control)?;
        let parts = sides.iter().flat_map(|z| [z.re.enclosure(), z.im.enclosure()]);
        Ok(Some(shortened(parts.collect(), bits)))
    };
    let boxed = |(root, parts): (ComplexRoot, Vec<Enclosure>)| ComplexBox {
        sides: parts.as_chunks().0.to_vec(),
        multiplicity: root.multiplicity,
    };
    Ok(apart(all, enclose, bits, control)?.into_iter().map(boxed).collect())
}

fn shortened(sides: Vec<Enclosure>, bits: u64) -> Vec<Enclosure> {
    sides
        .into_iter()
        .map(|x| if x.as_point().is_some() { x } else { x.rounded(bits + 2) })
        .collect()
}

/// Refines the `roots` until `enclose` gives boxes that are disjoint, and sorts them.
fn apart<T: Send>(
    roots: Vec<T>,
    enclose: impl Fn(&mut T, u64) -> Result<Option<Vec<Enclosure>>, Error> + Sync,
    bits: u64,
    control: &Control,
) -> Result<Vec<(T, Vec<Enclosure>)>, Error> {
    let start = |root| Candidate { root, coordinates: Vec::new(), wanted: Some(bits), bits };
    let mut candidates: Vec<_> = roots.into_iter().map(start).collect();
    while candidates.iter().any(|candidate| candidate.wanted.is_some()) {
        candidates.par_iter_mut().try_for_each(|candidate| {
            if let Some(bits) = candidate.wanted.take() {
                (candidate.coordinates, candidate.bits) =
                    with_enough_bits(bits, control, |bits| {
                        Ok::<_, Error>(
                            enclose(&mut candidate.root, bits)?.map(|sides| (sides, bits)),
                        )
                    })?;
            }
            Ok::<_, Error>(())
        })?;
        sort(&mut candidates, 0);
    }
    Ok(candidates.into_iter().map(|candidate| (candidate.root, candidate.coordinates)).collect())
}

/// Sorts candidates that tie in the coordinates before `variable`. Those that tie in all of them
/// are to be refined.
fn sort<T>(candidates: &mut [Candidate<T>], variable: usize) {
    if candidates.len() < 2 {
        return;
    }
    if variable == candidates[0].coordinates.len() {
        return candidates
            .iter_mut()
            .for_each(|candidate| candidate.wanted = Some(2 * candidate.bits));
    }
    // A margin keeps the boxes apart even after they are rounded outward for printing.
    let padded = |candidate: &Candidate<T>| {
        let side = &candidate.coordinates[variable];
        let margin = side.width() >> 5u32;
        side + &Enclosure::between(-&margin, margin)
    };
    candidates.sort_by_cached_key(|candidate| padded(candidate).lo().clone());
    let total = candidates.len();
    let mut rest = candidates;
    while let Some(mut tie) = rest.first().map(padded) {
        let length = rest.iter().map(padded).position(|side| {
            let is_apart = side.lo() > tie.hi();
            tie = tie.hull(&side);
            is_apart
        });
        let (tied, later) = rest.split_at_mut(length.unwrap_or(rest.len()));
        // A root that has left the group may have been all that tied the others in an earlier coordinate.
        let next = if tied.len() < total { 0 } else { variable + 1 };
        sort(tied, next);
        rest = later;
    }
}
