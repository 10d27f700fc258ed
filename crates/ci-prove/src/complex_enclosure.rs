//! Complex intervals with exact ends.

use std::fmt;

use ci_interval::Enclosure;

use crate::rectangle::Rectangle;

/// A rectangle of the complex plane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComplexEnclosure {
    re: Enclosure,
    im: Enclosure,
}

impl ComplexEnclosure {
    /// The rectangle with these real and imaginary parts.
    pub fn from_parts(re: Enclosure, im: Enclosure) -> Self {
        Self { re, im }
    }

    pub(crate) fn new(rectangle: &Rectangle) -> Self {
        Self { re: rectangle.re.enclosure(), im: rectangle.im.enclosure() }
    }

    /// Holds the real part.
    pub fn re(&self) -> &Enclosure {
        &self.re
    }

    /// Holds the imaginary part.
    pub fn im(&self) -> &Enclosure {
        &self.im
    }

    /// Whether 0 is a member.
    pub fn contains_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }
}

impl fmt::Display for ComplexEnclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} + {}i", self.re, self.im)
    }
}

impl From<Enclosure> for ComplexEnclosure {
    fn from(re: Enclosure) -> Self {
        Self { re, im: Enclosure::ZERO }
    }
}
