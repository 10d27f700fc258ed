//! Van Hoeij's lattice, which tells which modular factors belong together.
//!
//! A factor g of f is the product of a set of the modular factors gᵢ, and then f·g′/g = Σ f·gᵢ′/gᵢ
//! has integer coefficients far smaller than the modulus. So each coefficient gives a sum of
//! fractions that is nearly an integer for the indicator vector of a true factor, and for few other
//! vectors. The lattice takes in such sums one by one and sheds the vectors that they make long.

use std::collections::BTreeMap;

use ci_control::{Control, Interrupted};

use super::lll::Basis;

/// The fractions are given to this many bits.
pub(super) const WINDOW_BITS: u64 = 36;

/// A lattice that always holds a short vector for each irreducible factor.
pub(super) struct Knapsack {
    /// Each row is a weight for every modular factor, times `scale`, and then one entry a sum.
    rows: Vec<Vec<i64>>,
    factor_count: usize,
    /// Makes a unit weight count as much as the rounding error of a sum.
    scale: i64,
    /// No true factor's vector has a greater squared length.
    bound: u128,
}

impl Knapsack {
    pub(super) fn new(factor_count: usize) -> Self {
        let scale = factor_count as i64;
        let row = |i| (0..factor_count).map(|j| if i == j { scale } else { 0 }).collect();
        let rows = (0..factor_count).map(row).collect();
        Self { rows, factor_count, scale, bound: (factor_count as u128).pow(3) }
    }

    /// Takes in one fraction for each modular factor, in units of 2^-[`WINDOW_BITS`] and rounded
    /// down. Before rounding, those of a true factor must sum to within one unit of an integer.
    /// Returns whether the lattice learnt anything.
    pub(super) fn constrain(
        &mut self,
        fractions: &[i64],
        control: &Control,
    ) -> Result<bool, Interrupted> {
        let modulus = 1i64 << WINDOW_BITS;
        let mut informative = false;
        let mut rows = self.rows.clone();
        for row in &mut rows {
            let weights = || row[..self.factor_count].iter().map(|entry| entry / self.scale);
            let terms = weights().zip(fractions).map(|(weight, &x)| weight.wrapping_mul(x));
            let sum = (terms.fold(modulus / 2, i64::wrapping_add) & (modulus - 1)) - modulus / 2;
            informative |= sum.abs() > 2 * weights().map(i64::abs).sum::<i64>();
            row.push(sum);
        }
        if informative {
            let mut wrap = vec![0; rows[0].len() - 1];
            wrap.push(modulus);
            rows.insert(0, wrap);
            self.bound += (self.factor_count as u128 + 1).pow(2);
            self.rows = Basis::reduce(rows, control)?.into_short_span(self.bound);
        }
        Ok(informative)
    }

    /// The classes of modular factors that no vector tells apart, once there are few enough to be
    /// the answer. Every irreducible factor is a union of classes.
    pub(super) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for index in 0..self.factor_count {
            classes
                .entry(self.rows.iter().map(|row| row[index]).collect())
                .or_default()
                .push(index);
        }
        let mut classes: Vec<Vec<usize>> = classes.into_values().collect();
        classes.sort();
        (classes.len() <= self.rows.len()).then_some(classes)
    }
}
