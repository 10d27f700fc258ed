//! Reducing one polynomial modulo many primes.

use std::iter::successors;

use ci_modp::{DensePoly, Field};
use malachite::base::num::conversion::traits::PowerOf2Digits;

use crate::UniPoly;

/// A digit is below every prime that is drawn, and so is its own residue.
const DIGIT_BITS: u64 = Field::BITS as u64 - 1;

/// Coefficients as signs and digits, so that a residue is a vectorised inner product.
pub(super) struct Images {
    coefficients: Vec<(bool, Vec<u32>)>,
}

impl Images {
    pub(super) fn new(polynomial: &UniPoly) -> Self {
        let split = polynomial
            .coefficients()
            .iter()
            .map(|c| (*c < 0u32, c.unsigned_abs_ref().to_power_of_2_digits_asc(DIGIT_BITS)));
        Self { coefficients: split.collect() }
    }

    /// The image modulo each of some full-width primes. Taking several reads the digits only once.
    pub(super) fn modulo(&self, fields: &[Field]) -> Vec<DensePoly> {
        let length = self.coefficients.iter().map(|(_, digits)| digits.len()).max().unwrap_or(0);
        let place_values = |field: &Field| {
            successors(Some(1), |&value| Some(field.mul(value, 1 << DIGIT_BITS)))
                .take(length)
                .collect()
        };
        let places: Vec<Vec<u32>> = fields.iter().map(place_values).collect();
        let mut images = vec![Vec::new(); fields.len()];
        for (negative, digits) in &self.coefficients {
            for ((image, field), places) in images.iter_mut().zip(fields).zip(&places) {
                let residue = field.dot(digits, places);
                image.push(if *negative { field.neg(residue) } else { residue });
            }
        }
        images.into_iter().map(DensePoly::new).collect()
    }
}
