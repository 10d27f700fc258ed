use ci_control::Control;

use crate::{fibre, in_parameters, in_ring, sorted};

#[test]
fn a_root_that_runs_into_a_pole_escapes() {
    let control = &Control::new();
    type Texts = &'static [&'static str];
    let cases: [(Texts, Texts, usize, Texts); 6] = [
        (&["x - a", "y - b"], &["x - 1", "x + y"], 1, &["a - 1", "a + b"]),
        (&["x - a", "b*y - 1"], &["a + 2"], 1, &["a + 2", "b"]),
        // A multiple root and a whole line lie on the pole for all parameters.
        (&["(x - 1)^3*(x^2 - a)", "y^2 - b"], &["x - 1"], 4, &["a - 1"]),
        (&["x*(x - a)", "x*(y^2 - b)"], &["x"], 2, &["a"]),
        (&["x*(y - 1)*(x - a)", "x*(y - b)*y^2"], &["x", "y", "y - 1"], 1, &["a", "b", "b - 1"]),
        (&["x - a", "y"], &["y"], 0, &[]),
    ];
    for (equations, nonzero, roots, escape) in cases {
        let family = fibre(equations, nonzero);
        assert_eq!(family.monomial_basis().unwrap().len(), roots, "{equations:?}");
        assert_eq!(sorted(family.escape_factors(control).unwrap()), in_parameters(escape));
    }
}

#[test]
fn norms_and_the_basis_know_nothing_of_the_roots_on_poles() {
    let control = &Control::new();
    let family = fibre(&["(x - b)^2*(x^2 - a)", "(x - b)*(y - 1)"], &["x - b"]);
    let factors = family.norm(&in_ring("x"), control).unwrap().factors(control).unwrap();
    assert_eq!(factors, [(in_parameters(&["a"]).remove(0), 1)]);
    assert_eq!(family.basis(control), fibre(&["x^2 - a", "y - 1"], &[]).basis(control));
}

#[test]
fn special_members_have_no_roots_on_poles() {
    let control = &Control::new();
    // Over a = 0 the line x = 0 solves the equations, and over b = 0 the line x = 1.
    let equations = ["x*(x - 1)", "(a*(1 - x) + b*x)*(y - 2)"];
    let vertical = |nonzero| sorted(fibre(&equations, nonzero).vertical_factors(control).unwrap());
    assert_eq!(vertical(&[]), in_parameters(&["a", "b"]));
    assert_eq!(vertical(&["x"]), in_parameters(&["b"]));
    assert_eq!(vertical(&["b"]), in_parameters(&["a"]));

    let (a, x) = (&in_parameters(&["a"])[0], &in_ring("x"));
    let over = |nonzero| fibre(&["x^2 - a", "y - x"], nonzero).has_root_over(a, x, control);
    assert_eq!([over(&["y - 1"]), over(&["y"]), over(&["a"])], [Ok(true), Ok(false), Ok(false)]);
}
