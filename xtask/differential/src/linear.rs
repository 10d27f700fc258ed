//! Schoolbook linear algebra on small rational matrices, which shares nothing with `ci-linalg`.

use ci_interval::Enclosure;
use ci_poly::Rational;
use malachite::base::num::arithmetic::traits::Abs;

/// A matrix by rows. A vector is one column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix(pub(crate) Vec<Vec<Rational>>);

/// The norms by their names in flags and JSON.
pub(crate) const NORMS: [&str; 3] = ["1", "2", "inf"];

/// After this many squarings, eigenvalues that a double can tell apart are far apart.
const SQUARINGS: usize = 56;

impl Matrix {
    pub(crate) fn column(entries: impl IntoIterator<Item = Rational>) -> Self {
        Self(entries.into_iter().map(|entry| vec![entry]).collect())
    }

    fn columns(&self) -> impl Iterator<Item = impl Iterator<Item = &Rational>> {
        (0..self.0.first().map_or(0, Vec::len)).map(|j| self.0.iter().map(move |row| &row[j]))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let row = |row: &Vec<Rational>| {
            other.columns().map(|column| column.zip(row).map(|(a, b)| a * b).sum()).collect()
        };
        Self(self.0.iter().map(row).collect())
    }

    /// The rows with these indices, or all of them.
    pub(crate) fn rows(self, indices: Option<&[usize]>) -> Option<Self> {
        let Some(indices) = indices else { return Some(self) };
        indices.iter().map(|&i| self.0.get(i).cloned()).collect::<Option<_>>().map(Self)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let row = |(a, b): (&Vec<_>, &Vec<_>)| a.iter().zip(b).map(|(a, b)| a - b).collect();
        Self(self.0.iter().zip(&other.0).map(row).collect())
    }

    /// By Gauss and Jordan; `None` unless the matrix is square and regular.
    pub(crate) fn inverse(&self) -> Option<Self> {
        let n = self.0.len();
        let mut rows = self.0.clone();
        for (i, row) in rows.iter_mut().enumerate() {
            (row.len() == n).then_some(())?;
            row.extend((0..n).map(|j| Rational::from(u32::from(i == j))));
        }
        for j in 0..n {
            let found = (j..n).find(|&i| rows[i][j] != 0u32)?;
            rows.swap(found, j);
            let pivot: Vec<Rational> = rows[j].iter().map(|entry| entry / &rows[j][j]).collect();
            for row in &mut rows {
                *row = row.iter().zip(&pivot).map(|(entry, p)| entry - &row[j] * p).collect();
            }
            rows[j] = pivot;
        }
        Some(Self(rows.into_iter().map(|mut row| row.split_off(n)).collect()))
    }

    /// The induced norm of that name: exact, but for the 2-norm, which has about 15 digits.
    pub(crate) fn norm(&self, name: &str) -> Rational {
        let largest = match name {
            "1" => self.columns().map(|column| column.map(Abs::abs).sum()).max(),
            "inf" => self.0.iter().map(|row| row.iter().map(Abs::abs).sum()).max(),
            _ => self.largest_singular_value(),
        };
        largest.unwrap_or_default()
    }

    /// With B = AᵀA and P a high power of it, the square of this is tr(BP) / tr(P).
    fn largest_singular_value(&self) -> Option<Rational> {
        let scale = self.0.iter().flatten().map(Abs::abs).max().filter(|scale| *scale != 0u32)?;
        let double = |entry: &Rational| Enclosure::point(entry / &scale).to_f64();
        let gram = |rows: &[Vec<f64>]| -> Vec<Vec<f64>> {
            let dot = |a: &Vec<f64>, b: &Vec<f64>| a.iter().zip(b).map(|(a, b)| a * b).sum();
            rows.iter().map(|a| rows.iter().map(|b| dot(a, b)).collect()).collect()
        };
        let b =
            gram(&self.columns().map(|column| column.map(double).collect()).collect::<Vec<_>>());
        let mut power = b.clone();
        for _ in 0..SQUARINGS {
            power = gram(&power);
            let trace: f64 = power.iter().enumerate().map(|(i, row)| row[i]).sum();
            power.iter_mut().flatten().for_each(|entry| *entry /= trace);
        }
        let square: f64 = b.iter().flatten().zip(power.iter().flatten()).map(|(b, p)| b * p).sum();
        Some(Rational::try_from(square.sqrt()).ok()? * scale)
    }

    pub(crate) fn condition_number(&self, norm: &str) -> Option<Rational> {
        Some(self.norm(norm) * self.inverse()?.norm(norm))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn norms_and_the_inverse_have_their_known_values() {
        let matrix =
            |rows: [[i32; 2]; 2]| Matrix(rows.map(|row| row.map(Rational::from).into()).into());
        let a = matrix([[0, 3], [5, 4]]);
        assert_eq!(a.times(&a.inverse().unwrap()), matrix([[1, 0], [0, 1]]));
        assert_eq!([a.norm("1"), a.norm("inf")], [7, 9]);
        assert!((Enclosure::point(a.norm("2")).to_f64() - 45f64.sqrt()).abs() < 1e-14);
        assert_eq!(matrix([[1, 2], [2, 4]]).inverse(), None);
    }
}
