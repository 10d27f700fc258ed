//! The monomial basis of a quotient algebra, and where multiplication by a variable leads from it.

use std::collections::BTreeSet;
use std::ops::Range;

use ci_poly::{Monomial, TermOrder};

use super::Leads;
use crate::Error;

/// The most entries, of 64 bytes each, in the tables of one algebra.
const MOST_ENTRIES: usize = 1 << 26;

/// Where a variable times a basis monomial lies.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Inside(usize),
    Border(usize),
}

/// How the normal form of a border monomial is found.
pub(super) enum Rule {
    /// It leads this element of the Gröbner basis, whose tail has these basis monomials.
    Lead { element: usize, tail: Vec<usize> },
    /// It is this variable times an earlier border monomial.
    Product { variable: usize, border: usize },
}

/// The shape of a quotient algebra, from the monomials of a reduced degrevlex basis.
pub(crate) struct Staircase {
    /// The basis, ascending.
    pub(super) monomials: Vec<Monomial>,
    /// For each variable, the place of its product with each basis monomial.
    pub(super) products: Vec<Vec<Place>>,
    /// For each border monomial, ascending: its rule, and the place of its normal form among all
    /// of them, which has an entry for each basis monomial below it.
    pub(super) border: Vec<(Rule, Range<usize>)>,
    /// For each basis monomial after 1: a variable and an earlier one whose product it is.
    pub(super) parents: Vec<(usize, usize)>,
}

impl Staircase {
    pub(crate) fn new(variables: usize, supports: &[Vec<Monomial>]) -> Result<Self, Error> {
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
    pub(crate) fn len(&self) -> usize {
        self.monomials.len()
    }

    /// The index of a basis monomial.
    pub(crate) fn index_of(&self, monomial: &Monomial) -> usize {
        self.monomials.partition_point(|other| other < monomial)
    }
}
