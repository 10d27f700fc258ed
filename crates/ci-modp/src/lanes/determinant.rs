//! Determinants by a Crout elimination without division.
//!
//! An inversion costs as much as several hundred products, and ordinary elimination needs one for
//! each row. Here step k is scaled by the product S of the earlier divisors instead, so that a whole
//! run of determinants shares one inversion.

use super::{LaneField, LaneMask, Lanes, vectorized};
use crate::simd::{Isa, Montgomery};

/// In each of the `rows`, replaces the last entry that `weights` reaches by the weighted sum up to it.
#[inline(always)]
fn update<I: Isa>(m: Montgomery<I>, rows: &mut [Lanes], width: usize, weights: &[Lanes]) {
    let last = weights.len() - 1;
    let mut blocks = rows.chunks_exact_mut(4 * width);
    for block in &mut blocks {
        let sums = m
            .dots(weights, [&block[..], &block[width..], &block[2 * width..], &block[3 * width..]]);
        for (index, sum) in sums.into_iter().enumerate() {
            block[index * width + last].0 = sum;
        }
    }
    for row in blocks.into_remainder().chunks_exact_mut(width) {
        row[last].0 = m.dot(weights, row);
    }
}

/// Collects the determinants of matrices of one size.
pub struct Determinants {
    size: usize,
    /// The columns of U, each contiguous. An odd stride keeps them from sharing cache sets.
    upper: Vec<Lanes>,
    /// For each earlier step, -S over that step's divisor.
    weights: Vec<Lanes>,
    weighted: Vec<Lanes>,
    numerators: Vec<Lanes>,
    denominators: Vec<Lanes>,
}

impl Determinants {
    /// For matrices with `size` rows and columns.
    pub fn new(size: usize) -> Self {
        let zeros = |length| vec![Lanes::ZERO; length];
        Self {
            size,
            upper: zeros(size * (size | 1)),
            weights: zeros(size),
            weighted: zeros(size),
            numerators: Vec::new(),
            denominators: Vec::new(),
        }
    }

    /// Adds the determinant of `matrix`, given row by row and destroyed, to the collection. Lanes in
    /// `failed` are ignored, and those that meet an accidental zero pivot join them.
    pub fn push(&mut self, field: &LaneField, matrix: &mut [Lanes], failed: &mut LaneMask) {
        let (n, stride) = (self.size, self.size | 1);
        let Self { upper, weights, weighted, .. } = self;
        let (numerator, denominator) = vectorized!(field, |m| 'determinant: {
            let (mut numerator, mut denominator, mut scale) =
                (field.one.0, field.one.0, field.one.0);
            for k in 0..n {
                weighted[k].0 = scale;
                for r in 0..k {
                    weighted[r].0 = m.mul(weights[r].0, upper[k * stride + r].0);
                }
                update(m, &mut matrix[k * n..], n, &weighted[..=k]);
                let Some(chosen) =
                    (k..n).find(|&i| !matrix[i * n + k].nonzero().is_within(*failed))
                else {
                    break 'determinant (Lanes::ZERO, field.one);
                };
                if chosen != k {
                    let (above, below) = matrix.split_at_mut(chosen * n);
                    above[k * n..][..n].swap_with_slice(&mut below[..n]);
                    numerator = m.neg(numerator);
                }
                let row = &matrix[k * n..][..n];
                *failed |= row[k].zeros();
                for r in 0..k {
                    weighted[r].0 = m.mul(weights[r].0, row[r].0);
                }
                for (column, &entry) in upper.chunks_exact_mut(stride).zip(row).skip(k + 1) {
                    column[k] = entry;
                }
                update(m, &mut upper[(k + 1) * stride..], stride, &weighted[..=k]);
                (numerator, denominator) = (m.mul(numerator, row[k].0), m.mul(denominator, scale));
                let divisor = m.mul(scale, row[k].0);
                for weight in &mut weights[..k] {
                    weight.0 = m.mul(weight.0, divisor);
                }
                weights[k].0 = m.neg(scale);
                scale = m.mul(scale, divisor);
            }
            (Lanes(numerator), Lanes(denominator))
        });
        self.numerators.push(numerator);
        self.denominators.push(denominator);
    }

    /// The determinants collected since the last call, in order.
    pub fn take(&mut self, field: &LaneField) -> Vec<Lanes> {
        field.invert_all(&mut self.denominators);
        self.numerators
            .drain(..)
            .zip(self.denominators.drain(..))
            .map(|(a, b)| field.mul(a, b))
            .collect()
    }
}
