//! Random primes.

use std::collections::BTreeSet;

use ci_control::Rng;

use crate::Field;

/// Distinct primes drawn uniformly from the 13 million that have exactly 29 bits.
#[derive(Clone, Debug)]
pub struct Primes {
    rng: Rng,
    drawn: BTreeSet<u32>,
}

impl Primes {
    /// The primes that `rng` chooses.
    pub fn new(rng: Rng) -> Self {
        Self { rng, drawn: BTreeSet::new() }
    }

    /// The field of a prime not drawn before.
    pub fn draw(&mut self) -> Field {
        let top = 1 << (Field::BITS - 1);
        loop {
            let candidate = (top | self.rng.below(top) | 1) as u32;
            if let Some(field) = Field::new(candidate)
                && self.drawn.insert(candidate)
            {
                return field;
            }
        }
    }
}

impl Iterator for Primes {
    type Item = Field;

    fn next(&mut self) -> Option<Field> {
        Some(self.draw())
    }
}
