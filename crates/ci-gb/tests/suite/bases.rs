use ci_control::Rng;
use ci_gb::{Control, Error, Ideal, Interrupted, Polynomial, Rational, TermOrder};

use crate::buchberger::{reduced_basis, remainder};
use crate::{ideal, parse, random_polynomial};

#[test]
fn f4_agrees_with_buchberger_in_every_order() {
    let (mut rng, control, mut compared) = (Rng::new(1), Control::new(), 0);
    for round in 0..150 {
        let variables = 1 + round % 5;
        let count = 1 + rng.below(variables as u64 + 1);
        let generators: Vec<_> =
            (0..count).map(|_| random_polynomial(variables, 4, 3, &mut rng)).collect();
        let ideal = Ideal::new(variables, generators.clone());
        for order in
            [TermOrder::DegRevLex, TermOrder::Lex, TermOrder::Block { first: variables / 2 }]
        {
            let Some(expected) = reduced_basis(&generators, order) else { continue };
            let basis = ideal.groebner_basis(order, &control).unwrap();
            assert_eq!(basis.polynomials(), expected, "round {round}, {order:?}");
            assert_eq!(ideal.dimension(&control).unwrap(), basis.dimension());
            let probe = random_polynomial(variables, 5, 4, &mut rng);
            assert_eq!(basis.normal_form(&probe), remainder(&probe, &expected, order));
            compared += 1;
        }
    }
    assert!(compared > 350, "only {compared} bases were within the oracle's reach");
}

#[test]
fn the_cyclic_systems_have_their_known_roots() {
    let cyclic = |n: usize| {
        let run = |start, length| {
            (0..length)
                .fold(Polynomial::one(n), |p, i| &p * &Polynomial::variable(n, (start + i) % n))
        };
        let sums = (1..n).map(|length| {
            (0..n).fold(Polynomial::zero(n), |sum, start| &sum + &run(start, length))
        });
        Ideal::new(n, sums.chain([&run(0, n) - &Polynomial::one(n)]).collect())
    };
    let control = Control::new();
    let curve = cyclic(4).multiplicity(&control);
    assert!(matches!(curve, Err(Error::InfinitelyManyRoots { dimension: 1, .. })));
    assert_eq!(cyclic(5).multiplicity(&control), Ok(70));
    assert_eq!(cyclic(6).multiplicity(&control), Ok(156));
    assert_eq!(
        cyclic(6).groebner_basis(TermOrder::DegRevLex, &control).unwrap().polynomials().len(),
        45
    );
}

#[test]
fn elimination_implicitizes_a_curve() {
    let curve = ideal(&["t", "x", "y"], &["x - t^2 + 1", "y - t^3 + t"])
        .eliminate(1, &Control::new())
        .unwrap();
    assert_eq!(curve.polynomials(), parse(&["x", "y"], &["x^3 + x^2 - y^2"]));
}

#[test]
fn a_multiplication_matrix_is_a_companion_matrix() {
    let basis = ideal(&["x"], &["2*x^2 - 6*x + 5"])
        .groebner_basis(TermOrder::Lex, &Control::new())
        .unwrap();
    let expected = [[(0, 1), (-5, 2)], [(1, 1), (3, 1)]]
        .map(|row| row.map(|(n, d)| Rational::from_signeds(n, d)));
    assert_eq!(basis.multiplication_matrix(&Polynomial::variable(1, 0)).unwrap(), expected);
}

#[test]
fn degenerate_rings_and_ideals_have_answers() {
    let control = Control::new();
    assert_eq!(Ideal::new(2, Vec::new()).dimension(&control), Ok(Some(2)));
    assert_eq!(Ideal::new(0, Vec::new()).multiplicity(&control), Ok(1));
    assert_eq!(Ideal::new(0, vec![Polynomial::one(0)]).multiplicity(&control), Ok(0));
    assert!(
        Ideal::new(2, Vec::new())
            .groebner_basis(TermOrder::Lex, &control)
            .unwrap()
            .polynomials()
            .is_empty()
    );
}

#[test]
fn limits_and_cancellation_are_errors() {
    let control = Control::new();
    let huge = Polynomial::variable(2, 0).pow(40_000);
    assert_eq!(Ideal::new(2, vec![huge]).dimension(&control), Err(Error::ExponentTooLarge));
    let many = ideal(&["x", "y"], &["x^1000 - 2", "y^1000 - 3"]);
    assert_eq!(many.univariate_representation(&control), Err(Error::TooManyRoots));
    control.cancel();
    assert_eq!(many.dimension(&control), Err(Interrupted::Cancelled.into()));
}

#[test]
fn counts_and_rings_that_do_not_fit_have_answers() -> Result<(), Error> {
    let (line, control) = (ideal(&["x"], &["x^2 - 2"]), Control::new());
    assert!(line.eliminate(7, &control)?.polynomials().is_empty());
    let basis = line.groebner_basis(TermOrder::Block { first: 7 }, &control)?;
    assert_eq!(basis.to_string(), line.to_string());
    let wider = parse(&["x", "y"], &["x^2*y", "2*y"]);
    assert_eq!(basis.normal_form(&wider[0]), wider[1]);
    assert!(!line.contains(&wider[0], &control)?);
    assert_eq!(Ideal::new(0, wider).variable_count(), 2);
    Ok(())
}
