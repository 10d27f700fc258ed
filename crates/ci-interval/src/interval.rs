//! Intervals with double ends.
//!
//! Each operation rounds to nearest and then steps one double outward, so nothing depends on the
//! processor's rounding mode.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use malachite::Rational;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};

use crate::Enclosure;

/// A nonempty closed interval of real numbers with double ends.
///
/// An end is never NaN. After an overflow it is infinite, which means unbounded on that side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    lo: f64,
    hi: f64,
}

impl Interval {
    /// The point 0.
    pub const ZERO: Self = Self { lo: 0.0, hi: 0.0 };
    /// The point 1.
    pub const ONE: Self = Self { lo: 1.0, hi: 1.0 };
    /// All real numbers.
    pub const ENTIRE: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };

    /// `[lo, hi]`, or `None` if that holds no real number.
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Option<Self> {
        (lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY).then_some(Self { lo, hi })
    }

    /// The interval that holds `value` alone; [`ENTIRE`](Self::ENTIRE) if it is not finite.
    #[inline]
    pub fn point(value: f64) -> Self {
        if value.is_finite() { Self { lo: value, hi: value } } else { Self::ENTIRE }
    }

    /// The numbers within `radius` of `center`; [`ENTIRE`](Self::ENTIRE) if either is not finite.
    #[inline]
    pub fn around(center: f64, radius: f64) -> Self {
        Self::point(center) + Self::new(-radius.abs(), radius.abs()).unwrap_or(Self::ENTIRE)
    }

    /// The narrowest interval that holds `value`.
    pub fn from_rational(value: &Rational) -> Self {
        let (lo, order) = f64::rounding_from(value, Floor);
        Self { lo, hi: if order == Ordering::Equal { lo } else { lo.next_up() } }
    }

    /// The narrowest interval that holds `enclosure`.
    pub fn from_enclosure(enclosure: &Enclosure) -> Self {
        Self {
            lo: f64::rounding_from(enclosure.lo(), Floor).0,
            hi: f64::rounding_from(enclosure.hi(), Ceiling).0,
        }
    }

    /// The same set with rational ends, or `None` if it is unbounded.
    pub fn enclosure(self) -> Option<Enclosure> {
        Enclosure::new(Rational::try_from(self.lo).ok()?, Rational::try_from(self.hi).ok()?)
    }

    /// The lower end.
    #[inline]
    pub fn lo(self) -> f64 {
        self.lo
    }

    /// The upper end.
    #[inline]
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// A finite member near the middle.
    #[inline]
    pub fn midpoint(self) -> f64 {
        let middle = 0.5 * self.lo + 0.5 * self.hi;
        (if middle.is_finite() { middle } else { 0.0 }).max(self.lo).min(self.hi)
    }

    /// An upper bound on the distance from [`midpoint`](Self::midpoint) to any member.
    #[inline]
    pub fn radius(self) -> f64 {
        (self - Self::point(self.midpoint())).magnitude()
    }

    /// An upper bound on `hi - lo`.
    #[inline]
    pub fn width(self) -> f64 {
        sum_up(self.hi, -self.lo)
    }

    /// The greatest absolute value of a member.
    #[inline]
    pub fn magnitude(self) -> f64 {
        (-self.lo).max(self.hi)
    }

    /// Whether `value` is a member.
    #[inline]
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// Whether 0 is a member.
    #[inline]
    pub fn contains_zero(self) -> bool {
        self.contains(0.0)
    }

    /// Whether the two have a member in common.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    /// The least interval that holds both.
    #[inline]
    #[must_use]
    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// The common members, if there are any.
    #[inline]
    pub fn intersect(self, other: Self) -> Option<Self> {
        Self::new(self.lo.max(other.lo), self.hi.min(other.hi))
    }

    /// The absolute values of the members.
    #[inline]
    #[must_use]
    pub fn abs(self) -> Self {
        Self { lo: self.lo.max(-self.hi).max(0.0), hi: self.magnitude() }
    }

    /// Encloses the squares of the members.
    #[inline]
    #[must_use]
    pub fn square(self) -> Self {
        let product = self.abs() * self.abs();
        Self { lo: product.lo.max(0.0), hi: product.hi }
    }

    /// Encloses the powers of the members.
    #[must_use]
    pub fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::ONE,
            1 => self,
            _ if exponent.is_multiple_of(2) => self.pow(exponent / 2).square(),
            _ => self.pow(exponent - 1) * self,
        }
    }

    /// Encloses `√max(x, 0)`.
    #[inline]
    #[must_use]
    pub fn sqrt(self) -> Self {
        let hi = if self.hi > 0.0 { self.hi.sqrt().next_up() } else { 0.0 };
        Self { lo: self.lo.max(0.0).sqrt().next_down().max(0.0), hi }
    }

    /// Encloses four rounded results. `min` and `max` skip a NaN, which comes from `0 · ∞` or
    /// `∞ / ∞`; the other three corners then span the result.
    #[inline]
    fn spanning([a, b, c, d]: [f64; 4]) -> Self {
        Self { lo: a.min(b).min(c.min(d)).next_down(), hi: a.max(b).max(c.max(d)).next_up() }
    }
}

/// An upper bound on `a + b`. A sum with a zero term, or one that rounds to zero, is exact.
#[inline]
fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if sum == 0.0 || a == 0.0 || b == 0.0 { sum } else { sum.next_up() }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { lo: -sum_up(-self.lo, -other.lo), hi: sum_up(self.hi, other.hi) }
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self == Self::ZERO || other == Self::ZERO {
            return Self::ZERO;
        }
        let (a, b) = (self, other);
        Self::spanning([a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi])
    }
}

/// The quotient is [`Interval::ENTIRE`] if the divisor holds 0.
impl Div for Interval {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        if other.contains_zero() {
            return Self::ENTIRE;
        }
        if self == Self::ZERO {
            return Self::ZERO;
        }
        let (a, b) = (self, other);
        Self::spanning([a.lo / b.lo, a.lo / b.hi, a.hi / b.lo, a.hi / b.hi])
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

impl Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

/// Prints as an [`Enclosure`] does, and an unbounded interval by its two doubles.
impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.enclosure() {
            Some(enclosure) => enclosure.fmt(f),
            None => write!(f, "[{:e}, {:e}]", self.lo, self.hi),
        }
    }
}
