//! The algorithm of Lenstra, Lenstra and Lovász (*Factoring polynomials with rational coefficients*,
//! 1982), with the Gram-Schmidt data in doubles.

use crate::vector::{float_inner, subtract_multiple};

/// A Gram-Schmidt coefficient above this calls for size reduction.
const ETA: f64 = 0.51;
/// Size reduction gains many bits a pass, so more passes than this mean that rounding has won.
const MAX_PASSES: usize = 16;

/// Linearly independent rows, which can be changed exactly and read approximately.
pub trait Basis {
    /// A row in doubles. With an array, the loops over its entries are unrolled.
    type Row: Clone + AsRef<[f64]> + AsMut<[f64]>;
    /// Why the reduction ends early.
    type Stop;

    /// Lovász's constant, between 1/4 and 1. A higher one gives shorter rows in more steps.
    const DELTA: f64;

    /// The rows.
    fn rows(&self) -> &[Self::Row];
    /// Adds to the row after the last that `weights` reaches their combination of those before it.
    /// The weights are integers. A basis that cannot hold the result may leave the row as it is.
    fn add_earlier(&mut self, weights: &[f64]);
    /// Moves row `from` up to place `to`.
    fn move_up(&mut self, from: usize, to: usize);
    /// Called before each step.
    fn proceed(&mut self) -> Result<(), Self::Stop>;
}

/// The approximate Gram-Schmidt data of a basis.
pub struct GramSchmidt<Row> {
    /// The orthogonal vectors bᵢ*.
    stars: Vec<Row>,
    /// μᵢⱼ for j below i, in the rows of a square.
    mu: Vec<f64>,
    /// |bᵢ*|².
    pub(crate) norms: Vec<f64>,
}

/// Reduces `basis`. For d rows with m entries of b bits, that takes O(d²b) steps of O(dm) each.
pub fn reduce<B: Basis>(basis: &mut B) -> Result<GramSchmidt<B::Row>, B::Stop> {
    let count = basis.rows().len();
    let mut data = GramSchmidt {
        stars: basis.rows().to_vec(),
        mu: vec![0.0; count * count],
        norms: vec![0.0; count],
    };
    let (mut weights, mut k) = (vec![0.0; count], 0);
    while k < count {
        basis.proceed()?;
        data.orthogonalize(k, &basis.rows()[k]);
        for _ in 0..MAX_PASSES {
            if data.mu(k).iter().all(|mu| mu.abs() <= ETA) {
                break;
            }
            data.round_off(&mut weights[..k]);
            basis.add_earlier(&weights[..k]);
            data.orthogonalize(k, &basis.rows()[k]);
        }
        let place = data.place(k, B::DELTA);
        if place < k {
            basis.move_up(k, place);
        }
        k = if place < k { place } else { k + 1 };
    }
    Ok(data)
}

impl<Row: Clone + AsRef<[f64]> + AsMut<[f64]>> GramSchmidt<Row> {
    /// μₖⱼ for j below k.
    pub(crate) fn mu(&self, k: usize) -> &[f64] {
        &self.mu[k * self.norms.len()..][..k]
    }

    /// Modified Gram-Schmidt. Working from inner products of the rows would square the condition
    /// number, and doubles would give out near dimension 128.
    fn orthogonalize(&mut self, k: usize, row: &Row) {
        let (earlier, star) = self.stars.split_at_mut(k);
        star[0].clone_from(row);
        let (star, mu) = (star[0].as_mut(), &mut self.mu[k * self.norms.len()..]);
        for ((other, norm), mu) in earlier.iter().zip(&self.norms).zip(mu) {
            *mu = float_inner(star, other.as_ref()) / norm;
            subtract_multiple(star, *mu, other.as_ref());
        }
        self.norms[k] = float_inner(star, star);
    }

    /// The weights of the earlier rows that size-reduce the next (Babai's nearest plane).
    fn round_off(&self, weights: &mut [f64]) {
        weights.copy_from_slice(self.mu(weights.len()));
        for j in (0..weights.len()).rev() {
            // A cast rounds without a call to the C library.
            let whole = (weights[j] + 0.5f64.copysign(weights[j])) as i64 as f64;
            if whole != 0.0 {
                subtract_multiple(&mut weights[..j], whole, self.mu(j));
            }
            weights[j] = -whole;
        }
    }

    /// The place to which row k must move up for Lovász's condition to hold.
    fn place(&self, k: usize, delta: f64) -> usize {
        // The squared distance of the row from the span of those above `place`.
        let (mut place, mut distance) = (k, self.norms[k]);
        while place > 0 {
            distance += self.mu(k)[place - 1].powi(2) * self.norms[place - 1];
            if distance >= delta * self.norms[place - 1] {
                break;
            }
            place -= 1;
        }
        place
    }
}
