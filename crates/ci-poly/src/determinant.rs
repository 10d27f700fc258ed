//! Jacobians and determinants of polynomial matrices.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{Lcm, Reciprocal};
use malachite::base::num::basic::traits::One;

use crate::packed::{Layout, Product, Terms, Wide, Word, sum_of_products};
use crate::{Control, Integer, Interrupted, Monomial, Natural, Polynomial};

type Matrix = Vec<Vec<Polynomial>>;

/// Past this many minors of one size, elimination is cheaper than expansion.
const MINOR_LIMIT: usize = 4096;

/// The matrix (∂fᵢ/∂xⱼ) for the first `variables` variables, a row for each polynomial.
pub fn jacobian(polynomials: &[Polynomial], variables: usize) -> Vec<Vec<Polynomial>> {
    polynomials.iter().map(|f| (0..variables).map(|index| f.derivative(index)).collect()).collect()
}

/// det(∂fᵢ/∂xⱼ) for the first `polynomials.len()` variables: the paper's D.
///
/// # Errors
/// If `control` stops the work.
pub fn jacobian_determinant(
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<Polynomial, Interrupted> {
    determinant(polynomials.len(), |i, j| polynomials[i].derivative(j), control)
}

/// The determinant of the square matrix of this `order` with `entry(i, j)` in row `i` and column `j`.
///
/// Of order n, it takes O(n·2ⁿ) products of an entry and a minor while the minors are few, and else
/// O(n³) products and exact divisions (Bareiss, 1968).
///
/// # Errors
/// If `control` stops the work.
pub fn determinant(
    order: usize,
    mut entry: impl FnMut(usize, usize) -> Polynomial,
    control: &Control,
) -> Result<Polynomial, Interrupted> {
    let matrix = (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect();
    of_square(matrix, control)
}

fn of_square(mut matrix: Matrix, control: &Control) -> Result<Polynomial, Interrupted> {
    let variables = matrix.iter().flatten().map(Polynomial::variable_count).max().unwrap_or(0);
    let factor = eliminate_constant_rows(&mut matrix, variables, control)?;
    let row_degree = |row: &Vec<Polynomial>, i| row.iter().map(|f| u64::from(f.degree_in(i))).max();
    let bounds: Vec<u64> =
        (0..variables).map(|i| matrix.iter().filter_map(|row| row_degree(row, i)).sum()).collect();
    let expanded = match Word::new(&bounds) {
        Some(layout) => expand_by_minors(&matrix, &layout, control)?,
        None => expand_by_minors(&matrix, &Wide(variables), control)?,
    };
    let rest = expanded.map_or_else(|| bareiss(matrix, variables, control), Ok)?;
    Ok(&factor * &rest)
}

/// Removes each row of constants by column operations, which raise no degree. Returns the factor
/// that the determinant lost.
fn eliminate_constant_rows(
    matrix: &mut Matrix,
    variables: usize,
    control: &Control,
) -> Result<Polynomial, Interrupted> {
    let mut factor = Polynomial::one(variables);
    while let Some(i) = matrix.iter().position(|row| row.iter().all(Polynomial::is_constant)) {
        control.check()?;
        let mut pivot_row = matrix.remove(i);
        let Some(j) = pivot_row.iter().position(|entry| !entry.is_zero()) else {
            matrix.clear();
            return Ok(Polynomial::zero(variables));
        };
        let pivot = pivot_row.remove(j).terms()[0].1.clone();
        factor = factor.scale(&if (i + j) % 2 == 0 { pivot.clone() } else { -&pivot });
        let inverse = pivot.reciprocal();
        for row in matrix.iter_mut() {
            let multiplier = row.remove(j).scale(&inverse);
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                *entry = &*entry - &(&multiplier * above);
            }
        }
    }
    Ok(factor)
}

/// Laplace expansion that computes each minor of the first rows once, unless there are too many.
/// It never divides, and multiplies only by entries, which are short.
fn expand_by_minors<L: Layout>(
    matrix: &Matrix,
    layout: &L,
    control: &Control,
) -> Result<Option<Polynomial>, Interrupted> {
    if matrix.len() > u128::BITS as usize {
        return Ok(None);
    }
    let mut denominator = Natural::ONE;
    let one = vec![(layout.pack(&Monomial::one(0)), Integer::ONE)];
    let mut minors: BTreeMap<u128, Terms<L::Key>> = BTreeMap::from([(0, one)]);
    for (i, row) in matrix.iter().enumerate() {
        let common = row.iter().map(Polynomial::denominator).fold(Natural::ONE, Lcm::lcm);
        let signed: Vec<[Terms<L::Key>; 2]> =
            row.iter().map(|f| [layout.clear(f, &common), layout.clear(&-f, &common)]).collect();
        denominator *= common;
        // A minor that leaves out a column which is zero below this row contributes nothing.
        let exhausted = (0..row.len())
            .filter(|&j| matrix[i + 1..].iter().all(|below| below[j].is_zero()))
            .fold(0u128, |set, j| set | 1 << j);
        let mut expansions: BTreeMap<u128, Vec<Product<'_, L::Key>>> = BTreeMap::new();
        for (&columns, minor) in minors.iter().filter(|(_, minor)| !minor.is_empty()) {
            for j in (0..row.len()).filter(|&j| columns >> j & 1 == 0 && !row[j].is_zero()) {
                let entry = &signed[j][(columns >> j).count_ones() as usize % 2];
                if exhausted & !(columns | 1 << j) == 0 {
                    expansions.entry(columns | 1 << j).or_default().push((entry, minor));
                }
            }
        }
        if expansions.len() > MINOR_LIMIT {
            return Ok(None);
        }
        minors = expansions
            .into_iter()
            .map(|(columns, sum)| control.check().map(|()| (columns, sum_of_products::<L>(&sum))))
            .collect::<Result<_, _>>()?;
    }
    Ok(Some(layout.restore(minors.into_values().next().unwrap_or_default(), &denominator)))
}

/// Fraction-free elimination.
fn bareiss(
    mut matrix: Matrix,
    variables: usize,
    control: &Control,
) -> Result<Polynomial, Interrupted> {
    let mut previous = Polynomial::one(variables);
    let mut negated = false;
    while !matrix.is_empty() {
        let usable = (0..matrix.len()).filter(|&i| !matrix[i][0].is_zero());
        let Some(i) = usable.min_by_key(|&i| matrix[i][0].terms().len()) else {
            return Ok(Polynomial::zero(variables));
        };
        negated ^= i % 2 == 1;
        let mut pivot_row = matrix.remove(i);
        let pivot = pivot_row.remove(0);
        for row in &mut matrix {
            let first = row.remove(0);
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                control.check()?;
                let minor = &(&pivot * entry) - &(&first * above);
                *entry = minor.quotient(&previous);
            }
        }
        previous = pivot;
    }
    Ok(if negated { -&previous } else { previous })
}
