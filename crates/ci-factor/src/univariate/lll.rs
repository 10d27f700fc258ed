//! Lattice reduction of small integer bases.
//!
//! Floating point only chooses the steps, which are unimodular and carried out exactly, so its
//! errors can cost time but never change the lattice. Lower bounds are certified in integers.

use ci_control::{Control, Interrupted};

/// Lovász's constant.
const DELTA: f64 = 0.97;
/// A Gram-Schmidt coefficient above this calls for size reduction.
const ETA: f64 = 0.51;
/// Half the range in which doubles hold every integer, which leaves room for an inexact length.
const ENTRY_LIMIT: f64 = (1u64 << 52) as f64;
/// Size reduction gains many bits a pass, so more passes than this mean that rounding has won.
const MAX_PASSES: usize = 16;

/// Linearly independent rows, with their approximate Gram-Schmidt data.
pub(super) struct Basis {
    /// Integers, held as doubles so that they vectorise.
    rows: Vec<Vec<f64>>,
    /// The orthogonal vectors bᵢ*.
    stars: Vec<Vec<f64>>,
    /// μᵢⱼ for j below i.
    mu: Vec<Vec<f64>>,
    /// |bᵢ*|².
    norms: Vec<f64>,
}

impl Basis {
    /// Reduces `rows`, whose entries are below 2^52, by the algorithm of Lenstra, Lenstra and Lovász.
    pub(super) fn reduce(rows: &[Vec<i64>], control: &Control) -> Result<Self, Interrupted> {
        let count = rows.len();
        let rows = rows.iter().map(|row| row.iter().map(|&x| x as f64).collect()).collect();
        let unknown = vec![Vec::new(); count];
        let mut basis = Self { rows, stars: unknown.clone(), mu: unknown, norms: vec![0.0; count] };
        let mut k = 0;
        while k < count {
            control.check()?;
            basis.size_reduce(k);
            k = basis.sink(k).unwrap_or(k + 1);
        }
        Ok(basis)
    }

    /// The rows, less the last ones that provably occur in no vector of squared length `bound` or
    /// less: a vector is at least as long as bᵢ* for the last row i that it involves.
    pub(super) fn into_short_span(mut self, bound: u128) -> Vec<Vec<i64>> {
        if self.norms.last().is_some_and(|&norm| norm > bound as f64) {
            let lower_bounds = self.certified_norms().unwrap_or_default();
            let long = lower_bounds.iter().rev().take_while(|&&norm| norm > bound).count();
            self.rows.truncate(self.rows.len() - long);
        }
        self.rows.iter().map(|row| row.iter().map(|&x| x as i64).collect()).collect()
    }

    /// Modified Gram-Schmidt. Working from inner products of the rows would square the condition
    /// number, and doubles would give out near dimension 128.
    fn orthogonalize(&mut self, k: usize) {
        let (earlier, star) = self.stars.split_at_mut(k);
        let star = &mut star[0];
        star.clone_from(&self.rows[k]);
        self.mu[k].clear();
        for (other, norm) in earlier.iter().zip(&self.norms) {
            let mu = float_inner(star, other) / norm;
            subtract_multiple(star, mu, other);
            self.mu[k].push(mu);
        }
        self.norms[k] = float_inner(star, star);
    }

    fn size_reduce(&mut self, k: usize) {
        self.orthogonalize(k);
        for _ in 0..MAX_PASSES {
            if self.mu[k].iter().all(|mu| mu.abs() <= ETA) {
                return;
            }
            let mut mu = std::mem::take(&mut self.mu[k]);
            let mut weights = vec![0.0; k + 1];
            weights[k] = 1.0;
            while let Some(coefficient) = mu.pop() {
                if coefficient.abs() > 0.5 {
                    let j = mu.len();
                    weights[j] = -coefficient.round();
                    subtract_multiple(&mut mu, -weights[j], &self.mu[j]);
                }
            }
            if let Some(row) = self.combine_in_doubles(&weights) {
                self.rows[k] = row;
            }
            self.orthogonalize(k);
        }
    }

    /// Σ wⱼ·bⱼ for integer weights, if doubles hold it exactly.
    fn combine_in_doubles(&self, weights: &[f64]) -> Option<Vec<f64>> {
        let (mut sum, mut reach) = (vec![0.0; self.rows[0].len()], 0.0);
        for (weight, row) in weights.iter().zip(&self.rows).filter(|(weight, _)| **weight != 0.0) {
            subtract_multiple(&mut sum, -weight, row);
            reach += weight.abs() * float_inner(row, row).sqrt();
        }
        if reach < ENTRY_LIMIT {
            return Some(sum);
        }
        // The partial sums may have been rounded, though the result is short.
        let exact =
            self.combine(&weights.iter().map(|&weight| weight as i128).collect::<Vec<_>>())?;
        exact.into_iter().map(|x| Some(x as f64).filter(|x| x.abs() < ENTRY_LIMIT)).collect()
    }

    /// Moves row k up until Lovász's condition holds, and returns its new place if it moved.
    fn sink(&mut self, k: usize) -> Option<usize> {
        // The squared distance of the row from the span of those above `place`.
        let (mut place, mut distance) = (k, self.norms[k]);
        while place > 0 {
            distance += self.mu[k][place - 1].powi(2) * self.norms[place - 1];
            if distance >= DELTA * self.norms[place - 1] {
                break;
            }
            place -= 1;
        }
        self.rows[place..=k].rotate_right(1);
        (place < k).then_some(place)
    }

    /// Exact lower bounds on every |bᵢ*|².
    ///
    /// Take a triangular integer matrix W that makes C = W·B nearly a multiple of an orthogonal
    /// matrix. Gershgorin's theorem bounds the eigenvalues of C·Cᵗ below by some λ, and then
    /// Wᵢᵢ²·|bᵢ*|² = |cᵢ*|² ≥ λ.
    fn certified_norms(&self) -> Option<Vec<u128>> {
        const SCALE: f64 = (1u64 << 56) as f64;
        let mut inverse: Vec<Vec<f64>> = Vec::new();
        let (mut diagonal, mut combinations) = (Vec::new(), Vec::new());
        for i in 0..self.rows.len() {
            let mut row = vec![0.0; i];
            for (earlier, mu) in inverse.iter().zip(&self.mu[i]) {
                subtract_multiple(&mut row, *mu, earlier);
            }
            row.push(1.0);
            let scale = (SCALE / self.norms[i].sqrt()).round();
            let weights: Vec<i128> = row.iter().map(|x| (x * scale) as i128).collect();
            combinations.push(self.combine(&weights)?);
            diagonal.push(weights[i].unsigned_abs());
            inverse.push(row);
        }
        let mut least = u128::MAX;
        for (i, a) in combinations.iter().enumerate() {
            let others = combinations.iter().enumerate().filter(|&(j, _)| j != i);
            let mut margin = inner(a, a).unsigned_abs();
            for (_, b) in others {
                margin = margin.checked_sub(inner(a, b).unsigned_abs())?;
            }
            least = least.min(margin);
        }
        diagonal.iter().map(|w| least.checked_div(w.checked_pow(2)?)).collect()
    }

    /// Σ wⱼ·bⱼ, if its squared length is safely within an `i128`.
    fn combine(&self, weights: &[i128]) -> Option<Vec<i64>> {
        let entry = |column: usize| {
            let sum = weights.iter().zip(&self.rows).try_fold(0i128, |sum, (weight, row)| {
                sum.checked_add(weight.checked_mul(row[column] as i128)?)
            });
            i64::try_from(sum?).ok()
        };
        let row: Vec<i64> = (0..self.rows[0].len()).map(entry).collect::<Option<_>>()?;
        row.iter().try_fold(0i128, |sum, &x| sum.checked_add(i128::from(x).pow(2))).map(|_| row)
    }
}

fn inner(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

fn float_inner(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|i| sums[i] + a[i] * b[i]);
    }
    a_rest.iter().zip(b_rest).map(|(x, y)| x * y).chain(sums).sum()
}

fn subtract_multiple(target: &mut [f64], multiple: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x -= multiple * y);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_relation_is_all_that_stays() {
        let mut rng = ci_control::Rng::new(1);
        let mut values: Vec<i64> = (0..5).map(|_| rng.between(1, 1 << 40)).collect();
        values.push(values[0] + values[2] - values[3]);
        let unit = |i: usize| (0..6).map(move |j| i64::from(i == j));
        let rows: Vec<Vec<i64>> = (0..6).map(|i| unit(i).chain([values[i]]).collect()).collect();
        let short = Basis::reduce(&rows, &Control::new()).unwrap().into_short_span(4);
        assert_eq!(short.len(), 1);
        let sign = short[0][0];
        assert_eq!(short[0], [sign, 0, sign, -sign, 0, -sign, 0]);
    }

    #[test]
    fn wrong_floating_data_drops_no_short_vector() {
        let mut basis = Basis::reduce(&[vec![3, 0], vec![1, 4]], &Control::new()).unwrap();
        basis.norms[1] = 1e6;
        assert_eq!(basis.into_short_span(17).len(), 2);
    }
}
