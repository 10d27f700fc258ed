//! Each result is computed two ways, or held against a planted answer.

mod arithmetic;
mod corners;
mod determinant;
mod gcd;
mod univariate;

use ci_control::Rng;
use ci_poly::{Integer, Polynomial, Rational, UniPoly};

fn integer(bits: u32, rng: &mut Rng) -> Integer {
    let words = (0..bits.div_ceil(32)).fold(Integer::from(0), |n, _| {
        (n << 32u32) + Integer::from(rng.between(-1 << 31, 1 << 31))
    });
    words >> (bits.next_multiple_of(32) - bits)
}

fn rational(bits: u32, rng: &mut Rng) -> Rational {
    Rational::from_integers(integer(bits, rng), rng.between(1, 4).into())
}

fn point(variables: usize, rng: &mut Rng) -> Vec<Rational> {
    (0..variables).map(|_| rational(20, rng)).collect()
}

/// At most `terms` terms, with each exponent up to `degree`.
fn polynomial(variables: usize, degree: u64, terms: usize, bits: u32, rng: &mut Rng) -> Polynomial {
    let term =
        |_| ((0..variables).map(|_| rng.below(degree + 1) as u32).collect(), rational(bits, rng));
    Polynomial::from_terms(variables, (0..terms).map(term))
}

fn univariate(degree: usize, bits: u32, rng: &mut Rng) -> UniPoly {
    let mut coefficients: Vec<Integer> = (0..=degree).map(|_| integer(bits, rng)).collect();
    coefficients[degree] |= Integer::from(1);
    UniPoly::new(coefficients)
}

fn parse(text: &str) -> Polynomial {
    Polynomial::parse(text, &["x", "y", "z"]).unwrap()
}
