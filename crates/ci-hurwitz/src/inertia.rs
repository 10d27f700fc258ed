//! The inertia of a matrix at an algebraic point: by enclosures wherever they suffice.

use std::cmp::Ordering;

use ci_control::{Control, Interrupted};
use ci_interval::Ball;
use ci_linalg::Matrix;
use ci_poly::Polynomial;

use crate::enclosed::{Strip, strip, submatrix, unstable_count};
use crate::tuning::{BITS_PER_ROW, FIRST_BITS, WHOLE_MATRIX_BITS, WHOLE_MATRIX_BITS_PER_ROW};
use crate::{Fraction, blocks, sturm, symbolic};

/// Where the eigenvalues lie, counted with multiplicity. The others have negative real parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Inertia {
    /// How many have a positive real part.
    pub unstable: usize,
    /// How many lie on the imaginary axis.
    pub central: usize,
}

/// A square matrix of fractions of polynomials, and a real point at which to take it.
pub trait MatrixAtPoint {
    /// Why a question about the point went unanswered.
    type Error: From<Interrupted>;

    /// An enclosure that shrinks to the matrix as `bits` grows; `None` while a denominator may be 0.
    fn enclose(&mut self, bits: u64) -> Result<Option<Matrix<Ball>>, Self::Error>;
    /// The entries. They are asked for only where enclosures fail.
    fn fractions(&mut self) -> Result<Vec<Vec<Fraction>>, Self::Error>;
    /// The exact sign of `polynomial` at the point.
    fn sign_of(&mut self, polynomial: &Polynomial) -> Result<Ordering, Self::Error>;
    /// Whether 0 is known beforehand to be an eigenvalue.
    fn is_known_singular(&mut self) -> bool;
}

/// The inertia of the matrix, or `None` if a denominator vanishes at the point.
///
/// With no eigenvalue on the axis, the cost is that of [`unstable_count`] at
/// the precision needed. An irreducible block that has one is expanded symbolically, which takes
/// time exponential in its order, unless that eigenvalue is a simple zero known beforehand.
///
/// # Errors
/// Those of `matrix`, and if `control` stops the work.
pub fn inertia<M: MatrixAtPoint>(
    matrix: &mut M,
    control: &Control,
) -> Result<Option<Inertia>, M::Error> {
    let mut last = None;
    for bits in precisions(u64::MAX) {
        control.check()?;
        last = matrix.enclose(bits)?;
        match last.as_ref().and_then(strip) {
            Some(Strip { right, within: 0 }) => {
                return Ok(Some(Inertia { unstable: right, central: 0 }));
            }
            Some(Strip { right, within: 1 }) if matrix.is_known_singular() => {
                return Ok(Some(Inertia { unstable: right, central: 1 }));
            }
            _ => {}
        }
        let order = last.as_ref().map_or(0, Matrix::row_count) as u64;
        if bits >= WHOLE_MATRIX_BITS.max(WHOLE_MATRIX_BITS_PER_ROW * order) {
            break;
        }
    }
    let mut fractions = matrix.fractions()?;
    for (i, row) in fractions.iter_mut().enumerate() {
        for (j, (above, below)) in row.iter_mut().enumerate() {
            if last.is_none() && matrix.sign_of(below)?.is_eq() {
                return Ok(None);
            }
            let may_vanish = last.as_ref().is_none_or(|last| last[(i, j)].contains_zero());
            if may_vanish && !above.is_zero() && matrix.sign_of(above)?.is_eq() {
                *above = Polynomial::zero(above.variable_count());
            }
        }
    }
    let mut all = Inertia::default();
    for rows in blocks(fractions.len(), |i, j| !fractions[i][j].0.is_zero()) {
        let block = of_block(matrix, &fractions, &rows, control)?;
        all.unstable += block.unstable;
        all.central += block.central;
    }
    Ok(Some(all))
}

fn precisions(most: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(FIRST_BITS), |bits| Some(2 * bits)).take_while(move |&b| b <= most)
}

fn of_block<M: MatrixAtPoint>(
    matrix: &mut M,
    fractions: &[Vec<Fraction>],
    rows: &[usize],
    control: &Control,
) -> Result<Inertia, M::Error> {
    for bits in precisions(BITS_PER_ROW * rows.len() as u64) {
        control.check()?;
        let block = matrix.enclose(bits)?.map(|whole| submatrix(&whole, rows));
        if let Some(unstable) = block.as_ref().and_then(unstable_count) {
            return Ok(Inertia { unstable, central: 0 });
        }
    }
    let polynomial = symbolic::characteristic_polynomial(fractions, rows, control)?;
    let mut sign_of = |polynomial: &Polynomial| {
        control.check()?;
        if polynomial.is_zero() { Ok(Ordering::Equal) } else { matrix.sign_of(polynomial) }
    };
    let (unstable, central) = sturm::right_and_on_axis(&polynomial, &mut sign_of)?;
    Ok(Inertia { unstable, central })
}
