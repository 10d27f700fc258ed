//! The operations that need the order of the real numbers, on [`Interval`] and [`Ball`] alike.

use std::cmp::Ordering;
use std::fmt::Display;

use malachite::Rational;
use malachite::base::num::basic::traits::One;

use crate::{Arithmetic, Ball, Enclosure, Interval};

mod sealed {
    pub trait Sealed {}
    impl Sealed for crate::Interval {}
    impl Sealed for crate::Ball {}
}

/// A set of real numbers with outward-rounded arithmetic: an [`Interval`] or a [`Ball`].
///
/// Intervals ignore every `precision` argument. The trait is sealed: no other type can implement it.
pub trait Scalar: Arithmetic + Display + sealed::Sealed {
    /// The point 0.
    const ZERO: Self;

    /// A set that holds `value`.
    fn from_rational(value: &Rational, precision: u64) -> Self {
        Self::enclosing(value, precision)
    }
    /// A set that holds `enclosure`.
    fn from_enclosure(enclosure: &Enclosure, precision: u64) -> Self;
    /// The same set with rational ends, or `None` if it is unbounded.
    fn to_enclosure(&self) -> Option<Enclosure>;
    /// An interval that holds this set divided by `2^shift`.
    fn to_interval(&self, shift: i64) -> Interval;
    /// The bits kept by each operation.
    fn precision(&self) -> u64;
    /// How every member compares with 0, or `None` if they differ.
    fn sign(&self) -> Option<Ordering>;
    /// Encloses the quotient, or `None` if the divisor may be 0.
    fn over(&self, other: &Self) -> Option<Self>;
    /// Encloses the greater of two numbers.
    fn greater(&self, other: &Self) -> Self;
    /// Encloses the absolute value.
    fn absolute(&self) -> Self;
    /// Encloses the power.
    fn power(&self, exponent: u32) -> Self;
    /// Encloses `√max(x, 0)`.
    fn square_root(&self) -> Self;
    /// Widens both sides by the greatest absolute value in `error`.
    fn give_or_take(&self, error: &Self) -> Self;
}

impl Scalar for Interval {
    const ZERO: Self = Self::ZERO;

    fn from_enclosure(enclosure: &Enclosure, _: u64) -> Self {
        Self::from_enclosure(enclosure)
    }
    fn to_enclosure(&self) -> Option<Enclosure> {
        self.enclosure()
    }
    #[inline]
    fn to_interval(&self, shift: i64) -> Interval {
        match u64::try_from(1023i64.saturating_sub(shift)) {
            Ok(biased @ 1..=2046) => *self * Self::point(f64::from_bits(biased << 52)),
            _ => *self * Self::from_rational(&(Rational::ONE >> shift)),
        }
    }
    fn precision(&self) -> u64 {
        f64::MANTISSA_DIGITS.into()
    }
    fn sign(&self) -> Option<Ordering> {
        let sign = self.lo().partial_cmp(&0.0);
        sign.filter(|_| sign == self.hi().partial_cmp(&0.0))
    }
    fn over(&self, other: &Self) -> Option<Self> {
        (!other.contains_zero()).then(|| *self / *other)
    }
    #[inline]
    fn greater(&self, other: &Self) -> Self {
        Self::new(self.lo().max(other.lo()), self.hi().max(other.hi())).unwrap_or(Self::ENTIRE)
    }
    #[inline]
    fn absolute(&self) -> Self {
        self.abs()
    }
    #[inline]
    fn power(&self, exponent: u32) -> Self {
        self.pow(exponent)
    }
    fn square_root(&self) -> Self {
        self.sqrt()
    }
    #[inline]
    fn give_or_take(&self, error: &Self) -> Self {
        *self + Self::around(0.0, error.magnitude())
    }
}

impl Scalar for Ball {
    const ZERO: Self = Self::ZERO;

    fn from_enclosure(enclosure: &Enclosure, precision: u64) -> Self {
        Self::from_enclosure(enclosure, precision)
    }
    fn to_enclosure(&self) -> Option<Enclosure> {
        Some(self.enclosure())
    }
    fn to_interval(&self, shift: i64) -> Interval {
        Interval::from_enclosure(&self.with_precision(64).shifted(-shift).enclosure())
    }
    fn precision(&self) -> u64 {
        self.precision()
    }
    fn sign(&self) -> Option<Ordering> {
        self.sign()
    }
    fn over(&self, other: &Self) -> Option<Self> {
        self.checked_div(other)
    }
    fn greater(&self, other: &Self) -> Self {
        match (self - other).sign() {
            Some(Ordering::Less) => other.clone(),
            Some(_) => self.clone(),
            None => {
                let precision = self.precision().max(other.precision());
                Self::from_enclosure(&self.enclosure().max(&other.enclosure()), precision)
            }
        }
    }
    fn absolute(&self) -> Self {
        self.abs()
    }
    fn power(&self, exponent: u32) -> Self {
        self.pow(exponent)
    }
    fn square_root(&self) -> Self {
        self.sqrt()
    }
    fn give_or_take(&self, error: &Self) -> Self {
        self.clone().widened(error)
    }
}
