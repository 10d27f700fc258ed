//! Lengths that occur only squared.
//!
//! If a positive unknown occurs only in even powers, its square can take its place. The feasible
//! real roots correspond one to one, and the complex ones are half as many.

use ci_poly::{Monomial, Polynomial, Rational};

use crate::{Constraint, Error, Family};

/// The family in the squares of all such unknowns, and for each the constraint that makes it positive.
pub(super) fn in_squares(family: &Family) -> Result<(Family, Vec<usize>), Error> {
    let (mut family, mut mirrors) = (family.clone(), Vec::new());
    // A chart would no longer lead back.
    let unknowns = if family.chart().is_none() { family.unknowns().len() } else { 0 };
    for unknown in 0..unknowns {
        let is_even =
            |f: &Polynomial| f.terms().iter().all(|term| term.0.exponent(unknown) % 2 == 0);
        let is_sign = |constraint: &Constraint| {
            let [(monomial, coefficient)] = constraint.polynomial().terms() else { return false };
            let (relation, sign) = (constraint.relation(), coefficient.cmp(&0.into()));
            monomial.degree() == 1
                && monomial.exponent(unknown) == 1
                && relation.holds(sign)
                && !relation.holds(sign.reverse())
        };
        let Some(mirror) = family.constraints().iter().position(is_sign) else { continue };
        let others = family.constraints().iter().filter(|other| !is_sign(other));
        if !others.map(Constraint::polynomial).chain(family.equations()).all(is_even) {
            continue;
        }
        let halved = |f: &Polynomial| {
            let term = |(monomial, coefficient): &(Monomial, Rational)| {
                let mut exponents = monomial.exponents().to_vec();
                exponents[unknown] = exponents[unknown].div_ceil(2);
                (Monomial::new(&exponents), coefficient.clone())
            };
            Polynomial::from_terms(f.variable_count(), f.terms().iter().map(term))
        };
        family = family.mapped(halved)?;
        mirrors.push(mirror);
    }
    Ok((family, mirrors))
}
