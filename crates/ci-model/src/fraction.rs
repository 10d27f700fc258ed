//! Quotients of polynomials whose denominators stay in factors.

use ci_evaluate::value_at;
use ci_interval::Ball;
use ci_poly::Polynomial;
use malachite::Rational;

/// A numerator over a product of powers. No gcd is ever taken.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Vec<(Polynomial, u32)>,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Vec::new() }
    }
}

impl Fraction {
    /// The polynomial above the line.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The factors below the line, with their exponents.
    pub fn denominator(&self) -> &[(Polynomial, u32)] {
        &self.denominator
    }

    /// Encloses the values over a box. `None` if the denominator may vanish there.
    pub fn enclose(&self, point: &[Ball], bits: u64) -> Option<Ball> {
        self.denominator.iter().try_fold(
            value_at(&self.numerator, point, bits),
            |value, (factor, exponent)| {
                value.checked_div(&value_at(factor, point, bits).pow(*exponent))
            },
        )
    }

    /// The numerators of `fractions` over their least common denominator.
    pub fn over_one_denominator(fractions: &[Self]) -> Vec<Polynomial> {
        let Some(first) = fractions.first() else { return Vec::new() };
        let common = fractions.iter().fold(first.clone(), |all, next| Self {
            denominator: all.merged(next, u32::max),
            ..all
        });
        fractions.iter().map(|fraction| fraction.over(&common.denominator)).collect()
    }

    /// The numerator over a multiple of the denominator.
    fn over(&self, denominator: &[(Polynomial, u32)]) -> Polynomial {
        let missing = denominator.iter().map(|(f, k)| f.pow(k - self.exponent_of(f)));
        missing.fold(self.numerator.clone(), |product, power| &product * &power)
    }

    pub(crate) fn map(&self, image: &impl Fn(&Polynomial) -> Polynomial) -> Self {
        let denominator = self.denominator.iter().map(|(factor, k)| (image(factor), *k)).collect();
        Self { numerator: image(&self.numerator), denominator }
    }

    pub(crate) fn scale(&self, factor: &Rational) -> Self {
        Self { numerator: self.numerator.scale(factor), denominator: self.denominator.clone() }
    }

    fn exponent_of(&self, factor: &Polynomial) -> u32 {
        self.denominator.iter().filter(|(own, _)| own == factor).map(|(_, k)| k).sum()
    }

    /// The distinct factors of both denominators, with the exponents that `merge` gives them.
    fn merged(&self, other: &Self, merge: fn(u32, u32) -> u32) -> Vec<(Polynomial, u32)> {
        let mut factors: Vec<(Polynomial, u32)> = Vec::new();
        for (factor, _) in self.denominator.iter().chain(&other.denominator) {
            if factors.iter().all(|(known, _)| known != factor) {
                let exponent = merge(self.exponent_of(factor), other.exponent_of(factor));
                factors.push((factor.clone(), exponent));
            }
        }
        factors
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        if self.numerator.is_zero() || other.numerator.is_zero() {
            return if self.numerator.is_zero() { other.clone() } else { self.clone() };
        }
        let denominator = self.merged(other, u32::max);
        Self { numerator: &self.over(&denominator) + &other.over(&denominator), denominator }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let denominator = self.merged(other, |a, b| a + b);
        Self { numerator: &self.numerator * &other.numerator, denominator }
    }

    /// Cancels the factors of the denominator that divide the numerator.
    pub(crate) fn cancelled(mut self) -> Self {
        for (factor, exponent) in &mut self.denominator {
            while *exponent > 0 {
                let Some(quotient) = self.numerator.div_exact(factor) else { break };
                (self.numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        self.denominator.retain(|(_, exponent)| *exponent > 0);
        self
    }

    /// The partial derivative by the ring's variable at `index`.
    pub(crate) fn derivative(&self, index: usize) -> Self {
        let mut sum = Self { numerator: self.numerator.derivative(index), ..self.clone() };
        for (place, (factor, exponent)) in self.denominator.iter().enumerate() {
            let slope = factor.derivative(index).scale(&-Rational::from(*exponent));
            let mut term = Self { numerator: &self.numerator * &slope, ..self.clone() };
            term.denominator[place].1 += 1;
            sum = sum.plus(&term);
        }
        sum
    }
}
