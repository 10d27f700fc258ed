//! The rounds of F4.

use ci_control::{Control, Rng};
use ci_modp::Field;
use ci_poly::Monomial;

use crate::basis::{Basis, Order, Slot};
use crate::eliminate::eliminate;
use crate::error::Error;
use crate::matrix::{Matrix, Multiple, Row};
use crate::pairs::{Pair, Pairs};
use crate::table::Id;
use crate::trace::{Step, Trace};

/// Polynomials modulo a prime. In a basis they are monic, with descending monomials and ascending leads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomials {
    /// The monomials of each polynomial.
    pub supports: Vec<Vec<Monomial>>,
    /// Their coefficients, which in an input may be zero.
    pub coefficients: Vec<Vec<u32>>,
}

impl Polynomials {
    /// Appends a polynomial, given by terms with distinct monomials.
    pub fn push(&mut self, terms: impl IntoIterator<Item = (Monomial, u32)>) {
        let (support, coefficients) = terms.into_iter().unzip();
        self.supports.push(support);
        self.coefficients.push(coefficients);
    }

    /// The terms of polynomial number `index`.
    pub fn terms(&self, index: usize) -> impl Iterator<Item = (Monomial, u32)> {
        self.supports[index].iter().cloned().zip(self.coefficients[index].iter().copied())
    }
}

/// What a run is for.
#[derive(Clone)]
pub enum Purpose {
    /// The basis and its trace.
    Learn,
    /// The basis alone, sooner, through random combinations of rows. The trace stays empty.
    Basis(Rng),
}

/// The reduced Gröbner basis of the ideal of `input`.
pub fn groebner_basis(
    input: Polynomials,
    order: Order,
    field: Field,
    purpose: &Purpose,
    control: &Control,
) -> Result<(Polynomials, Trace), Error> {
    complete(input, order, field, purpose, control)?.finish()
}

/// The leading monomials of the reduced Gröbner basis, which are known before its tails are reduced.
pub fn leading_monomials(
    input: Polynomials,
    order: Order,
    field: Field,
    rng: Rng,
    control: &Control,
) -> Result<Vec<Monomial>, Error> {
    let basis = complete(input, order, field, &Purpose::Basis(rng), control)?.basis;
    Ok(basis.active.iter().map(|&slot| basis.table.monomial(basis.lead(slot))).collect())
}

/// Runs until the active polynomials are a minimal Gröbner basis.
fn complete<'a>(
    input: Polynomials,
    order: Order,
    field: Field,
    purpose: &'a Purpose,
    control: &'a Control,
) -> Result<Run<'a>, Error> {
    let mut run =
        Run::new(Basis::new(order, &input.supports)?, input.coefficients, field, purpose, control)?;
    let degree_of =
        |support: &Vec<Monomial>| support.iter().map(Monomial::degree).max().unwrap_or(0);
    let mut inputs: Vec<(u32, Slot)> = input.supports.iter().map(degree_of).zip(0..).collect();
    let mut pairs = Pairs::default();
    while let Some(degree) = inputs.iter().map(|input| input.0).chain(pairs.least_degree()).min() {
        control.step("Gröbner basis", run.basis.active.len(), None)?;
        let (reducers, mut targets) = run.halves(pairs.take(degree))?;
        targets.extend(
            inputs.extract_if(.., |input| input.0 == degree).map(|(_, slot)| run.whole(slot)),
        );
        let new = run.round(&reducers, &targets)?;
        if let Some(&unit) = new.first().filter(|&&slot| run.basis.lead(slot) == run.one) {
            run.basis.activate(unit);
            break;
        }
        // Largest first, so that a lead that divides another of this round retires it.
        for &slot in new.iter().rev() {
            pairs.update(&mut run.basis, slot)?;
            run.basis.activate(slot);
        }
    }
    Ok(run)
}

/// The reduced form of a monic Gröbner basis.
pub fn interreduce(
    input: Polynomials,
    order: Order,
    field: Field,
    purpose: &Purpose,
    control: &Control,
) -> Result<(Polynomials, Trace), Error> {
    Run::new(Basis::complete(order, &input.supports)?, input.coefficients, field, purpose, control)?
        .finish()
}

struct Run<'a> {
    basis: Basis,
    /// For each slot, the coefficients.
    slots: Vec<Vec<u32>>,
    one: Id,
    trace: Trace,
    field: Field,
    purpose: &'a Purpose,
    control: &'a Control,
}

impl<'a> Run<'a> {
    fn new(
        mut basis: Basis,
        slots: Vec<Vec<u32>>,
        field: Field,
        purpose: &'a Purpose,
        control: &'a Control,
    ) -> Result<Self, Error> {
        let one = basis.table.insert_with(|_, _| 0)?;
        Ok(Self { basis, slots, one, trace: Trace::default(), field, purpose, control })
    }

    fn whole(&self, slot: Slot) -> Multiple {
        Multiple { multiplier: self.one, slot }
    }

    /// The halves of the S-polynomials: for each lcm one reducer, and the others as targets.
    fn halves(&mut self, pairs: Vec<Pair>) -> Result<(Vec<Multiple>, Vec<Multiple>), Error> {
        let mut halves: Vec<(Id, Slot)> =
            pairs.iter().flat_map(|pair| pair.slots.map(|slot| (pair.lcm, slot))).collect();
        halves.sort_unstable();
        halves.dedup();
        let (mut reducers, mut targets) = (Vec::new(), Vec::new());
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            for (index, &(lcm, slot)) in group.iter().enumerate() {
                let multiplier = self.basis.table.quotient(lcm, self.basis.lead(slot))?;
                if index == 0 { &mut reducers } else { &mut targets }
                    .push(Multiple { multiplier, slot });
            }
        }
        Ok((reducers, targets))
    }

    /// The new polynomials among the targets, reduced by each other, by ascending lead.
    fn round(&mut self, reducers: &[Multiple], targets: &[Multiple]) -> Result<Vec<Slot>, Error> {
        let matrix = Matrix::new(&mut self.basis, reducers, targets, &[], self.control)?;
        let mixing = match self.purpose {
            Purpose::Learn => None,
            Purpose::Basis(rng) => Some(rng.split(&self.slots.len())),
        };
        let (monomials, free) = (matrix.monomials.clone(), matrix.free.clone());
        let mut rows = self.reduce(matrix, mixing.as_ref())?;
        if rows.len() > 1 {
            rows.sort_unstable_by_key(|row| std::cmp::Reverse(row.columns[0]));
            rows =
                self.reduce(Matrix { monomials, reducers: Vec::new(), targets: rows, free }, None)?;
        }
        Ok(rows.into_iter().map(|row| row.slot).collect())
    }

    /// Eliminates, and gives each new row a slot.
    fn reduce(&mut self, matrix: Matrix, mixing: Option<&Rng>) -> Result<Vec<Row>, Error> {
        let (mut useful, mut rows) = (Vec::new(), Vec::new());
        for pivot in eliminate(&matrix, &self.slots, self.field, mixing, self.control)? {
            debug_assert!(pivot.coefficients[0] == 1 && pivot.columns.is_sorted());
            useful.push(pivot.target);
            self.basis.supports.push(
                pivot.columns.iter().map(|&column| matrix.monomials[column as usize]).collect(),
            );
            rows.push(Row { slot: self.slots.len(), columns: pivot.columns });
            self.slots.push(pivot.coefficients);
        }
        if matches!(self.purpose, Purpose::Learn) && !rows.is_empty() {
            let width = matrix.monomials.len();
            self.trace.push(Step::new(matrix, useful.into_iter(), rows.clone()), width);
        }
        Ok(rows)
    }

    /// Reduces the tails of the active polynomials, smallest first.
    fn finish(mut self) -> Result<(Polynomials, Trace), Error> {
        let targets: Vec<_> = self.basis.active.iter().map(|&slot| self.whole(slot)).collect();
        let leads: Vec<_> = self.basis.active.iter().map(|&slot| self.basis.lead(slot)).collect();
        let mut matrix = Matrix::new(&mut self.basis, &[], &targets, &leads, self.control)?;
        matrix.targets.sort_unstable_by_key(|row| std::cmp::Reverse(row.columns[0]));
        let rows = self.reduce(matrix, None)?;
        debug_assert_eq!(rows.len(), leads.len(), "no element of a minimal basis reduces to zero");
        let support = |row: &Row| {
            self.basis.supports[row.slot].iter().map(|&id| self.basis.table.monomial(id)).collect()
        };
        let supports = rows.iter().map(support).collect();
        let trace = self.trace.finish(self.slots.len());
        let coefficients = self.slots.split_off(self.slots.len() - rows.len());
        Ok((Polynomials { supports, coefficients }, trace))
    }
}
