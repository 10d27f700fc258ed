//! Factoring, as far as it is cheap.

use ci_control::{Control, Interrupted};
use ci_poly::Polynomial;

use crate::tuning::{HIGHEST_DEGREE_FACTORED, MOST_TERMS_FACTORED};

/// Primitive factors with their exponents, the simplest first. A constant has none.
pub(crate) fn factors(
    polynomial: &Polynomial,
    control: &Control,
) -> Result<Vec<(Polynomial, usize)>, Interrupted> {
    let Some((monomial, rest)) = polynomial.split_monomial() else { return Ok(Vec::new()) };
    let variable = |index| Polynomial::variable(polynomial.variable_count(), index);
    let powers = monomial.exponents().iter().enumerate().filter(|(_, exponent)| **exponent > 0);
    let mut factors: Vec<_> = powers.map(|(index, &e)| (variable(index), e as usize)).collect();
    match rest.total_degree() {
        0 => {}
        2..=HIGHEST_DEGREE_FACTORED if rest.terms().len() <= MOST_TERMS_FACTORED => {
            factors.extend(ci_factor::factor(&rest, &control.quiet())?);
        }
        _ => factors.push((rest.primitive(), 1)),
    }
    Ok(factors)
}
