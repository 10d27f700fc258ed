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
        let mut reducers = expand(basis, reducers)?;
        let mut targets = expand(basis, targets)?;
        found.note(basis, spared.iter().copied().chain(reducers.iter().map(|row| row.columns[0])));
        let mut examined = found.monomials.len();
        found.note(
            basis,
            reducers.iter().chain(&targets).flat_map(|row| row.columns.iter().copied()),
        );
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
            let rows = expand(basis, &wanted)?;
            found.note(basis, rows.iter().flat_map(|row| row.columns.iter().copied()));
            reducers.extend(rows);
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
        reducers.sort_unstable_by_key(|row| row.columns[0]);
        let mut pivots = reducers.iter().map(|row| row.columns[0]).peekable();
        let free = (0..monomials.len() as u32)
            .filter(|column| pivots.next_if_eq(column).is_none())
            .collect();
        Ok(Self { monomials, reducers, targets, free })
    }

    /// Few enough that most monomials of a batch were stored by an earlier one.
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
    fn note(&mut self, basis: &Basis, monomials: impl Iterator<Item = Id>) {
        self.is_known.resize(basis.table.len(), false);
        monomials.for_each(|id| {
            if !std::mem::replace(&mut self.is_known[id as usize], true) {
                self.monomials.push(id);
            }
        });
    }
}

/// The rows of `multiples`, with monomials in place of columns. Nearly every product is in the table
/// already, so the look-ups run in parallel and only the few others are inserted in turn.
fn expand(basis: &mut Basis, multiples: &[Multiple]) -> Result<Vec<Row>, Error> {
    let look_up = |&Multiple { multiplier, slot }: &Multiple| Row {
        slot,
        columns: basis.table.find_products(multiplier, &basis.supports[slot]),
    };
    let entries: usize = multiples.iter().map(|multiple| basis.supports[multiple.slot].len()).sum();
    let mut rows: Vec<Row> = if entries < PARALLEL_ENTRIES {
        multiples.iter().map(look_up).collect()
    } else {
        multiples.par_iter().map(look_up).collect()
    };
    for (row, multiple) in
        rows.iter_mut().zip(multiples).filter(|(row, _)| row.columns.contains(&ABSENT))
    {
        for (entry, &monomial) in row.columns.iter_mut().zip(&basis.supports[row.slot]) {
            if *entry == ABSENT {
                *entry = basis.table.product(multiple.multiplier, monomial)?;
            }
        }
    }
    Ok(rows)
}
