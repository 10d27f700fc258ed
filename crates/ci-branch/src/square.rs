//! As many equations as variables, from more.

use ci_control::Rng;
use ci_poly::{Polynomial, Rational};

use crate::tuning::MIXING_BITS;

/// The first `variables` equations, each plus a random combination of the rest.
///
/// They keep every root, and almost surely a given simple root stays simple; but they have further
/// roots. See Sommese and Wampler, *The Numerical Solution of Systems of Polynomials* (2005), 13.5.
pub fn squared_up(equations: &[Polynomial], variables: usize, rng: &mut Rng) -> Vec<Polynomial> {
    let (first, surplus) = equations.split_at(variables.min(equations.len()));
    let mut factor =
        || Rational::from(rng.between(-(1 << MIXING_BITS), 1 << MIXING_BITS)) >> MIXING_BITS;
    first
        .iter()
        .map(|f| surplus.iter().fold(f.clone(), |sum, g| &sum + &g.scale(&factor())))
        .collect()
}
