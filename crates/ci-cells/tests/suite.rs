//! Components against known answers, sign vectors and changes of coordinates.

use ci_cells::*;
use ci_control::Rng;

fn parse(texts: &[&str], names: &[&str]) -> Vec<Polynomial> {
    texts.iter().map(|text| Polynomial::parse(text, names).unwrap()).collect()
}

fn decompose(polynomials: &[Polynomial]) -> Decomposition {
    let window = vec![Range::default(); polynomials[0].variable_count()];
    Decomposition::new(polynomials, &window, &Control::new()).unwrap()
}

fn component_count(space: &Decomposition) -> usize {
    space.components(&Control::new()).unwrap().classes().len()
}

/// The same curves in other affine coordinates, where other things line up vertically.
fn moved(curves: &[Polynomial], x: &str, y: &str) -> Vec<Polynomial> {
    curves.iter().map(|curve| curve.substitute(&parse(&[x, y], &["x", "y"]))).collect()
}

#[test]
fn awkward_curves_give_the_known_components_in_any_coordinates() {
    let cases: &[(&[&str], usize)] = &[
        (&["x^2 + y^2 + 1"], 1),
        (&["x^2 + y^2"], 1),
        (&["(x^2 - 2)^2 + (y^2 - 3)^2"], 1),
        (&["x^2 - 2"], 3),
        (&["x*y - 1"], 3),
        (&["x*y - 1", "x"], 4),
        (&["(x^2 - 2)^2*y - 1"], 4),
        (&["x^2*y^2 - x^2 - y^2"], 5),
        (&["y^2 - x^3"], 2),
        (&["y^2 - x^3 + x^2"], 2),
        (&["y^2 - (x^2 - 2)^3"], 3),
        (&["y", "y - (x^2 - 2)^2"], 5),
        (&["y", "y - (x^2 - 2)^2 - 1e-40"], 3),
        (&["y", "y - (x^2 - 2)^2 + 1e-40"], 7),
        (&["y - (x^2 - 2)^2", "y + (x^2 - 2)^2", "y - 1e-30"], 10),
        (&["x^2 + (y - 1)^2 - 1", "x^2 + (y + 1)^2 - 1"], 3),
        (&["x^2 + (y - 2)^2 - 2", "x^2 + (y + 2)^2 - 2", "x^2 - 2"], 7),
        (&["(x^2 + y^2)^3 - 4*x^2*y^2"], 5),
        (&["(x^2 - 2)^2 - 2*(y^2 - 3)^2"], 7),
    ];
    for &(texts, expected) in cases {
        let curves = parse(texts, &["x", "y"]);
        for (x, y) in [("x", "y"), ("y", "x"), ("x + y", "y"), ("2*x - y + 1", "x + 3*y")] {
            let found = component_count(&decompose(&moved(&curves, x, y)));
            assert_eq!(found, expected, "{texts:?} at ({x}, {y})");
        }
    }
}

#[test]
fn lines_give_one_component_for_each_sign_vector() {
    let mut rng = Rng::new(1);
    for _ in 0..20 {
        let mut small = || rng.between(-2, 2);
        let mut line = |_| format!("({})*x + ({})*y + ({})", small(), small(), small());
        let texts: Vec<String> = (0..6).map(&mut line).collect();
        let lines = parse(&texts.iter().map(String::as_str).collect::<Vec<_>>(), &["x", "y"]);
        let plane = decompose(&lines);
        let signs = |cell: &Cell| -> Vec<bool> {
            lines.iter().map(|p| p.evaluate(cell.sample()) > 0).collect()
        };
        let distinct: std::collections::BTreeSet<_> = plane.cells().iter().map(signs).collect();
        assert_eq!(component_count(&plane), distinct.len(), "{texts:?}");
    }
}

#[test]
fn random_curves_have_as_many_components_after_a_shear() {
    let mut rng = Rng::new(2);
    for _ in 0..25 {
        let mut term = |_| {
            format!(
                "({})*x^{}*y^{}",
                [-2, -1, 1, 2][rng.below(4) as usize],
                rng.below(3),
                rng.below(3)
            )
        };
        let mut curve = || (0..3).map(&mut term).collect::<Vec<_>>().join(" + ");
        let texts = [curve(), curve()];
        let curves = parse(&[&texts[0], &texts[1]], &["x", "y"]);
        let sheared = moved(&curves, "x + 3*y", "2*x - y");
        assert_eq!(
            component_count(&decompose(&curves)),
            component_count(&decompose(&sheared)),
            "{texts:?}"
        );
    }
}

#[test]
fn a_window_may_split_a_component() {
    let range = |lo: i32, hi: i32| Range::from(Enclosure::between(lo.into(), hi.into()));
    let circle = parse(&["x^2 + y^2 - 4"], &["x", "y"]);
    let within = |window: &[Range]| Decomposition::new(&circle, window, &Control::new());
    assert_eq!(component_count(&within(&[range(-1, 1), Range::default()]).unwrap()), 3);
    assert_eq!(component_count(&within(&[range(-2, 2), range(-2, 2)]).unwrap()), 5);
    assert_eq!(component_count(&within(&[range(-3, 3), range(-3, 3)]).unwrap()), 2);
    let above = |lo: i32| Range { lo: Some(lo.into()), hi: None };
    assert_eq!(component_count(&within(&[range(-1, 1), above(0)]).unwrap()), 2);
    assert_eq!(component_count(&within(&[above(2), above(-9)]).unwrap()), 1);
    assert_eq!(within(&[range(1, 1), Range::default()]).unwrap_err(), Error::EmptyWindow);
    assert_eq!(within(&[Range::default()]).unwrap_err(), Error::Dimension);
}

#[test]
fn every_point_off_the_input_touches_a_cell_with_its_signs() {
    let (mut rng, control) = (Rng::new(3), Control::new());
    let surfaces = parse(&["x^2 + y^2 + z^2 - 4", "x*z - y", "y^2 - z - 1"], &["x", "y", "z"]);
    let space = decompose(&surfaces);
    let signs = |point: &[Rational]| -> Vec<bool> {
        surfaces.iter().map(|p| p.evaluate(point) > 0).collect()
    };
    for (index, cell) in space.cells().iter().enumerate().step_by(7) {
        let other = space.generic_point(cell, &mut rng, &control).unwrap();
        assert_eq!(space.cell_holding(cell.sample(), &control), Ok(Some(index)));
        assert_eq!(space.cell_holding(&other, &control), Ok(Some(index)));
    }
    for _ in 0..100 {
        let point = [(); 3].map(|()| Rational::from_signeds(rng.between(-5, 5), 2));
        if surfaces.iter().all(|p| p.evaluate(&point) != 0) {
            let cell = space.cell_touching(&point, &control).unwrap().unwrap();
            assert_eq!(signs(space.cells()[cell].sample()), signs(&point));
        }
    }
}

#[test]
fn segments_never_join_the_two_halves_of_a_cone() {
    let cone = parse(&["x^2 + y^2 - z^2"], &["x", "y", "z"]);
    let space = decompose(&cone);
    let half = |&cell: &usize| {
        let point = space.cells()[cell].sample();
        (cone[0].evaluate(point) < 0).then(|| point[2] > 0)
    };
    let classes = space.components(&Control::new()).unwrap().classes();
    assert!(classes.len() < space.cells().len());
    assert!(classes.iter().all(|class| class.iter().all(|cell| half(cell) == half(&class[0]))));
}

#[test]
fn cells_describe_themselves() {
    let plane = decompose(&parse(&["x^2 + y^2 - 2", "2*y - 4"], &["x", "y"]));
    let descriptions: Vec<String> =
        plane.cells().iter().map(|cell| cell.display(&["x", "y"]).to_string()).collect();
    assert_eq!(descriptions[0], "x < root(1, x^2 - 2), y < 2");
    assert_eq!(
        descriptions[4],
        "root(1, x^2 - 2) < x < root(2, x^2 - 2), root(2, x^2 + y^2 - 2) < y < 2"
    );
}

#[test]
fn too_large_a_projection_is_refused() {
    let names = ["a", "b", "c", "d", "e"];
    let dense = parse(&["(a + b + c + d + e + 1)^10 + a*b*c*d*e"], &names);
    let outcome =
        Decomposition::from_irreducible(&dense, &vec![Range::default(); 5], &Control::new());
    assert!(matches!(outcome, Err(Error::TooLarge { .. })));
}
