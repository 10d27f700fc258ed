//! What the Krawczyk test needs of an arithmetic.

use ci_interval::{Ball, Enclosure, Rational};

use super::Rectangle;

/// A convex set of numbers, symmetric about its centre. Each operation gives a set that holds
/// every result of its operands' members, unless it is said to be a guess.
pub(crate) trait Region: Clone + Send + Sync {
    const ZERO: Self;

    fn from_rational(value: &Rational, precision: u64) -> Self;

    /// A real arithmetic takes the real part.
    fn from_rectangle(rectangle: &Rectangle, precision: u64) -> Self;

    /// `None` after an overflow.
    fn to_rectangle(&self) -> Option<Rectangle>;

    fn add(&self, other: &Self) -> Self;

    fn sub(&self, other: &Self) -> Self;

    fn mul(&self, other: &Self) -> Self;

    /// The centre alone.
    fn center(&self) -> Self;

    /// A set centred on 0 that holds this one and `other`.
    fn reach(&self, other: &Self) -> Self;

    /// The same centre and half as much radius again, or a little if there is none.
    fn inflated(&self, precision: u64) -> Self;

    /// Whether `other` lies in the interior.
    fn surrounds(&self, other: &Self) -> bool;

    /// Whether 0 is proved not to be a member.
    fn excludes_zero(&self) -> bool;

    /// A guess at the base-2 logarithm of the greatest member; `i64::MIN` for the point 0.
    fn log2_size(&self) -> i64;

    /// A guess, as a point, at the reciprocal of the centre.
    fn guess_reciprocal(&self) -> Option<Self>;

    /// A guess, as a point, at `self + a b`.
    fn guess_add_product(&self, a: &Self, b: &Self) -> Self {
        self.add(&a.mul(b)).center()
    }

    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self
    where
        Self: 'a,
    {
        pairs.fold(Self::ZERO, |sum, (a, b)| sum.add(&a.mul(b)))
    }

    fn from_enclosure(enclosure: &Enclosure, precision: u64) -> Self {
        Self::from_rectangle(&Ball::from_enclosure(enclosure, precision).into(), precision)
    }
}

/// Real roots at any precision.
impl Region for Ball {
    const ZERO: Self = Self::ZERO;

    fn from_rational(value: &Rational, precision: u64) -> Self {
        Self::from_rational(value, precision)
    }

    fn from_rectangle(rectangle: &Rectangle, precision: u64) -> Self {
        rectangle.re.with_precision(precision)
    }

    fn to_rectangle(&self) -> Option<Rectangle> {
        Some(self.clone().into())
    }

    fn add(&self, other: &Self) -> Self {
        self + other
    }

    fn sub(&self, other: &Self) -> Self {
        self - other
    }

    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    fn center(&self) -> Self {
        self.center()
    }

    fn reach(&self, other: &Self) -> Self {
        let (a, b) = (Self::ZERO.widened(self), Self::ZERO.widened(other));
        if a.radius() < b.radius() { b } else { a }
    }

    fn inflated(&self, precision: u64) -> Self {
        match self.log2_radius() {
            Some(_) => self.clone().widened(&(self - &self.center()).shifted(-1)),
            None => self
                .clone()
                .widened(&Self::from_integer(&1.into(), precision).shifted(-2 * precision as i64)),
        }
    }

    fn surrounds(&self, other: &Self) -> bool {
        let (outer, inner) = (self.enclosure(), other.enclosure());
        outer.lo() < inner.lo() && inner.hi() < outer.hi()
    }

    fn excludes_zero(&self) -> bool {
        !self.contains_zero()
    }

    fn log2_size(&self) -> i64 {
        self.log2_magnitude().unwrap_or(i64::MIN)
    }

    fn guess_reciprocal(&self) -> Option<Self> {
        Some(Self::from_integer(&1.into(), self.precision()).checked_div(&self.center())?.center())
    }
}
