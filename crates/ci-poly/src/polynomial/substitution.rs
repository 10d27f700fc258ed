//! Evaluation and changes of ring.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::{One, Zero};
use rustc_hash::FxHashMap;

use crate::monomial::narrow_degree;
use crate::packed::{cleared, over};
use crate::{Integer, Monomial, Natural, Polynomial, Rational};

impl Polynomial {
    /// The value at `point`.
    pub fn evaluate(&self, point: &[Rational]) -> Rational {
        let values: Vec<Option<Rational>> = (0..self.variables)
            .map(|index| Some(point.get(index).cloned().unwrap_or_default()))
            .collect();
        self.specialize(&values).terms.pop().map_or(Rational::ZERO, |(_, value)| value)
    }

    /// Fixes each variable that has a value and drops it from the ring. The others, those past the
    /// end of `values` included, keep their order.
    #[must_use]
    pub fn specialize(&self, values: &[Option<Rational>]) -> Self {
        let value = |index: usize| values.get(index).and_then(Option::as_ref);
        let kept: Vec<usize> = (0..self.variables).filter(|&i| value(i).is_none()).collect();
        let mut fixed: Vec<(usize, ClearedPowers<'_>)> = (0..self.variables)
            .filter_map(|i| Some((i, ClearedPowers::new(value(i)?, self.degree_in(i)))))
            .collect();
        // Summing over one common denominator saves a gcd for every term.
        let mut denominator = self.denominator();
        let mut sums: FxHashMap<Monomial, Integer> = FxHashMap::default();
        for (monomial, coefficient) in &self.terms {
            let mut factor = Integer::ONE;
            for (index, powers) in &mut fixed {
                factor *= powers.get(monomial.exponent(*index));
            }
            let rest = kept.iter().map(|&index| monomial.exponent(index)).collect();
            *sums.entry(rest).or_default() += factor * cleared(coefficient, &denominator);
        }
        for (_, powers) in &fixed {
            denominator *= powers.denominator();
        }
        Self::from_terms(kept.len(), sums.into_iter().map(|(m, sum)| (m, over(sum, &denominator))))
    }

    /// Replaces each variable by its image, all at once. A variable without one becomes 0.
    #[must_use]
    pub fn substitute(&self, images: &[Self]) -> Self {
        let target = images.iter().map(Self::variable_count).max().unwrap_or(0);
        let mut images = images.to_vec();
        images.resize(self.variables, Self::zero(target));
        horner(self.terms.iter().collect(), &images, target)
    }

    /// Renames x_i to x_`map[i]` in a ring of `variables` variables. Several may share an image, and
    /// a variable without one becomes 0.
    #[must_use]
    pub fn embed(&self, variables: usize, map: &[usize]) -> Self {
        let variables = map.iter().map(|index| index + 1).fold(variables, usize::max);
        let surviving = self.terms.iter().filter(|(monomial, _)| {
            monomial.exponents().iter().skip(map.len()).all(|&exponent| exponent == 0)
        });
        let terms = surviving.map(|(monomial, coefficient)| {
            let mut exponents = vec![0; variables];
            for (&exponent, &index) in monomial.exponents().iter().zip(map) {
                exponents[index] += u64::from(exponent);
            }
            (exponents.into_iter().map(narrow_degree).collect(), coefficient.clone())
        });
        Self::from_terms(variables, terms)
    }

    /// The polynomial in the ring of the listed variables, in that order, with the others set to 1.
    /// Where those do not occur, [`embed`](Self::embed) with the same list undoes it.
    #[must_use]
    pub fn in_variables(&self, kept: &[usize]) -> Self {
        let terms = self.terms.iter().map(|(monomial, coefficient)| {
            (kept.iter().map(|&index| monomial.exponent(index)).collect(), coefficient.clone())
        });
        Self::from_terms(kept.len(), terms)
    }

    /// h^d · f(x/h), where d is the total degree and h a new last variable.
    #[must_use]
    pub fn homogenize(&self) -> Self {
        let degree = self.total_degree();
        let terms = self.terms.iter().map(|(monomial, coefficient)| {
            (
                monomial.with_exponent(self.variables, degree - monomial.degree()),
                coefficient.clone(),
            )
        });
        Self::from_sorted(self.variables + 1, terms.collect())
    }
}

/// Horner's rule in the last variable that has an image, on terms that agree in the later ones.
fn horner(terms: Vec<&(Monomial, Rational)>, images: &[Polynomial], target: usize) -> Polynomial {
    let occurs = |&index: &usize| terms.iter().any(|(monomial, _)| monomial.exponent(index) > 0);
    let Some(index) = (0..images.len()).rev().find(occurs) else {
        return Polynomial::constant(target, terms.iter().map(|(_, c)| c).sum());
    };
    let mut groups: BTreeMap<u32, Vec<&(Monomial, Rational)>> = BTreeMap::new();
    for term in terms {
        groups.entry(term.0.exponent(index)).or_default().push(term);
    }
    let mut value = Polynomial::zero(target);
    while let Some((exponent, group)) = groups.pop_last() {
        let next = groups.last_key_value().map_or(0, |(&next, _)| next);
        value = &value + &horner(group, &images[..index], target);
        value = match exponent - next {
            0 => value,
            1 => &value * &images[index],
            gap => &value * &images[index].pow(gap),
        };
    }
    value
}

/// The powers (p/q)^e up to a degree d, as the integers p^e·q^(d−e) over q^d.
struct ClearedPowers<'a> {
    value: &'a Rational,
    degree: u32,
    known: FxHashMap<u32, Integer>,
}

impl<'a> ClearedPowers<'a> {
    fn new(value: &'a Rational, degree: u32) -> Self {
        Self { value, degree, known: FxHashMap::default() }
    }

    fn get(&mut self, exponent: u32) -> &Integer {
        self.known.entry(exponent).or_insert_with(|| {
            let denominator = self.value.denominator_ref();
            cleared(self.value, denominator).pow(exponent.into())
                * Integer::from(denominator.pow(u64::from(self.degree - exponent)))
        })
    }

    fn denominator(&self) -> Natural {
        self.value.denominator_ref().pow(u64::from(self.degree))
    }
}
