//! The monomial basis of a quotient algebra, and where multiplication by a variable leads from it.

use std::collections::BTreeSet;
use std::ops::Range;

use ci_poly::{Monomial, TermOrder};

use crate::error::Error;
use crate::leads::Leads;
use crate::tuning::MOST_ENTRIES;

/// Where a variable times a basis monomial lies.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Inside(usize),
    Border(usize),
}

/// How the normal form of a border monomial is found.
pub(crate) enum Rule {
    /// It leads this element of the Gröbner basis, whose tail has these basis monomials.
    Lead { element: usize, tail: Vec<usize> },
    /// It is this variable times an earlier border monomial.
    Product { variable: usize, border: usize },
}

/// The shape of a quotient algebra, from the monomials of a reduced degrevlex basis.
pub struct Staircase {
    /// The basis, ascending.
    pub(crate) monomials: Vec<Monomial>,
    /// For each variable, the place of its product with each basis monomial.
    pub(crate) products: Vec<Vec<Place>>,
    /// For each border monomial, ascending: its rule, and the place of its normal form among all
    /// of them, which has an entry for each basis monomial below it.
    pub(crate) border: Vec<(Rule, Range<usize>)>,
    /// For each basis monomial after 1: a variable and an earlier one whose product it is.
    pub(crate) parents: Vec<(usize, usize)>,
}

impl Staircase {
    /// The shape for a basis with these monomials, descending in each element and ascending by lead.
    pub fn new(variables: usize, supports: &[Vec<Monomial>]) -> Result<Self, Error> {
        let leads = Leads::of(variables, supports);
        let monomials = leads.standard_monomials(TermOrder::DegRevLex)?;
        if monomials.len().saturating_pow(2) > MOST_ENTRIES {
            return Err(Error::TooManyRoots);
        }
        let times = |monomial: &Monomial, variable| {
            monomial.with_exponent(variable, monomial.exponent(variable) + 1)
        };
        let all_products = monomials
            .iter()
            .flat_map(|monomial| (0..variables).map(|variable| times(monomial, variable)));
        let outside: BTreeSet<_> =
            all_products.filter(|product| monomials.binary_search(product).is_err()).collect();
        let outside = Vec::from_iter(outside);
        if monomials.len().saturating_mul(outside.len()) > MOST_ENTRIES {
            return Err(Error::TooManyRoots);
        }
        let rank = |monomial: &Monomial| monomials.partition_point(|other| other < monomial);
        let place = |product: Monomial| match outside.binary_search(&product) {
            Ok(index) => Place::Border(index),
            Err(_) => Place::Inside(rank(&product)),
        };
        // The smallest variable leaves the staircase least often, so it is the cheapest to multiply by.
        let split = |monomial: &Monomial, among: &[Monomial]| {
            (0..variables).rev().find_map(|variable| {
                let quotient =
                    monomial.with_exponent(variable, monomial.exponent(variable).checked_sub(1)?);
                Some((variable, among.binary_search(&quotient).ok()?))
            })
        };
        let rule = |monomial: &Monomial| match split(monomial, &outside) {
            Some((variable, border)) => Rule::Product { variable, border },
            None => {
                let element = leads.monomials().partition_point(|lead| lead < monomial);
                debug_assert_eq!(
                    supports[element][0], *monomial,
                    "a corner of the staircase is a lead"
                );
                Rule::Lead { element, tail: supports[element][1..].iter().map(rank).collect() }
            }
        };
        let mut end = 0;
        let mut range = |length| {
            end += length;
            end - length..end
        };
        Ok(Self {
            products: (0..variables)
                .map(|variable| monomials.iter().map(|m| place(times(m, variable))).collect())
                .collect(),
            border: outside
                .iter()
                .map(|monomial| (rule(monomial), range(rank(monomial))))
                .collect(),
            parents: monomials.iter().filter_map(|monomial| split(monomial, &monomials)).collect(),
            monomials,
        })
    }

    /// The dimension of the algebra: the number of roots with multiplicity.
    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    /// Whether there is no root.
    pub fn is_empty(&self) -> bool {
        self.monomials.is_empty()
    }

    /// The index of a basis monomial.
    pub fn index_of(&self, monomial: &Monomial) -> usize {
        let index = self.monomials.partition_point(|other| other < monomial);
        debug_assert_eq!(self.monomials.get(index), Some(monomial));
        index
    }
}
