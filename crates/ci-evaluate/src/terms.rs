//! Polynomials and their gradients over a box, term by term.

use ci_interval::{Ball, Enclosure, Scalar};
use ci_poly::{Monomial, Polynomial, Rational};

/// The box in balls of `bits` bits.
pub fn balls(point: &[Enclosure], bits: u64) -> Vec<Ball> {
    point.iter().map(|x| Ball::from_enclosure(x, bits)).collect()
}

/// `coefficient` times the powers of the coordinates, with the power of `lowered` one less.
fn term<T: Scalar>(coefficient: T, exponents: &[u32], point: &[T], lowered: Option<usize>) -> T {
    exponents.iter().zip(point).enumerate().fold(coefficient, |product, (i, (&exponent, x))| {
        match exponent - u32::from(lowered == Some(i)) {
            0 => product,
            exponent => product.times(&x.power(exponent)),
        }
    })
}

/// Encloses the derivatives of `polynomial` by each coordinate over `point`: a row of the Jacobian.
pub fn gradient_at<T: Scalar>(polynomial: &Polynomial, point: &[T], bits: u64) -> Vec<T> {
    let mut gradient = vec![T::ZERO; point.len()];
    for (monomial, coefficient) in polynomial.terms() {
        let (coefficient, exponents) = (T::enclosing(coefficient, bits), monomial.exponents());
        for (j, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
            let factor = match exponent {
                1 => coefficient.clone(),
                _ => coefficient.times(&T::enclosing(&Rational::from(exponent), bits)),
            };
            gradient[j] = gradient[j].plus(&term(factor, exponents, point, Some(j)));
        }
    }
    gradient
}

/// Encloses the value of `polynomial` over `point`.
pub fn value_at<T: Scalar>(polynomial: &Polynomial, point: &[T], bits: u64) -> T {
    let value = |(monomial, coefficient): &(Monomial, Rational)| {
        term(T::enclosing(coefficient, bits), monomial.exponents(), point, None)
    };
    polynomial.terms().iter().map(value).fold(T::ZERO, |sum, term| sum.plus(&term))
}
