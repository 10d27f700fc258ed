//! Families whose special members are planted.

mod discriminants;
mod hurwitz;
mod norms;
mod planted;
mod poles;

use ci_control::Control;
use ci_fibre::Fibre;
use ci_modular::SaturatedIdeal;
use ci_poly::{Polynomial, TermOrder};

fn parse(names: &[&str], texts: &[&str]) -> Vec<Polynomial> {
    texts.iter().map(|text| Polynomial::parse(text, names).unwrap()).collect()
}

fn in_ring(text: &str) -> Polynomial {
    parse(&["x", "y", "a", "b"], &[text]).remove(0)
}

/// Factors in the parameters, in a fixed order.
fn in_parameters(texts: &[&str]) -> Vec<Polynomial> {
    sorted(parse(&["a", "b"], texts).iter().map(Polynomial::primitive).collect())
}

fn sorted(mut factors: Vec<Polynomial>) -> Vec<Polynomial> {
    factors.sort_by(|a, b| a.terms().cmp(b.terms()));
    factors
}

/// The family in x and y with the parameters a and b.
fn fibre(equations: &[&str], nonzero: &[&str]) -> Fibre {
    let ideal = SaturatedIdeal::new(4, equations.iter().map(|f| in_ring(f)).collect())
        .saturated_by(nonzero.iter().map(|h| in_ring(h)));
    Fibre::new(&ideal, 2, TermOrder::DegRevLex, &Control::new()).unwrap()
}
