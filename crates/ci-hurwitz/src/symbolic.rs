//! The characteristic polynomial and the Hurwitz determinant of a matrix of fractions, expanded.

use ci_control::{Control, Interrupted};
use ci_poly::{Polynomial, determinant};

use crate::blocks;

/// A numerator and a denominator.
pub type Fraction = (Polynomial, Polynomial);

/// The coefficients of det(λ − A), for the block A on these `rows`, with the leading one first. They
/// are multiplied by a product of denominators, which is therefore the leading one.
pub(crate) fn characteristic_polynomial(
    matrix: &[Vec<Fraction>],
    rows: &[usize],
    control: &Control,
) -> Result<Vec<Polynomial>, Interrupted> {
    let parts = matrix.iter().flatten().flat_map(|(above, below)| [above, below]);
    let ring = parts.map(Polynomial::variable_count).max().unwrap_or(0);
    let lambda = Polynomial::variable(ring + 1, ring);
    let mut cleared = Vec::new();
    for &i in rows {
        let mut common = Polynomial::one(ring);
        for (_, below) in rows.iter().map(|&j| &matrix[i][j]).filter(|entry| !entry.0.is_zero()) {
            common = &common * &without(below, &common.gcd(below, control)?);
        }
        let entry = |&j: &usize| {
            let (above, below) = &matrix[i][j];
            let entry = above * &without(&common, below);
            if i == j { &(&lambda * &common) - &entry } else { -&entry }
        };
        cleared.push(rows.iter().map(entry).collect::<Vec<_>>());
    }
    let expanded = determinant(rows.len(), |i, j| cleared[i][j].clone(), control)?;
    let names: Vec<_> = (0..ring).collect();
    Ok(expanded.coefficients_in(ring).iter().rev().map(|c| c.in_variables(&names)).collect())
}

/// The quotient if it is exact, and else `polynomial` itself.
fn without(polynomial: &Polynomial, factor: &Polynomial) -> Polynomial {
    polynomial.div_exact(factor).unwrap_or_else(|| polynomial.clone())
}

/// For each irreducible block of two rows or more, the numerator of its last but one Hurwitz
/// determinant.
///
/// By Orlando's formula that determinant is, up to sign, the product of the sums of two eigenvalues.
/// So a pair can cross the imaginary axis only where one of these polynomials vanishes. They also
/// vanish where two real eigenvalues cancel. A block of n rows gives degree n(n − 1)/2 in its entries.
///
/// # Errors
/// If `control` stops the work.
pub fn hopf_polynomials(
    matrix: &[Vec<Fraction>],
    control: &Control,
) -> Result<Vec<Polynomial>, Interrupted> {
    let of_block = |rows: &Vec<usize>| {
        let coefficients = characteristic_polynomial(matrix, rows, control)?;
        let zero = Polynomial::zero(coefficients[0].variable_count());
        let entry = |i: usize, j: usize| {
            (2 * j + 1).checked_sub(i).and_then(|k| coefficients.get(k)).unwrap_or(&zero).clone()
        };
        let mut hurwitz = determinant(rows.len() - 1, entry, control)?;
        // Clearing put powers of the denominators in, and their zeros are no Hopf points.
        let mut poles = coefficients[0].clone();
        while !hurwitz.is_zero() && !poles.is_constant() {
            poles = hurwitz.gcd(&poles, control)?;
            hurwitz = without(&hurwitz, &poles);
        }
        Ok(hurwitz.primitive())
    };
    let blocks = blocks(matrix.len(), |i, j| !matrix[i][j].0.is_zero());
    blocks.iter().filter(|rows| rows.len() > 1).map(of_block).collect()
}
