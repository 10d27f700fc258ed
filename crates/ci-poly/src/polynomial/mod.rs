//! Sparse multivariate polynomials over the rationals: construction and inspection.

mod arithmetic;
mod display;
mod division;
mod gcd;
mod product;
mod restriction;
mod squarefree;
mod substitution;

use malachite::base::num::arithmetic::traits::{LcmAssign, Reciprocal};
use malachite::base::num::basic::traits::{One, Zero};

use crate::packed::cleared;
use crate::{Integer, Monomial, Natural, Rational, TermOrder, UniPoly};

/// An element of Q\[x₀, …, xₙ₋₁\], as its nonzero terms in descending degrevlex order.
///
/// The [crate page](crate) says what happens when the numbers of variables of two operands differ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    variables: usize,
    terms: Vec<(Monomial, Rational)>,
}

impl Polynomial {
    /// The polynomial 0 in `variables` variables.
    pub fn zero(variables: usize) -> Self {
        Self { variables, terms: Vec::new() }
    }

    /// The polynomial 1 in `variables` variables.
    pub fn one(variables: usize) -> Self {
        Self::constant(variables, Rational::ONE)
    }

    /// A constant in `variables` variables.
    pub fn constant(variables: usize, value: Rational) -> Self {
        Self::from_terms(variables, [(Monomial::one(variables), value)])
    }

    /// The variable x_`index` in `variables` variables.
    pub fn variable(variables: usize, index: usize) -> Self {
        Self::from_terms(variables, [(Monomial::power(variables, index, 1), Rational::ONE)])
    }

    /// The sum of `terms`, which may come in any order and repeat a monomial.
    pub fn from_terms(
        variables: usize,
        terms: impl IntoIterator<Item = (Monomial, Rational)>,
    ) -> Self {
        let mut terms: Vec<(Monomial, Rational)> = terms.into_iter().collect();
        let variables = terms.iter().map(|(m, _)| m.exponents().len()).fold(variables, usize::max);
        for (monomial, _) in terms.iter_mut().filter(|(m, _)| m.exponents().len() < variables) {
            *monomial = monomial.clone().widened(variables);
        }
        // The stable sort merges runs, so a sum of two polynomials takes linear time.
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                kept.1 += &later.1;
            }
            repeated
        });
        terms.retain(|(_, coefficient)| *coefficient != 0u32);
        Self { variables, terms }
    }

    pub(crate) fn from_sorted(variables: usize, terms: Vec<(Monomial, Rational)>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 > b.0));
        debug_assert!(terms.iter().all(|(m, c)| m.exponents().len() == variables && *c != 0u32));
        Self { variables, terms }
    }

    /// `polynomial` as a polynomial in x_`index`, in `variables` variables.
    pub fn from_univariate(variables: usize, index: usize, polynomial: &UniPoly) -> Self {
        let terms = (0..).zip(polynomial.coefficients()).filter(|(_, c)| **c != 0u32);
        let term = |(exponent, c)| (Monomial::power(variables, index, exponent), Rational::from(c));
        Self::from_terms(variables.max(index + 1), terms.map(term))
    }

    /// The multiple by the least common denominator, if no variable but x_`index` occurs.
    pub fn to_univariate(&self, index: usize) -> Option<UniPoly> {
        if self.terms.iter().any(|(monomial, _)| monomial.degree() != monomial.exponent(index)) {
            return None;
        }
        let denominator = self.denominator();
        let mut coefficients = vec![Integer::ZERO; self.total_degree() as usize + 1];
        for (monomial, coefficient) in &self.terms {
            coefficients[monomial.degree() as usize] = cleared(coefficient, &denominator);
        }
        Some(UniPoly::new(coefficients))
    }

    /// The number of variables of the ring, whether or not they occur.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The nonzero terms, in descending degrevlex order.
    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.terms
    }

    /// The coefficient of `monomial`.
    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        self.terms
            .binary_search_by(|(m, _)| {
                TermOrder::DegRevLex.compare(monomial.exponents(), m.exponents())
            })
            .map_or(Rational::ZERO, |position| self.terms[position].1.clone())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.total_degree() == 0
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Rational> {
        self.is_constant().then(|| self.terms.first().map_or(Rational::ZERO, |(_, c)| c.clone()))
    }

    /// Whether all terms have the same degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms.last().is_none_or(|(monomial, _)| monomial.degree() == self.total_degree())
    }

    /// The largest degree of a term, and 0 for the zero polynomial.
    pub fn total_degree(&self) -> u32 {
        self.terms.first().map_or(0, |(monomial, _)| monomial.degree())
    }

    /// The largest exponent of x_`index`, and 0 for the zero polynomial.
    pub fn degree_in(&self, index: usize) -> u32 {
        self.terms.iter().map(|(monomial, _)| monomial.exponent(index)).max().unwrap_or(0)
    }

    /// The indices of the variables that occur, ascending.
    pub fn occurring_variables(&self) -> Vec<usize> {
        let occurs = |&index: &usize| self.terms.iter().any(|(m, _)| m.exponent(index) > 0);
        (0..self.variables).filter(occurs).collect()
    }

    /// The greatest term in `order`, unless the polynomial is zero.
    pub fn leading_term(&self, order: TermOrder) -> Option<&(Monomial, Rational)> {
        match order {
            TermOrder::DegRevLex => self.terms.first(),
            _ => self.terms.iter().max_by(|a, b| order.compare(a.0.exponents(), b.0.exponents())),
        }
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> Natural {
        let mut common = Natural::ONE;
        for (_, coefficient) in &self.terms {
            if *coefficient.denominator_ref() != 1u32 && *coefficient.denominator_ref() != common {
                common.lcm_assign(coefficient.denominator_ref());
            }
        }
        common
    }

    /// The number c with `self` = c · [`primitive`](Self::primitive), and 0 for zero.
    pub fn content(&self) -> Rational {
        let mut common = Natural::ZERO;
        for (_, coefficient) in &self.terms {
            common = ci_lift::gcd(&common, coefficient.numerator_ref());
            if common == 1u32 {
                break;
            }
        }
        let positive = self.terms.first().is_none_or(|(_, leading)| *leading > 0u32);
        Rational::from_sign_and_naturals(positive, common, self.denominator())
    }

    /// The multiple with coprime integer coefficients and a positive degrevlex leading coefficient.
    #[must_use]
    pub fn primitive(&self) -> Self {
        if self.is_zero() { self.clone() } else { self.scale(&self.content().reciprocal()) }
    }

    /// The multiple whose leading coefficient in `order` is 1, and zero for zero.
    #[must_use]
    pub fn monic(&self, order: TermOrder) -> Self {
        self.leading_term(order).map_or_else(|| self.clone(), |(_, c)| self.scale(&c.reciprocal()))
    }

    /// The polynomials c₀, …, c_d with `self` = Σ cₖ·x_`index`^k, in the same ring. Zero has none.
    pub fn coefficients_in(&self, index: usize) -> Vec<Self> {
        let count = if self.is_zero() { 0 } else { self.degree_in(index) as usize + 1 };
        let mut coefficients = vec![Self::zero(self.variables.max(index + 1)); count];
        for (monomial, coefficient) in &self.terms {
            let term = (monomial.with_exponent(index, 0), coefficient.clone());
            coefficients[monomial.exponent(index) as usize].terms.push(term);
        }
        coefficients
    }
}
