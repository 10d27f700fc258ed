//! Branches against planted answers.

mod branch;

use ci_branch::{Enclosure, Polynomial, Rational};

fn system(names: &[&str], equations: &[&str]) -> Vec<Polynomial> {
    equations.iter().map(|text| Polynomial::parse(text, names).unwrap()).collect()
}

fn q(text: &str) -> Rational {
    Polynomial::parse(text, &["x"]).unwrap().as_constant().unwrap()
}

fn around(center: &Rational, radius: &Rational) -> Enclosure {
    Enclosure::between(center - radius, center + radius)
}
