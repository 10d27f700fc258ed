//! Polynomials modulo a prime power.

use ci_poly::{Integer, UniPoly};
use malachite::base::num::arithmetic::traits::{Mod, ModInverse, SubMulAssign};

use crate::tuning::LONG_DIVISION_LENGTH;

/// The ring (Z/m)\[x\], whose elements have coefficients from 0 to m − 1.
pub(super) struct Residues {
    modulus: Integer,
}

impl Residues {
    pub(super) fn new(modulus: Integer) -> Self {
        Self { modulus }
    }

    pub(super) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub(super) fn reduce(&self, polynomial: &UniPoly) -> UniPoly {
        self.truncate(polynomial, usize::MAX)
    }

    /// The representative whose coefficients are nearest to zero.
    pub(super) fn balanced(&self, polynomial: &UniPoly) -> UniPoly {
        let half = &self.modulus >> 1u32;
        let reduced = self.reduce(polynomial).into_coefficients().into_iter();
        reduced.map(|c| if c > half { c - &self.modulus } else { c }).collect()
    }

    pub(super) fn mul(&self, a: &UniPoly, b: &UniPoly) -> UniPoly {
        self.reduce(&(a * b))
    }

    /// The monic multiple of a polynomial whose leading coefficient is a unit.
    pub(super) fn monic(&self, polynomial: &UniPoly) -> UniPoly {
        let leading = polynomial.leading_coefficient().mod_op(&self.modulus);
        let inverse = leading.unsigned_abs_ref().mod_inverse(self.modulus.unsigned_abs_ref());
        self.reduce(
            &polynomial.scale(&inverse.expect("the prime divides no leading coefficient").into()),
        )
    }

    /// Prepares to divide polynomials of at most `length` coefficients by a monic one.
    pub(super) fn divisor(&self, monic: &UniPoly, length: usize) -> Divisor<'_> {
        let degree = monic.degree().unwrap_or(0);
        let quotient_length = length.saturating_sub(degree);
        let series = (quotient_length.min(degree) > LONG_DIVISION_LENGTH)
            .then(|| self.series_inverse(&reversed(monic, degree + 1), quotient_length));
        Divisor { ring: self, monic: monic.clone(), degree, series }
    }

    /// The inverse modulo x^`length` of a series that starts with 1, by Newton's iteration.
    fn series_inverse(&self, series: &UniPoly, length: usize) -> UniPoly {
        if length <= 1 {
            return UniPoly::one();
        }
        let half = self.series_inverse(series, length.div_ceil(2));
        let error =
            &self.truncate(&(&self.truncate(series, length) * &half), length) - &UniPoly::one();
        self.truncate(&(&half - &(&half * &error)), length)
    }

    fn truncate(&self, polynomial: &UniPoly, length: usize) -> UniPoly {
        polynomial.coefficients().iter().take(length).map(|c| c.mod_op(&self.modulus)).collect()
    }
}

/// A monic polynomial to divide by.
pub(super) struct Divisor<'a> {
    ring: &'a Residues,
    monic: UniPoly,
    degree: usize,
    /// The inverse of the polynomial read backwards, where that beats long division.
    series: Option<UniPoly>,
}

impl Divisor<'_> {
    /// The same divisor for a modulus that divides this one.
    pub(super) fn modulo<'b>(&self, ring: &'b Residues) -> Divisor<'b> {
        let series = self.series.as_ref().map(|series| ring.reduce(series));
        Divisor { ring, monic: ring.reduce(&self.monic), degree: self.degree, series }
    }

    pub(super) fn quotient(&self, dividend: &UniPoly) -> UniPoly {
        let length = dividend.coefficients().len().saturating_sub(self.degree);
        let Some(series) = &self.series else { return self.long_quotient(dividend) };
        // Read backwards, the quotient is a quotient of power series.
        let [top, series] = [&reversed(dividend, self.degree + length), series]
            .map(|p| self.ring.truncate(p, length));
        reversed(&self.ring.truncate(&(&top * &series), length), length)
    }

    pub(super) fn rem(&self, dividend: &UniPoly) -> UniPoly {
        let quotient = self.ring.truncate(&self.quotient(dividend), self.degree);
        self.ring.truncate(&(dividend - &(&quotient * &self.monic)), self.degree)
    }

    /// The remainder of a product of remainders.
    pub(super) fn mul(&self, a: &UniPoly, b: &UniPoly) -> UniPoly {
        self.rem(&self.ring.mul(a, b))
    }

    fn long_quotient(&self, dividend: &UniPoly) -> UniPoly {
        let mut digits = dividend.coefficients().get(self.degree..).unwrap_or_default().to_vec();
        for place in (0..digits.len()).rev() {
            let digit = (&digits[place]).mod_op(&self.ring.modulus);
            let lower = self.monic.coefficients()[..self.degree].iter().rev();
            for (target, coefficient) in digits[..place].iter_mut().rev().zip(lower) {
                target.sub_mul_assign(&digit, coefficient);
            }
            digits[place] = digit;
        }
        UniPoly::new(digits)
    }
}

/// x^(`length` − 1) · p(1/x).
fn reversed(polynomial: &UniPoly, length: usize) -> UniPoly {
    (0..length)
        .rev()
        .map(|k| polynomial.coefficients().get(k).cloned().unwrap_or_default())
        .collect()
}
