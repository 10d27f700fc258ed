//! The projection phase: which polynomials cut each coordinate.

use std::sync::Arc;

use ci_control::Control;
use ci_factor::factor;
use ci_poly::Polynomial;
use rayon::prelude::*;

use crate::error::{Error, within};
use crate::orthant::Orthant;
use crate::range::Range;
use crate::resultant::Resultant;
use crate::tuning::{MAX_BYTES, MAX_PROJECTED};

/// Distinct irreducible polynomials, closed under projection.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    /// The variables in the order of lifting.
    pub(crate) order: Vec<usize>,
    /// The given polynomials, then those that projection added.
    pub(crate) polynomials: Vec<Arc<Polynomial>>,
    /// For each place in `order`, the polynomials whose last variable is that one.
    pub(crate) levels: Vec<Vec<usize>>,
}

impl Projection {
    /// Projects `given`, which are distinct, irreducible and primitive. What plainly has no zero in
    /// `window` is left out.
    pub(crate) fn new(
        window: &[Range],
        given: Vec<Polynomial>,
        control: &Control,
    ) -> Result<Self, Error> {
        let (dimension, orthant) = (window.len(), Orthant::new(window.to_vec(), 0));
        let mut polynomials: Vec<Arc<Polynomial>> = given.into_iter().map(Arc::new).collect();
        let mut waiting: Vec<usize> = (0..polynomials.len()).collect();
        let mut variables: Vec<usize> = (0..dimension).collect();
        let (mut order, mut levels) = (Vec::new(), Vec::new());
        while !variables.is_empty() {
            control.step("projecting the boundary", order.len(), Some(dimension))?;
            let left: Vec<&Polynomial> = waiting.iter().map(|&i| &*polynomials[i]).collect();
            let variable = variables.remove(next_to_eliminate(&variables, &left, dimension));
            let level: Vec<usize> =
                waiting.extract_if(.., |i| polynomials[*i].degree_in(variable) > 0).collect();
            if !variables.is_empty() {
                let members: Vec<&Polynomial> = level.iter().map(|&i| &*polynomials[i]).collect();
                for shadow in project(&members, variable, &control.quiet())? {
                    if !orthant.keeps_sign(&shadow)
                        && !waiting.iter().any(|&i| *polynomials[i] == shadow)
                    {
                        waiting.push(polynomials.len());
                        polynomials.push(Arc::new(shadow));
                    }
                }
            }
            order.insert(0, variable);
            levels.insert(0, level);
        }
        Ok(Self { order, polynomials, levels })
    }

    /// The polynomials of one level, with their labels.
    pub(crate) fn level(&self, level: usize) -> impl Iterator<Item = (usize, &Arc<Polynomial>)> {
        self.levels[level].iter().map(|&label| (label, &self.polynomials[label]))
    }
}

/// The place in `variables` of the one to remove next. The plane keeps its axes, so that cells read
/// and draw the usual way; otherwise low degree and few terms go first, after Brown.
fn next_to_eliminate(variables: &[usize], polynomials: &[&Polynomial], dimension: usize) -> usize {
    let cost = |&place: &usize| {
        let terms = polynomials.iter().flat_map(|polynomial| polynomial.terms());
        let holding =
            terms.map(|(monomial, _)| monomial).filter(|m| m.exponents()[variables[place]] > 0);
        holding.fold((0, 0, 0), |(degree, total, count), monomial| {
            (
                monomial.exponents()[variables[place]].max(degree),
                monomial.degree().max(total),
                count + 1,
            )
        })
    };
    let last = variables.len() - 1;
    if dimension <= 2 { last } else { (0..=last).rev().min_by_key(cost).unwrap_or(last) }
}

/// The irreducible factors of the leading coefficients, discriminants and pairwise resultants.
/// For open cells no other coefficient is needed.
fn project(
    members: &[&Polynomial],
    variable: usize,
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    within(members.len() as u64, MAX_PROJECTED, "polynomials in one projection")?;
    // The resultant with the derivative is the leading coefficient times the discriminant.
    let derivatives: Vec<Polynomial> = members.iter().map(|p| p.derivative(variable)).collect();
    let pairs =
        members.iter().zip(&derivatives).enumerate().flat_map(|(i, (&member, derivative))| {
            members[..i].iter().copied().chain([derivative]).map(move |other| (member, other))
        });
    // Every size is checked before any work is done.
    let resultants: Vec<Resultant> =
        pairs.map(|(f, g)| Resultant::new(f, g, variable)).collect::<Result<_, _>>()?;
    let bytes = resultants.iter().map(|resultant| resultant.bytes).fold(0, u64::saturating_add);
    within(bytes, MAX_BYTES, "bytes for one projection")?;
    let parts = resultants.par_iter().map(|resultant| resultant.parts(control));
    let parts = parts.collect::<Result<Vec<_>, _>>()?.concat();
    let factored = parts.par_iter().map(|part| factor(part, control));
    Ok(factored
        .collect::<Result<Vec<_>, _>>()?
        .into_iter()
        .flatten()
        .map(|(factor, _)| factor)
        .collect())
}
