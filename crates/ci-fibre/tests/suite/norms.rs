use ci_control::Control;
use ci_poly::Polynomial;

use crate::{fibre, in_parameters, in_ring};

#[test]
fn norms_leave_out_the_roots_where_they_always_vanish() {
    let (control, x) = (Control::new(), Polynomial::variable(4, 0));
    let family = fibre(&["x*(x - a + b^2)*(x^2 - a)", "y^2 - 3"], &[]);
    let norm = family.norm(&x, &control).unwrap();
    assert_eq!(norm.zeros(), 2);
    let expected: Vec<_> =
        in_parameters(&["a", "b^2 - a"]).into_iter().map(|factor| (factor, 2)).collect();
    assert_eq!(norm.factors(&control).unwrap(), expected);
}

#[test]
fn members_with_infinitely_many_roots_are_found() {
    let control = Control::new();
    let vertical = |equations: &[&str]| fibre(equations, &[]).vertical_factors(&control).unwrap();
    assert_eq!(vertical(&["a*x - a", "y - x"]), in_parameters(&["a"]));
    assert_eq!(
        vertical(&["(a^2 + b)*(x - 1)", "(a^2 + b)^2*(y^2 - b)"]),
        in_parameters(&["a^2 + b"])
    );
    assert_eq!(vertical(&["a*x - 1", "y - b"]), []);
}

#[test]
fn roots_over_a_hypersurface_are_told_from_none() {
    let (control, family) = (Control::new(), fibre(&["(a^2 - 2)*x^3 + x^2 - b", "y"], &[]));
    let factor = &in_parameters(&["a^2 - 2"])[0];
    let [on, off] = ["x^2 - b", "x - b"].map(in_ring);
    assert_eq!(family.has_root_over(factor, &on, &control), Ok(true));
    assert_eq!(family.has_root_over(factor, &off, &control), Ok(false));
}
