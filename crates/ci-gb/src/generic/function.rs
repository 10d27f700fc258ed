//! The rational functions of the parameters whose zeros and poles are wanted.

use ci_control::Control;
use ci_modp::{LaneField, Lanes};
use ci_poly::{Polynomial, TermOrder};

use super::GenericFibre;
use crate::Error;
use crate::f4::{NormalForm, Order};
use crate::modular::Input;
use crate::quotient::{Pairing, Staircase};

/// A polynomial in the variables and parameters, as an element of each member's quotient algebra.
pub(super) struct Element<'a> {
    pub(super) staircase: &'a Staircase,
    pub(super) input: Input,
    normal_form: NormalForm,
    /// The index in the staircase of each monomial of the normal form.
    places: Vec<usize>,
}

impl<'a> Element<'a> {
    pub(super) fn new(
        fibre: &'a GenericFibre,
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
        Ok(Self { staircase, input, normal_form, places })
    }

    pub(super) fn coordinates(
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

/// A rational function of the parameters. A norm is the product of an element's values at the roots.
pub(super) enum Function<'a> {
    /// A random combination of the coefficients of the reduced basis, which has all their poles.
    BasisCoefficients,
    /// The same for the degrevlex basis.
    GradedCoefficients,
    /// The norm of a random linear polynomial, which has a pole wherever a root escapes.
    LinearNorm(&'a Staircase),
    Norm(&'a Element<'a>),
    /// A norm, where the degrevlex basis has no denominators. The multiplication matrix then has
    /// polynomial entries of a low degree, so a few members fix it along the whole line.
    ///
    /// With a pairing, a symmetric matrix stands in for it, at the price of a constant factor. That
    /// needs no roots at infinity: the highest terms then make (λ(bᵢ bⱼ)) block triangular, with
    /// constant and invertible blocks, for the coordinate λ of the highest basis monomial.
    PolynomialNorm(&'a Element<'a>, Option<Pairing>),
    /// The coefficient of this degree in the characteristic polynomial.
    Characteristic(&'a Element<'a>, usize),
}

impl Function<'_> {
    /// Whether most of the work on a line is in fixing the matrix, which lanes cannot share.
    pub(super) fn is_batched(&self) -> bool {
        matches!(self, Self::PolynomialNorm(element, _) if element.staircase.len() <= 32)
    }
}
