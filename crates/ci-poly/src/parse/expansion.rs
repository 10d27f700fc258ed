//! Arithmetic on a budget: every step is priced before it is taken, so that a short text cannot
//! ask for unbounded time or memory.

use std::collections::hash_map::Entry;

use ci_syntax::{Fault, FaultKind, Span};
use malachite::base::num::arithmetic::traits::{NegAssign, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Natural, Rational};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::{Monomial, Polynomial};

pub(super) const MAX_DIGITS: u64 = 100_000;
/// A digit is 3.322 bits.
const MAX_BITS: u64 = MAX_DIGITS * 3322 / 1000;
const MAX_DEGREE: u64 = 32_767;
const MAX_TERMS: usize = 1_000_000;
/// Each term stores an exponent for every name, so this bounds the memory, at a gigabyte.
const MAX_EXPONENTS: usize = 250_000_000;

// The unit of work is about a nanosecond. No clock is read, so every machine refuses the same texts.
const BASE_WORK: u64 = 400_000_000;
const WORK_PER_BYTE: u64 = 400;
const WORK_PER_TERM: u64 = 250;
const WORK_PER_POWER: u64 = 40;
/// Long arithmetic costs this for each word of the longer number, and the next for each again times
/// the square root of the shorter one's words.
const WORK_PER_WORD: u64 = 20;
const WORK_PER_LONG_WORD: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(super) enum Limit {
    Number,
    Degree,
    Terms,
    Exponents,
    Work,
}

impl Limit {
    pub(super) fn at(self, span: Span) -> Fault {
        let message = match self {
            Self::Number => format!("a number is longer than the limit of {MAX_DIGITS} digits"),
            Self::Degree => format!("the exponent or degree is above the limit of {MAX_DEGREE}"),
            Self::Terms => format!("there are more terms than the limit of {MAX_TERMS}"),
            Self::Exponents => {
                format!("the number of terms times names is above the limit of {MAX_EXPONENTS}")
            }
            Self::Work => "multiplying this out passes the limit on work".to_owned(),
        };
        Fault::new(FaultKind::Limit, span, message)
    }
}

/// The work and the terms that a parser may still spend.
#[derive(Debug)]
pub(super) struct Budget {
    work: u64,
    terms: usize,
}

impl Budget {
    pub(super) fn new() -> Self {
        Self { work: BASE_WORK, terms: MAX_TERMS }
    }

    /// Text that is already expanded pays its own way.
    pub(super) fn allow_for(&mut self, text: &str) {
        self.work = self.work.saturating_add(WORK_PER_BYTE * text.len() as u64);
    }

    fn spend(&mut self, work: u64) -> Result<(), Limit> {
        self.work = self.work.checked_sub(work).ok_or(Limit::Work)?;
        Ok(())
    }

    /// Pays for one sum or product, and for the memory of its result. Fractions need a gcd too.
    fn spend_on(&mut self, a: &Rational, b: &Rational) -> Result<(), Limit> {
        let (a_words, b_words) = (a.significant_bits() / 64, b.significant_bits() / 64);
        let integral = *a.denominator_ref() == 1u32 && *b.denominator_ref() == 1u32;
        let weight = if integral { 1 } else { 2 };
        let long = a_words.max(b_words)
            * (WORK_PER_WORD + WORK_PER_LONG_WORD * weight * weight * a_words.min(b_words).isqrt());
        self.spend(weight * (WORK_PER_TERM + long))
    }

    fn product(&mut self, a: &Rational, b: &Rational) -> Result<Rational, Limit> {
        self.spend_on(a, b)?;
        let product = a * b;
        check_size(&product).map(|()| product)
    }

    pub(super) fn power(&mut self, base: &Rational, exponent: u64) -> Result<Rational, Limit> {
        let least_bits = longer_part(base).saturating_sub(1).saturating_mul(exponent);
        if least_bits > MAX_BITS {
            return Err(Limit::Number);
        }
        let power = base.pow(exponent);
        self.spend_on(&power, &power)?;
        check_size(&power).map(|()| power)
    }
}

fn longer_part(number: &Rational) -> u64 {
    number.numerator_ref().significant_bits().max(number.denominator_ref().significant_bits())
}

fn check_size(number: &Rational) -> Result<(), Limit> {
    if longer_part(number) > MAX_BITS { Err(Limit::Number) } else { Ok(()) }
}

/// Pairs of a variable and its exponent, by ascending variable. Unlike a [`Monomial`], its size
/// does not grow with the ring.
type Powers = SmallVec<[(u32, u32); 4]>;

fn multiply_powers(a: &Powers, b: &Powers) -> Powers {
    let mut product = a.clone();
    for &(variable, exponent) in b {
        match product.binary_search_by_key(&variable, |power| power.0) {
            Ok(position) => product[position].1 += exponent,
            Err(position) => product.insert(position, (variable, exponent)),
        }
    }
    product
}

/// Terms with distinct monomials and nonzero coefficients, in no particular order.
#[derive(Clone, Debug)]
pub(super) struct Expanded(SmallVec<[(Powers, Rational); 1]>);

impl Expanded {
    pub(super) fn constant(value: Rational) -> Self {
        Self(if value == 0u32 { smallvec![] } else { smallvec![(Powers::new(), value)] })
    }

    pub(super) fn variable(index: usize) -> Self {
        Self(smallvec![(smallvec![(index as u32, 1)], Rational::ONE)])
    }

    pub(super) fn as_constant(&self) -> Option<Rational> {
        match self.0.as_slice() {
            [] => Some(Rational::ZERO),
            [(powers, value)] if powers.is_empty() => Some(value.clone()),
            _ => None,
        }
    }

    pub(super) fn negate(&mut self) {
        self.0.iter_mut().for_each(|term| term.1.neg_assign());
    }

    fn degree(&self) -> u64 {
        let degree = |powers: &Powers| powers.iter().map(|power| u64::from(power.1)).sum();
        self.0.iter().map(|term| degree(&term.0)).max().unwrap_or(0)
    }

    pub(super) fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        if self.degree() + other.degree() > MAX_DEGREE {
            return Err(Limit::Degree);
        }
        let pairs = self.0.len() as u64 * other.0.len() as u64;
        if pairs.saturating_mul(WORK_PER_TERM) > budget.work {
            return Err(Limit::Work);
        }
        let multiply = |a: &(Powers, Rational), b: &(Powers, Rational), budget: &mut Budget| {
            budget.spend(WORK_PER_POWER * (a.0.len() + b.0.len()) as u64)?;
            Ok((multiply_powers(&a.0, &b.0), budget.product(&a.1, &b.1)?))
        };
        if let ([single], terms) | (terms, [single]) = (&self.0[..], &other.0[..]) {
            let products = terms.iter().map(|term| multiply(term, single, budget));
            return products.collect::<Result<_, _>>().map(Self);
        }
        let mut sum = Sum::default();
        for a in &self.0 {
            for b in &other.0 {
                sum.add_term(multiply(a, b, budget)?, budget)?;
            }
        }
        Ok(sum.finish())
    }

    /// By the binomial theorem on the first term and the rest, whose work follows the size of the
    /// result far more closely than that of repeated squaring.
    pub(super) fn power(&self, exponent: u64, budget: &mut Budget) -> Result<Self, Limit> {
        if self.degree().saturating_mul(exponent) > MAX_DEGREE {
            return Err(Limit::Degree);
        }
        let Some(((powers, coefficient), rest)) = self.0.split_first().filter(|_| exponent > 0)
        else {
            return Ok(Self::constant(Rational::from(u32::from(exponent == 0))));
        };
        let first_to = |exponent: u64, budget: &mut Budget| {
            let raised = powers.iter().map(|&(variable, e)| (variable, e * exponent as u32));
            let raised = raised.filter(|power| power.1 > 0).collect();
            Ok(Self(smallvec![(raised, budget.power(coefficient, exponent)?)]))
        };
        if rest.is_empty() {
            return first_to(exponent, budget);
        }
        let rest = Self(rest.iter().cloned().collect());
        let mut sum = Sum::default();
        let mut rest_power = Self::constant(Rational::ONE);
        let mut binomial = Natural::ONE;
        for taken in 0..=exponent {
            if taken > 0 {
                rest_power = rest_power.times(&rest, budget)?;
                binomial = binomial * Natural::from(exponent - taken + 1) / Natural::from(taken);
            }
            let scale = Self::constant(Rational::from(&binomial));
            let first = first_to(exponent - taken, budget)?.times(&scale, budget)?;
            sum.add(first.times(&rest_power, budget)?, budget)?;
        }
        Ok(sum.finish())
    }

    pub(super) fn into_polynomial(
        self,
        variables: usize,
        budget: &mut Budget,
    ) -> Result<Polynomial, Limit> {
        budget.terms = budget.terms.checked_sub(self.0.len()).ok_or(Limit::Terms)?;
        if (MAX_TERMS - budget.terms).saturating_mul(variables) > MAX_EXPONENTS {
            return Err(Limit::Exponents);
        }
        budget.spend(self.0.len() as u64 * WORK_PER_TERM)?;
        let mut exponents = vec![0; variables];
        let terms = self.0.into_iter().map(|(powers, coefficient)| {
            exponents.fill(0);
            for (variable, exponent) in powers {
                exponents[variable as usize] = exponent;
            }
            (Monomial::new(&exponents), coefficient)
        });
        Ok(Polynomial::from_terms(variables, terms))
    }
}

/// A sum in the making, which takes each term in constant time.
#[derive(Default)]
pub(super) struct Sum(FxHashMap<Powers, Rational>);

impl Sum {
    pub(super) fn add(&mut self, summand: Expanded, budget: &mut Budget) -> Result<(), Limit> {
        summand.0.into_iter().try_for_each(|term| self.add_term(term, budget))
    }

    fn add_term(&mut self, term: (Powers, Rational), budget: &mut Budget) -> Result<(), Limit> {
        match self.0.entry(term.0) {
            Entry::Occupied(mut entry) => {
                budget.spend_on(entry.get(), &term.1)?;
                *entry.get_mut() += term.1;
                check_size(entry.get())
            }
            Entry::Vacant(entry) => {
                entry.insert(term.1);
                if self.0.len() > MAX_TERMS {
                    return Err(Limit::Terms);
                }
                budget.spend(2 * WORK_PER_TERM)
            }
        }
    }

    pub(super) fn finish(self) -> Expanded {
        Expanded(self.0.into_iter().filter(|term| term.1 != 0u32).collect())
    }
}
