use ci_control::Rng;
use ci_poly::Rational;

use super::*;

fn ideal(text: &str) -> Ideal {
    Ideal::new(2, text.split(',').map(|f| Polynomial::parse(f, &["x", "y"]).unwrap()).collect())
}

/// `found` is given by the reduced degrevlex basis of `expected`.
#[track_caller]
fn assert_basis(found: Result<Ideal, Error>, expected: &Ideal) {
    assert_eq!(
        found.unwrap().generators(),
        expected.graded_basis(&Control::new()).unwrap().polynomials()
    );
}

#[test]
fn a_line_with_an_embedded_point_comes_apart() {
    let control = &Control::new();
    let (both, line, origin) = (ideal("x^2, x*y"), ideal("x"), ideal("x, y"));
    assert_basis(line.intersection(&ideal("x^2, y"), control), &both);
    assert_basis(both.colon(&line, control), &origin);
    assert_basis(ideal("x^3, x*y").colon(&origin, control), &ideal("x^2, x*y"));
    assert_basis(ideal("x^3, x*y").saturation(&origin, control), &line);
    assert_basis(both.colon(&ideal("0"), control), &ideal("1"));
    assert_basis(ideal("0").saturation(&line, control), &ideal("0"));
    assert_eq!(both.contains(&line.generators()[0], control), Ok(false));
    assert_eq!((line.includes(&both, control), line.equals(&both, control)), (Ok(true), Ok(false)));
    assert_eq!(both.radical(control).unwrap_err(), Error::InfinitelyManyRoots { dimension: 1 });
}

#[test]
fn homogenizing_adds_no_root_at_infinity() {
    let control = &Control::new();
    let closure = ideal("x^2 - y, x^2 - 2*x + 1").homogenization(control).unwrap();
    let line = Polynomial::parse("2*x - y - h", &["x", "y", "h"]).unwrap();
    assert_eq!(closure.contains(&line, control), Ok(true));
    assert!(closure.generators().iter().all(Polynomial::is_homogeneous));
}

#[test]
fn the_ideal_of_points_is_the_intersection_of_theirs() {
    let (mut rng, control) = (Rng::new(1), &Control::new());
    for (variables, count) in [(2, 0), (1, 4), (2, 9), (3, 7)] {
        let mut coordinate = || Rational::from_signeds(rng.between(-2, 2), rng.between(1, 2));
        let points: Vec<Vec<Rational>> =
            (0..count).map(|_| (0..variables).map(|_| coordinate()).collect()).collect();
        let maximal = |point: &Vec<Rational>| {
            let linear = |i: usize| {
                &Polynomial::variable(variables, i) - &Polynomial::constant(0, point[i].clone())
            };
            Ok(Ideal::new(variables, (0..variables).map(linear).collect()))
        };
        let expected = intersect_all(variables, points.iter().map(maximal), control).unwrap();
        assert_basis(Ideal::of_points(variables, &points, control), &expected);
    }
}

#[test]
fn a_primary_decomposition_intersects_back_to_its_ideal() {
    let (mut rng, control) = (Rng::new(2), &Control::new());
    let (mut multiple, mut irrational) = (0, 0);
    for _ in 0..25 {
        // Products of lines and conics with small coefficients often meet in multiple points.
        let mut curve = || {
            let [a, b, c, d, e] = [(); 5].map(|()| rng.between(-1, 1));
            format!(
                "(x + ({a})*y + ({b}))^{}*(y^2 + ({c})*x*y + ({d})*x + ({e}))",
                1 + rng.below(2)
            )
        };
        let whole = ideal(&format!("{}, {}", curve(), curve()));
        if whole.dimension(control) != Ok(Some(0)) {
            continue;
        }
        let components = whole.primary_decomposition(control).unwrap();
        assert_basis(
            intersect_all(2, components.iter().map(|c| Ok(c.primary().to_ideal())), control),
            &whole,
        );
        let primes = intersect_all(2, components.iter().map(|c| Ok(c.prime().to_ideal())), control);
        assert_basis(whole.radical(control), &primes.unwrap());
        for component in &components {
            let length = |basis: &GroebnerBasis| basis.monomial_basis().unwrap().len();
            assert_eq!(length(component.prime()), component.degree());
            assert_eq!(length(component.primary()), component.degree() * component.multiplicity());
            multiple += usize::from(component.multiplicity() > 1);
            irrational += usize::from(component.degree() > 1);
        }
    }
    assert!(multiple > 10 && irrational > 10, "{multiple} multiple, {irrational} irrational");
    assert_eq!(ideal("x, x - 1").primary_decomposition(control), Ok(Vec::new()));
    assert_basis(ideal("x, x - 1").radical(control), &ideal("1"));
}

#[test]
fn conjugates_that_no_variable_separates_are_split() {
    let components = ideal("x^2 - 2, y^2 - 2").primary_decomposition(&Control::new()).unwrap();
    let printed: Vec<String> =
        components.iter().map(|c| c.prime().display(&["x", "y"]).to_string()).collect();
    assert_eq!(printed, ["x - y, y^2 - 2", "x + y, y^2 - 2"]);
}
