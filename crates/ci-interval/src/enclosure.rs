//! Closed intervals with exact rational ends.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use malachite::Rational;
use malachite::base::num::arithmetic::traits::{
    Abs, CeilingRoot, CheckedRoot, FloorRoot, Pow, Reciprocal,
};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::{self, Ceiling, Floor, Nearest};

use crate::decimal::{decimal, power_of_ten};
use crate::dyadic;

/// A closed interval `[lo, hi]` with exact rational ends, known to hold some real number.
///
/// Arithmetic is exact, so the ends grow; [`rounded`](Self::rounded) shortens them.
/// The formatter's precision is the number of significant digits shown, 10 by default.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    lo: Rational,
    hi: Rational,
}

impl Enclosure {
    /// The point 0.
    pub const ZERO: Self = Self { lo: Rational::ZERO, hi: Rational::ZERO };

    /// `[lo, hi]`, or `None` if `lo > hi`.
    pub fn new(lo: Rational, hi: Rational) -> Option<Self> {
        (lo <= hi).then_some(Self { lo, hi })
    }

    /// The interval between two numbers given in either order.
    pub fn between(a: Rational, b: Rational) -> Self {
        if a <= b { Self { lo: a, hi: b } } else { Self { lo: b, hi: a } }
    }

    /// The interval that holds `value` alone.
    pub fn point(value: Rational) -> Self {
        Self { lo: value.clone(), hi: value }
    }

    /// The lower end.
    pub fn lo(&self) -> &Rational {
        &self.lo
    }

    /// The upper end.
    pub fn hi(&self) -> &Rational {
        &self.hi
    }

    /// The value, if the two ends are equal.
    pub fn as_point(&self) -> Option<&Rational> {
        (self.lo == self.hi).then_some(&self.lo)
    }

    /// `(lo + hi) / 2`.
    pub fn midpoint(&self) -> Rational {
        dyadic::add(&self.lo, &self.hi) >> 1u32
    }

    /// `hi - lo`.
    pub fn width(&self) -> Rational {
        dyadic::sub(&self.hi, &self.lo)
    }

    /// The greatest absolute value of a member.
    pub fn magnitude(&self) -> Rational {
        (&self.lo).abs().max((&self.hi).abs())
    }

    /// The double nearest to the midpoint: an estimate, not a bound.
    pub fn to_f64(&self) -> f64 {
        f64::rounding_from(self.midpoint(), Nearest).0
    }

    /// Whether `value` is a member.
    pub fn contains(&self, value: &Rational) -> bool {
        self.lo <= *value && *value <= self.hi
    }

    /// Whether 0 is a member.
    pub fn contains_zero(&self) -> bool {
        self.lo <= 0u32 && self.hi >= 0u32
    }

    /// Whether every member of `other` is a member.
    pub fn encloses(&self, other: &Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }

    /// Whether the two have a member in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    /// The least interval that holds both.
    #[must_use]
    pub fn hull(&self, other: &Self) -> Self {
        Self { lo: (&self.lo).min(&other.lo).clone(), hi: (&self.hi).max(&other.hi).clone() }
    }

    /// The common members, if there are any.
    pub fn intersect(&self, other: &Self) -> Option<Self> {
        Self::new((&self.lo).max(&other.lo).clone(), (&self.hi).min(&other.hi).clone())
    }

    /// Encloses the greater of two numbers.
    #[must_use]
    pub fn max(&self, other: &Self) -> Self {
        Self { lo: (&self.lo).max(&other.lo).clone(), hi: (&self.hi).max(&other.hi).clone() }
    }

    /// How every member compares with 0, or `None` if they differ. `Equal` is the point 0.
    pub fn sign(&self) -> Option<Ordering> {
        let sign = self.lo.partial_cmp(&0u32);
        sign.filter(|_| sign == self.hi.partial_cmp(&0u32))
    }

    /// The quotient, or `None` if the divisor holds 0.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.contains_zero()).then(|| {
            self * &Self { lo: (&divisor.hi).reciprocal(), hi: (&divisor.lo).reciprocal() }
        })
    }

    /// The product with an exact number.
    #[must_use]
    pub fn scale(&self, factor: &Rational) -> Self {
        let (a, b) = (dyadic::mul(&self.lo, factor), dyadic::mul(&self.hi, factor));
        if *factor >= 0u32 { Self { lo: a, hi: b } } else { Self { lo: b, hi: a } }
    }

    /// The absolute values of the members.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.lo >= 0u32 {
            self.clone()
        } else if self.hi <= 0u32 {
            -self
        } else {
            Self { lo: Rational::ZERO, hi: self.magnitude() }
        }
    }

    /// The powers of the members.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        let base = if exponent.is_multiple_of(2) { self.abs() } else { self.clone() };
        Self { lo: base.lo.pow(u64::from(exponent)), hi: base.hi.pow(u64::from(exponent)) }
    }

    /// Encloses `√max(x, 0)`, with ends good to `bits` bits. The root of an exact square is exact.
    #[must_use]
    pub fn sqrt(&self, bits: u64) -> Self {
        if let Some(root) =
            self.as_point().filter(|x| **x >= 0u32).and_then(|x| x.checked_root(2u64))
        {
            return Self::point(root);
        }
        Self { lo: sqrt(&self.lo, bits, Floor), hi: sqrt(&self.hi, bits, Ceiling) }
    }

    /// Rounds the ends outward to dyadic numbers of about `bits` significant bits.
    #[must_use]
    pub fn rounded(&self, bits: u64) -> Self {
        Self {
            lo: dyadic::round(&self.lo, bits, Floor),
            hi: dyadic::round(&self.hi, bits, Ceiling),
        }
    }

    /// Whether the width is at most `10^-digits` times the absolute value of every member.
    ///
    /// Of the enclosures that hold 0, only the point does so: see
    /// [`is_negligible`](Self::is_negligible).
    pub fn has_digits(&self, digits: usize) -> bool {
        dyadic::mul(&self.width(), &power_of_ten(digits as u64).into()) <= self.abs().lo
    }

    /// About how many significant digits the ends share, to within one; `None` for a point.
    pub fn digits(&self) -> Option<usize> {
        (self.lo != self.hi).then(|| {
            let bits = dyadic::rough_log2(&self.magnitude()) - dyadic::rough_log2(&self.width());
            (bits as f64 * std::f64::consts::LOG10_2) as usize
        })
    }

    /// Whether this holds 0 and is narrower than `10^-digits`.
    pub fn is_negligible(&self, digits: usize) -> bool {
        self.contains_zero()
            && dyadic::mul(&self.width(), &power_of_ten(digits as u64).into()) < 1u32
    }

    /// The lower end in decimal, such as `0.25` or `1.25e-7`, rounded down to `digits` significant
    /// digits.
    pub fn lo_decimal(&self, digits: usize) -> String {
        decimal(&self.lo, digits, Floor)
    }

    /// The upper end in decimal, rounded up to `digits` significant digits.
    pub fn hi_decimal(&self, digits: usize) -> String {
        decimal(&self.hi, digits, Ceiling)
    }

    /// The value in at most `digits` significant digits, if this is a point that they give exactly.
    pub fn exact_decimal(&self, digits: usize) -> Option<String> {
        Some(self.lo_decimal(digits)).filter(|lo| *lo == self.hi_decimal(digits))
    }

    /// The midpoint in decimal, to `digits` significant digits, or `0` if that is a member: an
    /// estimate for people, not a bound.
    pub fn estimate(&self, digits: usize) -> String {
        let value = if self.contains_zero() { Rational::ZERO } else { self.midpoint() };
        decimal(&value, digits, Nearest)
    }
}

fn sqrt(x: &Rational, bits: u64, mode: RoundingMode) -> Rational {
    if *x <= 0u32 {
        return Rational::ZERO;
    }
    let exponent = dyadic::rough_log2(x).div_euclid(2) - bits as i64 - 1;
    let square = dyadic::in_units(x, 2 * exponent, mode).0;
    let root = if mode == Floor { square.floor_root(2) } else { square.ceiling_root(2) };
    Rational::from(root) << exponent
}

impl From<Rational> for Enclosure {
    fn from(value: Rational) -> Self {
        Self::point(value)
    }
}

impl Add for &Enclosure {
    type Output = Enclosure;

    fn add(self, other: Self) -> Enclosure {
        Enclosure { lo: dyadic::add(&self.lo, &other.lo), hi: dyadic::add(&self.hi, &other.hi) }
    }
}

impl Sub for &Enclosure {
    type Output = Enclosure;

    fn sub(self, other: Self) -> Enclosure {
        Enclosure { lo: dyadic::sub(&self.lo, &other.hi), hi: dyadic::sub(&self.hi, &other.lo) }
    }
}

impl Mul for &Enclosure {
    type Output = Enclosure;

    fn mul(self, other: Self) -> Enclosure {
        // Against a factor of one sign, the signs tell which two products are extreme.
        let (x, y) = if other.lo < 0u32 && other.hi > 0u32 { (other, self) } else { (self, other) };
        let pick = |first: bool| if first { &y.lo } else { &y.hi };
        if y.lo >= 0u32 {
            Enclosure {
                lo: dyadic::mul(&x.lo, pick(x.lo >= 0u32)),
                hi: dyadic::mul(&x.hi, pick(x.hi < 0u32)),
            }
        } else if y.hi <= 0u32 {
            Enclosure {
                lo: dyadic::mul(&x.hi, pick(x.hi >= 0u32)),
                hi: dyadic::mul(&x.lo, pick(x.lo < 0u32)),
            }
        } else {
            x.scale(&y.lo).hull(&x.scale(&y.hi))
        }
    }
}

impl Neg for &Enclosure {
    type Output = Enclosure;

    fn neg(self) -> Enclosure {
        Enclosure { lo: -&self.hi, hi: -&self.lo }
    }
}

impl Sum for Enclosure {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| &sum + &term)
    }
}

impl fmt::Display for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(10);
        write!(f, "[{}, {}]", self.lo_decimal(digits), self.hi_decimal(digits))
    }
}
