//! The real number field Q(θ) that holds all the exact constants of a model.
//!
//! With one generator, a constant is zero exactly when its polynomial in θ is, and the system at
//! each conjugate of θ has the same number of roots. A new constant α joins through a primitive
//! element α + kθ (Trager, *Algebraic factoring and rational function integration*, 1976).

use ci_control::Control;
use ci_factor::factor;
use ci_interval::Enclosure;
use ci_poly::{Monomial, Polynomial};
use ci_sturm::{RealAlgebraic, isolate_real_roots};
use malachite::Rational;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use rustc_hash::FxHashMap;

use crate::echelon::{Echelon, Sparse};
use crate::expression::Expression;
use crate::tuning::{CONSTANT_BITS, MAX_FIELD_DEGREE};

/// Elements are polynomials in one variable, θ, of a degree below the field's.
pub(crate) struct Field {
    /// Monic and irreducible.
    minimal: Polynomial,
    /// Its real roots, ascending, and which of them is θ.
    roots: Vec<RealAlgebraic>,
    index: usize,
    members: FxHashMap<Expression, Option<Polynomial>>,
}

/// `f` modulo `monic`, whose leading term in the variable at `index` is a pure power.
pub(crate) fn remainder(f: Polynomial, monic: &Polynomial, index: usize) -> Polynomial {
    let (degree, mut rest) = (monic.degree_in(index), f);
    while rest.degree_in(index) >= degree {
        let high = rest.terms().iter().filter_map(|(monomial, coefficient)| {
            let lowered = monomial.exponent(index).checked_sub(degree)?;
            Some((monomial.with_exponent(index, lowered), coefficient.clone()))
        });
        rest = &rest - &(&Polynomial::from_terms(rest.variable_count(), high) * monic);
    }
    rest
}

fn sparse(f: &Polynomial) -> Sparse<Monomial> {
    f.terms().iter().cloned().collect()
}

fn in_theta(coefficients: Sparse<usize>) -> Polynomial {
    let term = |(power, c): (usize, Rational)| (Monomial::power(1, 0, power as u32), c);
    Polynomial::from_terms(1, coefficients.into_iter().map(term))
}

/// The span of the powers of `element` in a finite algebra, and its minimal polynomial.
fn powers(
    element: &Polynomial,
    reduce: impl Fn(Polynomial) -> Polynomial,
) -> (Echelon<Monomial>, Polynomial) {
    let (mut span, mut power) = (Echelon::new(), Polynomial::one(element.variable_count()));
    let mut exponent = 0;
    loop {
        if let Some(relation) = span.insert(exponent, sparse(&power)) {
            return (span, in_theta(relation));
        }
        (power, exponent) = (reduce(&power * element), exponent + 1);
    }
}

impl Field {
    pub(crate) fn rationals() -> Self {
        let minimal = Polynomial::variable(1, 0);
        Self { minimal, roots: Vec::new(), index: 0, members: FxHashMap::default() }
    }

    /// The field of the real root of `f` that `enclose` approaches.
    fn of_root(f: &Polynomial, enclose: impl Fn(u64) -> Option<Enclosure>) -> Option<Self> {
        let control = &Control::new();
        let mut candidates = Vec::new();
        for (irreducible, _) in factor(f, control).ok()? {
            let roots = isolate_real_roots(&irreducible.to_univariate(0)?, control).ok()?;
            candidates.extend((0..roots.len()).map(|i| (irreducible.clone(), roots.clone(), i)));
        }
        for bits in CONSTANT_BITS {
            let Some(value) = enclose(bits) else { continue };
            candidates.retain_mut(|(_, roots, i)| {
                roots[*i].refine(bits, control).is_ok() && roots[*i].enclosure().overlaps(&value)
            });
            if candidates.len() == 1 {
                let (irreducible, roots, index) = candidates.pop()?;
                let minimal = irreducible.monic(ci_poly::TermOrder::Lex);
                return Some(Self { minimal, roots, index, members: FxHashMap::default() });
            }
        }
        None
    }

    /// The minimal polynomial over Q of `constant`, which is a root of `f`.
    pub(crate) fn minimal_polynomial(f: &Polynomial, constant: &Expression) -> Option<Polynomial> {
        Some(Self::of_root(f, |bits| Some(constant.enclose(bits)?.enclosure()))?.minimal)
    }

    pub(crate) fn degree(&self) -> usize {
        self.minimal.total_degree() as usize
    }

    pub(crate) fn minimal(&self) -> &Polynomial {
        &self.minimal
    }

    /// Short rationals between θ and the real conjugates next below and above it.
    pub(crate) fn bounds(&self) -> [Option<Rational>; 2] {
        let above = |index: usize| {
            let (low, high) =
                (self.roots.get(index)?.enclosure(), self.roots.get(index + 1)?.enclosure());
            Some(Rational::simplest_rational_in_closed_interval(low.hi(), high.lo()))
        };
        [self.index.checked_sub(1).and_then(above), above(self.index)]
    }

    fn reduce(&self, f: Polynomial) -> Polynomial {
        remainder(f, &self.minimal, 0)
    }

    /// `None` for zero.
    pub(crate) fn inverse(&self, element: &Polynomial) -> Option<Polynomial> {
        let mut multiples = Echelon::new();
        for exponent in 0..self.degree() {
            let power = Polynomial::variable(1, 0).pow(exponent as u32);
            multiples.insert(exponent, sparse(&self.reduce(&power * element)));
        }
        multiples.express(sparse(&Polynomial::one(1))).map(in_theta)
    }

    /// `constant` as an element, unless the field would grow too large. If the [degree](Self::degree)
    /// grows, θ changes and earlier elements are void.
    ///
    /// `relation` gives a polynomial in θ and α, monic and squarefree in α, with the root `constant`.
    pub(crate) fn adjoin(
        &mut self,
        constant: &Expression,
        relation: impl FnOnce() -> Option<Polynomial>,
    ) -> Option<Polynomial> {
        if let Some(known) = self.members.get(constant) {
            return known.clone();
        }
        let element = relation().and_then(|relation| self.extend(constant, &relation));
        self.members.insert(constant.clone(), element.clone());
        element
    }

    fn extend(&mut self, constant: &Expression, relation: &Polynomial) -> Option<Polynomial> {
        let degree = Some(relation.degree_in(1) as usize).filter(|&d| d <= MAX_FIELD_DEGREE)?;
        let [theta, alpha] = [0, 1].map(|index| Polynomial::variable(2, index));
        let reduce = |f| remainder(remainder(f, relation, 1), &self.minimal, 0);
        let dimension = degree * self.degree();
        // Each pair of points of the algebra rules out at most one k.
        let (k, span, minimal) = (0..=dimension * dimension).find_map(|k| {
            let (span, minimal) = powers(&reduce(&alpha + &theta.scale(&k.into())), reduce);
            (minimal.total_degree() as usize == dimension).then_some((k, span, minimal))
        })?;
        let enclose = |bits| {
            let alpha = constant.enclose(bits)?.enclosure();
            let Some(mut theta) = self.roots.get(self.index).cloned() else { return Some(alpha) };
            theta.refine(bits, &Control::new()).ok()?;
            Some(&alpha + &theta.enclosure().scale(&k.into()))
        };
        let mut wider =
            Self::of_root(&minimal, enclose).filter(|f| f.degree() <= MAX_FIELD_DEGREE)?;
        let express = |f| Some(wider.reduce(in_theta(span.express(sparse(&reduce(f)))?)));
        let (theta, alpha) = (express(theta)?, express(alpha)?);
        if wider.degree() == self.degree() {
            return powers(&theta, |f| wider.reduce(f)).0.express(sparse(&alpha)).map(in_theta);
        }
        for (constant, element) in std::mem::take(&mut self.members) {
            let moved = element.map(|f| wider.reduce(f.substitute(std::slice::from_ref(&theta))));
            wider.members.insert(constant, moved);
        }
        *self = wider;
        Some(alpha)
    }
}
