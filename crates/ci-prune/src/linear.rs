//! What follows from the affine forms of several equations together.
//!
//! Any combination of the equations vanishes at a root. Least squares in floating point proposes the
//! multipliers, and the combination is then formed with its error bound.

use ci_interval::Interval;

use crate::affine::Affine;
use crate::tuning::{REWEIGHTINGS, RIDGE};

/// The Cholesky factor of `S W Sᵀ + E`, for rows scaled to radius 1 with slopes `S` and errors `E`.
struct Gram {
    factor: Vec<f64>,
    scales: Vec<f64>,
}

impl Gram {
    /// `weights` has an entry for each input, and then one for each row's error.
    fn new(rows: &[&Affine], weights: &[f64]) -> Self {
        let n = rows.len();
        let scales: Vec<f64> = rows.iter().map(|row| 1.0 / row.radius()).collect();
        let scaled = |(row, scale): (&&Affine, &f64)| {
            row.slopes().iter().map(|slope| slope * scale).collect::<Vec<_>>()
        };
        let slopes: Vec<Vec<f64>> = rows.iter().zip(&scales).map(scaled).collect();
        let mut factor = vec![0.0; n * n];
        for i in 0..n {
            for j in 0..=i {
                let products = slopes[i].iter().zip(&slopes[j]).zip(weights);
                let entry: f64 = products.map(|((a, b), weight)| a * b * weight).sum();
                let known: f64 = (0..j).map(|k| factor[i * n + k] * factor[j * n + k]).sum();
                factor[i * n + j] = if i == j {
                    let own = (rows[i].error() * scales[i]).powi(2) * weights[slopes[i].len() + i];
                    (entry + own - known).max(RIDGE * (entry + own)).sqrt()
                } else {
                    (entry - known) / factor[j * n + j]
                };
            }
        }
        Self { factor, scales }
    }

    /// The multipliers that give the least weighted slopes and errors for a given product with `column`.
    fn multipliers(&self, column: impl Iterator<Item = f64>) -> Vec<f64> {
        let n = self.scales.len();
        let mut x: Vec<f64> =
            column.zip(&self.scales).map(|(entry, scale)| entry * scale).collect();
        for i in 0..n {
            let known: f64 = (0..i).map(|k| self.factor[i * n + k] * x[k]).sum();
            x[i] = (x[i] - known) / self.factor[i * n + i];
        }
        for i in (0..n).rev() {
            let known: f64 = (i + 1..n).map(|k| self.factor[k * n + i] * x[k]).sum();
            x[i] = (x[i] - known) / self.factor[i * n + i];
        }
        x.iter_mut().zip(&self.scales).for_each(|(entry, scale)| *entry *= scale);
        x
    }
}

fn combined(rows: &[&Affine], multipliers: &[f64], inputs: usize) -> Affine {
    Affine::combination(inputs, multipliers.iter().map(|&m| m.into()).zip(rows.iter().copied()))
}

/// Whether the functions of `rows` are proved to have no common zero in the box.
///
/// Reweighting leads least squares towards the best multipliers, as in Lawson's algorithm for
/// Chebyshev approximation.
pub(crate) fn are_inconsistent(rows: &[&Affine]) -> bool {
    let Some(inputs) = rows.first().map(|row| row.slopes().len()) else { return false };
    if rows.iter().any(|row| row.excludes_zero()) {
        return true;
    }
    let mut weights = vec![1.0; inputs + rows.len()];
    for _ in 0..REWEIGHTINGS {
        let multipliers =
            Gram::new(rows, &weights).multipliers(rows.iter().map(|row| row.center()));
        let sum = combined(rows, &multipliers, inputs);
        if sum.excludes_zero() {
            return true;
        }
        // These solve the linear equations, so if they fit the box no multipliers will do.
        let errors = rows.iter().zip(&multipliers).map(|(row, m)| row.error() * m);
        let noise: Vec<f64> = (sum.slopes().iter().copied().chain(errors).zip(&weights))
            .map(|(part, weight)| part.abs() * weight)
            .collect();
        let largest = noise.iter().copied().fold(0.0, f64::max);
        if largest <= 1.0 {
            return false;
        }
        weights.iter_mut().zip(noise).for_each(|(weight, e)| *weight /= (e / largest).max(0.05));
    }
    false
}

/// For each input, an interval that holds its `ε` at every common zero of `rows`.
pub(crate) fn noise_at_zeros(rows: &[&Affine], inputs: usize) -> Vec<Interval> {
    let gram = Gram::new(rows, &vec![1.0; inputs + rows.len()]);
    let bound = |k: usize| {
        let multipliers = gram.multipliers(rows.iter().map(|row| row.slopes()[k]));
        combined(rows, &multipliers, inputs).solved_for(k)
    };
    (0..inputs).map(bound).collect()
}
