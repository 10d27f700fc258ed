//! The route to a basis in any term order.
//!
//! F4 does well on degrevlex and on homogeneous input, and badly otherwise. So the degrevlex basis
//! comes first. With finitely many roots, linear algebra then changes the order; with infinitely
//! many, F4 runs again on the homogenized basis.

use ci_control::{Control, Interrupted};
use ci_modp::{Field, LaneField, LaneMask, Lanes};
use ci_poly::{Monomial, TermOrder};

use super::broadcast;
use crate::Error;
use crate::f4::{Order, Polynomials, Purpose, Trace, groebner_basis, interreduce};
use crate::quotient::{ChangeOfOrder, Leads, Staircase};

/// The steps from the coefficients of an input to those of its reduced basis.
pub(crate) struct Program {
    graded: Trace,
    graded_supports: Vec<Vec<Monomial>>,
    conversion: Option<(Conversion, Vec<Vec<Monomial>>)>,
}

enum Conversion {
    Linear(ChangeOfOrder),
    Homogeneous { basis: Trace, reduction: Trace },
}

impl Program {
    /// The reduced basis of `input`, and the program, which is of use only if that was the `purpose`.
    pub(super) fn run(
        input: Polynomials,
        variables: usize,
        order: TermOrder,
        field: Field,
        purpose: &Purpose,
        control: &Control,
    ) -> Result<(Polynomials, Self), Error> {
        let (mut basis, graded) = groebner_basis(
            input,
            Order::new(TermOrder::DegRevLex, variables),
            field,
            purpose,
            control,
        )?;
        let mut program =
            Self { graded, graded_supports: basis.supports.clone(), conversion: None };
        let target = Order::new(order, variables);
        let is_sorted =
            |monomials: &[Monomial]| monomials.is_sorted_by(|a, b| target.compare(a, b).is_ge());
        let leads: Vec<_> = basis.supports.iter().rev().map(|support| support[0].clone()).collect();
        if is_sorted(&leads) && basis.supports.iter().all(|support| is_sorted(support)) {
            return Ok((basis, program));
        }
        let conversion = if Leads::of(variables, &basis.supports).dimension() == Some(0) {
            let lanes = LaneField::new(&[field]);
            let staircase = Staircase::new(variables, &basis.supports)?;
            let (change, converted) = ChangeOfOrder::learn(
                staircase,
                &lanes,
                &broadcast(&lanes, &basis.coefficients),
                target,
                control,
            )?;
            basis = converted;
            Conversion::Linear(change)
        } else {
            basis.supports.iter_mut().for_each(|support| homogenize(support));
            let homogenized = Order { is_homogenized: true, ..target };
            let (mut homogeneous, trace) =
                groebner_basis(basis, homogenized, field, purpose, control)?;
            for monomial in homogeneous.supports.iter_mut().flatten() {
                *monomial = Monomial::new(&monomial.exponents()[..variables]);
            }
            let reduction;
            (basis, reduction) = interreduce(homogeneous, target, field, purpose, control)?;
            Conversion::Homogeneous { basis: trace, reduction }
        };
        program.conversion = Some((conversion, basis.supports.clone()));
        Ok((basis, program))
    }

    /// The monomials of the reduced basis.
    pub(crate) fn supports(&self) -> &[Vec<Monomial>] {
        self.conversion.as_ref().map_or(&self.graded_supports, |(_, supports)| supports)
    }

    /// The monomials of the reduced degrevlex basis.
    pub(crate) fn graded_supports(&self) -> &[Vec<Monomial>] {
        &self.graded_supports
    }

    /// The part of the program that gives the reduced degrevlex basis.
    pub(crate) fn graded(&self) -> &Trace {
        &self.graded
    }

    /// The coefficients of the reduced basis. Lanes that stray from the program join `failed`.
    pub(crate) fn replay(
        &self,
        field: &LaneField,
        input: Vec<Vec<Lanes>>,
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        let graded = self.graded.replay(field, input, failed, control)?;
        match &self.conversion {
            None => Ok(graded),
            Some((Conversion::Linear(change), _)) => change.replay(field, &graded, failed, control),
            Some((Conversion::Homogeneous { basis, reduction }, _)) => reduction.replay(
                field,
                basis.replay(field, graded, failed, control)?,
                failed,
                control,
            ),
        }
    }
}

/// Appends the exponent that brings each monomial to the degree of the first.
fn homogenize(support: &mut [Monomial]) {
    let degree = support[0].degree();
    for monomial in support {
        *monomial =
            monomial.exponents().iter().copied().chain([degree - monomial.degree()]).collect();
    }
}
