//! Gaussian elimination on one linear system to a lane, each with its own pivots.

use pulp::Simd;

use super::complex::{Complex, select};
use crate::tuning::PIVOT_ADVANTAGE;

/// Solves for the last two columns of an `n` by `n + 2` matrix, which the solutions overwrite.
/// A singular lane ends with values that are not finite.
#[inline(always)]
pub(super) fn solve<S: Simd>(simd: S, matrix: &mut [Complex<S>], n: usize) {
    let width = n + 2;
    for k in 0..n {
        let (row, below) = matrix[k * width..].split_at_mut(width);
        let row = &mut row[k..];
        raise_pivot(simd, row, below, width);
        let reciprocal = row[0].reciprocal(simd);
        for entry in &mut row[1..] {
            *entry = entry.mul(simd, reciprocal);
        }
        for i in 0..n - k - 1 {
            let other = &mut below[i * width + k..][..row.len()];
            let factor = other[0];
            for j in 1..row.len() {
                other[j] = other[j].sub_product(simd, factor, row[j]);
            }
        }
    }
    for k in (1..n).rev() {
        let solved = (matrix[k * width + n], matrix[k * width + n + 1]);
        for i in 0..k {
            let row = &mut matrix[i * width..][..width];
            row[n] = row[n].sub_product(simd, row[k], solved.0);
            row[n + 1] = row[n + 1].sub_product(simd, row[k], solved.1);
        }
    }
}

/// Swaps each lane's pivot row into `row`, which starts at the pivot's column.
#[inline(always)]
fn raise_pivot<S: Simd>(simd: S, row: &mut [Complex<S>], below: &mut [Complex<S>], width: usize) {
    let column = width - row.len();
    let mut best = simd.mul_f64s(row[0].norm_squared(simd), simd.splat_f64s(PIVOT_ADVANTAGE));
    let mut chosen = simd.splat_f64s(-1.0);
    let mut start = column;
    while start < below.len() {
        let size = below[start].norm_squared(simd);
        let better = simd.greater_than_f64s(size, best);
        best = select(simd, better, size, best);
        chosen = select(simd, better, simd.splat_f64s(start as f64), chosen);
        start += width;
    }
    loop {
        let start = simd.reduce_max_f64s(chosen);
        if start < 0.0 {
            return;
        }
        let mask = simd.equal_f64s(chosen, simd.splat_f64s(start));
        let other = &mut below[start as usize..][..row.len()];
        for j in 0..row.len() {
            (row[j], other[j]) =
                (other[j].or_else(simd, mask, row[j]), row[j].or_else(simd, mask, other[j]));
        }
        chosen = select(simd, mask, simd.splat_f64s(-1.0), chosen);
    }
}
