//! The shape of the symmetric matrices (u(bᵢ bⱼ)), for a functional u and the basis monomials b.
//!
//! An entry depends only on the product bᵢ bⱼ, and the distinct products are few.

use std::collections::BTreeMap;

use ci_control::{Control, Interrupted};

use crate::staircase::Staircase;

/// The distinct products of two basis monomials, numbered as they first occur row by row.
pub struct Pairing {
    /// Row by row, the number of each product.
    pub places: Vec<u32>,
    /// How many products there are.
    pub distinct: usize,
}

impl Pairing {
    /// Numbers the products of the basis monomials of `staircase`.
    pub fn new(staircase: &Staircase, control: &Control) -> Result<Self, Interrupted> {
        let (monomials, n) = (&staircase.monomials, staircase.len());
        let (mut numbers, mut places) = (BTreeMap::new(), vec![0; n * n]);
        for i in 0..n {
            control.check()?;
            for j in i..n {
                let next = numbers.len() as u32;
                let place = *numbers.entry(monomials[i].mul(&monomials[j])).or_insert(next);
                (places[i * n + j], places[j * n + i]) = (place, place);
            }
        }
        Ok(Self { places, distinct: numbers.len() })
    }
}
