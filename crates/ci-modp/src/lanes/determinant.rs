//! Determinants by a Crout elimination without division.
//!
//! An inversion costs as much as several hundred products, and ordinary elimination needs one for
//! each row. Here step k is scaled by the product S of the earlier divisors instead, so that a whole
//! run of determinants shares one inversion.

use super::{LaneField, LaneMask, Lanes, vectorized};
use crate::simd::{Isa, Montgomery, Vector};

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

/// The determinant of the pivots so far as a fraction, and the scale S.
struct Pivots {
    numerator: Vector,
    denominator: Vector,
    scale: Vector,
}

impl Pivots {
    #[inline(always)]
    fn new(one: Lanes) -> Self {
        Self { numerator: one.0, denominator: one.0, scale: one.0 }
    }

    /// Takes the next pivot, to which the last of the `weights` belongs.
    #[inline(always)]
    fn push<I: Isa>(&mut self, m: Montgomery<I>, pivot: Lanes, weights: &mut [Lanes]) {
        let (last, divisor) = (weights.len() - 1, m.mul(self.scale, pivot.0));
        self.numerator = m.mul(self.numerator, pivot.0);
        self.denominator = m.mul(self.denominator, self.scale);
        for weight in &mut weights[..last] {
            weight.0 = m.mul(weight.0, divisor);
        }
        weights[last].0 = m.neg(self.scale);
        self.scale = m.mul(self.scale, divisor);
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
    /// Whether a symmetric matrix has needed an exchange of rows, as the next ones then will.
    needs_exchanges: bool,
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
            needs_exchanges: false,
        }
    }

    /// Adds the determinant of `matrix`, given row by row and destroyed, to the collection. Lanes in
    /// `failed` are ignored, and those that meet an accidental zero pivot join them.
    pub fn push(&mut self, field: &LaneField, matrix: &mut [Lanes], failed: &mut LaneMask) {
        let (n, stride) = (self.size, self.size | 1);
        let Self { upper, weights, weighted, .. } = self;
        let (numerator, denominator) = vectorized!(field, |m| 'determinant: {
            let mut pivots = Pivots::new(field.one);
            for k in 0..n {
                weighted[k].0 = pivots.scale;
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
                    pivots.numerator = m.neg(pivots.numerator);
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
                pivots.push(m, row[k], &mut weights[..=k]);
            }
            (Lanes(pivots.numerator), Lanes(pivots.denominator))
        });
        self.numerators.push(numerator);
        self.denominators.push(denominator);
    }

    /// As [`push`](Self::push), in half the time, for the symmetric matrix that has row by row the
    /// `entries` at these `places`. Its two triangular factors are each other's transpose.
    pub fn push_symmetric(
        &mut self,
        field: &LaneField,
        entries: &[Lanes],
        places: &[u32],
        failed: &mut LaneMask,
    ) {
        let (n, stride) = (self.size, self.size | 1);
        let Self { upper, weights, weighted, needs_exchanges, .. } = self;
        let fraction = vectorized!(field, |m| 'determinant: {
            if *needs_exchanges {
                break 'determinant None;
            }
            let mut pivots = Pivots::new(field.one);
            for k in 0..n {
                let columns = &mut upper[k * stride..];
                weighted[k].0 = pivots.scale;
                for r in 0..k {
                    weighted[r].0 = m.mul(weights[r].0, columns[r].0);
                }
                for (column, &place) in columns.chunks_exact_mut(stride).zip(&places[k * n + k..]) {
                    column[k] = entries[place as usize];
                }
                update(m, columns, stride, &weighted[..=k]);
                if columns[k].nonzero().is_within(*failed) {
                    break 'determinant None;
                }
                *failed |= columns[k].zeros();
                pivots.push(m, columns[k], &mut weights[..=k]);
            }
            Some((Lanes(pivots.numerator), Lanes(pivots.denominator)))
        });
        if let Some((numerator, denominator)) = fraction {
            self.numerators.push(numerator);
            self.denominators.push(denominator);
        } else {
            self.needs_exchanges = true;
            let mut matrix: Vec<_> = places.iter().map(|&place| entries[place as usize]).collect();
            self.push(field, &mut matrix, failed);
        }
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
