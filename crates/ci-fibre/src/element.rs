//! Functions of the variables and parameters, as elements of each member's quotient algebra.

use ci_control::{Control, Interrupted};
use ci_f4::{NormalForm, Order};
use ci_modp::{LaneField, LaneMask, Lanes};
use ci_modular::{Error, Input, Reduced};
use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use ci_quotient::{Algebra, Staircase};

use crate::fibre::Fibre;
use crate::hurwitz::FractionMatrix;

/// A polynomial, up to a constant factor, or the Hurwitz determinant of a matrix of fractions.
pub(crate) struct Element<'a> {
    pub(crate) staircase: &'a Staircase,
    /// The polynomial, or the numerators and denominators.
    pub(crate) polynomials: Vec<Polynomial>,
    input: Input,
    /// For each polynomial, its reduction and the index in the staircase of each monomial that remains.
    normal_forms: Vec<(NormalForm, Vec<usize>)>,
    matrix: Option<FractionMatrix>,
}

impl<'a> Element<'a> {
    pub(crate) fn new(
        fibre: &'a Fibre,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of(fibre, vec![polynomial.clone()], None, control)
    }

    pub(crate) fn hurwitz(
        fibre: &'a Fibre,
        matrix: &[Vec<(Polynomial, Polynomial)>],
        control: &Control,
    ) -> Result<Self, Error> {
        let (matrix, polynomials) = FractionMatrix::new(matrix);
        Self::of(fibre, polynomials, Some(matrix), control)
    }

    fn of(
        fibre: &'a Fibre,
        polynomials: Vec<Polynomial>,
        matrix: Option<FractionMatrix>,
        control: &Control,
    ) -> Result<Self, Error> {
        let (staircase, variables) = (fibre.staircase()?, fibre.input.variables);
        let input = Input::new(variables, fibre.input.parameters, &polynomials);
        let order = Order::new(TermOrder::DegRevLex, variables);
        let normal_form = |support: &Vec<Monomial>| {
            let form = NormalForm::new(order, fibre.program.graded_supports(), support, control)?;
            let places = form.support.iter().map(|monomial| staircase.index_of(monomial)).collect();
            Ok((form, places))
        };
        let normal_forms = input.supports.iter().map(normal_form).collect::<Result<_, Error>>()?;
        Ok(Self { staircase, polynomials, input, normal_forms, matrix })
    }

    pub(crate) fn is_polynomial(&self) -> bool {
        self.matrix.is_none()
    }

    /// The element modulo the prime of each lane, which divides none of its coefficients.
    pub(crate) fn reduce<'b>(&'b self, field: &'b LaneField) -> ReducedElement<'b> {
        // The input holds the primitive parts, and the entries of a matrix must keep their ratios.
        let content = |polynomial: &Polynomial| {
            let first =
                |p: &Polynomial| p.terms().first().map_or(Rational::from(1), |term| term.1.clone());
            let content = first(polynomial) / first(&polynomial.primitive());
            field.element(|_, field| field.rational(&content).unwrap_or(0))
        };
        let scaled = self.polynomials.iter().filter(|_| self.matrix.is_some());
        ReducedElement {
            element: self,
            field,
            input: self.input.reduce(field),
            contents: scaled.map(content).collect(),
        }
    }
}

/// An [`Element`] modulo the prime of each lane.
pub(crate) struct ReducedElement<'a> {
    element: &'a Element<'a>,
    field: &'a LaneField,
    input: Reduced<'a>,
    contents: Vec<Lanes>,
}

impl ReducedElement<'_> {
    /// The coordinates in the `algebra` of the degrevlex `basis` at `point`.
    pub(crate) fn at(
        &self,
        point: &[Lanes],
        basis: &[Vec<Lanes>],
        algebra: &Algebra<'_>,
        failed: &mut LaneMask,
    ) -> Result<Vec<Lanes>, Interrupted> {
        let Self { element, field, input, contents } = self;
        let coordinates =
            |((form, places), coefficients): (&(NormalForm, Vec<usize>), Vec<Lanes>)| {
                let mut coordinates = vec![Lanes::ZERO; element.staircase.len()];
                for (&place, value) in places.iter().zip(form.apply(field, basis, &coefficients)) {
                    coordinates[place] = value;
                }
                coordinates
            };
        let mut values: Vec<_> =
            element.normal_forms.iter().zip(input.at(point)).map(coordinates).collect();
        let Some(matrix) = &element.matrix else { return Ok(values.swap_remove(0)) };
        values.iter_mut().zip(contents).for_each(|(value, &content)| field.scale(value, content));
        matrix.hurwitz_determinant(&values, algebra, field, failed)
    }
}
