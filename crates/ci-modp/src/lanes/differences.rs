//! Interpolation and extrapolation at nodes one apart, by backward differences.

use super::{LaneField, LaneMask, Lanes, vectorized};
use crate::DensePoly;

/// The backward differences of a vector of functions, at the last node that they were given at.
pub struct Differences {
    /// For each function, its differences of order 0, 1, ..
    tables: Vec<Vec<Lanes>>,
}

impl Differences {
    /// For `count` functions, with no values yet.
    pub fn new(count: usize) -> Self {
        Self { tables: vec![Vec::new(); count] }
    }

    /// Takes the values at the next node, and tells whether all were predicted by the earlier ones
    /// outside the `ignored` lanes. From a random first node, that means that all the functions are
    /// polynomials and now known, with high probability.
    pub fn push(&mut self, field: &LaneField, values: &[Lanes], ignored: LaneMask) -> bool {
        let mut surprised = LaneMask::default();
        vectorized!(field, |m| for (table, &value) in self.tables.iter_mut().zip(values) {
            let mut carried = value;
            for difference in table.iter_mut() {
                (*difference, carried) = (carried, Lanes(m.sub(carried.0, difference.0)));
            }
            surprised |= carried.nonzero();
            table.push(carried);
        });
        surprised.is_within(ignored)
    }

    /// Drops the differences above each function's degree, which makes extrapolation cheaper.
    pub fn trim(&mut self, ignored: LaneMask) {
        for table in &mut self.tables {
            while table.last().is_some_and(|top| top.nonzero().is_within(ignored)) {
                table.pop();
            }
        }
    }

    /// Moves on by as many nodes as fill `values`, writing the whole vector at each. Only additions
    /// are needed.
    pub fn extrapolate(&mut self, field: &LaneField, values: &mut [Lanes]) {
        let count = self.tables.len();
        vectorized!(field, |m| for (index, table) in self.tables.iter_mut().enumerate() {
            for value in values[index..].iter_mut().step_by(count) {
                let mut carried = Lanes::ZERO;
                for difference in table.iter_mut().rev() {
                    carried.0 = m.add(carried.0, difference.0);
                    *difference = carried;
                }
                *value = carried;
            }
        });
    }

    /// For each function, its interpolating polynomial in each lane, where the last node was `last`.
    pub fn polynomials(&self, field: &LaneField, last: Lanes) -> Vec<[DensePoly; super::LANES]> {
        let longest = self.tables.iter().map(Vec::len).max().unwrap_or(0);
        let counting = std::iter::successors(Some(field.one), |&k| Some(field.add(k, field.one)));
        let naturals: Vec<_> = counting.take(longest).collect();
        let mut inverses = naturals.clone();
        field.invert_all(&mut inverses);
        let expand = |table: &Vec<Lanes>| {
            // Horner's rule on the Newton form, whose k-th basis polynomial is the product of
            // (t - last + j) / (j + 1) over j < k.
            let mut coefficients = vec![Lanes::ZERO; table.len()];
            let mut scaled = table.clone();
            vectorized!(field, |m| {
                let mut factor = field.one.0;
                for (difference, inverse) in scaled.iter_mut().skip(1).zip(&inverses) {
                    factor = m.mul(factor, inverse.0);
                    difference.0 = m.mul(difference.0, factor);
                }
                for (k, difference) in scaled.iter().enumerate().rev() {
                    let offset = m.sub(m.sub(naturals[k].0, field.one.0), last.0);
                    let mut lower = difference.0;
                    for coefficient in &mut coefficients[..table.len() - k] {
                        (coefficient.0, lower) =
                            (m.add(m.mul(coefficient.0, offset), lower), coefficient.0);
                    }
                }
            });
            field.unzip(&coefficients).map(DensePoly::new)
        };
        self.tables.iter().map(expand).collect()
    }
}
