//! A mixed cell: an edge of each support, with the inverse of their matrix in integers.

use crate::support::Point;

/// Edge `k` runs from point `edges[k][0]` of support `k` to point `edges[k][1]`.
#[derive(Clone)]
pub(crate) struct Cell {
    pub(crate) edges: Vec<[usize; 2]>,
    /// The absolute determinant of the edges.
    pub(crate) volume: i64,
    /// Normal `k` has the product `volume` with edge `k`, and 0 with the others.
    normals: Vec<i64>,
}

impl Cell {
    /// The edges from the origin along the axes.
    pub(crate) fn unit(n: usize) -> Self {
        let normals = (0..n * n).map(|index| i64::from(index / n == index % n)).collect();
        Self { edges: (0..n).map(|k| [0, k + 1]).collect(), volume: 1, normals }
    }

    pub(crate) fn normal(&self, k: usize) -> &[i64] {
        let n = self.edges.len();
        &self.normals[k * n..][..n]
    }

    /// The greatest of the integers that the cell holds.
    pub(crate) fn height(&self) -> i64 {
        self.normals.iter().fold(self.volume, |greatest, entry| greatest.max(entry.abs()))
    }

    /// Makes edge `k` longer by a factor.
    pub(crate) fn stretch(&mut self, k: usize, factor: i64) {
        self.volume *= factor;
        for (_, normal) in
            self.normals.chunks_mut(self.edges.len()).enumerate().filter(|(l, _)| *l != k)
        {
            normal.iter_mut().for_each(|entry| *entry *= factor);
        }
    }

    /// Turns edge `k` around.
    pub(crate) fn reverse(&mut self, k: usize) {
        let n = self.edges.len();
        self.edges[k].reverse();
        self.normals[k * n..][..n].iter_mut().for_each(|entry| *entry = -*entry);
    }

    /// Lets edge `k` end at another of its `points`, by one step of fraction-free elimination.
    pub(crate) fn redirect(&mut self, k: usize, end: usize, points: &[Point]) {
        let (n, start) = (self.edges.len(), &points[self.edges[k][0]]);
        let product = |normal: &[i64]| points[end].dot(normal) - start.dot(normal);
        let pivot = product(self.normal(k));
        debug_assert_ne!(pivot, 0);
        let (before, rest) = self.normals.split_at_mut(k * n);
        let (own, after) = rest.split_at_mut(n);
        own.iter_mut().for_each(|entry| *entry *= pivot.signum());
        for normal in before.chunks_mut(n).chain(after.chunks_mut(n)) {
            let factor = product(normal);
            if factor == 0 && pivot.abs() == self.volume {
                continue;
            }
            for (entry, own) in normal.iter_mut().zip(&*own) {
                let multiple = pivot.abs() * *entry - factor * own;
                debug_assert_eq!(multiple % self.volume, 0);
                *entry = if self.volume == 1 { multiple } else { multiple / self.volume };
            }
        }
        (self.edges[k][1], self.volume) = (end, pivot.abs());
    }
}
