//! The approximate roots known so far of one real system.

use std::collections::BTreeSet;

use pulp::c64;

use super::avoided::Avoided;
use crate::path::Point;

/// Coordinates agree if they differ by less than this part of their size, or of [`FLOOR`].
const TOLERANCE: f64 = 1e-6;
const FLOOR: f64 = 1e-2;

/// A set of points that is closed under conjugation. A point keeps its index.
#[derive(Default)]
pub(super) struct Fibre {
    points: Vec<Point>,
    by_key: BTreeSet<(i64, usize)>,
    pub(super) avoided: Avoided,
    wanted: usize,
}

impl Fibre {
    /// How many of the points do not seem to be among those avoided.
    pub(super) fn wanted(&self) -> usize {
        self.wanted
    }

    pub(super) fn points(&self) -> &[Point] {
        &self.points
    }

    /// The index of `point`. If it is new it is added, exactly real if it seems real, and otherwise
    /// followed by its conjugate.
    pub(super) fn insert(&mut self, mut point: Point) -> usize {
        let key = key(&point);
        let mut near = self.by_key.range((key.saturating_sub(1), 0)..(key.saturating_add(2), 0));
        if let Some(&(_, index)) = near.find(|&&(_, index)| agree(&self.points[index], &point)) {
            return index;
        }
        let (index, is_wanted) = (self.points.len(), self.avoided.seems_off(&point));
        let conjugate: Point = point.iter().map(c64::conj).collect();
        if agree(&point, &conjugate) {
            point.iter_mut().for_each(|x| x.im = 0.0);
            self.points.push(point);
        } else {
            self.points.extend([point, conjugate]);
        }
        self.wanted += usize::from(is_wanted) * (self.points.len() - index);
        self.by_key.extend((index..self.points.len()).map(|index| (key, index)));
        index
    }
}

fn agree(a: &[c64], b: &[c64]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).l1_norm() <= TOLERANCE * (a.l1_norm() + FLOOR))
}

/// Points that agree have keys at most 1 apart, and conjugates have the same key. The weights
/// differ so that permuted points do not.
fn key(point: &[c64]) -> i64 {
    let term = |(x, i): (&c64, u32)| x.re / (x.l1_norm() + FLOOR) / f64::from(i).sqrt();
    let sum: f64 = point.iter().zip(1..).map(term).sum();
    (sum / (4.0 * TOLERANCE * point.len() as f64)).floor() as i64
}
