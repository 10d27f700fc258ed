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
    let (mut rng, control) = (Rng::new(3), Control::new());
    for round in 0..40 {
        let (m, order) = (round % 4, [TermOrder::DegRevLex, TermOrder::Lex][round / 4 % 2]);
        let generators: Vec<_> = (0..2).map(|_| random_polynomial(2 + m, 6, 3, &mut rng)).collect();
        let generic =
            Ideal::new(2 + m, generators.clone()).generic_fibre(2, order, &control).unwrap();
        let point: Vec<_> = (0..m).map(|_| Rational::from(rng.between(100, 900))).collect();
        let values: Vec<_> =
            [None, None].into_iter().chain(point.iter().cloned().map(Some)).collect();
        let member: Vec<_> = generators.iter().map(|g| g.specialize(&values)).collect();
        let basis = generic.basis(&control).unwrap();
        let specialized = basis.iter().map(|g| {
            Polynomial::from_terms(
                2,
                g.terms()
                    .iter()
                    .map(|(monomial, c)| (monomial.clone(), c.evaluate(&point).unwrap())),
            )
        });
        let expected = reduced_basis(&member, order).unwrap_or_else(|| {
            Ideal::new(2, member).groebner_basis(order, &control).unwrap().polynomials().to_vec()
        });
        assert_eq!(specialized.collect::<Vec<_>>(), expected, "round {round}");
    }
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

#[test]
fn norms_leave_out_the_roots_where_they_always_vanish() {
    let (control, x) = (Control::new(), Polynomial::variable(4, 0));
    let family = fibre(&["x*(x - a + b^2)*(x^2 - a)", "y^2 - 3"], TermOrder::DegRevLex);
    let norm = family.norm(&x, &control).unwrap();
    assert_eq!(norm.zeros(), 2);
    let expected: Vec<_> =
        in_parameters(&["a", "b^2 - a"]).into_iter().map(|factor| (factor, 2)).collect();
    assert_eq!(norm.factors(&control).unwrap(), expected);
}

#[test]
fn members_with_infinitely_many_roots_are_found() {
    let control = Control::new();
    let vertical = |equations: &[&str]| {
        fibre(equations, TermOrder::DegRevLex).vertical_factors(&control).unwrap()
    };
    assert_eq!(vertical(&["a*x - a", "y - x"]), in_parameters(&["a"]));
    assert_eq!(
        vertical(&["(a^2 + b)*(x - 1)", "(a^2 + b)^2*(y^2 - b)"]),
        in_parameters(&["a^2 + b"])
    );
    assert_eq!(vertical(&["a*x - 1", "y - b"]), []);
}

#[test]
fn roots_over_a_hypersurface_are_told_from_none() {
    let (control, family) =
        (Control::new(), fibre(&["(a^2 - 2)*x^3 + x^2 - b", "y"], TermOrder::DegRevLex));
    let factor = &in_parameters(&["a^2 - 2"])[0];
    let [on, off] =
        ["x^2 - b", "x - b"].map(|text| parse(&["x", "y", "a", "b"], &[text]).remove(0));
    assert_eq!(family.has_root_over(factor, &on, &control), Ok(true));
    assert_eq!(family.has_root_over(factor, &off, &control), Ok(false));
}
