use ci_control::Rng;
use ci_poly::{Control, Polynomial, determinant, jacobian_determinant};

use crate::{parse, polynomial};

/// L·U with its first two rows swapped, for triangular L and U, and the determinant.
fn planted(
    size: usize,
    mut entry: impl FnMut(usize) -> Polynomial,
) -> (Vec<Vec<Polynomial>>, Polynomial) {
    let upper: Vec<Vec<_>> = (0..size)
        .map(|i| (0..size).map(|j| if j < i { Polynomial::zero(0) } else { entry(i) }).collect())
        .collect();
    let mut rows = upper.clone();
    for (i, row) in rows.iter_mut().enumerate() {
        for above in &upper[..i] {
            let multiplier = entry(i);
            row.iter_mut().zip(above).for_each(|(x, y)| *x = &*x + &(&multiplier * y));
        }
    }
    rows.swap(0, 1);
    (
        rows,
        upper.iter().enumerate().fold(-&Polynomial::one(0), |product, (i, row)| &product * &row[i]),
    )
}

#[test]
fn planted_determinants_are_found_by_every_method() {
    let mut rng = Rng::new(3);
    // By minors, with constant rows to eliminate, too wide to pack, and with too many minors.
    for (size, variables, constant_rows, terms) in
        [(4, 3, 0, 2), (6, 2, 3, 2), (3, 45, 0, 2), (15, 1, 0, 3), (7, 1, 7, 1)]
    {
        let entry =
            |row| polynomial(variables, u64::from(row >= constant_rows), terms, 12, &mut rng);
        let (rows, expected) = planted(size, entry);
        assert!(!expected.is_zero());
        assert_eq!(determinant(size, |i, j| rows[i][j].clone(), &Control::new()), Ok(expected));
    }
}

#[test]
fn jacobians_leave_the_parameters_alone() {
    let of = |texts: [&str; 2]| jacobian_determinant(&texts.map(parse), &Control::new()).unwrap();
    assert_eq!(of(["x*y + z*x + 1", "x^2 + y^2 + z"]), parse("2*y^2 + 2*y*z - 2*x^2"));
    assert_eq!(of(["(x + y)^2", "(x + y)^3"]), parse("0"));
    assert_eq!(of(["z", "x*y"]), parse("0"));
}
