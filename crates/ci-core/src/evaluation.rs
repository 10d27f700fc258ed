//! Polynomials and their Jacobians over a box, in intervals or balls.

use ci_interval::{Ball, Enclosure, Scalar};
use ci_linalg::Matrix;
use ci_poly::{Monomial, Polynomial, Rational};

/// The box in balls of `bits` bits.
pub(crate) fn balls(point: &[Enclosure], bits: u64) -> Vec<Ball> {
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

/// Encloses the Jacobian matrix of `polynomials` over `point`.
pub(crate) fn jacobian_at<T: Scalar>(
    polynomials: &[Polynomial],
    point: &[T],
    bits: u64,
) -> Matrix<T> {
    let mut matrix = Matrix::from_fn(polynomials.len(), point.len(), |_, _| T::ZERO);
    for (i, polynomial) in polynomials.iter().enumerate() {
        for (monomial, coefficient) in polynomial.terms() {
            let (coefficient, exponents) =
                (T::from_rational(coefficient, bits), monomial.exponents());
            for (j, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                let factor = match exponent {
                    1 => coefficient.clone(),
                    _ => coefficient.times(&T::from_rational(&Rational::from(exponent), bits)),
                };
                matrix[(i, j)] = matrix[(i, j)].plus(&term(factor, exponents, point, Some(j)));
            }
        }
    }
    matrix
}

/// Encloses the value of `polynomial` over `point`.
pub(crate) fn value_at(polynomial: &Polynomial, point: &[Ball], bits: u64) -> Ball {
    let value = |(monomial, coefficient): &(Monomial, Rational)| {
        term(Ball::from_rational(coefficient, bits), monomial.exponents(), point, None)
    };
    polynomial.terms().iter().map(value).sum()
}

/// `Σ cᵢ fᵢ`.
pub(crate) fn combination(coefficients: &[Rational], polynomials: &[Polynomial]) -> Polynomial {
    let terms = coefficients.iter().zip(polynomials).map(|(c, f)| f.scale(c));
    terms.fold(Polynomial::zero(0), |sum, term| &sum + &term)
}
