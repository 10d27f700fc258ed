//! Rational reconstruction of a vector (Wang, Guy and Davenport, *P-adic reconstruction of rational
//! numbers*, 1982).

use ci_control::{Control, Interrupted};
use ci_modp::Field;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};
use rayon::prelude::*;

use crate::crt::Crt;
use crate::tuning::MARGIN;

/// Rational numbers over one denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    /// The numerators.
    pub numerators: Vec<Integer>,
    /// The least common denominator.
    pub denominator: Natural,
}

impl Fractions {
    /// The numbers, each in lowest terms.
    pub fn into_rationals(self) -> Vec<Rational> {
        let denominator = Integer::from(self.denominator);
        self.numerators
            .into_par_iter()
            .map(|n| Rational::from_integers(n, denominator.clone()))
            .collect()
    }

    /// Whether these are the numbers' residues.
    pub(crate) fn have_image(&self, field: Field, image: &[u32]) -> bool {
        let denominator = field.natural(&self.denominator);
        denominator != 0
            && self
                .numerators
                .iter()
                .zip(image)
                .all(|(n, &r)| field.integer(n) == field.mul(denominator, r))
    }
}

impl Crt {
    /// The bits that a numerator and its denominator may have together.
    pub(crate) fn capacity(&self) -> u64 {
        self.modulus().significant_bits().saturating_sub(MARGIN)
    }

    /// The denominator of a short fraction with this residue at each prime. The fraction may be
    /// balanced, or have a denominator much shorter than its numerator.
    pub(crate) fn denominator_of(&self, residue: impl Fn(usize, Field) -> u32) -> Option<Natural> {
        let value = self.natural(residue);
        let capacity = self.capacity();
        [capacity / 2, capacity / 16].into_iter().find_map(|denominator_bits| {
            let bounds =
                [capacity - denominator_bits, denominator_bits].map(|bits| Natural::ONE << bits);
            let modulus = self.modulus();
            let fraction = (capacity > 0).then(|| {
                Rational::reconstruct_with_bounds_ref(&value, modulus, &bounds[0], &bounds[1])
            });
            fraction.flatten().map(Rational::into_denominator)
        })
    }

    /// The short fractions with these images, one a prime, given a divisor of their denominator.
    ///
    /// Only an entry that brings a new factor of the denominator costs a rational reconstruction.
    pub(crate) fn reconstruct(
        &self,
        images: &[&[u32]],
        mut denominator: Natural,
        control: &Control,
    ) -> Result<Option<Fractions>, Interrupted> {
        let mut numerators = vec![None; images[0].len()];
        loop {
            let scales: Vec<u32> =
                self.fields.iter().map(|field| field.natural(&denominator)).collect();
            let scaled = |entry: usize, prime: usize, field: Field| {
                field.mul(scales[prime], images[prime][entry])
            };
            let missing = numerators
                .par_iter_mut()
                .enumerate()
                .with_min_len(8)
                .filter(|(_, known)| known.is_none());
            missing.try_for_each(|(entry, numerator)| {
                control.check()?;
                *numerator = if images.iter().all(|image| image[entry] == 0) {
                    Some(Integer::ZERO)
                } else {
                    let value = self.integer(|prime, field| scaled(entry, prime, field));
                    (value.significant_bits() <= self.capacity()).then_some(value)
                };
                Ok(())
            })?;
            let Some(entry) = numerators.iter().position(Option::is_none) else {
                return Ok(Some(Fractions {
                    numerators: numerators.into_iter().flatten().collect(),
                    denominator,
                }));
            };
            let factor = self.denominator_of(|prime, field| scaled(entry, prime, field));
            let Some(factor) = factor
                .filter(|factor| *factor != 1 && denominator.significant_bits() <= self.capacity())
            else {
                return Ok(None);
            };
            denominator *= &factor;
            let factor = Integer::from(factor);
            numerators.iter_mut().flatten().for_each(|numerator| *numerator *= &factor);
        }
    }
}
