//! Short nonnegative numbers with any exponent, for the radius of a ball.

use malachite::base::num::logic::traits::SignificantBits;
use malachite::platform::Limb;
use malachite::{Natural, Rational};

/// So few that the product of two mantissas fits a word.
const BITS: u32 = 30;

/// `mantissa · 2^exponent`, where a nonzero mantissa has exactly `BITS` bits, so that the derived
/// order is the numerical one. Operations round up unless their name says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Magnitude {
    exponent: i64,
    mantissa: u64,
}

impl Magnitude {
    pub(crate) const ZERO: Self = Self { exponent: i64::MIN, mantissa: 0 };

    fn new(mantissa: u64, exponent: i64) -> Self {
        let Some(top) = mantissa.checked_ilog2() else { return Self::ZERO };
        if top < BITS {
            let shift = BITS - 1 - top;
            return Self { exponent: exponent - i64::from(shift), mantissa: mantissa << shift };
        }
        let shift = top + 1 - BITS;
        Self::new(mantissa.div_ceil(1 << shift), exponent + i64::from(shift))
    }

    pub(crate) fn power_of_two(exponent: i64) -> Self {
        Self::new(1, exponent)
    }

    /// The leading bits of `value`, and how many bits follow them.
    fn leading(value: &Natural) -> (u64, i64) {
        let length = value.significant_bits();
        let dropped = length.saturating_sub(BITS.into());
        let limbs = value.as_limbs_asc();
        let limb = |i: usize| limbs.get(i).map_or(0, |&limb| u128::from(limb));
        let width = u64::from(Limb::BITS);
        let first = (dropped / width) as usize;
        let bits = ((limb(first + 1) << width | limb(first)) >> (dropped % width)) as u64;
        (bits, dropped as i64)
    }

    /// At least `value · 2^exponent`.
    pub(crate) fn above(value: &Natural, exponent: i64) -> Self {
        let (bits, dropped) = Self::leading(value);
        Self::new(bits + u64::from(dropped > 0), exponent + dropped)
    }

    /// At most `value · 2^exponent`.
    pub(crate) fn below(value: &Natural, exponent: i64) -> Self {
        let (bits, dropped) = Self::leading(value);
        Self::new(bits, exponent + dropped)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The least `e` with `self < 2^e`, or `None` for zero.
    pub(crate) fn log2_above(self) -> Option<i64> {
        (!self.is_zero()).then(|| self.exponent + i64::from(BITS))
    }

    /// `self` in units of `2^exponent`, rounded up; the unit is at least its own.
    fn in_units(self, exponent: i64) -> u64 {
        debug_assert!(exponent >= self.exponent);
        self.mantissa.div_ceil(1 << exponent.abs_diff(self.exponent).min(BITS.into()))
    }

    pub(crate) fn add(self, other: Self) -> Self {
        let (small, large) = (self.min(other), self.max(other));
        Self::new(large.mantissa + small.in_units(large.exponent), large.exponent)
    }

    /// At most `max(self - other, 0)`.
    pub(crate) fn sub_down(self, other: Self) -> Self {
        if other >= self {
            return Self::ZERO;
        }
        Self::new(self.mantissa - other.in_units(self.exponent), self.exponent)
    }

    pub(crate) fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    pub(crate) fn checked_div(self, other: Self) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        if self.is_zero() {
            return Some(self);
        }
        let quotient = (self.mantissa << BITS).div_ceil(other.mantissa);
        Some(Self::new(quotient, self.exponent - other.exponent - i64::from(BITS)))
    }

    /// `self · 2^shift`.
    pub(crate) fn shifted(self, shift: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + shift, ..self } }
    }

    pub(crate) fn to_rational(self) -> Rational {
        Rational::from(self.mantissa) << if self.is_zero() { 0 } else { self.exponent }
    }
}
