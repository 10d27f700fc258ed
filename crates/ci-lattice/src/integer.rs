//! Bases of small integers, and certified lower bounds on the vectors of their lattices.

use ci_control::{Control, Interrupted};

use crate::lll::{Basis, GramSchmidt, reduce};
use crate::vector::{float_inner, subtract_multiple};

/// Half the range in which doubles hold every integer, which leaves room for an inexact length.
const ENTRY_LIMIT: f64 = (1u64 << 52) as f64;

/// A reduced basis of a sublattice that holds every vector of squared length `bound` or less. The
/// `rows` are linearly independent, with entries below 2^52.
///
/// # Errors
/// If `control` stops the work.
pub fn short_span(
    rows: &[Vec<i64>],
    bound: u128,
    control: &Control,
) -> Result<Vec<Vec<i64>>, Interrupted> {
    let rows = rows.iter().map(|row| row.iter().map(|&x| x as f64).collect()).collect();
    let mut basis = IntegerBasis { rows, control };
    let data = reduce(&mut basis)?;
    Ok(basis.into_short_span(&data, bound))
}

struct IntegerBasis<'a> {
    /// Integers, held as doubles so that they vectorize.
    rows: Vec<Vec<f64>>,
    control: &'a Control,
}

impl Basis for IntegerBasis<'_> {
    type Row = Vec<f64>;
    type Stop = Interrupted;

    /// Long rows can be shed only from a well reduced basis.
    const DELTA: f64 = 0.97;

    fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    fn add_earlier(&mut self, weights: &[f64]) {
        if let Some(row) = self.combine_in_doubles(&[weights, &[1.0]].concat()) {
            self.rows[weights.len()] = row;
        }
    }

    fn move_up(&mut self, from: usize, to: usize) {
        self.rows[to..=from].rotate_right(1);
    }

    fn proceed(&mut self) -> Result<(), Interrupted> {
        self.control.check()
    }
}

impl IntegerBasis<'_> {
    /// The rows, less the last ones that provably occur in no vector of squared length `bound` or
    /// less: a vector is at least as long as bᵢ* for the last row i that it involves.
    fn into_short_span(mut self, data: &GramSchmidt<Vec<f64>>, bound: u128) -> Vec<Vec<i64>> {
        if data.norms.last().is_some_and(|&norm| norm > bound as f64) {
            let lower_bounds = self.certified_norms(data).unwrap_or_default();
            let long = lower_bounds.iter().rev().take_while(|&&norm| norm > bound).count();
            self.rows.truncate(self.rows.len() - long);
        }
        self.rows.iter().map(|row| row.iter().map(|&x| x as i64).collect()).collect()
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

    /// Exact lower bounds on every |bᵢ*|².
    ///
    /// Take a triangular integer matrix W that makes C = W·B nearly a multiple of an orthogonal
    /// matrix. Gershgorin's theorem bounds the eigenvalues of C·Cᵗ below by some λ, and then
    /// Wᵢᵢ²·|bᵢ*|² = |cᵢ*|² ≥ λ.
    fn certified_norms(&self, data: &GramSchmidt<Vec<f64>>) -> Option<Vec<u128>> {
        const SCALE: f64 = (1u64 << 56) as f64;
        let mut inverse: Vec<Vec<f64>> = Vec::new();
        let (mut diagonal, mut combinations) = (Vec::new(), Vec::new());
        for i in 0..self.rows.len() {
            let mut row = vec![0.0; i];
            for (earlier, mu) in inverse.iter().zip(data.mu(i)) {
                subtract_multiple(&mut row, *mu, earlier);
            }
            row.push(1.0);
            let scale = (SCALE / data.norms[i].sqrt()).round();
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_planted_relation_is_all_that_stays() {
        let mut rng = ci_control::Rng::new(1);
        let mut values: Vec<i64> = (0..5).map(|_| rng.between(1, 1 << 40)).collect();
        values.push(values[0] + values[2] - values[3]);
        let unit = |i: usize| (0..6).map(move |j| i64::from(i == j));
        let rows: Vec<Vec<i64>> = (0..6).map(|i| unit(i).chain([values[i]]).collect()).collect();
        let short = short_span(&rows, 4, &Control::new()).unwrap();
        assert_eq!(short.len(), 1);
        let sign = short[0][0];
        assert_eq!(short[0], [sign, 0, sign, -sign, 0, -sign, 0]);
    }

    #[test]
    fn wrong_floating_data_drops_no_short_vector() {
        let (rows, control) = (vec![vec![3.0, 0.0], vec![1.0, 4.0]], &Control::new());
        let mut basis = IntegerBasis { rows, control };
        let mut data = reduce(&mut basis).unwrap();
        data.norms[1] = 1e6;
        assert_eq!(basis.into_short_span(&data, 17).len(), 2);
    }

    #[test]
    fn rows_wrongly_taken_for_orthogonal_drop_no_short_vector() {
        let (rows, control) = (vec![vec![10.0, 0.0], vec![0.0, 10.0]], &Control::new());
        let mut basis = IntegerBasis { rows, control };
        let data = reduce(&mut basis).unwrap();
        basis.rows[1] = vec![10.0, 1.0];
        assert_eq!(basis.into_short_span(&data, 4).len(), 2);
    }

    /// The same cases in every run.
    fn seeded(cases: u32) -> ProptestConfig {
        let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
    }

    proptest! {
        #![proptest_config(seeded(100))]

        /// The short vectors of a scrambled diagonal basis are the axes with a short entry.
        #[test]
        fn exactly_the_short_axes_stay(
            is_short in prop::collection::vec(any::<bool>(), 2..9),
            steps in prop::collection::vec((0..9usize, 1..9usize, -3..=3i64), 0..14),
        ) {
            let n = is_short.len();
            let axis = |i: usize| (0..n).map(|j| i64::from(i == j) * if is_short[i] { 3 } else { 50 }).collect();
            let mut rows: Vec<Vec<i64>> = (0..n).map(axis).collect();
            for (i, offset, weight) in steps.into_iter().filter(|step| step.1 % n != 0) {
                let other = rows[(i + offset) % n].clone();
                rows[i % n].iter_mut().zip(other).for_each(|(x, y)| *x += weight * y);
            }
            let mut short = short_span(&rows, 9, &Control::new()).unwrap();
            short.iter_mut().flatten().for_each(|x| *x = x.abs());
            short.sort_by(|a, b| b.cmp(a));
            prop_assert_eq!(short, (0..n).filter(|&i| is_short[i]).map(axis).collect::<Vec<Vec<i64>>>());
        }
    }
}
