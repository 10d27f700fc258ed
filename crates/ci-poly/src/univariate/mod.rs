//! Dense univariate polynomials over the integers.

mod division;
mod gcd;
mod images;

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};
use std::ops::{Add, Mul, Neg, Sub};

use malachite::base::num::arithmetic::traits::{DivExact, Pow, Sign};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::{Derivative, Polynomial as _};
use malachite::integer_polynomial::IntegerPolynomial;

use crate::packed::{cleared, over};
use crate::{Integer, Natural, Polynomial, Rational};

/// An element of Z\[x\], with every coefficient stored.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UniPoly(IntegerPolynomial);

impl UniPoly {
    /// The polynomial with these coefficients, the constant one first.
    pub fn new(coefficients: Vec<Integer>) -> Self {
        Self(IntegerPolynomial::from_coefficients_asc(coefficients))
    }

    /// The polynomial 0.
    pub fn zero() -> Self {
        Self::new(Vec::new())
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::new(vec![Integer::ONE])
    }

    /// The coefficients, the constant one first. The last is nonzero.
    pub fn coefficients(&self) -> &[Integer] {
        self.0.coefficients_asc()
    }

    /// The coefficients, by value.
    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0.into_coefficients_asc()
    }

    /// The degree, unless the polynomial is zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients().len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients().is_empty()
    }

    /// Whether x does not occur. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.coefficients().len() <= 1
    }

    /// The coefficient of the highest power, and 0 for zero.
    pub fn leading_coefficient(&self) -> &Integer {
        self.0.leading_coefficient()
    }

    /// The number of bits of the largest coefficient.
    #[doc(hidden)]
    pub fn height_bits(&self) -> u64 {
        self.coefficients().iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
    }

    /// The multiple by `factor`.
    #[must_use]
    pub fn scale(&self, factor: &Integer) -> Self {
        self.coefficients().iter().map(|coefficient| coefficient * factor).collect()
    }

    /// The power, with 0⁰ = 1.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        Self((&self.0).pow(u64::from(exponent)))
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self((&self.0).derivative())
    }

    /// The greatest common divisor of the coefficients, and 0 for zero.
    pub fn content(&self) -> Natural {
        let mut common = self.leading_coefficient().unsigned_abs_ref().clone();
        for coefficient in self.coefficients() {
            if common == 1u32 {
                break;
            }
            common = ci_lift::gcd(&common, coefficient.unsigned_abs_ref());
        }
        common
    }

    /// The multiple with coprime coefficients and a positive leading one.
    #[must_use]
    pub fn primitive(&self) -> Self {
        let content =
            Integer::from_sign_and_abs(*self.leading_coefficient() > 0u32, self.content());
        self.coefficients().iter().map(|coefficient| coefficient.div_exact(&content)).collect()
    }

    /// The value at `point`.
    pub fn evaluate(&self, point: &Rational) -> Rational {
        let degree = self.degree().unwrap_or(0) as u64;
        over(self.cleared_value(point), &point.denominator_ref().pow(degree))
    }

    /// The sign of the value at `point`, as its comparison with zero.
    pub fn sign_at(&self, point: &Rational) -> Ordering {
        self.cleared_value(point).sign()
    }

    fn cleared_value(&self, point: &Rational) -> Integer {
        let denominator = point.denominator_ref();
        homogeneous_value(self.coefficients(), &cleared(point, denominator), &denominator.into())
    }
}

/// Σ cₖ·p^k·q^(d−k). Long sums are halved, so that the large products are balanced.
fn homogeneous_value(coefficients: &[Integer], p: &Integer, q: &Integer) -> Integer {
    const HORNER_LENGTH: usize = 24;
    if coefficients.len() > HORNER_LENGTH {
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        return homogeneous_value(low, p, q) * q.pow(high.len() as u64)
            + homogeneous_value(high, p, q) * p.pow(low.len() as u64);
    }
    let (mut value, mut power) = (Integer::ZERO, Integer::ONE);
    for coefficient in coefficients.iter().rev() {
        value = value * p + coefficient * &power;
        power *= q;
    }
    value
}

/// Collects coefficients, the constant one first.
impl<T: Into<Integer>> FromIterator<T> for UniPoly {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().map(Into::into).collect())
    }
}

/// Prints in the variable `x`.
impl Display for UniPoly {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Polynomial::from_univariate(1, 0, self).display(&["x"]).fmt(f)
    }
}

impl Neg for &UniPoly {
    type Output = UniPoly;

    fn neg(self) -> UniPoly {
        UniPoly(-&self.0)
    }
}

impl Add for &UniPoly {
    type Output = UniPoly;

    fn add(self, other: Self) -> UniPoly {
        UniPoly(&self.0 + &other.0)
    }
}

impl Sub for &UniPoly {
    type Output = UniPoly;

    fn sub(self, other: Self) -> UniPoly {
        UniPoly(&self.0 - &other.0)
    }
}

impl Mul for &UniPoly {
    type Output = UniPoly;

    fn mul(self, other: Self) -> UniPoly {
        UniPoly(&self.0 * &other.0)
    }
}
