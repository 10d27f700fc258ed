//! Sums of fractions in a polynomial ring, on a budget: every product is priced before it is taken.

use std::collections::BTreeMap;

use ci_control::Control;
use ci_factor::factor;
use ci_poly::{Monomial, Polynomial};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Reciprocal;
use malachite::base::num::logic::traits::SignificantBits;

use crate::constant::field::remainder;
use crate::error::{Error, Fault};
use crate::fraction::Fraction;
use crate::tuning::{
    MAX_DEGREE, MAX_FACTORED_BITS, MAX_FACTORED_DEGREE, MAX_NUMBER_BITS, TERMS_PER_CONSTANT,
    WORK_PER_TERM,
};

pub(super) const DEGREE: Fault = Fault::Limit("degrees: 32767");
const DIGITS: Fault = Fault::Limit("numbers: 100000 digits");
const WORK: Fault = Fault::Limit("the work of multiplying out");

/// The exponent of each of some poles, by their indices.
pub(super) type Denominator = BTreeMap<usize, u32>;

/// Nonzero numerators by their denominators. They go over one denominator only when they must, so
/// that a flux shows as the same fraction in each rate that it enters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Value(pub(super) BTreeMap<Denominator, Polynomial>);

impl Value {
    fn over(numerator: Polynomial, denominator: Denominator) -> Self {
        Self((!numerator.is_zero()).then_some((denominator, numerator)).into_iter().collect())
    }

    pub(super) fn scale(&self, factor: &Rational) -> Self {
        let parts = self.0.iter().map(|(below, above)| (below.clone(), above.scale(factor)));
        Self(parts.filter(|(_, above)| !above.is_zero()).collect())
    }

    pub(super) fn negated(&self) -> Self {
        self.scale(&Rational::from(-1))
    }

    pub(super) fn common_denominator(&self) -> Denominator {
        common(self.0.keys())
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        Self::over(polynomial, Denominator::new())
    }
}

/// The least common multiple.
pub(super) fn common<'a>(denominators: impl Iterator<Item = &'a Denominator>) -> Denominator {
    let mut all = Denominator::new();
    for (&pole, &exponent) in denominators.flatten() {
        all.entry(pole).and_modify(|most| *most = exponent.max(*most)).or_insert(exponent);
    }
    all
}

fn height(f: &Polynomial) -> u64 {
    let bits = |c: &Rational| {
        c.numerator_ref().significant_bits().max(c.denominator_ref().significant_bits())
    };
    f.terms().iter().map(|(_, c)| bits(c)).max().unwrap_or(0)
}

pub(super) struct Ring {
    pub(super) size: usize,
    /// The minimal polynomial of the constants' generator, and its place.
    pub(super) modulus: Option<(Polynomial, usize)>,
    /// The primitive factors of all that was divided by, whether or not they cancelled.
    pub(super) poles: Vec<Polynomial>,
    /// What is left of the budget.
    pub(super) work: u64,
}

impl Ring {
    pub(super) fn number(&self, value: impl Into<Rational>) -> Value {
        Polynomial::constant(self.size, value.into()).into()
    }

    pub(super) fn variable(&self, place: usize) -> Polynomial {
        Polynomial::variable(self.size, place)
    }

    /// Pays for making `terms` terms with coefficients of `bits` bits.
    fn spend(&mut self, terms: usize, bits: u64) -> Result<(), Error> {
        let words = bits / 64;
        let each = WORK_PER_TERM + 4 * self.size as u64 + 20 * words * words.isqrt();
        self.work = self.work.checked_sub(each.saturating_mul(terms as u64)).ok_or(WORK)?;
        Ok(())
    }

    /// Pays for the series that give a constant of `size` operations.
    pub(super) fn spend_on_constant(&mut self, size: usize) -> Result<(), Error> {
        self.spend(size.saturating_mul(TERMS_PER_CONSTANT), 0)
    }

    fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Error> {
        if u64::from(a.total_degree()) + u64::from(b.total_degree()) > MAX_DEGREE {
            return Err(DEGREE.into());
        }
        self.spend(a.terms().len().saturating_mul(b.terms().len()), height(a) + height(b))?;
        let product = match &self.modulus {
            Some((minimal, place)) => remainder(a * b, minimal, *place),
            None => a * b,
        };
        if height(&product) > MAX_NUMBER_BITS { Err(DIGITS.into()) } else { Ok(product) }
    }

    pub(super) fn sum(&mut self, values: impl IntoIterator<Item = Value>) -> Result<Value, Error> {
        let mut terms: BTreeMap<Denominator, Vec<(Monomial, Rational)>> = BTreeMap::new();
        let mut bits = 0;
        for (below, above) in values.into_iter().flat_map(|value| value.0) {
            // The denominators of coefficients may multiply up.
            bits = height(&above).max(bits);
            self.spend(above.terms().len(), bits)?;
            terms.entry(below).or_default().extend_from_slice(above.terms());
        }
        let parts =
            terms.into_iter().map(|(below, all)| (below, Polynomial::from_terms(self.size, all)));
        Ok(Value(parts.filter(|(_, above)| !above.is_zero()).collect()))
    }

    pub(super) fn product(&mut self, a: &Value, b: &Value) -> Result<Value, Error> {
        let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let denominator = short.common_denominator();
        let numerator = self.numerator_over(short, &denominator)?;
        let mut product = Value::default();
        for (below, above) in &long.0 {
            let mut below = below.clone();
            for (&pole, exponent) in &denominator {
                let total = below.entry(pole).or_default();
                *total += exponent;
                if u64::from(*total) * u64::from(self.poles[pole].total_degree()) > MAX_DEGREE {
                    return Err(DEGREE.into());
                }
            }
            product.0.extend(Value::over(self.multiply(above, &numerator)?, below).0);
        }
        Ok(product)
    }

    pub(super) fn power(&mut self, base: &Value, exponent: u64) -> Result<Value, Error> {
        if exponent <= 1 {
            return Ok(if exponent == 0 { self.number(1) } else { base.clone() });
        }
        let half = self.power(base, exponent / 2)?;
        let square = self.product(&half, &half)?;
        if exponent % 2 == 1 { self.product(&square, base) } else { Ok(square) }
    }

    /// `f` times the powers of poles.
    pub(super) fn times_poles(
        &mut self,
        f: Polynomial,
        powers: impl IntoIterator<Item = (usize, u32)>,
    ) -> Result<Polynomial, Error> {
        let mut factors = powers.into_iter().flat_map(|(pole, k)| (0..k).map(move |_| pole));
        factors.try_fold(f, |all, pole| self.multiply(&all, &self.poles[pole].clone()))
    }

    /// `value` times `denominator`, which is a multiple of all of its own.
    pub(super) fn numerator_over(
        &mut self,
        value: &Value,
        denominator: &Denominator,
    ) -> Result<Polynomial, Error> {
        let mut parts = Vec::new();
        for (below, above) in &value.0 {
            let missing =
                denominator.iter().map(|(pole, k)| (*pole, k - below.get(pole).unwrap_or(&0)));
            parts.push(self.times_poles(above.clone(), missing)?);
        }
        if parts.len() > 1 {
            parts = self.sum(parts.into_iter().map(Value::from))?.0.into_values().collect();
        }
        Ok(parts.pop().unwrap_or_else(|| Polynomial::zero(self.size)))
    }

    /// `value` over one denominator, in lowest terms.
    pub(super) fn lowest_terms(
        &mut self,
        value: &Value,
    ) -> Result<(Polynomial, Denominator), Error> {
        let mut denominator = value.common_denominator();
        let mut numerator = self.numerator_over(value, &denominator)?;
        for (&pole, exponent) in &mut denominator {
            while *exponent > 0 {
                let Some(quotient) = self.divide(&numerator, pole)? else { break };
                (numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        denominator.retain(|_, exponent| *exponent > 0);
        Ok((numerator, denominator))
    }

    fn divide(&mut self, f: &Polynomial, pole: usize) -> Result<Option<Polynomial>, Error> {
        self.spend(f.terms().len(), height(f))?;
        Ok(f.div_exact(&self.poles[pole]))
    }

    /// Nonzero `f` without its factors that are poles, and so vanish at no root.
    pub(super) fn without_poles(&mut self, mut f: Polynomial) -> Result<Polynomial, Error> {
        debug_assert!(!f.is_zero());
        for pole in 0..self.poles.len() {
            while let Some(quotient) = self.divide(&f, pole)? {
                f = quotient;
            }
        }
        Ok(f)
    }

    pub(super) fn fraction(&self, numerator: Polynomial, denominator: &Denominator) -> Fraction {
        let denominator = denominator.iter().map(|(&pole, &k)| (self.poles[pole].clone(), k));
        Fraction { numerator, denominator: denominator.collect() }
    }

    /// One over the nonzero `f`, whose factors become poles.
    pub(super) fn reciprocal(&mut self, f: &Polynomial) -> Result<Value, Error> {
        let bits = height(f) * f.terms().len() as u64;
        self.spend(
            f.terms().len() * (f.total_degree().min(MAX_FACTORED_DEGREE) as usize).pow(2),
            height(f),
        )?;
        let is_small = f.total_degree() <= MAX_FACTORED_DEGREE && bits <= MAX_FACTORED_BITS;
        let factors = is_small.then(|| factor(f, &Control::new()).ok()).flatten();
        let factors = factors.unwrap_or_else(|| monomial_factors(f));
        let mut unit = f.terms()[0].1.clone();
        let mut denominator = Denominator::new();
        for (factor, exponent) in factors {
            (0..exponent).for_each(|_| unit /= &factor.terms()[0].1);
            let pole = self.poles.iter().position(|known| *known == factor).unwrap_or_else(|| {
                self.poles.push(factor);
                self.poles.len() - 1
            });
            denominator.insert(pole, exponent as u32);
        }
        Ok(Value::over(Polynomial::constant(self.size, unit.reciprocal()), denominator))
    }
}

/// The variables that divide `f`, and what is left.
fn monomial_factors(f: &Polynomial) -> Vec<(Polynomial, usize)> {
    let Some((monomial, rest)) = f.split_monomial() else { return Vec::new() };
    let variables = monomial.exponents().iter().enumerate().filter(|(_, k)| **k > 0);
    let variables =
        variables.map(|(i, &k)| (Polynomial::variable(f.variable_count(), i), k as usize));
    variables.chain((!rest.is_constant()).then(|| (rest.primitive(), 1))).collect()
}
