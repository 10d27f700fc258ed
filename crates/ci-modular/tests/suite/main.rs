//! Ideals with planted roots. `ci-gb` holds the same code against Buchberger's algorithm.

mod poles;
mod primes;

use ci_modular::SaturatedIdeal;
use ci_poly::Polynomial;

/// The ideal in x, y and z.
fn ideal(equations: &[&str], nonzero: &[&str]) -> SaturatedIdeal {
    let parse = |text: &&str| Polynomial::parse(text, &["x", "y", "z"]).unwrap();
    SaturatedIdeal::new(3, equations.iter().map(parse).collect())
        .saturated_by(nonzero.iter().map(parse))
}
