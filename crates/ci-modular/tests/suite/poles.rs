use ci_control::Control;

use crate::ideal;

#[test]
fn roots_on_poles_are_not_counted() {
    let control = &Control::new();
    let grid = ["x^3*(x - 1)^2*(x + 2)", "y^2*(y - 1)", "z^2 - 2"];
    let many: Vec<String> = (0..40).map(|k| format!("x - {}", 40 - k)).collect();
    let many: Vec<&str> = many.iter().map(String::as_str).collect();
    let cases: [(&[&str], &[&str], [usize; 2]); 7] = [
        (&grid, &["z", "7"], [36, 12]),
        (&grid, &["x"], [18, 8]),
        (&grid, &["x - y", "x*y"], [2, 2]),
        (&grid, &["x^2 + x - 2", "x"], [0, 0]),
        (&grid, &["0"], [0, 0]),
        (&grid, &many, [24, 8]),
        // A plane, a line and a double point go.
        (&["x*(x - 1)*z^2*(z - 1)", "x*y*(y - 2)", "x*y*(x + z - 4)^2"], &["x", "y", "z"], [4, 2]),
    ];
    for (equations, nonzero, [multiplicity, distinct]) in cases {
        let ideal = ideal(equations, nonzero);
        assert_eq!(ideal.multiplicity(control), Ok(multiplicity), "{nonzero:?}");
        let roots = ideal.representation(control).unwrap();
        assert_eq!([roots.multiplicity(), roots.distinct()], [multiplicity, distinct]);
    }
}

#[test]
fn too_many_roots_for_linear_algebra_are_counted_by_f4() {
    let ideal = ideal(&["x^7 - x", "y^7 - y", "z^7 - z"], &["x", "y + z", "z - 2"]);
    assert_eq!(ideal.multiplicity(&Control::new()), Ok(6 * (49 - 7)));
}

#[test]
fn substitution_refuses_a_root_on_a_pole() {
    let (control, equations) = (&Control::new(), ["x^2 - x", "y - x", "z - 1"]);
    let roots = ideal(&equations, &[]).representation(control).unwrap();
    let solves =
        |equations, nonzero| roots.solves(&ideal(equations, nonzero), &roots.parts()[0].0, control);
    assert_eq!(solves(&equations, &["z"]), Ok(true));
    assert_eq!(solves(&equations, &["z", "y"]), Ok(false));
    assert_eq!(solves(&["x^2 - x", "y", "z - 1"], &[]), Ok(false));
}

#[test]
fn free_variables_are_those_of_the_largest_component_that_remains() {
    let free =
        |equations, nonzero| ideal(equations, nonzero).free_variables(&Control::new()).unwrap();
    let plane_and_line = ["z*y", "z*(z - 1)"];
    assert_eq!(free(&plane_and_line, &[]), [0, 1]);
    assert_eq!(free(&plane_and_line, &["z"]), [0]);
    assert_eq!(free(&plane_and_line, &["y", "z"]), [0; 0]);
    assert_eq!(free(&["y - z^2"], &["x"]), [0, 2]);
    // Only a smaller component has z free.
    assert_eq!(free(&["z*x", "z*y"], &[]), [0, 1]);
}
