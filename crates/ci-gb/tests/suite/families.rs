use ci_control::Rng;
use ci_gb::{Control, GenericFibre, Ideal, Polynomial, Rational, TermOrder};

use crate::buchberger::reduced_basis;
use crate::{ideal, parse, random_polynomial};

fn fibre(equations: &[&str], order: TermOrder) -> GenericFibre {
    ideal(&["x", "y", "a", "b"], equations).generic_fibre(2, order, &Control::new()).unwrap()
}

fn in_parameters(texts: &[&str]) -> Vec<Polynomial> {
    parse(&["a", "b"], texts)
}

#[test]
fn the_generic_basis_specializes_to_the_basis_of_a_member() {
    let (mut rng, control, mut compared) = (Rng::new(3), Control::new(), 0);
    for round in 0..60 {
        let (m, order) = (round % 4, [TermOrder::DegRevLex, TermOrder::Lex][round / 4 % 2]);
        let generators: Vec<_> = (0..2).map(|_| random_polynomial(2 + m, 6, 3, &mut rng)).collect();
        let generic =
            Ideal::new(2 + m, generators.clone()).generic_fibre(2, order, &control).unwrap();
        let point: Vec<_> = (0..m).map(|_| Rational::from(rng.between(100, 900))).collect();
        let values: Vec<_> =
            [None, None].into_iter().chain(point.iter().cloned().map(Some)).collect();
        let member: Vec<_> = generators.iter().map(|g| g.specialize(&values)).collect();
        let Some(expected) = reduced_basis(&member, order) else { continue };
        let basis = generic.basis(&control).unwrap();
        let specialized = basis.iter().map(|g| {
            Polynomial::from_terms(
                2,
                g.terms()
                    .iter()
                    .map(|(monomial, c)| (monomial.clone(), c.evaluate(&point).unwrap())),
            )
        });
        assert_eq!(specialized.collect::<Vec<_>>(), expected, "round {round}");
        compared += 1;
    }
    assert!(compared >= 40, "only {compared} members were within the oracle's reach");
}

#[test]
fn a_denominator_need_not_be_an_escape() {
    let control = Control::new();
    let lex = fibre(&["(b - 2)^2*x^2 - 1 + y", "y^2 + a*x"], TermOrder::Lex);
    let mut denominator = lex.denominator_factors(&control).unwrap();
    denominator.sort_by_key(|factor| factor.1);
    assert_eq!(
        denominator,
        in_parameters(&["a", "b - 2"]).into_iter().zip([1, 2]).collect::<Vec<_>>()
    );
    assert_eq!(lex.escape_factors(&control).unwrap(), in_parameters(&["b - 2"]));
}
