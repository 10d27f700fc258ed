//! What [`Interval`] and [`Ball`] share, so that an algorithm is written once for both.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};

use malachite::Rational;
use malachite::base::num::basic::traits::One;

use crate::{Ball, Enclosure, Interval};

mod sealed {
    pub trait Sealed {}
    impl Sealed for crate::Interval {}
    impl Sealed for crate::Ball {}
}

/// A set of real numbers with outward-rounded arithmetic: an [`Interval`] or a [`Ball`].
///
/// Intervals ignore every `precision` argument. The trait is sealed: no other type can implement it.
pub trait Scalar: Clone + Debug + Display + Send + Sync + sealed::Sealed {
    /// The point 0.
    const ZERO: Self;

    /// A set that holds `value`.
    fn from_rational(value: &Rational, precision: u64) -> Self;
    /// A set that holds `enclosure`.
    fn from_enclosure(enclosure: &Enclosure, precision: u64) -> Self;
    /// The same set with rational ends, or `None` if it is unbounded.
    fn to_enclosure(&self) -> Option<Enclosure>;
    /// An interval that holds this set divided by `2^shift`.
    #[doc(hidden)]
    fn to_interval(&self, shift: i64) -> Interval;
    /// The bits kept by each operation.
    fn precision(&self) -> u64;
    /// An `e` with `|x| < 2^e` for every member, near the least; `None` for the point 0.
    /// It means nothing for an unbounded set.
    #[doc(hidden)]
    fn log2_magnitude(&self) -> Option<i64>;
    /// How every member compares with 0, or `None` if they differ.
    fn sign(&self) -> Option<Ordering>;
    /// Encloses the sum.
    #[doc(hidden)]
    fn plus(&self, other: &Self) -> Self;
    /// Encloses the difference.
    #[doc(hidden)]
    fn minus(&self, other: &Self) -> Self;
    /// Encloses the product.
    #[doc(hidden)]
    fn times(&self, other: &Self) -> Self;
    /// Encloses the quotient, or `None` if the divisor may be 0.
    #[doc(hidden)]
    fn over(&self, other: &Self) -> Option<Self>;
    /// Encloses the greater of two numbers.
    #[doc(hidden)]
    fn greater(&self, other: &Self) -> Self;
    /// Encloses the absolute value.
    #[doc(hidden)]
    fn absolute(&self) -> Self;
    /// Encloses the power.
    #[doc(hidden)]
    fn power(&self, exponent: u32) -> Self;
    /// Encloses `√max(x, 0)`.
    #[doc(hidden)]
    fn square_root(&self) -> Self;
    /// A point near the middle, for use as a plain floating-point number.
    #[doc(hidden)]
    fn middle(&self) -> Self;
    /// Widens both sides by the greatest absolute value in `error`.
    #[doc(hidden)]
    fn give_or_take(&self, error: &Self) -> Self;

    /// The point 1.
    #[doc(hidden)]
    fn one(precision: u64) -> Self {
        Self::from_rational(&Rational::ONE, precision)
    }
}

impl Scalar for Interval {
    const ZERO: Self = Self::ZERO;

    fn from_rational(value: &Rational, _: u64) -> Self {
        Self::from_rational(value)
    }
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
    #[inline]
    fn log2_magnitude(&self) -> Option<i64> {
        (*self != Self::ZERO).then(|| (self.magnitude().to_bits() >> 52) as i64 - 1022)
    }
    fn sign(&self) -> Option<Ordering> {
        let sign = self.lo().partial_cmp(&0.0);
        sign.filter(|_| sign == self.hi().partial_cmp(&0.0))
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        *self - *other
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        *self * *other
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
    fn middle(&self) -> Self {
        Self::point(self.midpoint())
    }
    #[inline]
    fn give_or_take(&self, error: &Self) -> Self {
        *self + Self::around(0.0, error.magnitude())
    }
    #[inline]
    fn one(_: u64) -> Self {
        Self::ONE
    }
}

impl Scalar for Ball {
    const ZERO: Self = Self::ZERO;

    fn from_rational(value: &Rational, precision: u64) -> Self {
        Self::from_rational(value, precision)
    }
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
    fn log2_magnitude(&self) -> Option<i64> {
        self.log2_magnitude()
    }
    fn sign(&self) -> Option<Ordering> {
        self.sign()
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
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
    fn middle(&self) -> Self {
        self.center()
    }
    fn give_or_take(&self, error: &Self) -> Self {
        self.clone().widened(error)
    }
}
