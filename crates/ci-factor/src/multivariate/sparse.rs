//! Sparse polynomials modulo a prime, and their images in two variables.

use std::iter::successors;

use ci_modp::{DensePoly, Field};
use ci_poly::{Monomial, Polynomial};

use super::bivariate::Bivariate;

/// Terms with distinct monomials. Variable 0 is the main variable, x.
#[derive(Clone)]
pub(super) struct Sparse {
    pub(super) terms: Vec<(Monomial, u32)>,
}

impl Sparse {
    /// The image of a polynomial with integer coefficients.
    pub(super) fn new(polynomial: &Polynomial, field: Field) -> Self {
        let terms =
            polynomial.terms().iter().filter_map(|(m, c)| Some((m.clone(), field.rational(c)?)));
        Self { terms: terms.collect() }
    }

    /// `polynomial` in x, in a ring of `variables` variables.
    pub(super) fn from_dense(polynomial: &DensePoly, variables: usize) -> Self {
        let terms = (0..)
            .zip(polynomial.coefficients())
            .map(|(e, &c)| (Monomial::power(variables, 0, e), c));
        Self { terms: terms.collect() }
    }

    pub(super) fn scale(mut self, factor: u32, field: Field) -> Self {
        self.terms.iter_mut().for_each(|(_, c)| *c = field.mul(*c, factor));
        self
    }

    /// Gives the variables for which `is_fixed` holds their values at `point`.
    pub(super) fn fix(
        &self,
        is_fixed: impl Fn(usize) -> bool,
        point: &[u32],
        field: Field,
    ) -> Self {
        let values: Vec<u32> =
            (0..point.len()).map(|i| if is_fixed(i) { point[i] } else { 1 }).collect();
        let mut terms: Vec<(Monomial, u32)> =
            (self.terms.iter().zip(self.monomial_values(&values, field)))
                .map(|((m, c), value)| {
                    let rest =
                        (0..point.len()).map(|i| if is_fixed(i) { 0 } else { m.exponent(i) });
                    (rest.collect(), field.mul(*c, value))
                })
                .collect();
        terms.sort_unstable_by(|a, b| a.0.exponents().cmp(b.0.exponents()));
        terms.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                kept.1 = field.add(kept.1, later.1);
            }
            repeated
        });
        Self { terms }
    }

    pub(super) fn evaluate(&self, point: &[u32], field: Field) -> u32 {
        let coefficients: Vec<u32> = self.terms.iter().map(|(_, c)| *c).collect();
        field.dot(&coefficients, &self.monomial_values(point, field))
    }

    /// The value of each monomial at `point`.
    pub(super) fn monomial_values(&self, point: &[u32], field: Field) -> Vec<u32> {
        let mut values = vec![1; self.terms.len()];
        for (index, &base) in point.iter().enumerate().filter(|(_, base)| **base != 1) {
            let powers = successors(Some(1), |&power| Some(field.mul(power, base)));
            let powers: Vec<u32> = powers.take(self.degree_in(index) + 1).collect();
            for (value, (monomial, _)) in values.iter_mut().zip(&self.terms) {
                *value = field.mul(*value, powers[monomial.exponent(index) as usize]);
            }
        }
        values
    }

    pub(super) fn degree_in(&self, index: usize) -> usize {
        self.terms.iter().map(|(m, _)| m.exponent(index) as usize).max().unwrap_or(0)
    }

    /// The images in x and variable `y` as the others run through the powers 1, 2, … of `ratios`,
    /// which is 1 at x and y. Each costs one product a term.
    pub(super) fn images(
        &self,
        y: usize,
        ratios: &[u32],
        field: Field,
    ) -> impl Iterator<Item = Bivariate> + use<> {
        let (width, height) = (self.degree_in(0) + 1, self.degree_in(y) + 1);
        let place = |m: &Monomial| m.exponent(y) as usize * width + m.exponent(0) as usize;
        let mut terms: Vec<(usize, u32, u32)> =
            (self.terms.iter().zip(self.monomial_values(ratios, field)))
                .map(|((monomial, coefficient), ratio)| (place(monomial), *coefficient, ratio))
                .collect();
        std::iter::repeat_with(move || {
            let mut grid = vec![0; width * height];
            for (place, value, ratio) in &mut terms {
                *value = field.mul(*value, *ratio);
                grid[*place] = field.add(grid[*place], *value);
            }
            Bivariate::new(grid.chunks(width).map(|row| DensePoly::new(row.to_vec())).collect())
        })
    }
}
