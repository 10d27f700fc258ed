//! The polynomials that a run of F4 holds.

use std::cmp::{Ordering, Reverse};

use ci_poly::{Monomial, TermOrder};
use rayon::prelude::*;

use crate::error::Error;
use crate::table::{Id, Table};
use crate::tuning::PARALLEL_SORT;

/// A term order on the first `variables` variables; a homogenizing one after them only breaks ties.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    /// The order on the variables.
    pub order: TermOrder,
    /// The number of variables, without a homogenizing one.
    pub variables: usize,
    /// Whether a homogenizing variable follows them.
    pub is_homogenized: bool,
}

impl Order {
    /// An order with no homogenizing variable.
    pub fn new(order: TermOrder, variables: usize) -> Self {
        Self { order, variables, is_homogenized: false }
    }

    /// Compares two monomials of the ring.
    pub fn compare(self, a: &Monomial, b: &Monomial) -> Ordering {
        let (a, b) =
            (a.exponents().split_at(self.variables), b.exponents().split_at(self.variables));
        self.order.compare(a.0, b.0).then_with(|| a.1.cmp(b.1))
    }
}

/// The index of a polynomial in a [`Basis`], and of its coefficients in a replay.
pub(crate) type Slot = usize;

pub(crate) struct Basis {
    pub(crate) table: Table,
    pub(crate) order: Order,
    /// For each slot, the monomials: descending, except in an input.
    pub(crate) supports: Vec<Vec<Id>>,
    /// The slots that reduce others. They are monic, and no leading monomial divides another.
    pub(crate) active: Vec<Slot>,
}

impl Basis {
    /// Holds polynomials with these `supports`, none of them active.
    pub(crate) fn new(order: Order, supports: &[Vec<Monomial>]) -> Result<Self, Error> {
        let table = Table::new(order.variables + usize::from(order.is_homogenized));
        let mut basis = Self { table, order, supports: Vec::new(), active: Vec::new() };
        for support in supports {
            basis.push(support)?;
        }
        Ok(basis)
    }

    /// Holds a Gröbner basis, whose supports are descending. The redundant elements stay inactive.
    pub(crate) fn complete(order: Order, supports: &[Vec<Monomial>]) -> Result<Self, Error> {
        let mut basis = Self::new(order, supports)?;
        for slot in 0..supports.len() {
            if basis.divisor(basis.lead(slot)).is_none() {
                basis.activate(slot);
            }
        }
        Ok(basis)
    }

    pub(crate) fn push(&mut self, support: &[Monomial]) -> Result<Slot, Error> {
        let ids =
            support.iter().map(|monomial| self.table.insert(monomial)).collect::<Result<_, _>>()?;
        self.supports.push(ids);
        Ok(self.supports.len() - 1)
    }

    pub(crate) fn lead(&self, slot: Slot) -> Id {
        self.supports[slot][0]
    }

    /// Makes `slot` active, in place of those that it makes redundant.
    pub(crate) fn activate(&mut self, slot: Slot) {
        let mut active = std::mem::take(&mut self.active);
        active.retain(|&other| !self.table.divides(self.lead(slot), self.lead(other)));
        active.push(slot);
        self.active = active;
    }

    /// Sorts `monomials` from greatest to least.
    pub(crate) fn descending(&self, mut monomials: Vec<Id>) -> Vec<Id> {
        if self.order.order != TermOrder::DegRevLex || self.order.is_homogenized {
            let mut unpacked: Vec<_> =
                monomials.iter().map(|&id| (self.table.monomial(id), id)).collect();
            unpacked.sort_unstable_by(|a, b| self.order.compare(&b.0, &a.0));
            return unpacked.into_iter().map(|(_, id)| id).collect();
        }
        // The last variable has the highest bits of the last word, so words compare as degrevlex does.
        let words = |id: Id| self.table.words(id).iter().rev().copied();
        let key = |id: Id| {
            (
                Reverse(self.table.degree(id)),
                words(id).take(2).fold(0, |key, word| key << 64 | u128::from(word)),
            )
        };
        let mut keyed: Vec<_> = monomials.drain(..).map(|id| (key(id), id)).collect();
        let compare = |a: &((Reverse<u32>, u128), Id), b: &((Reverse<u32>, u128), Id)| {
            a.0.cmp(&b.0).then_with(|| words(a.1).cmp(words(b.1)))
        };
        if keyed.len() < PARALLEL_SORT {
            keyed.sort_unstable_by(compare)
        } else {
            keyed.par_sort_unstable_by(compare)
        }
        monomials.extend(keyed.into_iter().map(|(_, id)| id));
        monomials
    }

    /// An active polynomial whose leading monomial divides `monomial`.
    fn divisor(&self, monomial: Id) -> Option<Slot> {
        self.active.iter().copied().find(|&slot| self.table.divides(self.lead(slot), monomial))
    }
}
