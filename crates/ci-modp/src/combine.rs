//! Linear combinations of many rows, with the reductions delayed.

use crate::Field;
use crate::simd::{Backend, DELAY, Montgomery, Vector, Wide, dispatch};

/// The columns whose sums are held in registers together.
pub(crate) const BLOCK: usize = 32;

impl Field {
    /// Σ `weights[i]` · `table[i·stride + j]` for each j below [`BLOCK`].
    pub(crate) fn combine(self, weights: &[u32], table: &[u32], stride: usize) -> [u32; BLOCK] {
        let r_squared = [self.add(self.reduce(u64::MAX), 1); 16];
        pulp::cast(dispatch!(Backend::best(), |isa| {
            let m = Montgomery::new(isa, [self.prime(); 16], [self.inverse; 16]);
            let (mut low, mut high) = (Wide::default(), Wide::default());
            let mut start = 0;
            for weights in weights.chunks(DELAY) {
                for &weight in weights {
                    let row: &[Vector] = table[start..start + BLOCK].as_chunks().0;
                    low = m.sum(low, m.scalar_product(row[0], weight));
                    high = m.sum(high, m.scalar_product(row[1], weight));
                    start += stride;
                }
                (low, high) = (m.fold(low), m.fold(high));
            }
            [m.mul(m.reduce(low), r_squared), m.mul(m.reduce(high), r_squared)]
        }))
    }

    /// The product of two nonempty coefficient lists, with some zeros at the end.
    pub(crate) fn convolve(self, short: &[u32], long: &[u32]) -> Vec<u32> {
        let reversed: Vec<u32> = short.iter().rev().copied().collect();
        let margin = short.len() - 1;
        let mut padded = vec![0; margin + long.len() + 2 * BLOCK];
        padded[margin..][..long.len()].copy_from_slice(long);
        let mut product = Vec::with_capacity(margin + long.len() + BLOCK);
        for start in (0..margin + long.len()).step_by(BLOCK) {
            // Outside this range a weight meets only padding.
            let first = margin.saturating_sub(start + BLOCK);
            let end = short.len().min(margin + long.len() - start);
            product.extend(self.combine(&reversed[first..end], &padded[start + first..], 1));
        }
        product
    }
}

/// A square matrix, stored as strips of [`BLOCK`] columns so that a product reads it in order.
pub(crate) struct Matrix {
    strips: Vec<Vec<u32>>,
}

impl Matrix {
    /// The matrix with the first `size` of these rows, each padded with zeros.
    pub(crate) fn new<Row: AsRef<[u32]>>(size: usize, rows: impl Iterator<Item = Row>) -> Self {
        let mut strips = vec![vec![0; size * BLOCK]; size.div_ceil(BLOCK)];
        for (i, row) in rows.take(size).enumerate() {
            for (strip, entries) in strips.iter_mut().zip(row.as_ref().chunks(BLOCK)) {
                strip[i * BLOCK..][..entries.len()].copy_from_slice(entries);
            }
        }
        Self { strips }
    }

    /// The combination of the first rows with these weights, with some zeros at the end.
    pub(crate) fn combine(&self, weights: &[u32], field: Field) -> Vec<u32> {
        let blocks: Vec<_> =
            self.strips.iter().map(|strip| field.combine(weights, strip, BLOCK)).collect();
        blocks.into_flattened()
    }
}
