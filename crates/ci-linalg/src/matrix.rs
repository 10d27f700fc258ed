//! Dense matrices and their arithmetic.

use std::fmt;
use std::ops::{Add, Index, IndexMut, Mul, Sub};

use crate::{Arithmetic, Scalar};

/// A dense matrix, indexed by `(row, column)`. A vector is a matrix of one column.
///
/// No method panics. The operators `[]`, `+`, `-` and `*` do, as on slices and integers, where
/// [`get`](Self::get), [`checked_add`](Self::checked_add), [`checked_sub`](Self::checked_sub) and
/// [`checked_mul`](Self::checked_mul) give `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<T> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

impl<T> Matrix<T> {
    /// The matrix with `entry(i, j)` in row `i` and column `j`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| entry(i, j)));
        }
        Self { rows, columns, entries }
    }

    /// The matrix with these rows, or `None` if their lengths differ.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Option<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        rows.iter().all(|row| row.len() == columns).then(|| Self {
            rows: rows.len(),
            columns,
            entries: rows.into_iter().flatten().collect(),
        })
    }

    /// The matrix of one column. Its induced norms are the vector's norms.
    pub fn column(entries: Vec<T>) -> Self {
        Self { rows: entries.len(), columns: 1, entries }
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The entry in this row and column, if there is one.
    pub fn get(&self, row: usize, column: usize) -> Option<&T> {
        (row < self.rows).then(|| self.row(row).get(column))?
    }

    /// All entries, row by row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.rows).map(|i| self.row(i))
    }

    pub(crate) fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..][..self.columns]
    }

    /// The matrix of the images of the entries.
    pub fn map<U>(&self, image: impl FnMut(&T) -> U) -> Matrix<U> {
        let entries = self.entries.iter().map(image).collect();
        Matrix { rows: self.rows, columns: self.columns, entries }
    }

    pub(crate) fn swap_rows(&mut self, a: usize, b: usize) {
        for j in 0..self.columns {
            self.entries.swap(a * self.columns + j, b * self.columns + j);
        }
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    pub(crate) fn order(&self) -> Option<usize> {
        (self.rows == self.columns).then_some(self.rows)
    }
}

impl<T: Clone> Matrix<T> {
    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }
}

impl<T: Arithmetic> Matrix<T> {
    /// Encloses the sum; `None` if the shapes differ.
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        self.zip(other, T::plus)
    }

    /// Encloses the difference; `None` if the shapes differ.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        self.zip(other, T::minus)
    }

    /// Encloses the product; `None` unless `other` has a row for each column of this matrix.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        (self.columns == other.rows).then(|| {
            let columns = other.transpose();
            Self::from_fn(self.rows, other.columns, |i, j| dot(self.row(i), columns.row(j)))
        })
    }

    /// The exponent of the greatest entry; `None` if all are the point 0.
    pub(crate) fn log2_magnitude(&self) -> Option<i64> {
        self.entries.iter().filter_map(T::log2_magnitude).max()
    }

    fn zip(&self, other: &Self, combine: impl Fn(&T, &T) -> T) -> Option<Self> {
        ((self.rows, self.columns) == (other.rows, other.columns)).then(|| {
            Self::from_fn(self.rows, self.columns, |i, j| combine(&self[(i, j)], &other[(i, j)]))
        })
    }
}

impl<T: Scalar> Matrix<T> {
    /// The square matrix with these entries on its diagonal.
    pub fn diagonal(entries: &[T]) -> Self {
        let n = entries.len();
        Self::from_fn(n, n, |i, j| if i == j { entries[i].clone() } else { T::ZERO })
    }

    /// The identity matrix of order `n`.
    pub fn identity(n: usize, precision: u64) -> Self {
        Self::diagonal(&vec![T::one(precision); n])
    }

    /// `AAᵀ`, the inner products of the rows.
    #[must_use]
    pub fn gram(&self) -> Self {
        let mut gram = Self::from_fn(self.rows, self.rows, |_, _| T::ZERO);
        for i in 0..self.rows {
            for j in 0..=i {
                gram[(i, j)] = dot(self.row(i), self.row(j));
                gram[(j, i)] = gram[(i, j)].clone();
            }
        }
        gram
    }

    pub(crate) fn precision(&self) -> u64 {
        self.entries.iter().map(T::precision).max().unwrap_or(0)
    }
}

pub(crate) fn dot<T: Arithmetic>(a: &[T], b: &[T]) -> T {
    debug_assert_eq!(a.len(), b.len());
    T::dot(a.iter().zip(b))
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.row_mut(i)[j]
    }
}

impl<T: Arithmetic> Add for &Matrix<T> {
    type Output = Matrix<T>;

    fn add(self, other: Self) -> Matrix<T> {
        self.checked_add(other).expect("the shapes must match")
    }
}

impl<T: Arithmetic> Sub for &Matrix<T> {
    type Output = Matrix<T>;

    fn sub(self, other: Self) -> Matrix<T> {
        self.checked_sub(other).expect("the shapes must match")
    }
}

impl<T: Arithmetic> Mul for &Matrix<T> {
    type Output = Matrix<T>;

    fn mul(self, other: Self) -> Matrix<T> {
        self.checked_mul(other).expect("the shapes must match")
    }
}

/// Prints a line for each row, with the formatter's options applied to every entry.
impl<T: fmt::Display> fmt::Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, entry) in self.entries.iter().enumerate() {
            if place > 0 {
                f.write_str(if place % self.columns == 0 { "\n" } else { "  " })?;
            }
            entry.fmt(f)?;
        }
        Ok(())
    }
}
