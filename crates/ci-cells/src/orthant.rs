//! What the signs of the coefficients alone tell about zeros, where the variables have known signs.
//!
//! Terms of one sign cannot cancel. On the equations of a reaction network this is the argument by
//! siphons of D. Angeli, P. De Leenheer and E. Sontag, *A Petri net approach to the study of
//! persistence in chemical reaction networks*, Math. Biosci. 210 (2007). Every test is one-sided:
//! `true` is proved, and `false` means only that the signs do not show it.

use ci_poly::{Monomial, Polynomial};
use malachite::Rational;

use crate::range::Range;
use crate::tuning::CASES;

type Term = (Monomial, Rational);

/// A product of ranges. The first variables, the *unknowns*, may also lie at the ends of theirs.
#[derive(Clone, Debug)]
pub struct Orthant {
    ranges: Vec<Range>,
    unknowns: usize,
}

impl Orthant {
    /// The orthant with one range for each variable, of which the first `unknowns` are closed.
    pub fn new(ranges: Vec<Range>, unknowns: usize) -> Self {
        Self { ranges, unknowns }
    }

    /// Whether `polynomial` has no zero here.
    pub fn keeps_sign(&self, polynomial: &Polynomial) -> bool {
        let terms: Vec<&Term> = polynomial.terms().iter().collect();
        self.cannot_cancel(&terms) && terms.iter().any(|term| self.may_vanish(term).is_empty())
    }

    /// Whether `polynomials` have no common zero here.
    ///
    /// # Complexity
    /// A bounded number of passes over the terms.
    pub fn has_no_zero(&self, polynomials: &[Polynomial]) -> bool {
        self.refutes(polynomials, &mut vec![false; self.ranges.len()], &mut { CASES })
    }

    /// Whether the unknowns stay bounded on the common zeros of `equations`, as long as the other
    /// variables stay in a compact part of their ranges.
    pub fn bounds(&self, equations: &[Polynomial]) -> bool {
        let is_free = |i: usize| i < self.unknowns && self.ranges[i].ends().count() < 2;
        let mut free: Vec<bool> = (0..self.ranges.len()).map(is_free).collect();
        while free.contains(&true) {
            let Some(variable) = equations.iter().find_map(|f| self.bounded_by(f, &free)) else {
                return false;
            };
            free[variable] = false;
        }
        true
    }

    /// If the terms with `free` variables cannot cancel, each is bounded, and so is a variable that
    /// has one to itself.
    fn bounded_by(&self, equation: &Polynomial, free: &[bool]) -> Option<usize> {
        let growing: Vec<&Term> =
            equation.terms().iter().filter(|term| variables(term).any(|i| free[i])).collect();
        let alone = |term: &&Term| {
            let variable = variables(term).find(|&i| free[i])?;
            let is_alone = variables(term).all(|i| i == variable || !free[i])
                && self.may_vanish(term).iter().all(|&i| i == variable);
            is_alone.then_some(variable)
        };
        growing.iter().find_map(alone).filter(|_| self.cannot_cancel(&growing))
    }

    /// Supposes that the variables marked in `zero` vanish. Where the terms that are left cannot
    /// cancel, each must vanish too, and every variable that could make it so is a case.
    fn refutes(&self, polynomials: &[Polynomial], zero: &mut [bool], cases: &mut usize) -> bool {
        let choices = polynomials.iter().flat_map(|polynomial| {
            let mut left: Vec<&Term> = polynomial.terms().iter().collect();
            left.retain(|term| !variables(term).any(|i| zero[i]));
            if left.len() > 1 && !self.cannot_cancel(&left) {
                left.clear();
            }
            left.into_iter().map(|term| self.may_vanish(term))
        });
        let Some(fewest) = choices.min_by_key(Vec::len) else { return false };
        fewest.into_iter().all(|variable| {
            let Some(rest) = cases.checked_sub(1) else { return false };
            (*cases, zero[variable]) = (rest, true);
            let is_refuted = self.refutes(polynomials, zero, cases);
            zero[variable] = false;
            is_refuted
        })
    }

    /// Whether the terms are all at least zero, or all at most zero.
    fn cannot_cancel(&self, terms: &[&Term]) -> bool {
        let is_positive = |term: &&Term| {
            let mut odd = variables(term).filter(|&i| term.0.exponent(i) % 2 == 1);
            odd.try_fold(term.1 > 0, |is_positive, i| match &self.ranges[i] {
                Range { lo: Some(lo), .. } if *lo >= 0 => Some(is_positive),
                Range { hi: Some(hi), .. } if *hi <= 0 => Some(!is_positive),
                _ => None,
            })
        };
        let signs: Option<Vec<bool>> = terms.iter().map(is_positive).collect();
        signs.is_some_and(|signs| signs.iter().all(|&sign| sign == signs[0]))
    }

    /// The variables of `term` that can be zero.
    fn may_vanish(&self, term: &Term) -> Vec<usize> {
        let zero = Rational::from(0u32);
        let reaches_zero = |&i: &usize| {
            let range = &self.ranges[i];
            range.holds(&zero) || (i < self.unknowns && range.ends().any(|end| *end == 0))
        };
        variables(term).filter(reaches_zero).collect()
    }
}

fn variables(term: &Term) -> impl Iterator<Item = usize> {
    term.0.exponents().iter().enumerate().filter(|(_, exponent)| **exponent > 0).map(|(i, _)| i)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Polynomials in x, y, z >= 0, any w, and a > 0.
    fn parse(texts: &str) -> (Orthant, Vec<Polynomial>) {
        let mut ranges = vec![Range { lo: Some(0.into()), hi: None }; 5];
        ranges[3] = Range::default();
        let parse = |text| Polynomial::parse(text, &["x", "y", "z", "w", "a"]).unwrap();
        (Orthant::new(ranges, 4), texts.split(',').map(parse).collect())
    }

    #[test]
    fn only_what_the_signs_prove_is_claimed() {
        let (orthant, polynomials) = parse("x + a, -w^2 - 1, x + y, w + 1, x - y + 1, 0");
        let kept: Vec<bool> = polynomials.iter().map(|p| orthant.keeps_sign(p)).collect();
        assert_eq!(kept, [true, true, false, false, false, false]);
        for (texts, expected) in [
            ("z, x*y - z, x + z - a, y + z - 1", true),
            ("z, x*y - z, x + z - a", false),
            ("x, w + x + 1", false),
            ("w, w*x + a", true),
        ] {
            assert_eq!(orthant.has_no_zero(&parse(texts).1), expected, "{texts}");
        }
        for (texts, expected) in [
            ("x + y - a, a*z + z*x - y, w^2 - x", true),
            ("x + y - a, z*x - y, w^2 - x", false),
            ("x - y, z - 1, w - 1", false),
            ("x + y + z + w - 1", false),
        ] {
            assert_eq!(orthant.bounds(&parse(texts).1), expected, "{texts}");
        }
    }
}
