//! Ideals with planted roots. `ci-gb` holds the same code against Buchberger's algorithm.

mod isolated;
mod poles;
mod primes;

use ci_modular::SaturatedIdeal;
use ci_poly::Polynomial;
use proptest::test_runner::{Config, RngSeed};

/// The same cases in every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// The ideal in x, y and z.
fn ideal(equations: &[&str], nonzero: &[&str]) -> SaturatedIdeal {
    let parse = |text: &&str| Polynomial::parse(text, &["x", "y", "z"]).unwrap();
    SaturatedIdeal::new(3, equations.iter().map(parse).collect())
        .saturated_by(nonzero.iter().map(parse))
}
