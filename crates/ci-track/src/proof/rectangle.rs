//! Complex intervals at any precision.

use ci_interval::{Ball, Rational};

use super::Region;

/// The numbers whose real and imaginary parts lie in two balls.
#[derive(Clone, Debug)]
pub(crate) struct Rectangle {
    pub(crate) re: Ball,
    pub(crate) im: Ball,
}

impl Rectangle {
    pub(crate) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The exact product with `2^shift`.
    pub(crate) fn shifted(&self, shift: i64) -> Self {
        self.map(|part| part.clone().shifted(shift))
    }

    fn map(&self, f: impl Fn(&Ball) -> Ball) -> Self {
        Self { re: f(&self.re), im: f(&self.im) }
    }
}

/// `None` after an overflow.
pub(crate) fn rectangles<T: Region>(regions: &[T]) -> Option<Vec<Rectangle>> {
    regions.iter().map(T::to_rectangle).collect()
}

pub(crate) fn regions<T: Region>(rectangles: &[Rectangle], precision: u64) -> Vec<T> {
    rectangles.iter().map(|x| T::from_rectangle(x, precision)).collect()
}

impl From<Ball> for Rectangle {
    fn from(re: Ball) -> Self {
        Self { re, im: Ball::ZERO }
    }
}

impl Region for Rectangle {
    const ZERO: Self = Self { re: Ball::ZERO, im: Ball::ZERO };

    fn from_rational(value: &Rational, precision: u64) -> Self {
        Ball::from_rational(value, precision).into()
    }

    fn from_rectangle(rectangle: &Rectangle, precision: u64) -> Self {
        rectangle.map(|part| part.with_precision(precision))
    }

    fn to_rectangle(&self) -> Option<Rectangle> {
        Some(self.clone())
    }

    fn add(&self, other: &Self) -> Self {
        Self { re: &self.re + &other.re, im: &self.im + &other.im }
    }

    fn sub(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    fn mul(&self, other: &Self) -> Self {
        Self {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }

    fn center(&self) -> Self {
        self.map(Ball::center)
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

    fn log2_size(&self) -> i64 {
        self.re.log2_size().max(self.im.log2_size())
    }

    fn guess_reciprocal(&self) -> Option<Self> {
        let factor = (&self.re.pow(2) + &self.im.pow(2)).guess_reciprocal()?;
        Some(self.conjugate().map(|part| (part * &factor).center()))
    }
}
