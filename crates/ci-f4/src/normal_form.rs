//! Normal forms of polynomials with given monomials, modulo bases with given monomials.

use ci_control::Control;
use ci_modp::{Accumulator, LaneField, Lanes, SparseRow};
use ci_poly::Monomial;

use crate::basis::{Basis, Order};
use crate::error::Error;
use crate::matrix::{Matrix, Multiple};

/// A reduction that needs no pivot, and so holds at every prime and point.
pub struct NormalForm {
    matrix: Matrix,
    /// The monomials that may remain.
    pub support: Vec<Monomial>,
}

impl NormalForm {
    /// Prepares to reduce polynomials with this `support` by Gröbner bases with the monomials `basis`.
    pub fn new(
        order: Order,
        basis: &[Vec<Monomial>],
        support: &[Monomial],
        control: &Control,
    ) -> Result<Self, Error> {
        let mut basis = Basis::complete(order, basis)?;
        let target = Multiple {
            multiplier: basis.table.insert(&Monomial::one(order.variables))?,
            slot: basis.push(support)?,
        };
        let matrix = Matrix::new(&mut basis, &[], &[target], &[], control)?;
        let support = matrix
            .free
            .iter()
            .map(|&column| basis.table.monomial(matrix.monomials[column as usize]))
            .collect();
        Ok(Self { matrix, support })
    }

    /// The coefficients of the normal form, from those of the basis and of the polynomial.
    pub fn apply(
        &self,
        field: &LaneField,
        basis: &[Vec<Lanes>],
        coefficients: &[Lanes],
    ) -> Vec<Lanes> {
        let Matrix { monomials, reducers, targets, free } = &self.matrix;
        let mut accumulator = Accumulator::new(monomials.len());
        accumulator.add(
            field,
            field.one(),
            SparseRow { columns: &targets[0].columns, coefficients },
        );
        accumulator.reduce(field, reducers.iter().map(|row| row.with(basis)));
        let mut rest = Vec::new();
        accumulator.take(field, free, &mut rest);
        rest
    }
}
