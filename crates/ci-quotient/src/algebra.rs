//! Multiplication and traces in a quotient algebra.
//!
//! An element is its vector of coordinates in the monomial basis, and a linear functional its vector
//! of values there.

use ci_control::{Control, Interrupted};
use ci_modp::{DensePoly, LaneField, LaneMask, Lanes, Relations};
use ci_poly::Monomial;

use crate::pairing::Pairing;
use crate::staircase::{Place, Rule, Staircase};
use crate::tuning::INTERRUPTIBLE_DIMENSION;

/// A quotient algebra in each lane. A product with a variable costs O(D²).
pub struct Algebra<'a> {
    staircase: &'a Staircase,
    pub(crate) field: &'a LaneField,
    pub(crate) control: &'a Control,
    /// The normal forms of the border monomials, one after the other.
    forms: Vec<Lanes>,
}

impl<'a> Algebra<'a> {
    /// The algebra of the reduced degrevlex basis with these coefficients, in O(nD³).
    pub fn new(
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

    pub(crate) fn variable_count(&self) -> usize {
        self.staircase.products.len()
    }

    /// Heeds the caller between products, unless they take less time than reading the clock.
    pub(crate) fn check(&self) -> Result<(), Interrupted> {
        if self.len() > INTERRUPTIBLE_DIMENSION { self.control.check() } else { Ok(()) }
    }

    /// The basis monomial with this index; zero if there is none.
    pub fn monomial(&self, index: usize) -> Vec<Lanes> {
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

    /// The product of `element` and the polynomial with these monomials and coefficients.
    pub fn times_polynomial(
        &self,
        support: &[Monomial],
        coefficients: &[Lanes],
        element: &[Lanes],
    ) -> Result<Vec<Lanes>, Interrupted> {
        let mut sum = vec![Lanes::ZERO; self.len()];
        for (monomial, coefficient) in support.iter().zip(coefficients) {
            let mut product = element.to_vec();
            for (variable, &exponent) in monomial.exponents().iter().enumerate() {
                for _ in 0..exponent {
                    self.check()?;
                    product = self.times_variable(variable, &product);
                }
            }
            self.field.combine(&mut sum, &[(coefficient, &product)]);
        }
        Ok(sum)
    }

    /// The least k for which hᵏw and hᵏ⁺¹w have the same annihilator, where `times` multiplies by h
    /// and all lanes are alike. It is the order of zero of the first relation among w, hw, h²w, ..,
    /// which takes O(D³).
    pub fn saturation_exponent(
        &self,
        w: &[Lanes],
        times: impl Fn(&[Lanes]) -> Result<Vec<Lanes>, Interrupted>,
    ) -> Result<usize, Interrupted> {
        let (mut relations, mut power) = (Relations::new(self.len()), w.to_vec());
        loop {
            if let Some(relation) = relations.insert(self.field, &power, &mut LaneMask::default()) {
                return Ok(relation.iter().take_while(|c| c.is_zero()).count());
            }
            self.check()?;
            power = times(&power)?;
        }
    }

    /// The element `constant + weights[0] x_0 + weights[1] x_1 + ..`.
    pub fn linear_form(&self, constant: Lanes, weights: &[Lanes]) -> Vec<Lanes> {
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
    pub fn variables(&self) -> Vec<Vec<Lanes>> {
        let one = self.monomial(0);
        (0..self.staircase.products.len())
            .map(|variable| self.times_variable(variable, &one))
            .collect()
    }

    /// The products of `element` with each basis monomial, one after the other, in O(D³).
    pub fn multiplication_matrix(&self, element: &[Lanes]) -> Result<Vec<Lanes>, Interrupted> {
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
    pub fn after_variable(&self, variable: usize, functional: &[Lanes]) -> Vec<Lanes> {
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
    pub fn symmetric_matrix(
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

    /// The distinct entries of the matrix of traces (Tr(bᵢ bⱼ)), whose rank is the number of distinct roots.
    pub fn trace_form(&self, pairing: &Pairing) -> Result<Vec<Lanes>, Interrupted> {
        self.on_products(pairing, self.trace()?)
    }

    /// The functional v -> `functional`(g v), given the multiplication matrix of g.
    pub fn after_matrix(&self, matrix: &[Lanes], functional: &[Lanes]) -> Vec<Lanes> {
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
    pub fn power_sums(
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
    /// It comes from the traces of the powers (Le Verrier), in O(D³).
    pub fn characteristic_polynomials(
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
