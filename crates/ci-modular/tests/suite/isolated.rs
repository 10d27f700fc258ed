use std::collections::BTreeSet;

use ci_control::Control;
use ci_modular::SaturatedIdeal;
use ci_poly::{Polynomial, Rational};
use proptest::prelude::*;

use crate::{ideal, seeded};

fn numbers(ideal: &SaturatedIdeal) -> [usize; 2] {
    let control = &Control::new();
    let isolated = ideal.isolated_part(control).unwrap();
    let roots = isolated.representation(control).unwrap();
    assert!(roots.parts().iter().all(|(part, _)| roots.solves(&isolated, part, control).unwrap()));
    assert_eq!(isolated.multiplicity(control), Ok(roots.multiplicity()));
    [roots.multiplicity(), roots.distinct()]
}

#[test]
fn isolated_roots_keep_their_multiplicities_and_embedded_points_go() {
    let beside_a_sphere = [
        "(x^2 + y^2 + z^2 - 1)*(x^2 - 2)^2",
        "(x^2 + y^2 + z^2 - 1)*y",
        "(x^2 + y^2 + z^2 - 1)*(z - x)",
    ];
    assert_eq!(numbers(&ideal(&beside_a_sphere, &[])), [4, 2]);
    assert_eq!(numbers(&ideal(&["x^2", "x*y", "z"], &[])), [0, 0]);
    assert_eq!(numbers(&ideal(&["x*y", "z"], &[])), [0, 0]);
    assert_eq!(numbers(&ideal(&[], &[])), [0, 0]);
    // This curve has far more chains of standard monomials that end than endless ones.
    assert_eq!(numbers(&ideal(&["y - x^6", "z - x*y"], &[])), [0, 0]);
    assert_eq!(numbers(&ideal(&["x^2", "y", "z^2 - 1"], &[])), [4, 2]);
    // The plane x = 0, the line y = z = 1, and the points (1, 0, 2) and (2, 0, 2).
    let mixed = ["x*(y - 1)*(x - 1)*(x - 2)", "x*y*(y - 1)", "x*(y + z - 2)"];
    assert_eq!(numbers(&ideal(&mixed, &[])), [2, 2]);
    assert_eq!(numbers(&ideal(&mixed, &["x - 1", "y - 1"])), [1, 1]);
}

proptest! {
    #![proptest_config(seeded(24))]

    /// The product of the ideals of a curve and of some points has embedded points where they meet.
    #[test]
    fn planted_points_are_isolated_unless_they_lie_on_the_curve(
        curve in prop::sample::select(vec![
            ["y - x^2", "z - x^3"], ["x*y", "z"], ["x^2 - y^3", "z^2"], ["x*y - z", "0"], ["x*z - 1", "y*(y - x)"],
        ]),
        points in prop::collection::vec([-1..=1, -1..=1, -1..=1i32], 1..4),
    ) {
        let curve = ideal(&curve, &[]).equations().to_vec();
        let points: BTreeSet<[Rational; 3]> = points.iter().map(|p| p.map(Rational::from)).collect();
        let product = points.iter().fold(curve.clone(), |generators, point| {
            let through = |i: usize| &Polynomial::variable(3, i) - &Polynomial::constant(3, point[i].clone());
            generators.iter().flat_map(|f| (0..3).map(move |i| f * &through(i))).collect()
        });
        let off = points.iter().filter(|point| curve.iter().any(|f| f.evaluate(&point[..]) != 0)).count();
        prop_assert_eq!(numbers(&SaturatedIdeal::new(3, product)), [off, off]);
    }
}
