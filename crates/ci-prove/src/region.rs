//! What the Krawczyk test needs beyond arithmetic.

use ci_interval::{Arithmetic, Ball, Enclosure};

use crate::rectangle::Rectangle;

/// A set of numbers that is symmetric about its centre, and can be tested for inclusion.
pub trait Region: Arithmetic {
    /// A real arithmetic takes the real part.
    fn from_rectangle(rectangle: &Rectangle, precision: u64) -> Self;

    /// `None` after an overflow.
    fn to_rectangle(&self) -> Option<Rectangle>;

    /// A set centred on 0 that holds this one and `other`.
    fn reach(&self, other: &Self) -> Self;

    /// The same centre and half as much radius again, or a little if there is none.
    fn inflated(&self, precision: u64) -> Self;

    /// Whether `other` lies in the interior.
    fn surrounds(&self, other: &Self) -> bool;

    /// Whether 0 is proved not to be a member.
    fn excludes_zero(&self) -> bool;

    /// A guess at the base-2 logarithm of the greatest member; `i64::MIN` for the point 0.
    #[inline]
    fn log2_size(&self) -> i64 {
        self.log2_magnitude().unwrap_or(i64::MIN)
    }

    /// A set that holds `enclosure`.
    fn from_enclosure(enclosure: &Enclosure, precision: u64) -> Self {
        Self::from_rectangle(&Ball::from_enclosure(enclosure, precision).into(), precision)
    }
}

/// Real roots at any precision.
impl Region for Ball {
    fn from_rectangle(rectangle: &Rectangle, precision: u64) -> Self {
        rectangle.re.with_precision(precision)
    }

    fn to_rectangle(&self) -> Option<Rectangle> {
        Some(self.clone().into())
    }

    fn reach(&self, other: &Self) -> Self {
        let (a, b) = (Self::ZERO.widened(self), Self::ZERO.widened(other));
        if a.radius() < b.radius() { b } else { a }
    }

    fn inflated(&self, precision: u64) -> Self {
        match self.log2_radius() {
            Some(_) => self.clone().widened(&(self - &self.middle()).shifted(-1)),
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
}

/// Complex roots at any precision.
impl Region for Rectangle {
    fn from_rectangle(rectangle: &Rectangle, precision: u64) -> Self {
        rectangle.map(|part| part.with_precision(precision))
    }

    fn to_rectangle(&self) -> Option<Rectangle> {
        Some(self.clone())
    }

    fn reach(&self, other: &Self) -> Self {
        let side = self.re.reach(&self.im).reach(&other.re.reach(&other.im));
        Self { re: side.clone(), im: side }
    }

    fn inflated(&self, precision: u64) -> Self {
        self.map(|part| part.inflated(precision))
    }

    fn surrounds(&self, other: &Self) -> bool {
        self.re.surrounds(&other.re) && self.im.surrounds(&other.im)
    }

    fn excludes_zero(&self) -> bool {
        self.re.excludes_zero() || self.im.excludes_zero()
    }
}

/// The regions as rectangles; `None` after an overflow.
pub fn rectangles<T: Region>(regions: &[T]) -> Option<Vec<Rectangle>> {
    regions.iter().map(T::to_rectangle).collect()
}

/// The rectangles in another arithmetic.
pub fn regions<T: Region>(rectangles: &[Rectangle], precision: u64) -> Vec<T> {
    rectangles.iter().map(|x| T::from_rectangle(x, precision)).collect()
}
