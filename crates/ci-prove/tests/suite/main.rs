//! Proofs against planted answers.

mod boxes;
mod krawczyk;

use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};

fn system(names: &[&str], equations: &[&str]) -> Vec<Polynomial> {
    equations.iter().map(|text| Polynomial::parse(text, names).unwrap()).collect()
}

fn q(text: &str) -> Rational {
    Polynomial::parse(text, &["x"]).unwrap().as_constant().unwrap()
}

fn around(center: &Rational, radius: &Rational) -> Enclosure {
    Enclosure::between(center - radius, center + radius)
}
