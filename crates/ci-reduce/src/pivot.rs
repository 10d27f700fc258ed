//! Which unknown to solve for, and from which equation.

use std::collections::BTreeMap;

use crate::shape::Shaped;
use crate::tuning::{HIGHEST_DEGREE, MOST_FILL, MOST_TERMS_WRITTEN};

/// An equation that is linear in an unknown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pivot {
    pub(crate) equation: usize,
    pub(crate) variable: usize,
    /// A pivot without unknowns brings no false roots that would have to be set aside.
    has_unknowns: bool,
    /// A bound on the terms that the step adds to the equations.
    fill: f64,
}

/// The steps that leave a system no harder, the best first: the product of the degrees does not
/// rise, and few terms are written.
///
/// It takes time in proportion to the pairs of polynomials that share an unknown.
pub(crate) fn pivots(equations: &[&Shaped], nonzero: &[&Shaped]) -> Vec<Pivot> {
    let mut occurrences = BTreeMap::<usize, Vec<(usize, &Shaped)>>::new();
    for (index, &shaped) in equations.iter().chain(nonzero).enumerate() {
        for &variable in shaped.slices.keys() {
            occurrences.entry(variable).or_default().push((index, shaped));
        }
    }
    let judge = |equation: usize, variable: usize| {
        let own = equations[equation];
        let linear = own.as_linear_in(variable)?;
        let (mut written, mut fill, mut degrees) = (0.0, 0.0, f64::from(own.degree).recip());
        for &(index, other) in occurrences[&variable].iter().filter(|other| other.0 != equation) {
            let (terms, degree) = other.after(variable, linear);
            // A single term is put in place at no cost, however often.
            if linear.iter().any(|slice| slice.terms > 1) {
                written += terms;
            }
            if written > MOST_TERMS_WRITTEN || degree > f64::from(other.degree.max(HIGHEST_DEGREE))
            {
                return None;
            }
            if index < equations.len() {
                fill += terms - other.len() as f64;
                degrees *= degree / f64::from(other.degree);
            }
        }
        let fill = fill - own.len() as f64;
        let pivot = Pivot { equation, variable, has_unknowns: linear[0].degree > 0, fill };
        // With two equations left, the step leads to one polynomial, which is easy even at a higher degree.
        (equations.len() <= 2 || (fill <= MOST_FILL && degrees <= 1.0 + 1e-9)).then_some(pivot)
    };
    let of_equation = |(equation, shaped): (usize, &&Shaped)| {
        Vec::from_iter(shaped.slices.keys().filter_map(|&variable| judge(equation, variable)))
    };
    let mut pivots: Vec<_> = equations.iter().enumerate().flat_map(of_equation).collect();
    pivots.sort_by(|a, b| a.has_unknowns.cmp(&b.has_unknowns).then(a.fill.total_cmp(&b.fill)));
    pivots
}
