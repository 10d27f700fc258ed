//! Multiplication and traces in a quotient algebra.
//!
//! An element is its vector of coordinates in the monomial basis, and a linear functional its vector
//! of values there.

use ci_control::{Control, Interrupted};
use ci_modp::{DensePoly, LaneField, Lanes};

use super::Pairing;
use super::staircase::{Place, Rule, Staircase};

pub(crate) struct Algebra<'a> {
    staircase: &'a Staircase,
    field: &'a LaneField,
    control: &'a Control,
    /// The normal forms of the border monomials, one after the other.
    forms: Vec<Lanes>,
}

impl<'a> Algebra<'a> {
    /// The algebra of the reduced degrevlex basis with these coefficients.
    pub(crate) fn new(
        staircase: &'a Staircase,
        field: &'a LaneField,
        basis: &[Vec<Lanes>],
        control: &'a Control,
    ) -> Result<Self, Interrupted> {
        let total = staircase.border.last().map_or(0, |(_, range)| range.end);
        let mut algebra = Self { staircase, field, control, forms: Vec::with_capacity(total) };
        let mut form = Vec::with_capacity(staircase.len());
        for (rule, range) in &staircase.border {
            algebra.check()?;
            form.resize(range.len(), Lanes::ZERO);
            match rule {
                Rule::Lead { element, tail } => {
                    tail.iter().zip(&basis[*element][1..]).for_each(|(&index, &c)| form[index] = c);
                    field.negate(&mut form);
                }
                Rule::Product { variable, border } => {
                    algebra.multiply_into(&mut form, *variable, algebra.form(*border))
                }
            }
            algebra.forms.append(&mut form);
        }
        Ok(algebra)
    }

    /// The normal form of a border monomial, without its trailing zeros.
    fn form(&self, border: usize) -> &[Lanes] {
        &self.forms[self.staircase.border[border].1.clone()]
    }

    pub(crate) fn len(&self) -> usize {
        self.staircase.len()
    }

    /// Heeds the caller between products, unless they take less time than reading the clock.
    fn check(&self) -> Result<(), Interrupted> {
        if self.len() > 100 { self.control.check() } else { Ok(()) }
    }

    /// The basis monomial with this index; zero if there is none.
    pub(crate) fn monomial(&self, index: usize) -> Vec<Lanes> {
        (0..self.len())
            .map(|other| if other == index { self.field.one() } else { Lanes::ZERO })
            .collect()
    }

    fn multiply_into(&self, zeros: &mut [Lanes], variable: usize, element: &[Lanes]) {
        let mut terms = Vec::with_capacity(element.len());
        for (coordinate, &place) in element.iter().zip(&self.staircase.products[variable]) {
            match place {
                Place::Inside(index) if index < zeros.len() => zeros[index] = *coordinate,
                Place::Border(index) if !coordinate.is_zero() => {
                    terms.push((coordinate, self.form(index)))
                }
                _ => {}
            }
        }
        self.field.combine(zeros, &terms);
    }

    /// The product of a variable and an element.
    pub(crate) fn times_variable(&self, variable: usize, element: &[Lanes]) -> Vec<Lanes> {
        let mut product = vec![Lanes::ZERO; self.len()];
        self.multiply_into(&mut product, variable, element);
        product
    }

    /// The element `constant + weights[0] x_0 + weights[1] x_1 + ..`.
    pub(crate) fn linear_form(&self, constant: Lanes, weights: &[Lanes]) -> Vec<Lanes> {
        let (one, variables) = (self.monomial(0), self.variables());
        let terms = weights
            .iter()
            .zip(&variables)
            .chain([(&constant, &one)])
            .map(|(weight, element)| (weight, &element[..]));
        let mut form = vec![Lanes::ZERO; self.len()];
        self.field.combine(&mut form, &terms.collect::<Vec<_>>());
        form
    }

    /// The variables, as elements.
    pub(crate) fn variables(&self) -> Vec<Vec<Lanes>> {
        let one = self.monomial(0);
        (0..self.staircase.products.len())
            .map(|variable| self.times_variable(variable, &one))
            .collect()
    }

    /// The products of `element` with each basis monomial, one after the other.
    pub(crate) fn multiplication_matrix(
        &self,
        element: &[Lanes],
    ) -> Result<Vec<Lanes>, Interrupted> {
        let n = self.len();
        let mut matrix = element.to_vec();
        matrix.resize(n * n, Lanes::ZERO);
        for (index, &(variable, parent)) in self.staircase.parents.iter().enumerate() {
            self.check()?;
            let (known, rest) = matrix.split_at_mut((index + 1) * n);
            self.multiply_into(&mut rest[..n], variable, &known[parent * n..][..n]);
        }
        Ok(matrix)
    }

    /// The value of `functional` on the monomial at `place`.
    fn value(&self, functional: &[Lanes], place: Place) -> Lanes {
        match place {
            Place::Inside(index) => functional[index],
            Place::Border(index) => self.field.dot(self.form(index), functional),
        }
    }

    /// The functional v -> `functional`(x v), for the variable x.
    pub(crate) fn after_variable(&self, variable: usize, functional: &[Lanes]) -> Vec<Lanes> {
        self.staircase.products[variable]
            .iter()
            .map(|&place| self.value(functional, place))
            .collect()
    }

    /// The values of `functional` on the distinct products of the `pairing`.
    fn on_products(
        &self,
        pairing: &Pairing,
        mut functional: Vec<Lanes>,
    ) -> Result<Vec<Lanes>, Interrupted> {
        let row = |index: usize| &pairing.places[index * self.len()..][..self.len()];
        let mut values = Vec::with_capacity(pairing.distinct);
        values.append(&mut functional);
        for (index, &(variable, parent)) in self.staircase.parents.iter().enumerate() {
            self.check()?;
            for (&number, &place) in row(index + 1).iter().zip(&self.staircase.products[variable]) {
                if number as usize == values.len() {
                    if functional.is_empty() {
                        functional.extend(row(parent).iter().map(|&known| values[known as usize]));
                    }
                    values.push(self.value(&functional, place));
                }
            }
            functional.clear();
        }
        Ok(values)
    }

    /// The distinct entries of the matrix (λ(g bᵢ bⱼ)), where g is `element` and λ the last coordinate.
    /// It is the multiplication matrix of g times (λ(bᵢ bⱼ)).
    pub(crate) fn symmetric_matrix(
        &self,
        pairing: &Pairing,
        element: &[Lanes],
    ) -> Result<Vec<Lanes>, Interrupted> {
        let residues = self.on_products(pairing, self.monomial(self.len() - 1))?;
        let mut row = Vec::with_capacity(self.len());
        let after_element = |places: &[u32]| {
            row.clear();
            row.extend(places.iter().map(|&place| residues[place as usize]));
            self.field.dot(&row, element)
        };
        self.on_products(pairing, pairing.places.chunks(self.len()).map(after_element).collect())
    }

    /// The functional v -> `functional`(g v), given the multiplication matrix of g.
    pub(crate) fn after_matrix(&self, matrix: &[Lanes], functional: &[Lanes]) -> Vec<Lanes> {
        matrix.chunks(self.len().max(1)).map(|row| self.field.dot(row, functional)).collect()
    }

    /// The trace, which sums an element's values at the roots.
    ///
    /// It is the sum over the basis monomials b of v -> (coordinate b of b v). Horner's rule on the
    /// tree of parents needs one product for each b.
    fn trace(&self) -> Result<Vec<Lanes>, Interrupted> {
        let mut sums: Vec<Option<Vec<Lanes>>> = vec![None; self.len().max(1)];
        for (index, &(variable, parent)) in self.staircase.parents.iter().enumerate().rev() {
            self.check()?;
            let own = sums[index + 1].take().unwrap_or_else(|| self.monomial(index + 1));
            let sum = sums[parent].get_or_insert_with(|| self.monomial(parent));
            self.field.combine(sum, &[(&self.field.one(), &self.after_variable(variable, &own))]);
        }
        Ok(sums[0].take().unwrap_or_else(|| self.monomial(0)))
    }

    /// For each of `elements` v, the traces of v g^k for k up to the dimension, where `after` takes a
    /// functional u to v -> u(g v).
    pub(crate) fn power_sums(
        &self,
        elements: &[Vec<Lanes>],
        after: impl Fn(&[Lanes]) -> Vec<Lanes>,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        let mut functional = self.trace()?;
        let mut sums = vec![Vec::with_capacity(self.len() + 1); elements.len()];
        for _ in 0..=self.len() {
            self.check()?;
            sums.iter_mut()
                .zip(elements)
                .for_each(|(sums, element)| sums.push(self.field.dot(&functional, element)));
            functional = after(&functional);
        }
        Ok(sums)
    }

    /// In each lane, the characteristic polynomial of `element`: its roots are the element's values.
    pub(crate) fn characteristic_polynomials(
        &self,
        element: &[Lanes],
    ) -> Result<Vec<DensePoly>, Interrupted> {
        let matrix = self.multiplication_matrix(element)?;
        let sums = self
            .power_sums(&[self.monomial(0)], |functional| self.after_matrix(&matrix, functional))?;
        let lanes = self.field.unzip(&sums[0]).into_iter().enumerate();
        Ok(lanes
            .map(|(lane, sums)| DensePoly::from_power_sums(&sums, self.field.field(lane)))
            .collect())
    }
}
