//! Small dense matrices of regions.

use std::ops::Range;

use super::Region;

/// A matrix with at least one column, by rows.
#[derive(Clone, Debug)]
pub(crate) struct Matrix<T> {
    columns: usize,
    entries: Vec<T>,
}

impl<T: Region> Matrix<T> {
    /// Some columns of the matrix whose rows of length `width` are listed in `entries`.
    pub(crate) fn columns_of(entries: &[T], width: usize, columns: Range<usize>) -> Self {
        let entries = entries.chunks(width).flat_map(|row| &row[columns.clone()]).cloned();
        Self { columns: columns.len(), entries: entries.collect() }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[T]> {
        self.entries.chunks(self.columns)
    }

    pub(crate) fn apply(&self, vector: &[T]) -> Vec<T> {
        self.rows().map(|row| T::dot(row.iter().zip(vector))).collect()
    }

    /// `I - self · other` for square matrices.
    pub(crate) fn residual(&self, other: &Self, one: &T) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        for (i, row) in self.rows().enumerate() {
            for j in 0..self.columns {
                let product = T::dot(row.iter().zip(other.rows().map(|row| &row[j])));
                entries.push(if i == j { one.sub(&product) } else { T::ZERO.sub(&product) });
            }
        }
        Self { columns: self.columns, entries }
    }

    /// A matrix of points near the inverse of the centre, by Gauss-Jordan elimination in place.
    pub(crate) fn guess_inverse(mut self, one: &T) -> Option<Self> {
        let n = self.columns;
        let entries = &mut self.entries;
        let mut swaps = Vec::with_capacity(n);
        let mut pivot_row = Vec::with_capacity(n);
        for k in 0..n {
            let pivot = (k..n).max_by_key(|&i| entries[i * n + k].log2_size())?;
            swaps.push(pivot);
            (0..n).for_each(|j| entries.swap(k * n + j, pivot * n + j));
            let reciprocal =
                std::mem::replace(&mut entries[k * n + k], one.clone()).guess_reciprocal()?;
            pivot_row.clear();
            pivot_row.extend(
                entries[k * n..][..n].iter().map(|a| T::ZERO.guess_add_product(a, &reciprocal)),
            );
            for (i, row) in entries.chunks_mut(n).enumerate() {
                if i == k {
                    row.clone_from_slice(&pivot_row);
                    continue;
                }
                let factor = T::ZERO.sub(&std::mem::replace(&mut row[k], T::ZERO));
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    *entry = entry.guess_add_product(&factor, above);
                }
            }
        }
        for (k, &pivot) in swaps.iter().enumerate().rev() {
            entries.chunks_mut(n).for_each(|row| row.swap(k, pivot));
        }
        // Centring anew tightens what a guess keeps about its own size.
        entries.iter_mut().for_each(|entry| *entry = entry.add(&T::ZERO).center());
        Some(self)
    }
}
