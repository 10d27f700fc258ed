//! Van Hoeij's lattice, which tells which modular factors belong together (*Factoring polynomials and
//! the knapsack problem*, 2002).
//!
//! A factor g of f is the product of a set of the modular factors gᵢ, and then f·g′/g = Σ f·gᵢ′/gᵢ
//! has integer coefficients far smaller than the modulus. So each coefficient gives a sum of
//! fractions that is nearly an integer for the indicator vector of a true factor, and for few other
//! vectors. The lattice takes in such sums one by one and sheds the vectors that they make long.

use std::collections::BTreeMap;

use ci_control::{Control, Interrupted};
use ci_lattice::short_span;

/// The fractions are taken in this many bits at a time, which keeps the entries within a double.
pub(super) const WINDOW_BITS: u64 = 22;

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

    /// Starts a new sum with the first [`WINDOW_BITS`] binary digits of each modular factor's
    /// fraction. Returns whether the lattice learnt anything, and so whether to go on with it.
    ///
    /// Here and in [`deepen`](Self::deepen), the whole fractions of a true factor must sum to within
    /// one unit in the last digit given of an integer.
    pub(super) fn open(&mut self, digits: &[i64], control: &Control) -> Result<bool, Interrupted> {
        let modulus = 1 << WINDOW_BITS;
        let nearest = |row: &Vec<i64>| {
            (self.sum(row, digits) + modulus / 2).rem_euclid(modulus) - modulus / 2
        };
        let Some(entries) = self.informative(self.rows.iter().map(nearest).collect()) else {
            return Ok(false);
        };
        let mut wrap = vec![0; self.rows[0].len()];
        wrap.push(1 << WINDOW_BITS);
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, wrap);
        // Each fraction is rounded down by less than a unit.
        self.bound += (self.factor_count as u128 + 1).pow(2);
        self.reduce(control)
    }

    /// Adds the next digits to the latest sum, and returns as [`open`](Self::open).
    pub(super) fn deepen(
        &mut self,
        digits: &[i64],
        control: &Control,
    ) -> Result<bool, Interrupted> {
        let last = self.rows[0].len() - 1;
        let extended =
            |row: &Vec<i64>| (i128::from(row[last]) << WINDOW_BITS) + self.sum(row, digits);
        let Some(entries) = self.informative(self.rows.iter().map(extended).collect()) else {
            return Ok(false);
        };
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row[last] = entry);
        self.reduce(control)
    }

    fn weights<'a>(&self, row: &'a [i64]) -> impl Iterator<Item = i128> + use<'a> {
        let scale = self.scale;
        row[..self.factor_count].iter().map(move |entry| (entry / scale).into())
    }

    fn sum(&self, row: &[i64], digits: &[i64]) -> i128 {
        self.weights(row).zip(digits).map(|(weight, &digit)| weight * i128::from(digit)).sum()
    }

    /// One entry for each row, if they can be reduced and some is larger than its rounding error.
    fn informative(&self, entries: Vec<i128>) -> Option<Vec<i64>> {
        let error = |row| 2 * self.weights(row).map(i128::abs).sum::<i128>();
        let tells = self.rows.iter().zip(&entries).any(|(row, entry)| entry.abs() > error(row));
        let fits = entries.iter().all(|entry| entry.abs() < 1 << 50);
        (tells && fits).then(|| entries.iter().map(|&entry| entry as i64).collect())
    }

    fn reduce(&mut self, control: &Control) -> Result<bool, Interrupted> {
        self.rows = short_span(&self.rows, self.bound, control)?;
        Ok(true)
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
