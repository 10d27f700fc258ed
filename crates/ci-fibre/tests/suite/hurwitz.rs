use ci_control::Control;
use ci_fibre::Fibre;
use ci_poly::Polynomial;

use crate::{fibre, in_parameters, in_ring, sorted};

fn factors(family: &Fibre, rows: &[&[&str]]) -> (usize, Vec<Polynomial>) {
    let entry = |text: &&str| {
        let (numerator, denominator) = text.split_once(" over ").unwrap_or((text, "1"));
        (in_ring(numerator), in_ring(denominator))
    };
    let matrix: Vec<_> = rows.iter().map(|row| row.iter().map(entry).collect()).collect();
    let norm = family.hurwitz_norm(&matrix, &Control::new()).unwrap();
    let factors = norm.factors(&Control::new()).unwrap().into_iter().map(|(factor, _)| factor);
    (norm.zeros(), sorted(factors.collect()))
}

#[test]
fn the_norm_vanishes_where_two_planted_eigenvalues_cancel() {
    let family = fibre(&["x^2 - a", "y - b"], &[]);
    // The eigenvalues are x, 2y, -3 and 1/2.
    let triangular: [&[&str]; 4] = [
        &["x", "0", "0", "0"],
        &["a", "4*y*(x + 5) over 2*x + 10", "0", "0"],
        &["1", "x*y", "3 over -1", "0"],
        &["b", "0", "7 over x", "1/2"],
    ];
    let sums = in_parameters(&["4*b^2 - a", "a - 9", "4*a - 1", "2*b - 3", "4*b + 1"]);
    assert_eq!(factors(&family, &triangular), (0, sums));
    assert_eq!(factors(&family, &[&["x"]]), (0, Vec::new()));
}

#[test]
fn a_full_matrix_has_the_norm_of_its_expanded_determinant() {
    let (family, control) = (fibre(&["x^2 - a*y - 1", "y^2 - x - b"], &[]), &Control::new());
    // The characteristic polynomial is s³ + (x + 1)s² + (x + y)s + (y + 2a).
    let matrix: [&[&str]; 3] = [&["-x", "1", "0"], &["-y", "0", "2"], &["-a", "0", "-1"]];
    let expanded = family.norm(&in_ring("(x + 1)*(x + y) - (y + 2*a)"), control).unwrap();
    let expected = expanded.factors(control).unwrap().into_iter().map(|(factor, _)| factor);
    assert_eq!(factors(&family, &matrix), (0, sorted(expected.collect())));
}

#[test]
fn roots_with_a_neutral_saddle_throughout_are_left_out() {
    let family = fibre(&["x*(x - a + b)", "y"], &[]);
    assert_eq!(factors(&family, &[&["x", "1"], &["1", "0"]]), (1, in_parameters(&["a - b"])));
}
