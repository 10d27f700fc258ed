//! Interpolation and extrapolation at nodes one apart, by backward differences.

use super::{LaneField, LaneMask, Lanes, vectorized};
use crate::DensePoly;

/// The backward differences of a vector of functions, at the last node that they were given at.
pub struct Differences {
    count: usize,
    /// The differences of order 0 of all the functions, then those of order 1, ..
    table: Vec<Lanes>,
}

/// Polynomials that are known, and can be continued from node to node by additions alone.
pub struct Extrapolation {
    /// For each polynomial in turn, its differences from the highest order down.
    differences: Vec<Lanes>,
    lengths: Vec<usize>,
}

impl Extrapolation {
    /// Moves on by as many nodes as fill `values`, writing the whole vector at each.
    pub fn advance(&mut self, field: &LaneField, values: &mut [Lanes]) {
        let (count, mut start) = (self.lengths.len(), 0);
        vectorized!(field, |m| for (index, &length) in self.lengths.iter().enumerate() {
            let differences = &mut self.differences[start..start + length];
            for value in values[index..].iter_mut().step_by(count) {
                let mut carried = Lanes::ZERO;
                for difference in differences.iter_mut() {
                    carried.0 = m.add(carried.0, difference.0);
                    *difference = carried;
                }
                *value = carried;
            }
            start += length;
        });
    }
}

impl Differences {
    /// For `count` functions, with no values yet.
    pub fn new(count: usize) -> Self {
        Self { count, table: Vec::with_capacity(8 * count) }
    }

    /// Takes the values at the next node, and tells whether all were predicted by the earlier ones
    /// outside the `ignored` lanes. From a random first node, that means that all the functions are
    /// polynomials and now known, with high probability.
    pub fn push(&mut self, field: &LaneField, values: &[Lanes], ignored: LaneMask) -> bool {
        let known = self.table.len();
        self.table.extend_from_slice(&values[..self.count]);
        let (orders, carried) = self.table.split_at_mut(known);
        vectorized!(field, |m| {
            for order in orders.chunks_exact_mut(self.count.max(1)) {
                for (difference, carried) in order.iter_mut().zip(carried.iter_mut()) {
                    (*difference, *carried) = (*carried, Lanes(m.sub(carried.0, difference.0)));
                }
            }
            carried.iter().all(|highest| highest.nonzero().is_within(ignored))
        })
    }

    fn of(&self, function: usize) -> impl DoubleEndedIterator<Item = &Lanes> {
        self.table.iter().skip(function).step_by(self.count)
    }

    /// The interpolating polynomials, each of the least degree that fits outside the `ignored` lanes.
    pub fn extrapolation(&self, ignored: LaneMask) -> Extrapolation {
        let mut differences = Vec::with_capacity(self.table.len());
        let mut append = |function| {
            let start = differences.len();
            differences
                .extend(self.of(function).rev().skip_while(|top| top.nonzero().is_within(ignored)));
            differences.len() - start
        };
        let lengths = (0..self.count).map(&mut append).collect();
        Extrapolation { differences, lengths }
    }

    /// For each function, its interpolating polynomial in each lane, where the last node was `last`.
    pub fn polynomials(&self, field: &LaneField, last: Lanes) -> Vec<[DensePoly; super::LANES]> {
        let nodes = self.table.len() / self.count.max(1);
        let counting = std::iter::successors(Some(field.one), |&k| Some(field.add(k, field.one)));
        let naturals: Vec<_> = counting.take(nodes).collect();
        let mut inverses = naturals.clone();
        field.invert_all(&mut inverses);
        let expand = |function: usize| {
            // Horner's rule on the Newton form, whose k-th basis polynomial is the product of
            // (t - last + j) / (j + 1) over j < k.
            let mut coefficients = vec![Lanes::ZERO; nodes];
            let mut scaled: Vec<_> = self.of(function).copied().collect();
            vectorized!(field, |m| {
                let mut factor = field.one.0;
                for (difference, inverse) in scaled.iter_mut().skip(1).zip(&inverses) {
                    factor = m.mul(factor, inverse.0);
                    difference.0 = m.mul(difference.0, factor);
                }
                for (k, difference) in scaled.iter().enumerate().rev() {
                    let offset = m.sub(m.sub(naturals[k].0, field.one.0), last.0);
                    let mut lower = difference.0;
                    for coefficient in &mut coefficients[..nodes - k] {
                        (coefficient.0, lower) =
                            (m.add(m.mul(coefficient.0, offset), lower), coefficient.0);
                    }
                }
            });
            field.unzip(&coefficients).map(DensePoly::new)
        };
        (0..self.count).map(expand).collect()
    }
}
