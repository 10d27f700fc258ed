//! Symbolic preprocessing: the shape of the matrix that reduces some polynomials.

use ci_control::Control;
use ci_modp::SparseRow;
use rayon::prelude::*;

use crate::basis::{Basis, Slot};
use crate::error::Error;
use crate::table::{ABSENT, Id};
use crate::tuning::{LOOK_UP_BATCH, PARALLEL_DIVISIONS, PARALLEL_ENTRIES, ROWS_AT_ONCE};

/// A monomial times a polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Multiple {
    pub(crate) multiplier: Id,
    pub(crate) slot: Slot,
}

/// The coefficients in `slot`, placed in `columns`.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) slot: Slot,
    pub(crate) columns: Vec<u32>,
}

impl Row {
    #[inline]
    pub(crate) fn with<'a, C>(&'a self, slots: &'a [Vec<C>]) -> SparseRow<'a, C> {
        SparseRow { columns: &self.columns, coefficients: &slots[self.slot] }
    }
}

pub(crate) struct Matrix {
    /// The monomial of each column, descending.
    pub(crate) monomials: Vec<Id>,
    /// Monic rows, by ascending pivot column.
    pub(crate) reducers: Vec<Row>,
    /// The rows to be reduced.
    pub(crate) targets: Vec<Row>,
    /// The columns without a reducer, ascending.
    pub(crate) free: Vec<u32>,
}

impl Matrix {
    /// Adds to `reducers`, whose leads are distinct, one for each further monomial that the basis can
    /// reduce, except the `spared` ones.
    pub(crate) fn new(
        basis: &mut Basis,
        reducers: &[Multiple],
        targets: &[Multiple],
        spared: &[Id],
        control: &Control,
    ) -> Result<Self, Error> {
        let mut found = Found::default();
        spared.iter().for_each(|&monomial| found.note(monomial));
        for reducer in reducers {
            found.note(basis.table.product(reducer.multiplier, basis.lead(reducer.slot))?);
        }
        let mut examined = found.monomials.len();
        let mut reducers = expand(basis, reducers, &mut found)?;
        let mut targets = expand(basis, targets, &mut found)?;
        let describe =
            |&slot: &Slot| (basis.table.signature(basis.lead(slot)), basis.lead(slot), slot);
        let mut leads: Vec<(u64, Id, Slot)> = basis.active.iter().map(describe).collect();
        // The shortest reducer makes the smallest matrix.
        leads.sort_by_key(|lead| basis.supports[lead.2].len());
        while examined < found.monomials.len() {
            control.check()?;
            let batch =
                &found.monomials[examined..found.monomials.len().min(examined + ROWS_AT_ONCE)];
            examined += batch.len();
            let divisor = |&monomial: &Id| {
                let signature = basis.table.signature(monomial);
                let mut candidates = leads.iter().filter(|lead| lead.0 & !signature == 0);
                Some((monomial, candidates.find(|lead| basis.table.divides(lead.1, monomial))?))
            };
            let reducible: Vec<_> = if batch.len() * leads.len() < PARALLEL_DIVISIONS {
                batch.iter().filter_map(divisor).collect()
            } else {
                batch.par_iter().filter_map(divisor).collect()
            };
            let multiple = |(monomial, &(_, lead, slot))| {
                Ok(Multiple { multiplier: basis.table.quotient(monomial, lead)?, slot })
            };
            let wanted = reducible.into_iter().map(multiple).collect::<Result<Vec<_>, Error>>()?;
            reducers.extend(expand(basis, &wanted, &mut found)?);
        }

        let monomials = basis.descending(found.monomials);
        let mut column_of = vec![0; basis.table.len()];
        (0..).zip(&monomials).for_each(|(column, &id)| column_of[id as usize] = column);
        for rows in [&mut reducers, &mut targets] {
            let renumber = |row: &mut Row| {
                row.columns.iter_mut().for_each(|entry| *entry = column_of[*entry as usize])
            };
            if rows.len() < ROWS_AT_ONCE {
                rows.iter_mut().for_each(renumber)
            } else {
                rows.par_iter_mut().for_each(renumber)
            }
        }
        reducers.sort_by_cached_key(|row| row.columns[0]);
        debug_assert!(
            reducers.is_sorted_by(|a, b| a.columns[0] < b.columns[0]),
            "one reducer a column"
        );
        let mut pivots = reducers.iter().map(|row| row.columns[0]).peekable();
        let free = (0..monomials.len() as u32)
            .filter(|column| pivots.next_if_eq(column).is_none())
            .collect();
        Ok(Self { monomials, reducers, targets, free })
    }

    pub(crate) fn entries(&self) -> usize {
        self.reducers.iter().chain(&self.targets).map(|row| row.columns.len()).sum()
    }
}

/// The monomials that occur so far.
#[derive(Default)]
struct Found {
    monomials: Vec<Id>,
    is_known: Vec<bool>,
}

impl Found {
    fn has(&self, monomial: Id) -> bool {
        self.is_known.get(monomial as usize) == Some(&true)
    }

    fn note(&mut self, monomial: Id) {
        if !self.has(monomial) {
            self.is_known.resize(self.is_known.len().max(monomial as usize + 1), false);
            self.is_known[monomial as usize] = true;
            self.monomials.push(monomial);
        }
    }
}

/// The rows of `multiples`, with monomials in place of columns, which join those `found`. Nearly
/// every product is there already, so the look-ups run in parallel and the few others come in turn.
fn expand(basis: &mut Basis, multiples: &[Multiple], found: &mut Found) -> Result<Vec<Row>, Error> {
    let mut rows = Vec::with_capacity(multiples.len());
    for batch in multiples.chunks(LOOK_UP_BATCH) {
        let look_up = |&Multiple { multiplier, slot }: &Multiple| {
            let columns = basis.table.find_products(multiplier, &basis.supports[slot]);
            let new: Vec<u32> = (0..)
                .zip(&columns)
                .filter(|(_, id)| !found.has(**id))
                .map(|(place, _)| place)
                .collect();
            (Row { slot, columns }, new)
        };
        let entries: usize = batch.iter().map(|multiple| basis.supports[multiple.slot].len()).sum();
        let looked_up: Vec<_> = if entries < PARALLEL_ENTRIES {
            batch.iter().map(look_up).collect()
        } else {
            batch.par_iter().map(look_up).collect()
        };
        for ((mut row, new), multiple) in looked_up.into_iter().zip(batch) {
            for place in new {
                let entry = &mut row.columns[place as usize];
                if *entry == ABSENT {
                    *entry = basis
                        .table
                        .product(multiple.multiplier, basis.supports[row.slot][place as usize])?;
                }
                found.note(*entry);
            }
            rows.push(row);
        }
    }
    Ok(rows)
}
