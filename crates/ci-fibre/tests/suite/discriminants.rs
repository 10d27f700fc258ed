use ci_control::Control;
use ci_fibre::{Fibre, RootNumbers};
use ci_poly::Polynomial;

use crate::{fibre, in_parameters, sorted};

/// The factors of the discriminant on which there really are fewer distinct roots.
fn meetings(family: &Fibre) -> Vec<Polynomial> {
    let control = &Control::new();
    let distinct =
        |factor: Option<&Polynomial>| family.roots_over(factor, control).unwrap().unwrap().distinct;
    let factors =
        family.discriminant_factors(control).unwrap().into_iter().map(|(factor, _)| factor);
    sorted(factors.filter(|factor| distinct(Some(factor)) < distinct(None)).collect())
}

#[test]
fn distinct_roots_meet_whatever_their_multiplicities_and_the_number_of_equations() {
    assert_eq!(
        meetings(&fibre(&["x^2 - a", "y^2 - x - b"], &[])),
        in_parameters(&["a", "b^2 - a"])
    );
    assert_eq!(
        meetings(&fibre(&["x^2*(x - a)^3", "(y^2 - b)^2"], &[])),
        in_parameters(&["a", "b"])
    );
    assert_eq!(meetings(&fibre(&["x^2*(x - a)^3", "(y^2 - b)^2"], &["x"])), in_parameters(&["b"]));
    // The points (0, 0), (a - b, 0) and (0, b - 1).
    let three = fibre(&["x*(x - a + b)", "x*y", "y*(y - b + 1)"], &[]);
    assert_eq!(meetings(&three), in_parameters(&["a - b", "b - 1"]));
    assert_eq!(meetings(&fibre(&["x", "x - 1"], &[])), []);
}

#[test]
fn members_over_a_hypersurface_are_counted() {
    let family = fibre(&["(x^2 - a)*(x - 1)", "(b^2 + 1)*y^2"], &["x - b"]);
    let over = |factor: Option<&str>| {
        let factor = factor.map(|text| in_parameters(&[text]).remove(0));
        let numbers = family.roots_over(factor.as_ref(), &Control::new()).unwrap();
        numbers.map(|RootNumbers { multiplicity, distinct }| [multiplicity, distinct])
    };
    assert_eq!(over(None), Some([6, 3]));
    assert_eq!(over(Some("a")), Some([6, 2]));
    assert_eq!(over(Some("b^2 - a")), Some([4, 2]));
    assert_eq!(over(Some("b^2 + 1")), None);
}

#[test]
fn more_equations_than_variables_let_isolated_roots_appear() {
    let vertical = |equations, nonzero| {
        sorted(fibre(equations, nonzero).vertical_factors(&Control::new()).unwrap())
    };
    assert_eq!(vertical(&["x - a", "x - 1", "y - b"], &[]), in_parameters(&["a - 1"]));
    let beside_zero = ["x*(x^2 - a)", "x*(x - b)", "(a + 1)*y"];
    assert_eq!(vertical(&beside_zero, &[]), in_parameters(&["a + 1", "b^2 - a"]));
    assert_eq!(vertical(&beside_zero, &["x - b"]), in_parameters(&["a + 1"]));
    // Over a = 0 the root is double, but it is no new one.
    assert_eq!(vertical(&["x^2", "a*x", "y"], &[]), []);
}
