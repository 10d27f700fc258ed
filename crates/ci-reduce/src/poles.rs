//! Adding equations to one another so that denominators cancel.
//!
//! The rate of a reaction occurs in the equation of each species that it changes, and brings its
//! denominator to each. A constant combination of two such equations is rid of it, and has a
//! numerator of lower degree with fewer false roots on the poles.

use std::collections::BTreeMap;

use ci_control::{Control, Interrupted};
use ci_poly::{Monomial, Polynomial, Rational};

use crate::tuning::MOST_TERMS_COMBINED;

/// A numerator over a product of powers.
#[derive(Clone, Debug)]
pub struct Quotient {
    /// The polynomial above the line.
    pub numerator: Polynomial,
    /// The distinct factors below it, with their exponents.
    pub denominator: Vec<(Polynomial, u32)>,
}

impl Quotient {
    fn exponent_of(&self, pole: &Polynomial) -> u32 {
        self.denominator.iter().find(|(own, _)| own == pole).map_or(0, |&(_, exponent)| exponent)
    }

    fn degree_below(&self) -> u32 {
        self.denominator.iter().map(|(pole, exponent)| pole.total_degree() * exponent).sum()
    }

    /// The powers that this denominator lacks to be a multiple of the other.
    fn lacking<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Polynomial, u32)> {
        let lack = |(pole, exponent): &'a (Polynomial, u32)| {
            (pole, exponent.saturating_sub(self.exponent_of(pole)))
        };
        other.denominator.iter().map(lack).filter(|&(_, exponent)| exponent > 0)
    }

    /// The numerator over the least common denominator with `other`, unless it is too long.
    fn widened(&self, other: &Self) -> Option<Polynomial> {
        self.lacking(other).try_fold(self.numerator.clone(), |product, (pole, exponent)| {
            (product.terms().len() <= MOST_TERMS_COMBINED).then(|| &product * &pole.pow(exponent))
        })
    }

    /// The sum with a multiple of `other` that has a denominator of lower degree, if there is one.
    fn improved_by(&self, other: &Self) -> Option<Self> {
        let is_shared =
            |(pole, exponent): &&(Polynomial, u32)| other.exponent_of(pole) == *exponent;
        let shared: Vec<_> = self.denominator.iter().filter(is_shared).collect();
        let gain: u32 = shared.iter().map(|(pole, exponent)| pole.total_degree() * exponent).sum();
        let loss: u32 =
            self.lacking(other).map(|(pole, exponent)| pole.total_degree() * exponent).sum();
        if loss >= gain {
            return None;
        }
        let (own, theirs) = (self.widened(other)?, other.widened(self)?);
        let mut denominator = self.denominator.clone();
        denominator.retain(|(pole, exponent)| other.exponent_of(pole) <= *exponent);
        denominator
            .extend(self.lacking(other).map(|(pole, _)| (pole.clone(), other.exponent_of(pole))));
        shared.iter().find_map(|(pole, _)| {
            let factor = ratio(&remainder(&own, pole), &remainder(&theirs, pole))?;
            let sum =
                Self { numerator: &own - &theirs.scale(&factor), denominator: denominator.clone() };
            Some(sum.cancelled()).filter(|sum| sum.degree_below() < self.degree_below())
        })
    }

    fn cancelled(mut self) -> Self {
        for (pole, exponent) in &mut self.denominator {
            while *exponent > 0
                && let Some(quotient) = self.numerator.div_exact(pole)
            {
                (self.numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        self.denominator.retain(|&(_, exponent)| exponent > 0);
        self
    }
}

/// The numerators of equations that differ from these by an invertible constant matrix. Off the
/// poles they have the same roots and multiplicities.
///
/// Each pass tries every pair of equations, and the passes end when no denominator gets lower.
///
/// # Errors
/// If `control` stops the work.
pub fn with_fewer_poles(
    mut equations: Vec<Quotient>,
    control: &Control,
) -> Result<Vec<Polynomial>, Interrupted> {
    let mut is_improving = true;
    while std::mem::take(&mut is_improving) {
        for i in 0..equations.len() {
            for j in (0..equations.len()).filter(|&j| j != i) {
                control.check()?;
                if let Some(better) = equations[i].improved_by(&equations[j]) {
                    (equations[i], is_improving) = (better, true);
                }
            }
        }
    }
    Ok(equations.into_iter().map(|equation| equation.numerator).collect())
}

/// The normal form modulo one polynomial, which is a Gröbner basis of its multiples.
fn remainder(polynomial: &Polynomial, divisor: &Polynomial) -> Vec<(Monomial, Rational)> {
    let Some(((lead, leading), tail)) = divisor.terms().split_first() else { return Vec::new() };
    let mut rest: BTreeMap<_, _> = polynomial.terms().iter().cloned().collect();
    let mut remainder = Vec::new();
    while let Some((monomial, coefficient)) = rest.pop_last() {
        match monomial.checked_div(lead) {
            _ if coefficient == 0 => {}
            None => remainder.push((monomial, coefficient)),
            Some(shift) => {
                let factor = coefficient / leading;
                tail.iter()
                    .for_each(|(m, c)| *rest.entry(m.mul(&shift)).or_default() -= c * &factor);
            }
        }
    }
    remainder
}

/// The quotient of the leading coefficients, if the two have the same monomials.
fn ratio(a: &[(Monomial, Rational)], b: &[(Monomial, Rational)]) -> Option<Rational> {
    let is_alike = a.iter().map(|term| &term.0).eq(b.iter().map(|term| &term.0));
    Some(&a.first().filter(|_| is_alike)?.1 / &b[0].1)
}
