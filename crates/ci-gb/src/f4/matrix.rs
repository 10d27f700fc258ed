//! Symbolic preprocessing: the shape of the matrix that reduces some polynomials.

use ci_control::Control;
use ci_modp::SparseRow;
use rayon::prelude::*;

use super::basis::{Basis, Slot};
use super::table::{ABSENT, Id};
use crate::Error;

/// Below this many entries, work is not worth handing to another thread.
pub(super) const PARALLEL_ENTRIES: usize = 20_000;

/// A monomial times a polynomial.
#[derive(Clone, Copy)]
pub(super) struct Multiple {
    pub(super) multiplier: Id,
    pub(super) slot: Slot,
}

/// The coefficients in `slot`, placed in `columns`.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) slot: Slot,
    pub(super) columns: Vec<u32>,
}

impl Row {
    #[inline]
    pub(super) fn with<'a, C>(&'a self, slots: &'a [Vec<C>]) -> SparseRow<'a, C> {
        SparseRow { columns: &self.columns, coefficients: &slots[self.slot] }
    }
}

pub(super) struct Matrix {
    /// The monomial of each column, descending.
    pub(super) monomials: Vec<Id>,
    /// Monic rows, by ascending pivot column.
    pub(super) reducers: Vec<Row>,
    /// The rows to be reduced.
    pub(super) targets: Vec<Row>,
    /// The columns without a reducer, ascending.
    pub(super) free: Vec<u32>,
}

impl Matrix {
    /// Adds to `reducers`, whose leads are distinct, one for each further monomial that the basis can
    /// reduce, except the `spared` ones.
    pub(super) fn new(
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
            let batch = &found.monomials
                [examined..found.monomials.len().min(examined + Self::ROWS_AT_ONCE)];
            examined += batch.len();
            let divisor = |&monomial: &Id| {
                let signature = basis.table.signature(monomial);
                let mut candidates = leads.iter().filter(|lead| lead.0 & !signature == 0);
                Some((monomial, candidates.find(|lead| basis.table.divides(lead.1, monomial))?))
            };
            let reducible: Vec<_> = if batch.len() * leads.len() < 4 * PARALLEL_ENTRIES {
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
            if rows.len() < Self::ROWS_AT_ONCE {
                rows.iter_mut().for_each(renumber)
            } else {
                rows.par_iter_mut().for_each(renumber)
            }
        }
        reducers.sort_by_cached_key(|row| row.columns[0]);
        let mut pivots = reducers.iter().map(|row| row.columns[0]).peekable();
        let free = (0..monomials.len() as u32)
            .filter(|column| pivots.next_if_eq(column).is_none())
            .collect();
        Ok(Self { monomials, reducers, targets, free })
    }

    /// Enough rows to share between threads.
    const ROWS_AT_ONCE: usize = 2048;

    pub(super) fn entries(&self) -> usize {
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
    /// Few enough that most monomials of a batch came with an earlier one.
    const BATCH: usize = 512;
    let mut rows = Vec::with_capacity(multiples.len());
    for batch in multiples.chunks(BATCH) {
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
