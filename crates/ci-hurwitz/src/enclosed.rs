//! Counts that hold for every matrix in an enclosure.
//!
//! **Routh's theorem.** If no entry in the first column of Routh's table of a real polynomial is
//! zero, the polynomial has no root on the imaginary axis, and as many to its right as that column
//! has changes of sign.
//!
//! An entry can also vanish with no root on the axis, as at the roots ±1. So the test is repeated
//! on two lines beside the axis, which bound the count from both sides.
//!
//! The characteristic polynomial comes from Berkowitz's algorithm. It never divides, so that neither
//! repeated eigenvalues nor entries near zero stop it.

use std::cmp::Ordering;

use ci_interval::{Rational, Scalar};
use ci_linalg::Matrix;

use crate::blocks;
use crate::tuning::STRIP_SHARE;

/// What two lines, one on either side of the imaginary axis, show of the eigenvalues.
#[derive(Clone, Copy, Default)]
pub(crate) struct Strip {
    /// How many lie to the right of both lines.
    pub(crate) right: usize,
    /// How many lie between them.
    pub(crate) within: usize,
}

/// The number of eigenvalues with a positive real part, if every matrix in the enclosure is proved
/// to have that many, and none on the imaginary axis.
///
/// Takes O(n² m) operations for n rows and m entries that are not zero.
pub fn unstable_count<T: Scalar>(matrix: &Matrix<T>) -> Option<usize> {
    strip(matrix).filter(|strip| strip.within == 0).map(|strip| strip.right)
}

pub(crate) fn strip<T: Scalar>(matrix: &Matrix<T>) -> Option<Strip> {
    debug_assert_eq!(matrix.row_count(), matrix.column_count());
    let blocks = blocks(matrix.row_count(), |i, j| !is_zero(&matrix[(i, j)]));
    blocks.iter().try_fold(Strip::default(), |all, rows| {
        let one = strip_of_block(&submatrix(matrix, rows))?;
        Some(Strip { right: all.right + one.right, within: all.within + one.within })
    })
}

pub(crate) fn submatrix<T: Clone>(matrix: &Matrix<T>, rows: &[usize]) -> Matrix<T> {
    Matrix::from_fn(rows.len(), rows.len(), |i, j| matrix[(rows[i], rows[j])].clone())
}

fn is_zero<T: Scalar>(x: &T) -> bool {
    x.log2_magnitude().is_none()
}

fn strip_of_block<T: Scalar>(block: &Matrix<T>) -> Option<Strip> {
    let bits = block.entries().iter().map(T::precision).max()?;
    let polynomial = characteristic_polynomial(block, bits);
    if let Some(right) = routh(&polynomial) {
        return Some(Strip { right, within: 0 });
    }
    // A lone entry near zero has no scale but its own width.
    let scale = block.entries().iter().filter_map(T::log2_magnitude).max().unwrap_or(0);
    let depth = if block.row_count() == 1 { -1 } else { (bits / STRIP_SHARE) as i64 };
    let half_width = Rational::from(1) << (scale - depth);
    let beyond = |line: Rational| routh(&shifted(&polynomial, &T::from_rational(&line, bits)));
    let (most, right) = (beyond(-&half_width)?, beyond(half_width)?);
    Some(Strip { right, within: most - right })
}

/// The coefficients of det(λ − matrix), the leading one first.
fn characteristic_polynomial<T: Scalar>(matrix: &Matrix<T>, bits: u64) -> Vec<T> {
    let mut polynomial = vec![T::one(bits)];
    for k in 0..matrix.row_count() {
        let row_times = |i: usize, vector: &[T]| {
            let pairs = (0..k).map(|j| (&matrix[(i, j)], &vector[j]));
            let terms = pairs.filter(|(a, x)| !is_zero(*a) && !is_zero(*x));
            terms.fold(T::zero(), |sum, (a, x)| sum.plus(&a.times(x)))
        };
        // The weights of the closed walks from row k through the rows before it, by length.
        let mut walks = vec![matrix[(k, k)].clone()];
        let mut column: Vec<T> = (0..k).map(|i| matrix[(i, k)].clone()).collect();
        for _ in 0..k {
            walks.push(row_times(k, &column));
            column = (0..k).map(|i| row_times(i, &column)).collect();
        }
        polynomial.push(T::zero());
        for i in (1..polynomial.len()).rev() {
            let terms = polynomial[..i].iter().rev().zip(&walks);
            polynomial[i] = terms.fold(polynomial[i].clone(), |c, (a, w)| c.minus(&a.times(w)));
        }
    }
    polynomial
}

/// p(λ + shift).
fn shifted<T: Scalar>(polynomial: &[T], shift: &T) -> Vec<T> {
    let mut result = polynomial.to_vec();
    for end in (1..result.len()).rev() {
        for i in 1..=end {
            result[i] = result[i].plus(&result[i - 1].times(shift));
        }
    }
    result
}

/// The changes of sign in the first column of Routh's table, if no entry of it may be zero.
fn routh<T: Scalar>(monic: &[T]) -> Option<usize> {
    // Two rows of the table at a time, interleaved.
    let mut rows = monic.to_vec();
    let (mut changes, mut previous) = (0, Ordering::Greater);
    for pivot in 1..rows.len() {
        let sign = rows[pivot].sign().filter(|sign| sign.is_ne())?;
        changes += usize::from(sign != previous);
        previous = sign;
        let ratio = rows[pivot - 1].over(&rows[pivot])?;
        for i in (pivot + 1..rows.len() - 1).step_by(2) {
            rows[i] = rows[i].minus(&ratio.times(&rows[i + 1]));
        }
    }
    Some(changes)
}
