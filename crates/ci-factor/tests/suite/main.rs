//! Factorizations against planted factors that are irreducible by construction.

mod multivariate;
mod univariate;

use proptest::prelude::ProptestConfig;

/// The same cases in every run.
fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}
