//! The inertia of a symmetric matrix, and Hermite's count of real roots (Basu, Pollack and Roy,
//! *Algorithms in Real Algebraic Geometry*, chapter 4). Elimination takes `O(n³)` operations.

use std::fmt;

use ci_control::{Control, Interrupted};
use ci_poly::UniPoly;
use malachite::base::num::arithmetic::traits::{DivExact, Lcm};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::{Integer, Natural, Rational};

/// A symmetric matrix of rationals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymmetricMatrix {
    rows: Vec<Vec<Rational>>,
}

/// How many eigenvalues of a symmetric matrix are positive, and how many negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inertia {
    /// The positive eigenvalues, with multiplicity.
    pub positive: usize,
    /// The negative eigenvalues, with multiplicity.
    pub negative: usize,
}

impl Inertia {
    /// `positive + negative`. For a Hermite matrix, the number of distinct complex roots.
    pub fn rank(self) -> usize {
        self.positive + self.negative
    }

    /// `positive - negative`. For a Hermite matrix, the number of distinct real roots.
    pub fn signature(self) -> isize {
        self.positive as isize - self.negative as isize
    }
}

impl fmt::Display for Inertia {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rank {}, signature {}", self.rank(), self.signature())
    }
}

impl SymmetricMatrix {
    /// The matrix with these rows, or `None` if it is not square and symmetric.
    pub fn new(rows: Vec<Vec<Rational>>) -> Option<Self> {
        let symmetric = rows.iter().all(|row| row.len() == rows.len())
            && (0..rows.len()).all(|i| (0..i).all(|j| rows[i][j] == rows[j][i]));
        symmetric.then_some(Self { rows })
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<Rational>] {
        &self.rows
    }

    /// The inertia, by Sylvester's law and fraction-free symmetric elimination.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn inertia(&self, control: &Control) -> Result<Inertia, Interrupted> {
        let entries = self.rows.iter().flatten();
        let scale =
            Rational::from(entries.fold(Natural::ONE, |lcm, x| lcm.lcm(x.denominator_ref())));
        let cleared =
            |row: &Vec<Rational>| row.iter().map(|x| Integer::exact_from(&(x * &scale))).collect();
        let mut rest: Vec<Vec<Integer>> = self.rows.iter().map(cleared).collect();
        let mut inertia = Inertia::default();
        let mut previous = Integer::ONE;
        while let Some(index) = make_pivot(&mut rest) {
            let mut pivot_row = rest.remove(index);
            let pivot = pivot_row.remove(index);
            for row in &mut rest {
                control.check()?;
                let factor = row.remove(index);
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    *entry = (&*entry * &pivot - &factor * above).div_exact(&previous);
                }
            }
            // The pivots are principal minors, and their ratios the diagonal of a congruent matrix.
            if (pivot > 0) == (previous > 0) {
                inertia.positive += 1;
            } else {
                inertia.negative += 1;
            }
            previous = pivot;
        }
        Ok(inertia)
    }
}

/// The index of a nonzero diagonal entry, made by a congruence if need be; `None` if all is zero.
fn make_pivot(matrix: &mut [Vec<Integer>]) -> Option<usize> {
    let size = matrix.len();
    if let Some(index) = (0..size).find(|&i| matrix[i][i] != 0) {
        return Some(index);
    }
    let (i, j) = (0..size).find_map(|i| Some((i, matrix[i].iter().position(|x| *x != 0)?)))?;
    let added = matrix[j].clone();
    matrix[i].iter_mut().zip(added).for_each(|(entry, term)| *entry += term);
    for row in matrix {
        row[i] = &row[i] + &row[j];
    }
    Some(i)
}

/// The Hermite matrix: its entry `(i, j)` is the sum of `z^(i + j)` over the complex roots `z`.
///
/// # Errors
/// When `control` stops the work.
pub fn hermite_matrix(
    polynomial: &UniPoly,
    control: &Control,
) -> Result<SymmetricMatrix, Interrupted> {
    let Some((leading, lower)) = polynomial.coefficients().split_last() else {
        return Ok(SymmetricMatrix { rows: Vec::new() });
    };
    let degree = lower.len();
    let monic: Vec<Rational> =
        lower.iter().rev().map(|c| Rational::from_integers_ref(c, leading)).collect();
    // Newton's identities.
    let mut sums = vec![Rational::from(degree)];
    for power in 1..2 * degree {
        control.check()?;
        let own = monic.get(power - 1).map_or(Rational::ZERO, |c| c * Rational::from(power));
        let earlier: Rational = monic.iter().zip(sums[1..].iter().rev()).map(|(c, s)| c * s).sum();
        sums.push(-(own + earlier));
    }
    Ok(SymmetricMatrix { rows: (0..degree).map(|i| sums[i..i + degree].to_vec()).collect() })
}

/// The number of distinct real roots, as the signature of the [Hermite matrix](hermite_matrix).
///
/// # Errors
/// When `control` stops the work.
pub fn hermite_count(polynomial: &UniPoly, control: &Control) -> Result<usize, Interrupted> {
    Ok(hermite_matrix(polynomial, control)?.inertia(control)?.signature().unsigned_abs())
}
