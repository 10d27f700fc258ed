//! Row reduction modulo one prime, sixteen rows to a SIMD register.

use ci_control::{Control, Interrupted, Rng};
use ci_modp::{Accumulator, Field, LANES, LaneField, SparseRow};
use rayon::prelude::*;

use crate::matrix::Matrix;
use crate::tuning::{FEWEST_MIXED_BLOCKS, PARALLEL_ENTRIES};

/// A new monic row, with zeros under all the pivots known before it.
pub(crate) struct Pivot {
    /// The target that it comes from, unless the targets were mixed.
    pub(crate) target: usize,
    pub(crate) columns: Vec<u32>,
    pub(crate) coefficients: Vec<u32>,
}

/// An echelon form of what remains of the targets after reduction, in the order found.
///
/// With `mixing`, random combinations of the targets are reduced instead, until two of them bring
/// nothing new. That spares nearly all reductions to zero, and misses a row with probability 1/p^2.
pub(crate) fn eliminate(
    matrix: &Matrix,
    slots: &[Vec<u32>],
    field: Field,
    mixing: Option<&Rng>,
    control: &Control,
) -> Result<Vec<Pivot>, Interrupted> {
    let lanes = LaneField::new(&[field]);
    let blocks = matrix.targets.len().div_ceil(LANES);
    let mixing = mixing.filter(|_| blocks >= FEWEST_MIXED_BLOCKS);
    let threads = if matrix.entries() < PARALLEL_ENTRIES {
        1
    } else {
        rayon::current_num_threads().clamp(1, blocks.max(1))
    };
    let mut accumulators = vec![None; threads];
    let mut pivots: Vec<Pivot> = Vec::new();
    let mut free = matrix.free.clone();
    let last_block = if mixing.is_some() { usize::MAX } else { blocks };
    for first in (0..last_block).step_by(threads) {
        control.check()?;
        let reduce = |(offset, accumulator): (usize, &mut Option<Accumulator>)| {
            let accumulator =
                accumulator.get_or_insert_with(|| Accumulator::new(matrix.monomials.len()));
            load(accumulator, matrix, slots, &lanes, first + offset, mixing);
            accumulator.reduce(&lanes, matrix.reducers.iter().map(|row| row.with(slots)));
            let known = pivots.iter().map(|pivot| SparseRow {
                columns: &pivot.columns,
                coefficients: &pivot.coefficients,
            });
            accumulator.reduce(&lanes, known);
            let mut rest = Vec::new();
            accumulator.take(&lanes, &free, &mut rest);
            lanes.unzip(&rest)
        };
        let rests: Vec<_> = match &mut accumulators[..threads.min(last_block - first)] {
            [alone] => vec![reduce((0, alone))],
            several => several.par_iter_mut().enumerate().map(reduce).collect(),
        };
        let rows = rests.len() * LANES;
        let new = echelon(rests.into_iter().flatten(), first * LANES, &free, field);
        let is_exhausted = mixing.is_some() && new.len() + 2 <= rows;
        free.retain(|&column| new.iter().all(|pivot| pivot.columns[0] != column));
        pivots.extend(new);
        if is_exhausted || free.is_empty() {
            break;
        }
    }
    Ok(pivots)
}

/// Puts one row of `block` in each lane.
fn load(
    accumulator: &mut Accumulator,
    matrix: &Matrix,
    slots: &[Vec<u32>],
    lanes: &LaneField,
    block: usize,
    mixing: Option<&Rng>,
) {
    if let Some(rng) = mixing {
        let mut rng = rng.split(&block);
        for row in &matrix.targets {
            accumulator.add(
                lanes,
                lanes.element(|_, field| field.random(&mut rng)),
                row.with(slots),
            );
        }
    } else {
        for (index, row) in matrix.targets.iter().skip(block * LANES).take(LANES).enumerate() {
            accumulator.add(
                lanes,
                lanes.element(|lane, _| u32::from(lane == index)),
                row.with(slots),
            );
        }
    }
}

/// Reduces dense `rows` over `columns` by each other; the first of them is target number `first`.
fn echelon(
    rows: impl Iterator<Item = Vec<u32>>,
    first: usize,
    columns: &[u32],
    field: Field,
) -> Vec<Pivot> {
    let mut dense: Vec<(usize, Vec<u32>)> = Vec::new();
    let mut pivots = Vec::new();
    for (target, mut row) in (first..).zip(rows) {
        for (lead, tail) in &dense {
            if let factor @ 1.. = field.neg(row[*lead]) {
                field.axpy(&mut row[*lead..], factor, tail);
            }
        }
        if let Some((lead, inverse)) = row
            .iter()
            .enumerate()
            .find(|(_, entry)| **entry != 0)
            .and_then(|(lead, &entry)| Some((lead, field.inv(entry)?)))
        {
            let mut tail = vec![0; row.len() - lead];
            field.axpy(&mut tail, inverse, &row[lead..]);
            let entries = columns[lead..].iter().zip(&tail).filter(|(_, entry)| **entry != 0);
            let (columns, coefficients) = entries.map(|(&column, &entry)| (column, entry)).unzip();
            pivots.push(Pivot { target, columns, coefficients });
            dense.push((lead, tail));
        }
    }
    pivots
}
