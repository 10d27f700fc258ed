//! Real roots in disjoint boxes, in order.

use std::cmp::Ordering;
use std::fmt;

use ci_control::Control;
use ci_interval::Enclosure;
use ci_poly::Polynomial;
use rayon::prelude::*;

use super::source::Source;
use crate::job::Verdict;
use crate::job::display::tuple;
use crate::{ConditionNumbers, Error, Options};

/// A real root of a system.
#[derive(Clone, Debug)]
pub struct RealRoot {
    coordinates: Vec<Enclosure>,
    multiplicity: usize,
    condition: Option<ConditionNumbers>,
    source: Source,
}

impl RealRoot {
    /// A box that holds this root and no other. Each side has the digits asked for; that of a
    /// coordinate that is zero holds 0 and is narrower than 10^-digits.
    pub fn coordinates(&self) -> &[Enclosure] {
        &self.coordinates
    }

    /// The multiplicity: 1 for a simple root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The local condition numbers, if the root is simple and the system square.
    pub fn condition(&self) -> Option<&ConditionNumbers> {
        self.condition.as_ref()
    }

    /// A box with sides of relative width 2^-bits, or of that absolute width around a zero.
    pub(crate) fn enclose(&self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        if self.coordinates.iter().all(|x| super::source::is_narrow(x, bits)) {
            return Ok(self.coordinates.clone());
        }
        self.source.clone().enclose(bits, control)
    }

    /// The sign of `polynomial` at the root, zero included. Any other sign is proved.
    pub(crate) fn sign_of(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Verdict<Ordering>, Error> {
        self.source.clone().sign_of(polynomial, control)
    }

    pub(super) fn with_condition(
        mut self,
        equations: &[Polynomial],
        control: &Control,
    ) -> Result<Self, Error> {
        if self.multiplicity == 1 {
            self.condition =
                Some(ConditionNumbers::at(equations, |bits| self.enclose(bits, control), control)?);
        }
        Ok(self)
    }
}

impl fmt::Display for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&tuple(&self.coordinates))?;
        if self.multiplicity > 1 {
            write!(f, " of multiplicity {}", self.multiplicity)?;
        }
        Ok(())
    }
}

struct Candidate {
    root: RealRoot,
    is_kept: bool,
    /// The precision that its box is to have, while it has not.
    wanted: Option<u64>,
    bits: u64,
}

/// Boxes all the real roots apart, and returns in order those that are marked as kept.
pub(super) fn separate(
    roots: impl Iterator<Item = ((Source, usize), bool)>,
    equations: &[Polynomial],
    options: &Options,
) -> Result<Vec<RealRoot>, Error> {
    // Ten thirds exceeds log2(10), and the rest leaves room to round outward in decimal.
    let bits = u64::from(options.digits()) * 10 / 3 + 12;
    let start = |((source, multiplicity), is_kept)| {
        let root = RealRoot { coordinates: Vec::new(), multiplicity, condition: None, source };
        Candidate { root, is_kept, wanted: Some(bits), bits }
    };
    let mut candidates: Vec<_> = roots.map(start).collect();
    while candidates.iter().any(|candidate| candidate.wanted.is_some()) {
        candidates.par_iter_mut().try_for_each(|candidate| {
            if let Some(bits) = candidate.wanted.take() {
                let coordinates = candidate.root.source.enclose(bits, options.control())?;
                let shorten =
                    |x: Enclosure| if x.as_point().is_some() { x } else { x.rounded(bits + 2) };
                (candidate.root.coordinates, candidate.bits) =
                    (coordinates.into_iter().map(shorten).collect(), bits);
            }
            Ok::<_, Error>(())
        })?;
        sort(&mut candidates, 0);
    }
    candidates.retain(|candidate| candidate.is_kept);
    let recognize = |Candidate { mut root, .. }| {
        if let Some(point) = root.source.recognize(&root.coordinates, equations) {
            root.coordinates = point;
        }
        root
    };
    Ok(candidates.into_par_iter().map(recognize).collect())
}

/// Sorts candidates that tie in the coordinates before `variable`. Those that tie in all of them
/// are to be refined.
fn sort(candidates: &mut [Candidate], variable: usize) {
    if candidates.len() < 2 {
        return;
    }
    if variable == candidates[0].root.coordinates.len() {
        return candidates
            .iter_mut()
            .for_each(|candidate| candidate.wanted = Some(2 * candidate.bits));
    }
    // A margin keeps the boxes apart even after they are rounded outward for printing.
    let padded = |candidate: &Candidate| {
        let side = &candidate.root.coordinates[variable];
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
