//! Quotients of polynomials.

use std::fmt::{self, Display, Formatter};
use std::ops::Neg;

use malachite::base::num::arithmetic::traits::Reciprocal;

use crate::{Control, Interrupted, Polynomial, Rational};

/// Why a quotient could not be formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QuotientError {
    /// The denominator is the zero polynomial.
    #[error("division by zero")]
    DivisionByZero,
    /// The work was stopped.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

/// An element of Q(x₀, …, xₙ₋₁) in lowest terms, with a [primitive](Polynomial::primitive)
/// denominator, so that equal functions compare equal.
///
/// Arithmetic takes greatest common divisors, and so a [`Control`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl RationalFunction {
    /// The quotient `numerator` / `denominator`.
    ///
    /// # Errors
    /// If `denominator` is zero, or `control` stops the work.
    pub fn new(
        numerator: Polynomial,
        denominator: Polynomial,
        control: &Control,
    ) -> Result<Self, QuotientError> {
        if denominator.is_zero() {
            return Err(QuotientError::DivisionByZero);
        }
        Ok(Self::reduced(&numerator, &denominator, control)?)
    }

    fn reduced(
        numerator: &Polynomial,
        nonzero: &Polynomial,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let [_, numerator, denominator] = numerator.gcd_with_cofactors(nonzero, control)?;
        let scale = denominator.content().reciprocal();
        Ok(Self { numerator: numerator.scale(&scale), denominator: denominator.scale(&scale) })
    }

    /// The numerator.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The denominator, with coprime integer coefficients and a positive leading one.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// Whether this is the zero function.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value at `point`, unless the denominator vanishes there.
    pub fn evaluate(&self, point: &[Rational]) -> Option<Rational> {
        let denominator = self.denominator.evaluate(point);
        (denominator != 0u32).then(|| self.numerator.evaluate(point) / denominator)
    }

    /// The sum.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn add(&self, other: &Self, control: &Control) -> Result<Self, Interrupted> {
        let [_, own, others] = self.denominator.gcd_with_cofactors(&other.denominator, control)?;
        let numerator = &(&self.numerator * &others) + &(&other.numerator * &own);
        Self::reduced(&numerator, &(&self.denominator * &others), control)
    }

    /// The difference.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn sub(&self, other: &Self, control: &Control) -> Result<Self, Interrupted> {
        self.add(&-other, control)
    }

    /// The product.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self, Interrupted> {
        let numerator = &self.numerator * &other.numerator;
        Self::reduced(&numerator, &(&self.denominator * &other.denominator), control)
    }

    /// The quotient.
    ///
    /// # Errors
    /// If `other` is zero, or `control` stops the work.
    pub fn div(&self, other: &Self, control: &Control) -> Result<Self, QuotientError> {
        let numerator = &self.numerator * &other.denominator;
        Self::new(numerator, &self.denominator * &other.numerator, control)
    }

    /// Prints as `(a + 1)/(a - 1)`, or as a polynomial if it is one, with `names` for the variables.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl Display + 'a {
        Named { function: self, names }
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        Self { denominator: Polynomial::one(numerator.variable_count()), numerator }
    }
}

impl Neg for &RationalFunction {
    type Output = RationalFunction;

    fn neg(self) -> RationalFunction {
        RationalFunction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

/// Prints with the variables named `x0`, `x1` and so on.
impl Display for RationalFunction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.display(&[] as &[&str]).fmt(f)
    }
}

struct Named<'a, Name> {
    function: &'a RationalFunction,
    names: &'a [Name],
}

impl<Name: AsRef<str>> Display for Named<'_, Name> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let RationalFunction { numerator, denominator } = self.function;
        if denominator.is_constant() {
            return numerator.display(self.names).fmt(f);
        }
        let scale = Rational::from(numerator.denominator());
        let side = |polynomial: &Polynomial, operators: &[char]| {
            let text = polynomial.scale(&scale).display(self.names).to_string();
            if text.contains(operators) { format!("({text})") } else { text }
        };
        write!(f, "{}/{}", side(numerator, &[' ']), side(denominator, &[' ', '*']))
    }
}
