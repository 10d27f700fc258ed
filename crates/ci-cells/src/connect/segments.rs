//! Joining cells in any dimension, by straight segments between their samples.

use std::collections::BTreeMap;

use ci_control::Control;
use ci_sturm::{Enclosure, isolate_between};
use malachite::Rational;
use malachite::base::num::basic::traits::{One, Zero};
use rayon::prelude::*;

use super::Partition;
use crate::line::along_segment;
use crate::tuning::{LOOK_BACK, SEGMENT_TRIES};
use crate::{Decomposition, Error};

/// Pairs of cells whose samples see each other.
pub(super) fn joins(space: &Decomposition, control: &Control) -> Result<Vec<[usize; 2]>, Error> {
    let mut by_signs: BTreeMap<Vec<bool>, Vec<usize>> = BTreeMap::new();
    for (index, cell) in space.cells().iter().enumerate() {
        control.step("joining cells", index, Some(space.cells().len()))?;
        let boundary = space.polynomials().take(space.boundaries);
        let signs = boundary.map(|polynomial| polynomial.evaluate(cell.sample()) > 0).collect();
        by_signs.entry(signs).or_default().push(index);
    }
    let groups = by_signs.par_iter().map(|(_, cells)| joins_among(space, cells, &control.quiet()));
    Ok(groups.collect::<Result<Vec<_>, _>>()?.concat())
}

fn joins_among(
    space: &Decomposition,
    cells: &[usize],
    control: &Control,
) -> Result<Vec<[usize; 2]>, Error> {
    let sample = |place: usize| space.cells()[cells[place]].sample();
    let mut partition = Partition::discrete(cells.len());
    let mut joins = Vec::new();
    for place in 1..cells.len() {
        let mut tries = 0;
        for earlier in (0..place).rev().take(LOOK_BACK) {
            if tries < SEGMENT_TRIES && partition.leader(earlier) != partition.leader(place) {
                tries += 1;
                if is_clear(space, sample(earlier), sample(place), control)? {
                    partition.join([earlier, place]);
                    joins.push([cells[earlier], cells[place]]);
                }
            }
        }
    }
    Ok(joins)
}

/// Whether no input polynomial vanishes on a segment, given that each has one sign at both ends.
fn is_clear(
    space: &Decomposition,
    from: &[Rational],
    to: &[Rational],
    control: &Control,
) -> Result<bool, Error> {
    let unit = Enclosure::between(Rational::ZERO, Rational::ONE);
    for polynomial in space.polynomials().take(space.boundaries).filter(|p| p.total_degree() > 1) {
        if !isolate_between(&along_segment(polynomial, from, to), &unit, control)?.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}
