//! Polynomials and quotients over boxes of complex numbers.

use ci_interval::{Arithmetic, Ball, Enclosure};
use ci_poly::{Polynomial, UniPoly};
use ci_prove::Rectangle;

use crate::tuning::ROUGH_BITS;

/// The box with these sides, in balls of `bits` bits.
pub(crate) fn rectangle(re: &Enclosure, im: &Enclosure, bits: u64) -> Rectangle {
    Rectangle { re: Ball::from_enclosure(re, bits), im: Ball::from_enclosure(im, bits) }
}

/// Holds the absolute value, to a few digits.
pub(crate) fn modulus(z: &Rectangle) -> Ball {
    let [re, im] = [&z.re, &z.im].map(|part| part.with_precision(ROUGH_BITS).pow(2));
    (&re + &im).sqrt()
}

/// Holds `a / b`, unless `b` may be zero.
pub(crate) fn quotient(a: &Rectangle, b: &Rectangle) -> Option<Rectangle> {
    let norm = &b.re.pow(2) + &b.im.pow(2);
    let Rectangle { re, im } = a.times(&Rectangle { re: b.re.clone(), im: -&b.im });
    Some(Rectangle { re: re.checked_div(&norm)?, im: im.checked_div(&norm)? })
}

pub(crate) fn univariate_at(polynomial: &UniPoly, z: &Rectangle, bits: u64) -> Rectangle {
    let coefficients = polynomial.coefficients().iter().rev();
    coefficients
        .fold(Rectangle::zero(), |sum, c| sum.times(z).plus(&Ball::from_integer(c, bits).into()))
}

pub(crate) fn polynomial_at(polynomial: &Polynomial, point: &[Rectangle], bits: u64) -> Rectangle {
    polynomial.terms().iter().fold(Rectangle::zero(), |sum, (monomial, coefficient)| {
        let powers = point.iter().zip(monomial.exponents());
        let factors = powers.flat_map(|(z, &exponent)| std::iter::repeat_n(z, exponent as usize));
        sum.plus(
            &factors.fold(Rectangle::enclosing(coefficient, bits), |product, z| product.times(z)),
        )
    })
}
