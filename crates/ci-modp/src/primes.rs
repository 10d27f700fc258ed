//! Random primes.

use std::borrow::Borrow;
use std::collections::BTreeSet;

use ci_control::Rng;
use malachite::{Natural, Rational};

use crate::Field;

/// The least number with as many bits as the primes.
const LEAST: u64 = 1 << (Field::BITS - 1);

/// Distinct primes drawn uniformly from the 13 million that have exactly 29 bits.
#[derive(Clone, Debug)]
pub struct Primes {
    rng: Rng,
    drawn: BTreeSet<u32>,
    /// No prime divides these.
    avoided: BTreeSet<Natural>,
}

impl Primes {
    /// The primes that `rng` chooses.
    pub fn new(rng: Rng) -> Self {
        Self { rng, drawn: BTreeSet::new(), avoided: BTreeSet::new() }
    }

    /// Leaves out the primes that divide a denominator or a nonzero numerator of `coefficients`.
    ///
    /// Modulo those a term is lost, and the image is that of another problem. Whatever is not checked
    /// exactly afterwards must avoid them.
    #[must_use]
    pub fn avoiding(mut self, coefficients: impl IntoIterator<Item: Borrow<Rational>>) -> Self {
        for coefficient in coefficients {
            let (numerator, denominator) = coefficient.borrow().numerator_and_denominator_ref();
            let large = [numerator, denominator].into_iter().filter(|number| **number >= LEAST);
            self.avoided.extend(large.cloned());
        }
        self
    }

    /// The field of a prime not drawn before.
    pub fn draw(&mut self) -> Field {
        loop {
            let candidate = (LEAST | self.rng.below(LEAST) | 1) as u32;
            if let Some(field) = Field::new(candidate)
                && self.drawn.insert(candidate)
                && self.avoided.iter().all(|number| field.natural(number) != 0)
            {
                return field;
            }
        }
    }

    /// A new stream, for the random points and weights that go with the primes.
    pub fn rng(&mut self) -> Rng {
        Rng::new(self.rng.next_u64())
    }
}

impl Iterator for Primes {
    type Item = Field;

    fn next(&mut self) -> Option<Field> {
        Some(self.draw())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_of_numerators_and_denominators_are_left_out() {
        let primes = || Primes::new(Rng::new(1));
        let first: Vec<u32> = primes().take(6).map(Field::prime).collect();
        let [p, q, r] = [0, 2, 3].map(|index| Rational::from(first[index]));
        let coefficients = [-p * &r, Rational::from(0), Rational::from(6) / q];
        let kept: Vec<u32> = primes().avoiding(coefficients).take(3).map(Field::prime).collect();
        assert_eq!(kept, [first[1], first[4], first[5]]);
    }
}
