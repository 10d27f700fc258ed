//! Sums, scalar multiples, powers and derivatives.

use std::ops::{Add, Neg, Sub};

use crate::{Polynomial, Rational};

impl Polynomial {
    /// The multiple by `factor`.
    #[must_use]
    pub fn scale(&self, factor: &Rational) -> Self {
        if *factor == 0u32 {
            Self::zero(self.variables)
        } else if *factor == 1u32 {
            self.clone()
        } else {
            self.map_coefficients(|coefficient| coefficient * factor)
        }
    }

    /// The power, with 0⁰ = 1.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::one(self.variables),
            1 => self.clone(),
            _ => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 { &square * self } else { square }
            }
        }
    }

    /// The partial derivative with respect to x_`index`.
    #[must_use]
    pub fn derivative(&self, index: usize) -> Self {
        let terms = self.terms.iter().filter_map(|(monomial, coefficient)| {
            let exponent = monomial.exponent(index);
            let lowered = monomial.with_exponent(index, exponent.checked_sub(1)?);
            Some((lowered, coefficient * Rational::from(exponent)))
        });
        Self::from_sorted(self.variables, terms.collect())
    }

    fn map_coefficients(&self, nonzero_image: impl Fn(&Rational) -> Rational) -> Self {
        let terms = self.terms.iter().map(|(monomial, c)| (monomial.clone(), nonzero_image(c)));
        Self { variables: self.variables, terms: terms.collect() }
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.map_coefficients(|coefficient| -coefficient)
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        let terms = self.terms.iter().chain(&other.terms).cloned();
        Polynomial::from_terms(self.variables.max(other.variables), terms)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let terms = self.terms.iter().cloned().chain(other.neg().terms);
        Polynomial::from_terms(self.variables.max(other.variables), terms)
    }
}
