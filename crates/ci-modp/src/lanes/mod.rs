//! Sixteen computations of the same shape at once, each modulo a prime of its own.
//!
//! Control flow is shared: a value counts as nonzero when it is so in any lane. A lane where a pivot
//! vanishes by accident is reported in a [`LaneMask`], and the caller discards it.

mod determinant;
mod differences;
mod relations;
mod sparse;
#[cfg(test)]
mod tests;

use std::array::from_fn;
use std::ops::{BitOr, BitOrAssign};

pub use determinant::Determinants;
pub use differences::{Differences, Extrapolation};
pub use relations::Relations;
pub use sparse::{Accumulator, Coefficient, SparseRow};

use crate::Field;
use crate::simd::{Backend, DELAY, Vector, Wide};

/// The number of lanes.
pub const LANES: usize = 16;

/// One residue a lane, in the Montgomery form of a [`LaneField`]. The default is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(Vector);

impl From<Lanes> for Vector {
    #[inline(always)]
    fn from(lanes: Lanes) -> Self {
        lanes.0
    }
}

impl Lanes {
    /// Zero in every lane.
    pub const ZERO: Self = Self([0; LANES]);

    /// The lanes that are not zero.
    #[inline(always)]
    pub fn nonzero(&self) -> LaneMask {
        LaneMask(
            self.0
                .iter()
                .enumerate()
                .fold(0, |mask, (lane, &word)| mask | u16::from(word != 0) << lane),
        )
    }

    /// Whether every lane is zero.
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, &word| any | word) == 0
    }

    /// The lanes that are zero.
    #[inline(always)]
    pub fn zeros(&self) -> LaneMask {
        LaneMask(!self.nonzero().0)
    }
}

/// A set of lanes. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LaneMask(u16);

impl LaneMask {
    /// Every lane.
    pub const ALL: Self = Self(u16::MAX);

    /// Whether `lane` is in the set.
    pub fn contains(self, lane: usize) -> bool {
        self.0 >> lane & 1 == 1
    }

    /// Whether every lane of this set is in `other`.
    #[inline(always)]
    pub(crate) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

impl BitOr for LaneMask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for LaneMask {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// A prime field for each lane.
#[derive(Clone, Debug)]
pub struct LaneField {
    primes: Lanes,
    inverses: Lanes,
    one: Lanes,
    /// R^2 modulo p, which takes a residue to Montgomery form.
    r_squared: Lanes,
    fields: [Field; LANES],
    backend: Backend,
}

/// Runs `$body` with `$m` bound to the field's Montgomery arithmetic on the chosen instruction set.
macro_rules! vectorized {
    ($field:expr, |$m:ident| $body:expr) => {
        $crate::simd::dispatch!($field.backend, |isa| {
            let $m = $crate::simd::Montgomery::new(isa, $field.primes.0, $field.inverses.0);
            $body
        })
    };
}
use vectorized;

impl LaneField {
    /// The given fields, one a lane. If there are fewer than [`LANES`] (but at least one), they repeat.
    pub fn new(fields: &[Field]) -> Self {
        let fields: [Field; LANES] = from_fn(|lane| fields[lane % fields.len()]);
        Self {
            primes: Lanes(fields.map(Field::prime)),
            inverses: Lanes(fields.map(|field| field.inverse)),
            one: Lanes(fields.map(|field| field.reduce(1 << 32))),
            r_squared: Lanes(fields.map(|field| field.add(field.reduce(u64::MAX), 1))),
            fields,
            backend: Backend::best(),
        }
    }

    /// The field of `lane`.
    pub fn field(&self, lane: usize) -> Field {
        self.fields[lane]
    }

    /// The element whose residue in each lane is `residue(lane, field)`.
    pub fn element(&self, mut residue: impl FnMut(usize, Field) -> u32) -> Lanes {
        self.mul(Lanes(from_fn(|lane| residue(lane, self.fields[lane]))), self.r_squared)
    }

    /// The residue in each lane.
    #[inline]
    pub fn residues(&self, a: Lanes) -> [u32; LANES] {
        self.mul(a, Lanes([1; LANES])).0
    }

    /// For each lane, its residues of `values`.
    pub fn unzip(&self, values: &[Lanes]) -> [Vec<u32>; LANES] {
        let mut unzipped = from_fn(|_| Vec::with_capacity(values.len()));
        for &value in values {
            unzipped
                .iter_mut()
                .zip(self.residues(value))
                .for_each(|(lane, residue)| lane.push(residue));
        }
        unzipped
    }

    /// One.
    pub fn one(&self) -> Lanes {
        self.one
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(vectorized!(self, |m| m.add(a.0, b.0)))
    }

    /// a - b.
    #[inline]
    pub fn sub(&self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(vectorized!(self, |m| m.sub(a.0, b.0)))
    }

    /// ab.
    #[inline]
    pub fn mul(&self, a: Lanes, b: Lanes) -> Lanes {
        Lanes(vectorized!(self, |m| m.mul(a.0, b.0)))
    }

    /// 1/a, and zero in a lane where a is zero.
    pub fn inv(&self, a: Lanes) -> Lanes {
        let exponents = self.primes.0.map(|p| p - 2);
        Lanes(vectorized!(self, |m| {
            let (mut square, mut power) = (a.0, self.one.0);
            for bit in 0..Field::BITS {
                let mut factor = self.one.0;
                for lane in 0..LANES {
                    let chosen = 0u32.wrapping_sub(exponents[lane] >> bit & 1);
                    factor[lane] = square[lane] & chosen | factor[lane] & !chosen;
                }
                (power, square) = (m.mul(power, factor), m.mul(square, square));
            }
            power
        }))
    }

    /// Inverts all `values` at the price of one inversion. A zero among them spoils its whole lane.
    pub(crate) fn invert_all(&self, values: &mut [Lanes]) {
        let mut product = self.one;
        let before: Vec<_> = values
            .iter()
            .map(|&value| {
                let next = self.mul(product, value);
                std::mem::replace(&mut product, next)
            })
            .collect();
        let mut inverse = self.inv(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }

    /// Negates all `values`.
    pub fn negate(&self, values: &mut [Lanes]) {
        vectorized!(self, |m| for value in values {
            value.0 = m.neg(value.0);
        });
    }

    /// Multiplies all `values` by `factor`.
    pub fn scale(&self, values: &mut [Lanes], factor: Lanes) {
        vectorized!(self, |m| for value in values {
            value.0 = m.mul(value.0, factor.0);
        });
    }

    /// Multiplies a polynomial in t by `constant + slope * t`, dropping what passes its length.
    pub fn mul_linear(&self, coefficients: &mut [Lanes], constant: Lanes, slope: Lanes) {
        vectorized!(self, |m| {
            let mut below = Lanes::ZERO;
            for coefficient in coefficients {
                let sum = m.sum(m.product(coefficient.0, constant.0), m.product(below.0, slope.0));
                below = std::mem::replace(coefficient, Lanes(m.reduce(sum)));
            }
        });
    }

    /// The sum of the products `a[i] * b[i]`, as far as both reach.
    pub fn dot(&self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        Lanes(vectorized!(self, |m| m.dot(a, b)))
    }

    /// Adds `factor * row` to `target` for each of the `terms`. A short row ends in zeros.
    pub fn combine(&self, target: &mut [Lanes], terms: &[(&Lanes, &[Lanes])]) {
        /// The sums of this many columns stay in registers.
        const STRIP: usize = 4;
        vectorized!(self, |m| for (strip, target) in target.chunks_mut(STRIP).enumerate() {
            let mut sums = [Wide::default(); STRIP];
            for terms in terms.chunks(DELAY) {
                for (factor, row) in terms {
                    let entries = row.get(strip * STRIP..).unwrap_or_default();
                    for (column, sum) in sums.iter_mut().enumerate() {
                        if let Some(entry) = entries.get(column) {
                            *sum = m.sum(*sum, m.product(factor.0, entry.0));
                        }
                    }
                }
                for sum in &mut sums {
                    *sum = m.fold(*sum);
                }
            }
            for (column, sum) in sums.into_iter().enumerate() {
                if let Some(target) = target.get_mut(column) {
                    target.0 = m.add(target.0, m.reduce(sum));
                }
            }
        });
    }
}
