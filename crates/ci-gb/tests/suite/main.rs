//! The public interface against a plain Buchberger algorithm and planted answers.

mod bases;
mod buchberger;
mod families;
mod roots;
mod saturation;

use ci_control::Rng;
use ci_gb::{Ideal, Monomial, Polynomial, Rational};

fn parse(names: &[&str], texts: &[&str]) -> Vec<Polynomial> {
    texts.iter().map(|text| Polynomial::parse(text, names).unwrap()).collect()
}

fn ideal(names: &[&str], texts: &[&str]) -> Ideal {
    Ideal::new(names.len(), parse(names, texts))
}

/// Up to `terms` terms of degree at most `degree`, with small coefficients so that many cancel.
fn random_polynomial(variables: usize, terms: usize, degree: u64, rng: &mut Rng) -> Polynomial {
    let term = |_| {
        let mut exponents = vec![0; variables];
        (0..rng.below(degree + 1))
            .for_each(|_| exponents[rng.below(variables as u64) as usize] += 1);
        (Monomial::new(&exponents), Rational::from_signeds(rng.between(-3, 3), rng.between(1, 2)))
    };
    Polynomial::from_terms(variables, (0..terms).map(term).collect::<Vec<_>>())
}
