//! Stability of a steady state in up to three variables, by Routh and Hurwitz's conditions.

use std::cmp::Ordering::{Equal, Greater, Less};

use ci_poly::{Polynomial, Rational};

use super::point::Point;
use crate::case::Case;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stability {
    /// `None` where the eigenvalues decide nothing.
    pub(crate) stable: Option<bool>,
    /// The eigenvalues with a positive real part.
    pub(crate) unstable: usize,
}

impl Stability {
    /// At a `root` of the member at `point`; `None` if the case has no rates.
    pub(crate) fn at(case: &Case, point: &[Rational], root: &Point) -> Option<Self> {
        let rates = case.rates.as_ref()?;
        let n = case.variables.len();
        let entry = |i: usize, j: usize| match rates.rates.get(i).filter(|_| j < n) {
            Some(rate) => -&case.at(rate, point).derivative(j),
            None => Polynomial::zero(n),
        };
        let minor = |[i, k]: [usize; 2], [j, l]: [usize; 2]| {
            &(&entry(i, j) * &entry(k, l)) - &(&entry(i, l) * &entry(k, j))
        };
        let sum = |term: &dyn Fn(usize, [usize; 2]) -> Polynomial| {
            &(&term(0, [1, 2]) + &term(1, [2, 0])) + &term(2, [0, 1])
        };
        // The characteristic polynomial, times a power of its variable, is z³ + a z² + b z + c.
        let a = sum(&|i, _| entry(i, i));
        let b = sum(&|_, others| minor(others, others));
        let c = sum(&|j, others| &entry(0, j) * &minor([1, 2], others));
        let hurwitz = &(&a * &b) - &c;
        let [a, b, c, hurwitz] = [a, b, c, hurwitz].map(|polynomial| root.sign(&polynomial));
        let (unstable, negative) = match (a, b, c, hurwitz) {
            (Greater, _, Greater, Greater) => (0, 3),
            (_, Greater, Greater, Equal) => (0, 1),
            (_, _, Greater, _) => (2, 1),
            (Less, _, Less, Less) => (3, 0),
            (_, Greater, Less, Equal) => (1, 0),
            (_, _, Less, _) => (1, 2),
            (_, Less, ..) => (1, 1),
            (Equal, ..) => (0, 0),
            (Greater, ..) => (0, 1 + usize::from(b == Greater)),
            (Less, ..) => (1 + usize::from(b == Greater), 0),
        };
        let free = n - usize::from(rates.initial.is_some());
        let stable = if unstable > 0 { Some(false) } else { (negative == free).then_some(true) };
        Some(Self { stable, unstable })
    }
}
