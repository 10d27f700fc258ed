//! The common denominator of several fractions, from fewer primes than one fraction needs.
//!
//! The integer vectors (d, n₁, .., nₖ) with nᵢ ≡ d rᵢ modulo M form a lattice of determinant Mᵏ. If
//! the rᵢ are fractions of b bits over one denominator, that vector is the shortest once M has
//! b (k + 1)/k bits, where one fraction alone takes 2b. The basis is kept reduced as primes arrive
//! (Bright and Storjohann, *Vector rational number reconstruction*, 2011).
//!
//! All this only guesses a denominator: the numerators over it are checked on a prime of their own.

use std::array::from_fn;

use ci_control::Rng;
use ci_lattice::subtract_multiple;
use ci_modp::Field;
use malachite::base::num::arithmetic::traits::{AddMulAssign, UnsignedAbs};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::tuning::{LATTICE_PRIMES, LATTICE_RANK as RANK, LATTICE_STEPS};

/// Shorter vectors have too few independent combinations.
const FEWEST_ENTRIES: usize = 2 * RANK - 2;
/// Below this, doubles hold the sums of a few integers exactly.
const EXACT: f64 = (1u64 << 50) as f64;

type Square<T> = [[T; RANK]; RANK];

/// The lattice of some combinations of the entries of one vector.
pub(crate) struct Lattice {
    weights: [Vec<u32>; RANK - 1],
    /// `None` once the lattice is given up.
    basis: Option<Square<Integer>>,
    primes: usize,
}

impl Lattice {
    pub(crate) fn new(entries: usize) -> Self {
        let mut rng = Rng::new(0);
        let identity = || from_fn(|i| from_fn(|j| Integer::from(u8::from(i == j))));
        Self {
            weights: from_fn(|_| (0..entries).map(|_| rng.below(16) as u32).collect()),
            basis: (entries >= FEWEST_ENTRIES).then(identity),
            primes: 0,
        }
    }

    /// The denominator of the shortest vector, as soon as one of the `images` confirms it. Each call
    /// is given the images of the last, and more.
    pub(crate) fn denominator<'a>(
        &mut self,
        images: impl Iterator<Item = (Field, &'a [u32])>,
    ) -> Option<Natural> {
        for (field, image) in images.take(LATTICE_PRIMES).skip(self.primes) {
            let basis = self.basis.as_ref()?;
            let target =
                from_fn(|j| j.checked_sub(1).map_or(1, |j| field.dot(image, &self.weights[j])));
            let residues = basis.each_ref().map(|row| row.each_ref().map(|x| field.integer(x)));
            if residues[0] == target.map(|r| field.mul(residues[0][0], r)) {
                return Some((&basis[0][0]).unsigned_abs());
            }
            self.basis = coordinates(&residues, target, field)
                .and_then(|kept| reduce(sublattice(kept, field)?, &leading_bits(basis)))
                .map(|change| multiply(&change, basis));
            self.primes += 1;
        }
        None
    }
}

/// The weights that combine the `rows` into `target`.
fn coordinates(rows: &Square<u32>, target: [u32; RANK], field: Field) -> Option<[u32; RANK]> {
    let mut equations: [[u32; RANK + 1]; RANK] =
        from_fn(|j| from_fn(|i| rows.get(i).unwrap_or(&target)[j]));
    for k in 0..RANK {
        let chosen = (k..RANK).find(|&j| equations[j][k] != 0)?;
        equations.swap(k, chosen);
        let inverse = field.inv(equations[k][k])?;
        let pivot = equations[k].map(|x| field.mul(x, inverse));
        for equation in &mut equations {
            let factor = field.neg(equation[k]);
            *equation = from_fn(|i| field.mul_add(factor, pivot[i], equation[i]));
        }
        equations[k] = pivot;
    }
    Some(equations.map(|equation| equation[RANK]))
}

/// A basis of the integer vectors that are multiples of `kept` modulo the prime.
fn sublattice(kept: [u32; RANK], field: Field) -> Option<Square<f64>> {
    let unit = kept.iter().rposition(|&x| x != 0)?;
    let inverse = field.inv(kept[unit])?;
    let entry = |i: usize, j: usize| match i == unit {
        true => field.mul(kept[j], inverse),
        false => field.prime() * u32::from(i == j),
    };
    Some(from_fn(|i| from_fn(|j| f64::from(entry(i, j)))))
}

fn leading_bits(basis: &Square<Integer>) -> Square<f64> {
    let longest = basis.iter().flatten().map(|x| x.significant_bits()).max().unwrap_or(0);
    let shift = longest.saturating_sub(62);
    basis.each_ref().map(|row| row.each_ref().map(|x| i64::wrapping_from(&(x >> shift)) as f64))
}

/// Changes the integer rows of `change` until their product with `basis` is LLL-reduced. `None` if
/// the lattice is too skew for doubles, as it is when the combinations are nearly dependent.
fn reduce(change: Square<f64>, basis: &Square<f64>) -> Option<Square<f64>> {
    let rows = change.map(|weights| combination([0.0; RANK], &weights, basis));
    let mut changed = ChangedBasis { change, rows, steps: 0 };
    ci_lattice::reduce(&mut changed).ok()?;
    changed.is_exact().then_some(changed.change)
}

fn combination(mut sum: [f64; RANK], weights: &[f64], rows: &Square<f64>) -> [f64; RANK] {
    weights.iter().zip(rows).for_each(|(weight, row)| subtract_multiple(&mut sum, -weight, row));
    sum
}

/// The product of an exact `change` and a basis of which only the leading bits are known.
struct ChangedBasis {
    change: Square<f64>,
    rows: Square<f64>,
    steps: usize,
}

impl ChangedBasis {
    fn is_exact(&self) -> bool {
        self.change.as_flattened().iter().all(|x| x.abs() <= EXACT)
    }
}

impl ci_lattice::Basis for ChangedBasis {
    type Row = [f64; RANK];
    type Stop = ();

    /// The vector that is sought ends up far shorter than the others, so a weak reduction finds it.
    const DELTA: f64 = 0.75;

    fn rows(&self) -> &[Self::Row] {
        &self.rows
    }

    fn add_earlier(&mut self, weights: &[f64]) {
        for square in [&mut self.change, &mut self.rows] {
            square[weights.len()] = combination(square[weights.len()], weights, square);
        }
        if !self.is_exact() {
            self.steps = LATTICE_STEPS;
        }
    }

    fn move_up(&mut self, from: usize, to: usize) {
        for k in (to..from).rev() {
            self.change.swap(k, k + 1);
            self.rows.swap(k, k + 1);
        }
    }

    fn proceed(&mut self) -> Result<(), ()> {
        self.steps += 1;
        if self.steps < LATTICE_STEPS { Ok(()) } else { Err(()) }
    }
}

fn multiply(change: &Square<f64>, basis: &Square<Integer>) -> Square<Integer> {
    change.map(|weights| {
        let weights = weights.map(|weight| Integer::from(weight as i64));
        from_fn(|j| {
            let mut sum = &basis[0][j] * &weights[0];
            (1..RANK).for_each(|i| sum.add_mul_assign(&basis[i][j], &weights[i]));
            sum
        })
    })
}

#[cfg(test)]
mod tests {
    use ci_modp::Primes;
    use malachite::Rational;
    use malachite::base::num::arithmetic::traits::Pow;

    use super::*;

    fn denominator(fractions: &[Rational], primes: usize) -> Option<Natural> {
        let reduce =
            |field: Field| (field, fractions.iter().map(|x| field.rational(x).unwrap()).collect());
        let images: Vec<(Field, Vec<u32>)> =
            Primes::new(Rng::new(1)).take(primes).map(reduce).collect();
        let mut lattice = Lattice::new(fractions.len());
        let images = || images.iter().map(|(field, image)| (*field, &image[..]));
        lattice.denominator(images().take(primes / 2)).or_else(|| lattice.denominator(images()))
    }

    #[test]
    fn a_planted_denominator_takes_a_quarter_more_bits_than_it_has() {
        // Everything has about 2850 bits, which is 100 primes.
        let planted = Natural::from(101u32).pow(428);
        let numerator =
            |base: u32| Rational::from(base).pow((2850.0 / f64::from(base).log2()) as u64);
        let fractions: Vec<_> =
            (3..23).map(|base| numerator(base) / Rational::from(&planted)).collect();
        assert_eq!(denominator(&fractions, 129), Some(planted));
        assert_eq!(denominator(&fractions, 120), None);
    }

    #[test]
    fn dependent_entries_are_given_up() {
        let fraction = Rational::from_signeds(3, 7).pow(1000u64);
        assert_eq!(denominator(&vec![fraction; 20], 150), None);
    }
}
