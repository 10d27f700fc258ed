//! Polynomials over the field of the parameters.

use std::fmt;

use ci_control::Control;
use ci_poly::{Monomial, Polynomial, RationalFunction};

use crate::Error;

/// A polynomial in the variables whose coefficients are rational functions of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GenericPolynomial {
    pub(crate) variables: usize,
    pub(crate) parameters: usize,
    pub(crate) terms: Vec<(Monomial, RationalFunction)>,
}

impl GenericPolynomial {
    /// The terms, descending in the order of the basis that this belongs to.
    pub fn terms(&self) -> &[(Monomial, RationalFunction)] {
        &self.terms
    }

    /// The multiple by the least common denominator of the coefficients, in the ring of the variables
    /// and then the parameters.
    ///
    /// # Errors
    /// If interrupted.
    pub fn cleared(&self, control: &Control) -> Result<Polynomial, Error> {
        let exact = |a: &Polynomial, b: &Polynomial| {
            a.div_exact(b).expect("a gcd divides, and is not zero")
        };
        let mut common = Polynomial::one(0);
        for denominator in self.terms.iter().map(|term| term.1.denominator()) {
            common = &common * &exact(denominator, &common.gcd(denominator, control)?);
        }
        let (ring, mut terms) = (self.variables + self.parameters, Vec::new());
        for (monomial, coefficient) in &self.terms {
            let numerator = coefficient.numerator() * &exact(&common, coefficient.denominator());
            terms.extend(numerator.terms().iter().map(|(power, value)| {
                let exponents = (0..self.parameters).map(|index| power.exponent(index));
                (monomial.exponents().iter().copied().chain(exponents).collect(), value.clone())
            }));
        }
        let sum = Polynomial::from_terms(ring, terms);
        Ok(sum.scale(&sum.denominator().into()))
    }

    /// The polynomial as a sum of terms `(coefficient)*monomial`, with these names.
    pub fn display<'a>(
        &'a self,
        variables: &'a [impl AsRef<str>],
        parameters: &'a [impl AsRef<str>],
    ) -> impl fmt::Display + 'a {
        let term = |(monomial, coefficient): &(Monomial, RationalFunction)| {
            let (text, is_one) = (
                coefficient.display(parameters),
                coefficient.numerator() == coefficient.denominator(),
            );
            match (monomial.degree(), is_one) {
                (0, _) => format!("({text})"),
                (_, true) => monomial.display(variables).to_string(),
                (_, false) => format!("({text})*{}", monomial.display(variables)),
            }
        };
        self.terms.iter().map(term).collect::<Vec<_>>().join(" + ")
    }
}

/// Prints with the variables named `x0`, `x1`, .. and the parameters `a0`, `a1`, ..
impl fmt::Display for GenericPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<_> = (0..self.parameters).map(|index| format!("a{index}")).collect();
        self.display(&[] as &[&str], &parameters).fmt(f)
    }
}
