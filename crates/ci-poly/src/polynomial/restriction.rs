//! Restricting a polynomial to lines modulo primes.

use ci_lift::Line;
use ci_modp::{DensePoly, Field};

use crate::packed::cleared;
use crate::{Integer, Monomial, Polynomial};

/// An integer multiple of a polynomial, with its terms in the order that Horner's rule visits them.
pub(super) struct Restrictor {
    monomials: Vec<Monomial>,
    coefficients: Vec<Integer>,
    degree: usize,
}

impl Restrictor {
    pub(super) fn new(polynomial: &Polynomial) -> Self {
        let denominator = polynomial.denominator();
        let mut terms: Vec<_> =
            polynomial.terms.iter().map(|(m, c)| (m.clone(), cleared(c, &denominator))).collect();
        terms.sort_unstable_by(|a, b| b.0.exponents().cmp(a.0.exponents()));
        let (monomials, coefficients) = terms.into_iter().unzip();
        Self { monomials, coefficients, degree: polynomial.total_degree() as usize }
    }

    /// The restriction to each line on which the polynomial keeps its total degree.
    pub(super) fn restrict(&self, lines: &[Line]) -> Vec<Option<DensePoly>> {
        let mut restrictions = Vec::new();
        for lines in lines.chunk_by(|a, b| a.field == b.field) {
            let residues = self
                .monomials
                .iter()
                .zip(&self.coefficients)
                .map(|(m, c)| (m.exponents(), lines[0].field.integer(c)));
            let terms: Vec<(&[u32], u32)> = residues.collect();
            restrictions.extend(lines.iter().map(|line| {
                Some(DensePoly::new(horner(&terms, 0, line)))
                    .filter(|g| g.degree() == Some(self.degree))
            }));
        }
        restrictions
    }
}

/// The restriction of terms that agree before variable `index`, with those variables left out.
fn horner(terms: &[(&[u32], u32)], index: usize, line: &Line) -> Vec<u32> {
    let field = line.field;
    let mut value = Vec::new();
    let mut groups = terms.chunk_by(|a, b| a.0[index] == b.0[index]).peekable();
    while let Some(group) = groups.next() {
        if index + 1 == line.origin.len() {
            add(&mut value, &[group[0].1], field);
        } else {
            add(&mut value, &horner(group, index + 1, line), field);
        }
        for _ in groups.peek().map_or(0, |next| next[0].0[index])..group[0].0[index] {
            let mut carry = 0;
            for coefficient in &mut value {
                let shifted = field.mul(*coefficient, line.direction[index]);
                *coefficient = field.mul_add(*coefficient, line.origin[index], carry);
                carry = shifted;
            }
            value.push(carry);
        }
    }
    value
}

fn add(sum: &mut Vec<u32>, summand: &[u32], field: Field) {
    sum.resize(sum.len().max(summand.len()), 0);
    sum.iter_mut().zip(summand).for_each(|(a, &b)| *a = field.add(*a, b));
}
