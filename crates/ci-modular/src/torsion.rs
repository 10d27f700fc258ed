//! The elements of a quotient ring M = K\[x, u\]/I that a polynomial in the last variable u annihilates.
//!
//! Let u be a generic linear form. It is constant on no curve of roots, so these elements are those
//! that live on the isolated and embedded points alone.
//!
//! The standard monomials fall into chains m, mu, mu², … In degrevlex order only finitely many chains
//! end (Bayer and Stillman, *A criterion for detecting m-regularity*, 1987). The endless ones span a
//! free K\[u\]-module. Write an element as a + b, with a on the chains that end and b on the others,
//! and ua = Aa + Ba likewise. Then a + b is torsion exactly when, on each endless chain,
//!
//! - b has the coefficient -Hₖ₊₁a at muᵏ, where Hₖ = Bₖ + Hₖ₊₁A and Bₖ is the row of B at muᵏ, and
//! - H₀Aʲa = 0 for all j.
//!
//! With s monomials on the chains that end, that takes O(s²) for each of them and each row of B.

use std::collections::{BTreeMap, BTreeSet};

use ci_control::{Control, Interrupted};
use ci_f4::{NormalForm, Order, Polynomials};
use ci_modp::{Field, LANES, LaneField};
use ci_poly::{Monomial, TermOrder};

use crate::error::Error;
use crate::lanes::broadcast;
use crate::tuning::MOST_TORSION;

/// A vector space basis of the torsion, from the reduced degrevlex `basis` of I. The variables before
/// u are `u` in number.
pub(crate) fn torsion(
    basis: &Polynomials,
    u: usize,
    field: Field,
    control: &Control,
) -> Result<Polynomials, Error> {
    let product = Multiplication::new(basis, u, field, control)?;
    let mut conditions = Echelon { field, rows: Vec::new() };
    let mut corrections = Vec::new();
    for (start, rows) in &product.endless {
        let mut horner = vec![0; product.ending.len()];
        for (k, row) in rows.iter().enumerate().rev() {
            control.check()?;
            let mut next = product.after(&horner);
            row.iter().for_each(|&(column, c)| next[column] = field.add(next[column], c));
            corrections.push((start.with_exponent(u, k as u32), horner));
            horner = next;
        }
        while conditions.insert(horner.clone()) {
            control.check()?;
            horner = product.after(&horner);
        }
    }
    let mut elements = Polynomials::default();
    for a in conditions.kernel(product.ending.len()) {
        control.check()?;
        let b = corrections.iter().map(|(m, row)| (m.clone(), field.neg(field.dot(row, &a))));
        let terms = product.ending.iter().cloned().zip(a.iter().copied()).chain(b);
        elements.push(terms.filter(|term| term.1 != 0));
    }
    Ok(elements)
}

/// Multiplication by u, on the chains that end.
struct Multiplication {
    field: Field,
    /// Their monomials, ascending.
    ending: Vec<Monomial>,
    /// For each of those, its column of A.
    columns: Vec<Column>,
    /// For the start of each endless chain, its rows of B, as columns and entries.
    endless: BTreeMap<Monomial, Vec<Vec<(usize, u32)>>>,
}

enum Column {
    /// The product is this monomial.
    Next(usize),
    /// The chain ends, and the product has a normal form.
    Reduced(Vec<u32>),
}

impl Multiplication {
    fn new(basis: &Polynomials, u: usize, field: Field, control: &Control) -> Result<Self, Error> {
        let ending = ending_chains(basis, u, control)?;
        let products: Vec<_> =
            ending.iter().map(|m| m.with_exponent(u, m.exponent(u) + 1)).collect();
        let column = |product| match ending.binary_search(product) {
            Ok(index) => Column::Next(index),
            Err(_) => Column::Reduced(vec![0; ending.len()]),
        };
        let mut columns: Vec<_> = products.iter().map(column).collect();
        let ends: Vec<_> =
            (0..ending.len()).filter(|&i| matches!(columns[i], Column::Reduced(_))).collect();
        let beyond: Vec<_> = ends.iter().map(|&end| products[end].clone()).collect();
        let mut endless: BTreeMap<_, Vec<Vec<_>>> = BTreeMap::new();
        normal_forms(basis, &beyond, u + 1, field, control, |index, monomial, c| {
            match (ending.binary_search(monomial), &mut columns[ends[index]]) {
                (Ok(row), Column::Reduced(entries)) => entries[row] = c,
                _ => {
                    let k = monomial.exponent(u) as usize;
                    let rows = endless.entry(monomial.with_exponent(u, 0)).or_default();
                    rows.resize(rows.len().max(k + 1), Vec::new());
                    rows[k].push((ends[index], c));
                }
            }
        })?;
        Ok(Self { field, ending, columns, endless })
    }

    /// The product of `row` and A.
    fn after(&self, row: &[u32]) -> Vec<u32> {
        let entry = |column: &Column| match column {
            Column::Next(index) => row[*index],
            Column::Reduced(entries) => self.field.dot(row, entries),
        };
        self.columns.iter().map(entry).collect()
    }
}

/// The standard monomials that a power of u takes out of the standard ones, ascending.
fn ending_chains(basis: &Polynomials, u: usize, control: &Control) -> Result<Vec<Monomial>, Error> {
    let leads = || basis.supports.iter().map(|support| &support[0]);
    let mut waiting: Vec<_> = leads().map(|lead| lead.with_exponent(u, 0)).collect();
    let mut found = BTreeSet::new();
    while let Some(monomial) = waiting.pop() {
        if !found.contains(&monomial) && !leads().any(|lead| lead.divides(&monomial)) {
            control.check()?;
            waiting.extend((0..=u).map(|i| monomial.with_exponent(i, monomial.exponent(i) + 1)));
            found.insert(monomial);
        }
        if found.len() > MOST_TORSION {
            return Err(Error::TooManyRoots);
        }
    }
    Ok(Vec::from_iter(found))
}

/// Tells `term` of each term in the normal form of each of the `monomials`, one of which each lane takes.
fn normal_forms(
    basis: &Polynomials,
    monomials: &[Monomial],
    variables: usize,
    field: Field,
    control: &Control,
    mut term: impl FnMut(usize, &Monomial, u32),
) -> Result<(), Error> {
    let order = Order::new(TermOrder::DegRevLex, variables);
    let reduction = NormalForm::new(order, &basis.supports, monomials, control)?;
    let lanes = LaneField::new(&[field]);
    let reducers = broadcast(&lanes, &basis.coefficients);
    Ok((0..monomials.len()).step_by(LANES).try_for_each(|first| -> Result<(), Interrupted> {
        let unit = |index| lanes.element(|lane, _| u32::from(first + lane == index));
        let forms =
            reduction.apply(&lanes, &reducers, &Vec::from_iter((0..monomials.len()).map(unit)));
        for (index, form) in (first..).zip(lanes.unzip(&forms)) {
            let terms = reduction.support.iter().zip(form).filter(|&(_, c)| c != 0);
            terms.for_each(|(monomial, c)| term(index, monomial, c));
        }
        control.check()
    })?)
}

/// Rows in reduced echelon form, each with the column of its pivot.
struct Echelon {
    field: Field,
    rows: Vec<(usize, Vec<u32>)>,
}

impl Echelon {
    /// Adds `row`, and tells whether it was independent of the others.
    fn insert(&mut self, mut row: Vec<u32>) -> bool {
        let field = self.field;
        let clear = |row: &mut [u32], pivot: usize, by: &[u32]| {
            if let factor @ 1.. = field.neg(row[pivot]) {
                field.axpy(row, factor, by);
            }
        };
        self.rows.iter().for_each(|(pivot, other)| clear(&mut row, *pivot, other));
        let Some((pivot, inverse)) = (0..row.len()).find_map(|i| Some((i, field.inv(row[i])?)))
        else {
            return false;
        };
        row.iter_mut().for_each(|entry| *entry = field.mul(*entry, inverse));
        self.rows.iter_mut().for_each(|(_, other)| clear(other, pivot, &row));
        self.rows.push((pivot, row));
        true
    }

    /// A basis of the vectors of this `length` that all rows annihilate.
    fn kernel(&self, length: usize) -> impl Iterator<Item = Vec<u32>> {
        let free = (0..length).filter(|&column| self.rows.iter().all(|row| row.0 != column));
        free.map(move |column| {
            let mut vector = vec![0; length];
            vector[column] = 1;
            self.rows.iter().for_each(|(pivot, row)| vector[*pivot] = self.field.neg(row[column]));
            vector
        })
    }
}
