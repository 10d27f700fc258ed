//! Signs that can be read off the terms of a polynomial.

use ci_interval::Interval;
use ci_poly::{Monomial, Polynomial, Rational};

use crate::{Inequality, Requirement};

/// A sign that a quantity never goes against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sign {
    pub(crate) is_negative: bool,
    /// Whether it is never 0 either.
    pub(crate) is_strict: bool,
}

impl Sign {
    pub(crate) fn over(side: Interval) -> Option<Self> {
        (side.lo() >= 0.0 || side.hi() <= 0.0)
            .then(|| Self { is_negative: side.lo() < 0.0, is_strict: !side.contains_zero() })
    }

    /// The closed half-line of this sign.
    pub(crate) fn half_line(self) -> Interval {
        let positive = Interval::ENTIRE.abs();
        if self.is_negative { -positive } else { positive }
    }
}

/// What is known of the sign of each input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Signs(pub(crate) Vec<Option<Sign>>);

impl Signs {
    /// The signs at feasible points: those of the `parameters`, and those of the variables that
    /// inequalities such as `x > 0` and `x >= 1` give.
    pub(crate) fn new(variables: usize, inequalities: &[Inequality], parameters: &Self) -> Self {
        let mut signs: Vec<Option<Sign>> = vec![None; variables];
        for Inequality { polynomial, requirement } in inequalities {
            let (slope, is_offset) = match polynomial.terms() {
                [(_, slope)] => (slope, false),
                [(_, slope), (one, offset)] if one.degree() == 0 && *offset < 0 => (slope, true),
                _ => continue,
            };
            let is_bound = polynomial.total_degree() == 1 && *requirement != Requirement::NonZero;
            if let Some(k) = (0..variables).find(|&k| is_bound && polynomial.degree_in(k) == 1) {
                let is_strict = is_offset || *requirement == Requirement::Positive;
                if is_strict || signs[k].is_none() {
                    signs[k] = Some(Sign { is_negative: *slope < 0, is_strict });
                }
            }
        }
        signs.extend(&parameters.0);
        Self(signs)
    }

    /// The same with the first inputs allowed to be 0.
    pub(crate) fn closed(&self, variables: usize) -> Self {
        let mut signs = self.0.clone();
        signs[..variables].iter_mut().flatten().for_each(|sign| sign.is_strict = false);
        Self(signs)
    }

    pub(crate) fn of_term(&self, (monomial, coefficient): &(Monomial, Rational)) -> Option<Sign> {
        let mut product = Sign { is_negative: *coefficient < 0, is_strict: true };
        for (&exponent, sign) in monomial.exponents().iter().zip(&self.0) {
            if exponent % 2 == 1 {
                product.is_negative ^= (*sign)?.is_negative;
            }
            product.is_strict &= exponent == 0 || sign.is_some_and(|sign| sign.is_strict);
        }
        Some(product)
    }

    /// The sign that all the terms share, if they do and there is one.
    pub(crate) fn of(&self, polynomial: &Polynomial) -> Option<Sign> {
        let mut signs = polynomial.terms().iter().map(|term| self.of_term(term));
        let first = signs.next()??;
        signs.try_fold(first, |sum, sign| {
            let sign = sign.filter(|sign| sign.is_negative == sum.is_negative)?;
            Some(Sign { is_strict: sum.is_strict || sign.is_strict, ..sum })
        })
    }

    pub(crate) fn never_zero(&self, polynomial: &Polynomial) -> bool {
        self.of(polynomial).is_some_and(|sign| sign.is_strict)
    }

    /// Whether the inequality holds wherever these signs do.
    pub(crate) fn imply(&self, Inequality { polynomial, requirement }: &Inequality) -> bool {
        match (requirement, self.of(polynomial)) {
            (Requirement::NonNegative, _) if polynomial.is_zero() => true,
            (_, None) => false,
            (Requirement::NonNegative, Some(sign)) => !sign.is_negative,
            (Requirement::Positive, Some(sign)) => !sign.is_negative && sign.is_strict,
            (Requirement::NonZero, Some(sign)) => sign.is_strict,
        }
    }
}
