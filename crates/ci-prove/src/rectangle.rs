//! Complex intervals at any precision.

use ci_interval::{Arithmetic, Ball, Rational};

/// The numbers whose real and imaginary parts lie in two balls.
#[derive(Clone, Debug)]
pub struct Rectangle {
    /// Holds the real parts.
    pub re: Ball,
    /// Holds the imaginary parts.
    pub im: Ball,
}

impl Rectangle {
    pub(crate) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The exact product with `2^shift`.
    #[must_use]
    pub fn shifted(&self, shift: i64) -> Self {
        self.map(|part| part.clone().shifted(shift))
    }

    pub(crate) fn map(&self, f: impl Fn(&Ball) -> Ball) -> Self {
        Self { re: f(&self.re), im: f(&self.im) }
    }
}

impl From<Ball> for Rectangle {
    fn from(re: Ball) -> Self {
        Self { re, im: Ball::ZERO }
    }
}

impl Arithmetic for Rectangle {
    fn zero() -> Self {
        Ball::ZERO.into()
    }

    fn enclosing(value: &Rational, precision: u64) -> Self {
        Ball::from_rational(value, precision).into()
    }

    fn plus(&self, other: &Self) -> Self {
        Self { re: &self.re + &other.re, im: &self.im + &other.im }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }

    fn middle(&self) -> Self {
        self.map(Ball::center)
    }

    fn log2_magnitude(&self) -> Option<i64> {
        self.re.log2_magnitude().max(self.im.log2_magnitude())
    }

    fn guess_reciprocal(&self) -> Option<Self> {
        let factor = (&self.re.pow(2) + &self.im.pow(2)).guess_reciprocal()?;
        Some(self.conjugate().map(|part| (part * &factor).middle()))
    }
}
