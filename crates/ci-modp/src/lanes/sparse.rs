//! Reduction of a dense row by sparse rows: the inner loop of F4.

use super::{LaneField, LaneMask, Lanes, vectorized};
use crate::simd::{Isa, Montgomery, Vector, Wide};

/// What a sparse row holds: [`Lanes`], or `u32` residues that all lanes share.
///
/// With `Lanes`, one row is reduced for sixteen primes or points. With `u32`, sixteen rows are
/// reduced for one prime.
#[expect(private_bounds, reason = "the trait is sealed")]
pub trait Coefficient: Multiplier {}
impl Coefficient for Lanes {}
impl Coefficient for u32 {}

trait Multiplier: Copy {
    /// Adjusts a factor so that its products with this kind of coefficient carry R^2.
    fn prepare<I: Isa>(m: Montgomery<I>, field: &LaneField, factor: Vector) -> Vector;
    fn times<I: Isa>(self, m: Montgomery<I>, factor: Vector) -> Wide;
}

impl Multiplier for Lanes {
    #[inline(always)]
    fn prepare<I: Isa>(_: Montgomery<I>, _: &LaneField, factor: Vector) -> Vector {
        factor
    }

    #[inline(always)]
    fn times<I: Isa>(self, m: Montgomery<I>, factor: Vector) -> Wide {
        m.product(factor, self.0)
    }
}

impl Multiplier for u32 {
    #[inline(always)]
    fn prepare<I: Isa>(m: Montgomery<I>, field: &LaneField, factor: Vector) -> Vector {
        m.mul(factor, field.r_squared.0)
    }

    #[inline(always)]
    fn times<I: Isa>(self, m: Montgomery<I>, factor: Vector) -> Wide {
        m.scalar_product(factor, self)
    }
}

/// Coefficients and the columns that they stand in.
#[derive(Clone, Copy, Debug)]
pub struct SparseRow<'a, C> {
    /// The columns. In a reducer, the first is its pivot.
    pub columns: &'a [u32],
    /// The coefficients. In a reducer, the first is 1.
    pub coefficients: &'a [C],
}

/// A dense row of sums that are reduced only when they are read.
#[derive(Clone, Default)]
pub struct Accumulator {
    sums: Vec<Wide>,
}

#[inline(always)]
fn scatter<I: Isa, C: Coefficient>(
    m: Montgomery<I>,
    sums: &mut [Wide],
    factor: Vector,
    columns: &[u32],
    row: &[C],
) {
    for (&column, coefficient) in columns.iter().zip(row) {
        let sum = &mut sums[column as usize];
        *sum = m.fold(m.sum(*sum, coefficient.times(m, factor)));
    }
}

impl Accumulator {
    /// A row of `width` zeros.
    pub fn new(width: usize) -> Self {
        Self { sums: vec![Wide::default(); width] }
    }

    /// Adds `factor * row`.
    pub fn add<C: Coefficient>(&mut self, field: &LaneField, factor: Lanes, row: SparseRow<'_, C>) {
        vectorized!(field, |m| scatter(
            m,
            &mut self.sums,
            C::prepare(m, field, factor.0),
            row.columns,
            row.coefficients
        ));
    }

    /// Clears the pivot column of each reducer in turn, by subtracting a multiple of the reducer.
    pub fn reduce<'a, C: Coefficient + 'a>(
        &mut self,
        field: &LaneField,
        reducers: impl Iterator<Item = SparseRow<'a, C>>,
    ) {
        vectorized!(field, |m| for reducer in reducers {
            let pivot =
                Lanes(m.reduce(std::mem::take(&mut self.sums[reducer.columns[0] as usize])));
            if !pivot.is_zero() {
                let factor = C::prepare(m, field, m.neg(pivot.0));
                scatter(
                    m,
                    &mut self.sums,
                    factor,
                    &reducer.columns[1..],
                    &reducer.coefficients[1..],
                );
            }
        });
    }

    /// Moves the entries of `columns` to the end of `out`, and leaves zeros.
    pub fn take(&mut self, field: &LaneField, columns: &[u32], out: &mut Vec<Lanes>) {
        out.reserve(columns.len());
        vectorized!(field, |m| for &column in columns {
            out.push(Lanes(m.reduce(std::mem::take(&mut self.sums[column as usize]))));
        });
    }

    /// Clears `columns`, and returns the lanes where one of them was not zero.
    pub fn clear(&mut self, field: &LaneField, columns: &[u32]) -> LaneMask {
        let mut any = Lanes::ZERO;
        vectorized!(field, |m| for &column in columns {
            let entry = m.reduce(std::mem::take(&mut self.sums[column as usize]));
            for (any, word) in any.0.iter_mut().zip(entry) {
                *any |= word;
            }
        });
        any.nonzero()
    }
}
