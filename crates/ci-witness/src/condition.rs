//! The equations of a failure, in doubles: those of the system, and one more.

use ci_branch::{Enclosure, Neighbourhood, Polynomial, Rational};
use ci_evaluate::Program;

use crate::tuning::{DIFFERENCE, SLACK};

/// What holds at a root where the real count may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// The Jacobian is singular.
    Fold,
    /// The boundary polynomial with this index vanishes.
    Boundary(usize),
}

/// A polynomial's value, and its derivatives by the variables and by the parameters' offsets.
pub(crate) struct Row {
    pub(crate) value: f64,
    pub(crate) gradient: Vec<f64>,
}

/// Polynomials at points that hold the variables, and then the parameters' offsets from the centre
/// in units of their weights.
pub(crate) struct InDoubles {
    program: Program,
    coefficients: Vec<f64>,
    count: usize,
    center: Vec<f64>,
    weights: Vec<f64>,
}

pub(crate) fn to_f64(value: &Rational) -> f64 {
    Enclosure::point(value.clone()).to_f64()
}

impl InDoubles {
    pub(crate) fn new(polynomials: &[Polynomial], around: &Neighbourhood) -> Self {
        let program = Program::with_derivatives(polynomials);
        Self {
            coefficients: program.coefficients().iter().map(to_f64).collect(),
            count: polynomials.len(),
            center: around.center().iter().map(to_f64).collect(),
            weights: around.weights().iter().map(to_f64).collect(),
            program,
        }
    }

    /// The offsets of these values of the parameters.
    pub(crate) fn offsets(&self, parameters: &[f64]) -> impl Iterator<Item = f64> {
        parameters.iter().zip(&self.center).zip(&self.weights).map(|((a, c), w)| (a - c) / w)
    }

    fn monomials(&self, point: &[f64]) -> Vec<f64> {
        let n = point.len() - self.center.len();
        let input = |k: usize| match k.checked_sub(n) {
            Some(j) => self.center[j] + self.weights[j] * point[k],
            None => point[k],
        };
        let mut monomials = vec![1.0];
        for product in self.program.products() {
            monomials.push(monomials[product.earlier as usize] * input(product.input as usize));
        }
        monomials
    }

    fn terms<'a>(&'a self, output: usize, monomials: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        let (used, coefficients) = self.program.terms(output, &self.coefficients);
        used.iter().zip(coefficients).map(|(&monomial, c)| c * monomials[monomial as usize])
    }

    pub(crate) fn rows(&self, point: &[f64]) -> Vec<Row> {
        let (monomials, n) = (self.monomials(point), point.len() - self.center.len());
        let row = |i: usize| {
            let derivative = |k: usize| {
                let weight = k.checked_sub(n).map_or(1.0, |j| self.weights[j]);
                weight * self.terms(self.count + i * point.len() + k, &monomials).sum::<f64>()
            };
            Row {
                value: self.terms(i, &monomials).sum(),
                gradient: (0..point.len()).map(derivative).collect(),
            }
        };
        (0..self.count).map(row).collect()
    }

    /// Whether no polynomial is clearly negative, for variables of these `sizes`.
    pub(crate) fn are_nonnegative(&self, point: &[f64], sizes: &[f64]) -> bool {
        let slack = |row: &Row| {
            SLACK * row.gradient.iter().zip(sizes).map(|(d, s)| (d * s).abs()).sum::<f64>()
        };
        self.rows(point).iter().all(|row| row.value >= -slack(row) - f64::EPSILON)
    }
}

/// Solves the square system with these entries, and the transposed one, for the last unit vector.
fn last_columns(size: usize, entry: impl Fn(usize, usize) -> f64) -> Option<[Vec<f64>; 2]> {
    let last = last_unit(size);
    Some([solve(&entry, &last)?, solve(|i, j| entry(j, i), &last)?])
}

pub(crate) fn last_unit(size: usize) -> Vec<f64> {
    (1..=size).map(|i| f64::from(i == size)).collect()
}

/// Solves the square system with these entries, by elimination with partial pivoting. The systems are
/// small and sparse, so skipping zeros gains more than blocking would.
pub(crate) fn solve(entry: impl Fn(usize, usize) -> f64, right: &[f64]) -> Option<Vec<f64>> {
    let n = right.len();
    let row = |i: usize| (0..n).map(|j| entry(i, j)).chain([right[i]]).collect();
    let mut rows: Vec<Vec<f64>> = (0..n).map(row).collect();
    for k in 0..n {
        let best = (k..n).max_by(|&a, &b| rows[a][k].abs().total_cmp(&rows[b][k].abs()))?;
        rows.swap(k, best);
        let (pivot, below) = rows[k..].split_first_mut()?;
        for row in below.iter_mut().filter(|row| row[k] != 0.0) {
            let ratio = row[k] / pivot[k];
            row[k..].iter_mut().zip(&pivot[k..]).for_each(|(x, above)| *x -= ratio * above);
        }
    }
    let mut x = vec![0.0; n];
    for k in (0..n).rev() {
        x[k] = (rows[k][n] - dot(&rows[k][k + 1..n], &x[k + 1..])) / rows[k][k];
    }
    x.iter().all(|x| x.is_finite()).then_some(x)
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(crate) fn largest(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |most, x| most.max(x.abs()))
}

/// Guesses at the null vectors of a nearly singular Jacobian, on the right and on the left.
#[derive(Clone, Debug)]
pub(crate) struct NullVectors([Vec<f64>; 2]);

impl NullVectors {
    /// Vectors that no symmetry of the system makes special.
    pub(crate) fn new(n: usize) -> Self {
        Self([0.0, 0.5].map(|phase| (0..n).map(|i| (1.0 + phase + 2.4 * i as f64).cos()).collect()))
    }

    /// A test function that vanishes where the Jacobian of `rows` is singular, and better vectors.
    ///
    /// It is the last unknown of the Jacobian bordered by the vectors, as in Govaerts, *Numerical
    /// Methods for Bifurcations of Dynamical Equilibria* (2000). Rows and variables are taken in
    /// units of `norms` and `sizes`.
    pub(crate) fn test_function(
        &mut self,
        equations: &InDoubles,
        point: &[f64],
        rows: &[Row],
        [norms, sizes]: [&[f64]; 2],
    ) -> Option<Row> {
        let (n, [right, left]) = (rows.len(), &self.0);
        let [mut v, mut u] = last_columns(n + 1, |i, j| match (i < n, j < n) {
            (true, true) => rows[i].gradient[j] * sizes[j] / norms[i],
            (true, false) => left[i],
            (false, true) => right[j],
            (false, false) => 0.0,
        })?;
        let (value, _) = (v.pop()?, u.pop());
        let step = DIFFERENCE / largest(&v);
        let [ahead, behind] = [step, -step].map(|step| {
            let mut moved = point.to_vec();
            (0..n).for_each(|j| moved[j] += step * v[j] * sizes[j]);
            equations.rows(&moved)
        });
        let derivative = |k: usize| {
            let change =
                |i: usize| (ahead[i].gradient[k] - behind[i].gradient[k]) * u[i] / norms[i];
            -(0..n).map(change).sum::<f64>() / (2.0 * step)
        };
        let gradient = (0..point.len()).map(derivative).collect();
        self.0 = [v, u].map(|vector| {
            let length = largest(&vector);
            vector.into_iter().map(|x| x / length).collect()
        });
        Some(Row { value, gradient })
    }
}
