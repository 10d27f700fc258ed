//! Polynomials in the variables and parameters, as elements of each member's quotient algebra.

use ci_control::Control;
use ci_f4::{NormalForm, Order};
use ci_modp::{LaneField, Lanes};
use ci_modular::{Error, Input};
use ci_poly::{Polynomial, TermOrder};
use ci_quotient::Staircase;

use crate::fibre::Fibre;

/// A polynomial in the variables and parameters, as an element of each member's quotient algebra.
pub(crate) struct Element<'a> {
    pub(crate) staircase: &'a Staircase,
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) input: Input,
    normal_form: NormalForm,
    /// The index in the staircase of each monomial of the normal form.
    places: Vec<usize>,
}

impl<'a> Element<'a> {
    pub(crate) fn new(
        fibre: &'a Fibre,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Self, Error> {
        let (staircase, variables) = (fibre.staircase()?, fibre.input.variables);
        let input = Input::new(variables, fibre.input.parameters, [polynomial]);
        let order = Order::new(TermOrder::DegRevLex, variables);
        let normal_form =
            NormalForm::new(order, fibre.program.graded_supports(), &input.supports[0], control)?;
        let places =
            normal_form.support.iter().map(|monomial| staircase.index_of(monomial)).collect();
        Ok(Self { staircase, polynomials: vec![polynomial.clone()], input, normal_form, places })
    }

    pub(crate) fn coordinates(
        &self,
        field: &LaneField,
        basis: &[Vec<Lanes>],
        coefficients: &[Lanes],
    ) -> Vec<Lanes> {
        let mut coordinates = vec![Lanes::ZERO; self.staircase.len()];
        for (&place, value) in
            self.places.iter().zip(self.normal_form.apply(field, basis, coefficients))
        {
            coordinates[place] = value;
        }
        coordinates
    }
}
