//! Lattice reduction of small integer bases.
//!
//! Floating point only chooses the steps, which are unimodular and carried out exactly, so its
//! errors can cost time but never change the lattice. Lower bounds are certified in integers.

use ci_control::{Control, Interrupted};

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// A Gram-Schmidt coefficient above this calls for size reduction.
const ETA: f64 = 0.51;
/// Entries stay below 2 to this power, so that inner products fit an `i128`.
const ENTRY_BITS: u32 = 52;
/// Size reduction gains many bits a pass, so more passes than this mean that rounding has won.
const MAX_PASSES: usize = 16;

/// Linearly independent rows, with their approximate Gram-Schmidt data.
pub(super) struct Basis {
    rows: Vec<Vec<i64>>,
    /// μᵢⱼ for j < i.
    mu: Vec<Vec<f64>>,
    /// |bᵢ*|².
    norms: Vec<f64>,
}

impl Basis {
    /// Reduces `rows` by the algorithm of Lenstra, Lenstra and Lovász.
    pub(super) fn reduce(rows: Vec<Vec<i64>>, control: &Control) -> Result<Self, Interrupted> {
        let count = rows.len();
        let mut basis = Self { rows, mu: vec![vec![0.0; count]; count], norms: vec![0.0; count] };
        let mut k = 0;
        while k < count {
            control.check()?;
            basis.size_reduce(k);
            k = basis.sink(k) + 1;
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
        self.rows
    }

    fn orthogonalize(&mut self, k: usize) {
        let mut projections = Vec::with_capacity(k);
        for j in 0..k {
            let projection =
                inner(&self.rows[k], &self.rows[j]) as f64 - float_inner(&self.mu[j], &projections);
            self.mu[k][j] = projection / self.norms[j];
            projections.push(projection);
        }
        self.norms[k] =
            inner(&self.rows[k], &self.rows[k]) as f64 - float_inner(&self.mu[k], &projections);
    }

    fn size_reduce(&mut self, k: usize) {
        self.orthogonalize(k);
        for _ in 0..MAX_PASSES {
            if self.mu[k][..k].iter().all(|mu| mu.abs() <= ETA) {
                return;
            }
            for j in (0..k).rev() {
                let quotient = self.mu[k][j].round();
                if quotient != 0.0 && self.subtract(k, j, quotient as i64) {
                    let (above, below) = self.mu.split_at_mut(k);
                    for (target, source) in below[0].iter_mut().zip(&above[j][..j]) {
                        *target -= quotient * source;
                    }
                }
            }
            self.orthogonalize(k);
        }
    }

    /// Takes `multiple` times row j from row k, unless an entry would grow too large.
    fn subtract(&mut self, k: usize, j: usize, multiple: i64) -> bool {
        let (above, below) = self.rows.split_at_mut(k);
        let height =
            |row: &[i64]| u128::from(row.iter().fold(0, |bits, x| bits | x.unsigned_abs()));
        let reach = height(&below[0]) + u128::from(multiple.unsigned_abs()) * height(&above[j]);
        let fits = reach >> ENTRY_BITS == 0;
        if fits {
            below[0].iter_mut().zip(&above[j]).for_each(|(x, y)| *x -= multiple * y);
        }
        fits
    }

    /// Moves row k up until Lovász's condition holds, and returns its new place.
    fn sink(&mut self, k: usize) -> usize {
        // `remaining[j]` is the squared distance of row k from the span of the first j rows.
        let mut remaining = vec![inner(&self.rows[k], &self.rows[k]) as f64];
        for j in 0..k {
            remaining.push(remaining[j] - self.mu[k][j].powi(2) * self.norms[j]);
        }
        let mut place = k;
        while place > 0 && remaining[place - 1] < DELTA * self.norms[place - 1] {
            place -= 1;
        }
        self.rows[place..=k].rotate_right(1);
        self.mu[place..=k].rotate_right(1);
        self.norms[place] = remaining[place];
        place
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
                row.iter_mut().zip(earlier).for_each(|(x, y)| *x -= mu * y);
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
                sum.checked_add(weight.checked_mul(row[column].into())?)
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
    a.iter().zip(b).map(|(x, y)| x * y).sum()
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
        let rows = (0..6).map(|i| unit(i).chain([values[i]]).collect()).collect();
        let short = Basis::reduce(rows, &Control::new()).unwrap().into_short_span(4);
        assert_eq!(short.len(), 1);
        let sign = short[0][0];
        assert_eq!(short[0], [sign, 0, sign, -sign, 0, -sign, 0]);
    }

    #[test]
    fn wrong_floating_data_drops_no_short_vector() {
        let mut basis = Basis::reduce(vec![vec![3, 0], vec![1, 4]], &Control::new()).unwrap();
        basis.norms[1] = 1e6;
        assert_eq!(basis.into_short_span(17).len(), 2);
    }
}
