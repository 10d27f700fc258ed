//! The ring operations on sets of numbers, so that an algorithm is written once for all of them.

use std::fmt::Debug;

use malachite::Rational;
use malachite::base::num::basic::traits::One;

use crate::{Ball, Interval};

/// A convex set of numbers, real or complex, with outward-rounded arithmetic.
///
/// Each operation gives a set that holds every result of its operands' members, unless it is said
/// to be a guess. Types that work in doubles ignore every `precision` argument.
/// [`Scalar`](crate::Scalar) adds what needs the order of the real numbers.
pub trait Arithmetic: Clone + Debug + Send + Sync {
    /// The point 0.
    fn zero() -> Self;
    /// A set that holds `value`.
    fn enclosing(value: &Rational, precision: u64) -> Self;
    /// Encloses the sum.
    fn plus(&self, other: &Self) -> Self;
    /// Encloses the difference.
    fn minus(&self, other: &Self) -> Self;
    /// Encloses the product.
    fn times(&self, other: &Self) -> Self;
    /// A point near the middle, for use as a plain floating-point number.
    fn middle(&self) -> Self;
    /// An `e` near the least with `|x| < 2^e` for every member; it may be `None` for the point 0.
    /// It means nothing for an unbounded set.
    fn log2_magnitude(&self) -> Option<i64>;
    /// A guess at the reciprocal of the middle, or `None` if that seems to be 0.
    fn guess_reciprocal(&self) -> Option<Self>;

    /// The point 1.
    fn one(precision: u64) -> Self {
        Self::enclosing(&Rational::ONE, precision)
    }

    /// A guess, as a point, at `self + a b`.
    #[inline]
    fn guess_add_product(&self, a: &Self, b: &Self) -> Self {
        self.plus(&a.times(b)).middle()
    }

    /// Encloses the sum of the products of the pairs.
    #[inline]
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self
    where
        Self: 'a,
    {
        pairs.fold(Self::zero(), |sum, (a, b)| sum.plus(&a.times(b)))
    }
}

impl Arithmetic for Interval {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }
    fn enclosing(value: &Rational, _: u64) -> Self {
        Self::from_rational(value)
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
    #[inline]
    fn middle(&self) -> Self {
        Self::point(self.midpoint())
    }
    #[inline]
    fn log2_magnitude(&self) -> Option<i64> {
        (*self != Self::ZERO).then(|| (self.magnitude().to_bits() >> 52) as i64 - 1022)
    }
    fn guess_reciprocal(&self) -> Option<Self> {
        Some(self.middle())
            .filter(|middle| !middle.contains_zero())
            .map(|middle| Self::ONE / middle)
    }
    #[inline]
    fn one(_: u64) -> Self {
        Self::ONE
    }
}

impl Arithmetic for Ball {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }
    fn enclosing(value: &Rational, precision: u64) -> Self {
        Self::from_rational(value, precision)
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
    fn middle(&self) -> Self {
        self.center()
    }
    fn log2_magnitude(&self) -> Option<i64> {
        self.log2_magnitude()
    }
    fn guess_reciprocal(&self) -> Option<Self> {
        Some(Self::one(self.precision()).checked_div(&self.center())?.center())
    }
}
