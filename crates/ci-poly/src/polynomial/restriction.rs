//! Restricting a polynomial to lines modulo primes.

use ci_lift::Line;
use ci_modp::{DensePoly, Field, LaneField, Lanes};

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

    /// The restriction to each of up to sixteen lines, where the polynomial keeps its total degree.
    pub(super) fn restrict(&self, lines: &[Line]) -> Vec<Option<DensePoly>> {
        let field = LaneField::new(&lines.iter().map(|line| line.field).collect::<Vec<_>>());
        let line = |lane: usize| &lines[lane % lines.len()];
        let coordinate = |i: usize| {
            (
                field.element(|lane, _| line(lane).origin[i]),
                field.element(|lane, _| line(lane).direction[i]),
            )
        };
        let coordinates: Vec<_> = (0..lines[0].origin.len()).map(coordinate).collect();
        let residues = self.coefficients.iter().map(|coefficient| reduce(coefficient, &field));
        let terms: Vec<_> = self.monomials.iter().map(Monomial::exponents).zip(residues).collect();
        let mut restriction = Vec::new();
        horner(&terms, &coordinates, &field, &mut restriction);
        let restrictions =
            field.unzip(&restriction).into_iter().take(lines.len()).map(DensePoly::new);
        restrictions.map(|g| (g.degree() == Some(self.degree)).then_some(g)).collect()
    }
}

/// The residues of `value`, with one division for each run of lanes that share a prime.
fn reduce(value: &Integer, field: &LaneField) -> Lanes {
    let mut last: Option<(Field, u32)> = None;
    field.element(|_, field| {
        let known = last.filter(|&(other, _)| other == field);
        last.insert(known.unwrap_or_else(|| (field, field.integer(value)))).1
    })
}

/// Pushes on `stack` the restriction of terms that differ only in the last variables, with the
/// earlier ones left out. `coordinates` has the origin and direction of each of the last.
fn horner(
    terms: &[(&[u32], Lanes)],
    coordinates: &[(Lanes, Lanes)],
    field: &LaneField,
    stack: &mut Vec<Lanes>,
) {
    let Some((&(origin, direction), later)) = coordinates.split_first() else {
        return stack.push(terms[0].1);
    };
    let (index, start) = (terms[0].0.len() - coordinates.len(), stack.len());
    let mut groups = terms.chunk_by(|a, b| a.0[index] == b.0[index]).peekable();
    while let Some(group) = groups.next() {
        let middle = stack.len();
        horner(group, later, field, stack);
        let overlap = (middle - start).min(stack.len() - middle);
        for k in 0..overlap {
            stack[start + k] = field.add(stack[start + k], stack[middle + k]);
        }
        stack.drain(middle..middle + overlap);
        for _ in groups.peek().map_or(0, |next| next[0].0[index])..group[0].0[index] {
            stack.push(Lanes::ZERO);
            field.mul_linear(&mut stack[start..], origin, direction);
        }
    }
}
