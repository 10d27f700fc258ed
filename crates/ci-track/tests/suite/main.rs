//! Roots against planted answers.

mod refine;
mod search;

use ci_track::{Control, Polynomial, ProvedRoots, Rational, Search};

fn system(names: &[&str], equations: &[&str]) -> Vec<Polynomial> {
    equations.iter().map(|text| Polynomial::parse(text, names).unwrap()).collect()
}

fn q(text: &str) -> Rational {
    Polynomial::parse(text, &["x"]).unwrap().as_constant().unwrap()
}

fn close_at(equations: &[Polynomial], count: usize) -> Option<ProvedRoots> {
    Search::new(equations, &Control::new()).close_at(count).unwrap()
}
