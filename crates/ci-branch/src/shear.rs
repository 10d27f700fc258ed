//! A change of coordinates that puts the directions in which equations change least along axes.

use ci_interval::{Arithmetic, Ball};
use ci_poly::{Polynomial, Rational};
use ci_prove::Region;

/// The upper factor `U` of a Gaussian elimination with pivots chosen along the rows. It is unit
/// triangular with short entries, so its inverse is exact. The default is the identity.
#[derive(Default)]
pub(crate) struct Shear {
    /// For each pivot column in turn, the other nonzero entries of its row.
    steps: Vec<(usize, Vec<(usize, Rational)>)>,
}

impl Shear {
    pub(crate) fn new(mut rows: Vec<Vec<Ball>>) -> Self {
        const BITS: u64 = 64;
        let (mut open, mut steps) = (Vec::from_iter(0..rows.len()), Vec::new());
        while !rows.is_empty() {
            let row = rows.remove(0);
            open.sort_by_key(|&column| row[column].log2_size());
            let Some(pivot) = open.pop() else { break };
            let Some(reciprocal) = row[pivot].guess_reciprocal() else { break };
            let ratios: Vec<_> =
                open.iter().map(|&j| (j, (&row[j] * &reciprocal).middle())).collect();
            for below in &mut rows {
                for (j, ratio) in &ratios {
                    below[*j] = (&below[*j] - &(&below[pivot] * ratio)).middle();
                }
            }
            let short = |(j, ratio): &(usize, Ball)| (*j, ratio.with_precision(BITS).midpoint());
            steps.push((pivot, ratios.iter().map(short).filter(|entry| entry.1 != 0).collect()));
        }
        Self { steps }
    }

    /// `U` times `vector`.
    pub(crate) fn apply(&self, vector: &[Ball]) -> Vec<Ball> {
        let precision = vector.iter().map(Ball::precision).fold(64, u64::max);
        let mut image = vector.to_vec();
        for (pivot, entries) in &self.steps {
            for (j, entry) in entries {
                image[*pivot] =
                    &image[*pivot] + &(&Ball::from_rational(entry, precision) * &vector[*j]);
            }
        }
        image
    }

    /// Multiplies `vector` by the inverse of `U`.
    pub(crate) fn undo(&self, vector: &mut [Polynomial]) {
        for (pivot, entries) in self.steps.iter().rev() {
            for (j, entry) in entries {
                vector[*pivot] = &vector[*pivot] - &vector[*j].scale(entry);
            }
        }
    }
}
