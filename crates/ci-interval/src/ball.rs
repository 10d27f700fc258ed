//! Midpoint-radius arithmetic at any precision.
//!
//! The radius is a short number of its own, as in Johansson, "Arb: efficient arbitrary-precision
//! midpoint-radius interval arithmetic" (2017).

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use malachite::base::num::arithmetic::traits::{Abs, DivRound, ShrRoundAssign};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode::{Down, Nearest};
use malachite::{Integer, Rational};

use crate::magnitude::Magnitude;
use crate::{Enclosure, dyadic};

/// The real numbers within a radius of a binary floating-point midpoint.
///
/// The midpoint keeps at most [`precision`](Self::precision) bits and may have any exponent; what
/// rounding drops goes into the radius. A result has the greater precision of its operands.
/// A sum costs `O(precision)`, and a product or quotient as much as one of integers that long.
#[derive(Clone, Debug)]
pub struct Ball {
    mantissa: Integer,
    exponent: i64,
    radius: Magnitude,
    precision: u64,
}

impl Ball {
    /// The point 0, which takes the precision of whatever it is combined with.
    pub const ZERO: Self =
        Self { mantissa: Integer::ZERO, exponent: 0, radius: Magnitude::ZERO, precision: 2 };

    fn new(
        mut mantissa: Integer,
        mut exponent: i64,
        mut radius: Magnitude,
        precision: u64,
    ) -> Self {
        let precision = precision.max(Self::ZERO.precision);
        let excess = mantissa.significant_bits().saturating_sub(precision);
        if excess > 0 {
            exponent += excess as i64;
            if mantissa.shr_round_assign(excess, Down) != Ordering::Equal {
                radius = radius.add(Magnitude::power_of_two(exponent));
            }
        } else if mantissa == 0u32 {
            exponent = 0;
        }
        debug_assert!(mantissa.significant_bits() <= precision);
        Self { mantissa, exponent, radius, precision }
    }

    /// A ball of `precision` bits that holds `value`.
    pub fn from_integer(value: &Integer, precision: u64) -> Self {
        Self::new(value.clone(), 0, Magnitude::ZERO, precision)
    }

    /// A ball of `precision` bits that holds `value`.
    pub fn from_rational(value: &Rational, precision: u64) -> Self {
        let exponent = dyadic::rough_log2(value) - precision as i64;
        // A short dyadic keeps its short mantissa, which makes products with it cheap.
        let exponent = dyadic::denominator_bits(value).map_or(exponent, |k| -(k as i64));
        let (mantissa, order) = dyadic::in_units(value, exponent, Down);
        Self::new(mantissa, exponent, rounding_error(order, exponent), precision)
    }

    /// A ball of `precision` bits that holds `value`, or `None` if that is not finite.
    pub fn from_f64(value: f64, precision: u64) -> Option<Self> {
        Some(Self::from_rational(&Rational::try_from(value).ok()?, precision))
    }

    /// A ball of `precision` bits that holds `enclosure`.
    pub fn from_enclosure(enclosure: &Enclosure, precision: u64) -> Self {
        let lo = Self::from_rational(enclosure.lo(), precision);
        if enclosure.as_point().is_some() {
            return lo;
        }
        let half_width = (&Self::from_rational(enclosure.hi(), precision) - &lo).shifted(-1);
        (&lo + &half_width).widened(&half_width)
    }

    /// The same set with rational ends.
    pub fn enclosure(&self) -> Enclosure {
        let (midpoint, radius) = (self.midpoint(), self.radius());
        Enclosure::between(dyadic::sub(&midpoint, &radius), dyadic::add(&midpoint, &radius))
    }

    /// The most bits that the midpoint keeps.
    pub fn precision(&self) -> u64 {
        self.precision
    }

    /// A ball of another precision that holds this one.
    #[must_use]
    pub fn with_precision(&self, precision: u64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent, self.radius, precision)
    }

    /// The midpoint, exactly.
    pub fn midpoint(&self) -> Rational {
        Rational::from(&self.mantissa) << self.exponent
    }

    /// The radius, exactly.
    pub fn radius(&self) -> Rational {
        self.radius.to_rational()
    }

    /// The midpoint as a ball of radius 0: with it, balls serve as plain floating-point numbers.
    #[must_use]
    pub fn center(&self) -> Self {
        Self { radius: Magnitude::ZERO, ..self.clone() }
    }

    /// The double nearest to the midpoint: an estimate, not a bound.
    pub fn to_f64(&self) -> f64 {
        f64::rounding_from(self.midpoint(), Nearest).0
    }

    /// An `e` with `|x| < 2^e` for every member, at most one above the least; `None` for the
    /// point 0.
    pub fn log2_magnitude(&self) -> Option<i64> {
        self.upper().log2_above()
    }

    /// The least `e` with `radius < 2^e`; `None` for a point.
    pub fn log2_radius(&self) -> Option<i64> {
        self.radius.log2_above()
    }

    /// How every member compares with 0, or `None` if they differ. `Equal` is the point 0.
    pub fn sign(&self) -> Option<Ordering> {
        if self.radius.is_zero() || !self.lower().is_zero() {
            self.mantissa.partial_cmp(&0u32)
        } else if self.radius >= self.midpoint_above() {
            None
        } else {
            self.enclosure().sign()
        }
    }

    /// Whether 0 is a member.
    pub fn contains_zero(&self) -> bool {
        self.sign().is_none_or(Ordering::is_eq)
    }

    /// Adds to the radius the greatest absolute value in `error`.
    #[must_use]
    pub fn widened(mut self, error: &Self) -> Self {
        self.radius = self.radius.add(error.upper());
        self
    }

    /// The exact product with `2^shift`.
    #[must_use]
    pub fn shifted(self, shift: i64) -> Self {
        Self::new(self.mantissa, self.exponent + shift, self.radius.shifted(shift), self.precision)
    }

    /// Encloses the absolute values of the members.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { mantissa: (&self.mantissa).abs(), ..*self }
    }

    /// Encloses the powers of the members.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::from_integer(&Integer::from(1), self.precision),
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => (self * self).pow(exponent / 2),
            _ => &self.pow(exponent - 1) * self,
        }
    }

    /// Encloses `√max(x, 0)`.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        Self::from_enclosure(&self.enclosure().sqrt(self.precision), self.precision)
    }

    /// The quotient, or `None` if the divisor holds 0 or all but reaches it.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        // |x/y - a/b| <= (|x - a| + |a/b| |y - b|) / |y|, where |a/b| <= |a| / min |y|.
        let least = divisor.lower();
        let ratio = self.midpoint_above().checked_div(least)?;
        let spread = self.radius.add(ratio.mul(divisor.radius)).checked_div(least)?;
        let precision = self.precision.max(divisor.precision);
        let shift =
            precision + divisor.mantissa.significant_bits() - self.mantissa.significant_bits();
        let (quotient, order) = (&self.mantissa << shift).div_round(&divisor.mantissa, Down);
        let exponent = self.exponent - divisor.exponent - shift as i64;
        Some(Self::new(quotient, exponent, spread.add(rounding_error(order, exponent)), precision))
    }

    fn midpoint_above(&self) -> Magnitude {
        Magnitude::above(self.mantissa.unsigned_abs_ref(), self.exponent)
    }

    /// At least the absolute value of every member.
    fn upper(&self) -> Magnitude {
        self.midpoint_above().add(self.radius)
    }

    /// At most the absolute value of every member.
    fn lower(&self) -> Magnitude {
        Magnitude::below(self.mantissa.unsigned_abs_ref(), self.exponent).sub_down(self.radius)
    }

    /// The position just above the midpoint's leading bit; `None` if it is zero.
    fn top(&self) -> Option<i64> {
        (self.mantissa != 0u32).then(|| self.exponent + self.mantissa.significant_bits() as i64)
    }

    fn add_signed(&self, other: &Self, subtract: bool) -> Self {
        let precision = self.precision.max(other.precision);
        // A term far below the other's last place goes into the radius without a long shift.
        let dwarfs = |large: &Self, small: &Self| match (large.top(), small.top()) {
            (Some(large), Some(small)) => large - small > precision as i64 + 2,
            (_, small) => small.is_none(),
        };
        if dwarfs(self, other) {
            return Self { precision, ..self.clone() }.widened(other);
        }
        if dwarfs(other, self) {
            let large = if subtract { -other } else { other.clone() };
            return Self { precision, ..large }.widened(self);
        }
        let exponent = self.exponent.min(other.exponent);
        let shift = self.exponent.abs_diff(other.exponent);
        let (a, b) = (&self.mantissa, &other.mantissa);
        let mantissa = match (self.exponent == exponent, subtract) {
            (true, false) => a + (b << shift),
            (true, true) => a - (b << shift),
            (false, false) => (a << shift) + b,
            (false, true) => (a << shift) - b,
        };
        Self::new(mantissa, exponent, self.radius.add(other.radius), precision)
    }
}

fn rounding_error(order: Ordering, exponent: i64) -> Magnitude {
    if order.is_eq() { Magnitude::ZERO } else { Magnitude::power_of_two(exponent) }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        self.add_signed(other, false)
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        self.add_signed(other, true)
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        let mut radius = Magnitude::ZERO;
        if !other.radius.is_zero() {
            radius = self.upper().mul(other.radius);
        }
        if !self.radius.is_zero() {
            radius = radius.add(other.midpoint_above().mul(self.radius));
        }
        let precision = self.precision.max(other.precision);
        Ball::new(
            &self.mantissa * &other.mantissa,
            self.exponent + other.exponent,
            radius,
            precision,
        )
    }
}

impl Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { mantissa: -&self.mantissa, ..*self }
    }
}

impl Sum for Ball {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| &sum + &term)
    }
}

/// Prints as an [`Enclosure`] does.
impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.enclosure().fmt(f)
    }
}
