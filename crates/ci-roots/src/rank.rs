//! Rows of a matrix of boxes that are proved independent.

use ci_interval::Arithmetic;
use ci_prove::Rectangle;

use crate::complex::quotient;

/// The first rows that Gaussian elimination shows to be independent, for every choice of entries
/// within their boxes. Narrower boxes may show more. It takes O(m n²) operations on m rows of
/// length n, and fewer where entries are exactly zero.
pub fn independent_rows<T: Into<Rectangle>>(rows: impl IntoIterator<Item = Vec<T>>) -> Vec<usize> {
    let is_zero = |z: &Rectangle| z.log2_magnitude().is_none();
    // Each row has 1 at its pivot, which is not stored, and 0 at the pivots before it.
    let mut echelon: Vec<(usize, Vec<(usize, Rectangle)>)> = Vec::new();
    let mut independent = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        let mut row: Vec<Rectangle> = row.into_iter().map(Into::into).collect();
        for (pivot, entries) in &echelon {
            let factor = std::mem::replace(&mut row[*pivot], Rectangle::zero());
            if !is_zero(&factor) {
                entries.iter().for_each(|(j, z)| row[*j] = row[*j].minus(&factor.times(z)));
            }
        }
        let nonzero =
            (0..row.len()).filter(|&j| !(row[j].re.contains_zero() && row[j].im.contains_zero()));
        let Some(pivot) = nonzero.max_by_key(|&j| row[j].log2_magnitude()) else { continue };
        let others = (0..row.len()).filter(|&j| j != pivot && !is_zero(&row[j]));
        if let Some(entries) = others.map(|j| Some((j, quotient(&row[j], &row[pivot])?))).collect()
        {
            echelon.push((pivot, entries));
            independent.push(index);
        }
    }
    independent
}
