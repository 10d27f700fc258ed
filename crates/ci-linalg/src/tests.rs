//! Matrices with planted singular values, and the inequalities that every result must obey.

use ci_control::Rng;
use malachite::base::num::arithmetic::traits::Pow;
use proptest::prelude::*;

use crate::*;

const BITS: u64 = 1024;

fn exact(value: impl Into<Rational>) -> Ball {
    Ball::from_rational(&value.into(), BITS)
}

fn integers(rows: &[&[i64]]) -> Matrix<Ball> {
    Matrix::from_fn(rows.len(), rows[0].len(), |i, j| exact(rows[i][j]))
}

fn random(rows: usize, columns: usize, rng: &mut Rng) -> Matrix<Ball> {
    Matrix::from_fn(rows, columns, |_, _| exact(rng.between(-999, 999)))
}

fn reflection(n: usize, rng: &mut Rng) -> Matrix<Ball> {
    let v = random(n, 1, rng);
    let scale = exact(2).checked_div(&v.transpose().gram()[(0, 0)]).unwrap();
    &Matrix::identity(n, BITS) - &v.gram().map(|entry| entry * &scale)
}

fn planted(values: &[Rational], rng: &mut Rng) -> Matrix<Ball> {
    let diagonal = Matrix::diagonal(&values.iter().cloned().map(exact).collect::<Vec<_>>());
    &(&reflection(values.len(), rng) * &diagonal) * &reflection(values.len(), rng)
}

fn kappa(matrix: &Matrix<Ball>) -> Enclosure {
    matrix.condition_numbers([Norm::Two]).unwrap()[0].clone()
}

#[test]
fn planted_singular_values_are_enclosed_at_any_scale() {
    let mut rng = Rng::new(1);
    for (ratio, shift) in [(1u64, 0), (1, 1100), (3, 0), (3, -1100), (10u64.pow(12), 1100)] {
        let values: Vec<_> =
            (0..6u64).rev().map(|k| Rational::from(ratio).pow(k) << shift).collect();
        let matrix = planted(&values, &mut rng);
        assert!(matrix.singular_values().unwrap().iter().zip(&values).all(|(s, v)| s.contains(v)));
        let truth = &values[0] / &values[5];
        assert!(kappa(&matrix).contains(&truth) && kappa(&matrix).has_digits(10));
        let doubles = matrix.map(|entry| entry.to_interval(0)).condition_numbers([Norm::Two]);
        assert!(doubles.iter().all(|[kappa]| kappa.contains(&truth)));
        assert!(shift != 0 || doubles.is_some_and(|[kappa]| kappa.has_digits(9)));
        let sharp = matrix.map(|entry| entry.with_precision(200)).sharp_norm(Norm::Two).enclosure();
        assert!(sharp.contains(&values[0]) && sharp.has_digits(40));
    }
}

#[test]
fn inverses_are_proved_and_singular_matrices_refused() {
    let matrix = integers(&[&[1, 2, 3], &[0, 1, 4], &[5, 6, 0]]);
    let [one, infinity] = matrix.condition_numbers([Norm::One, Norm::Infinity]).unwrap();
    assert!(one.contains(&(9 * 49).into()) && infinity.contains(&(11 * 47).into()));
    let singular = integers(&[&[3, 1, 4], &[7, 5, 9], &[10, 6, 13]]);
    assert!(singular.inverse().is_none() && singular.map(|x| x.to_interval(0)).inverse().is_none());
    assert!(integers(&[&[1, 2]]).inverse().is_none());
}

#[test]
fn r_norms_match_known_values_and_bound_every_stretch() {
    let r = |text: &str| Exponent::new(&text.parse().unwrap()).unwrap();
    let short = |matrix: Matrix<Ball>| matrix.map(|entry| entry.with_precision(64));
    let cubes = r("3").vector_norm(short(integers(&[&[3, -4, 0, 5]])).entries()).enclosure();
    assert!(cubes.contains(&6.into()) && cubes.has_digits(15));
    let huge = r("1000000000000").vector_norm(short(integers(&[&[3, -4]])).entries()).enclosure();
    assert!(huge.contains(&4.into()) && huge.has_digits(15));
    let mut rng = Rng::new(2);
    for r in ["1", "7/5", "2", "3"].map(r) {
        let matrix = short(random(3, 4, &mut rng));
        let bounds = matrix.norm_bounds(&r);
        for _ in 0..10 {
            let v = short(random(4, 1, &mut rng));
            let stretched = r.vector_norm((&matrix * &v).entries());
            let stretch = stretched.checked_div(&r.vector_norm(v.entries())).unwrap();
            assert!(stretch.enclosure().lo() <= bounds.hi());
        }
        assert!(bounds.overlaps(&matrix.transpose().norm_bounds(&r.dual())));
    }
}

#[test]
fn spectral_radii_of_rotations_jordan_blocks_and_nilpotents() {
    let cases: [(&[&[i64]], i64); 4] = [
        (&[&[3, -4], &[4, 3]], 5),
        (&[&[1, 1], &[-1, 3]], 2),
        (&[&[0, 1, 0], &[0, 0, 1], &[27, 0, 0]], 3),
        (&[&[2, 4], &[-1, -2]], 0),
    ];
    for (rows, truth) in cases {
        let radius = integers(rows).spectral_radius().unwrap();
        assert!(radius.contains(&truth.into()) && radius.has_digits(10), "{radius}");
    }
}

#[test]
fn short_inverses_orthonormalize_and_are_exact_where_they_can_be() {
    let inverse = integers(&[&[3, 4], &[1, 0]]).row_factor().unwrap().short_inverse(40).unwrap();
    let shown: Vec<_> = inverse.entries().iter().map(Rational::to_string).collect();
    assert_eq!(shown, ["1/5", "0", "-3/20", "5/4"]);
    let values = [40u64, 20, 3, 0].map(|k| Rational::from(10).pow(k));
    let matrix = planted(&values, &mut Rng::new(3));
    let change = matrix.row_factor().unwrap().short_inverse(34).unwrap();
    assert!(*kappa(&(&change.map(|c| exact(c.clone())) * &matrix)).hi() < 1.0 + 1e-9);
}

#[test]
fn the_common_factor_finds_a_planted_optimum() {
    let mut rng = Rng::new(4);
    for best in [Rational::from(7), Rational::from(10).pow(30u64)] {
        // The first two differ by a matrix of condition best², so one of them is at least best.
        let spectra = [[best.clone(), 2.into(), 1.into()], [1.into(), &best >> 1, best.clone()]];
        let mut matrices = spectra.map(|values| Matrix::diagonal(&values.map(exact))).to_vec();
        matrices.extend((0..8).map(|_| planted(&[6, 2, 1].map(Rational::from), &mut rng)));
        let disguise = planted(&[50u64, 9, 0].map(|k| Rational::from(10).pow(k)), &mut rng);
        let matrices: Vec<_> = matrices.iter().map(|matrix| &disguise * matrix).collect();
        let factor =
            common_factor(&matrices, Shape::LowerTriangular, &Control::new()).unwrap().unwrap();
        let change = factor.inverse().unwrap();
        let worst = matrices.iter().map(|m| kappa(&(&change * m)).hi().clone()).max().unwrap();
        assert!(worst >= best && worst / &best < 1.002);
    }
}

#[test]
fn shapes_that_do_not_fit_give_no_answer() {
    let (wide, square) = (integers(&[&[1, 2, 3], &[4, 5, 6]]), integers(&[&[1, 2], &[3, 4]]));
    assert!(wide.get(1, 2).is_some() && wide.get(2, 0).is_none() && wide.get(0, 3).is_none());
    assert!(wide.checked_add(&square).is_none() && wide.checked_sub(&square).is_none());
    assert!(wide.checked_mul(&square).is_none() && square.checked_mul(&wide).is_some());
    assert!(wide.inverse().is_none() && wide.condition_numbers(Norm::ALL).is_none());
    assert!(wide.spectral_radius().is_none() && wide.short_inverse(8).is_none());
    assert!(wide.transpose().row_factor().is_none());
    assert!(Matrix::from_rows(vec![vec![1], vec![2, 3]]).is_none());
    for matrices in [vec![], vec![wide], vec![square, integers(&[&[1]])]] {
        assert!(common_factor(&matrices, Shape::Diagonal, &Control::new()).unwrap().is_none());
    }
}

#[test]
fn empty_and_unbounded_matrices_do_not_panic() {
    for (rows, columns) in [(0, 0), (0, 2), (2, 0)] {
        let empty = Matrix::from_fn(rows, columns, |_, _| exact(1));
        assert!(Norm::ALL.iter().all(|&norm| empty.sharp_norm(norm).contains_zero()));
        assert_eq!(empty.singular_values(), Some(Vec::new()));
        assert_eq!(empty.to_string(), "");
    }
    let unbounded = Matrix::from_fn(2, 2, |_, _| Interval::ENTIRE);
    assert!(unbounded.inverse().is_none() && unbounded.singular_values().is_none());
}

#[test]
fn a_matrix_prints_by_rows() {
    assert_eq!(Matrix::from_fn(2, 2, |i, j| 2 * i + j).to_string(), "0  1\n2  3");
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// A matrix of wide intervals, and a member at one of its corners.
fn wide_and_corner() -> impl Strategy<Value = (Matrix<Interval>, Matrix<Ball>)> {
    let entry = (-9..=9i32, prop_oneof![Just(0), -3..=3i32]);
    (1..=3usize, proptest::collection::vec(entry, 9)).prop_map(|(n, entries)| {
        let entries = Matrix::from_fn(n, n, |i, j| entries[3 * i + j]);
        let wide = entries.map(|&(middle, offset)| Interval::around(middle.into(), offset.into()));
        (wide, entries.map(|(middle, offset)| exact(middle + offset)))
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn results_hold_for_the_corners_of_wide_matrices((wide, corner) in wide_and_corner()) {
        let meets = |x: &Interval, y: &Ball| x.enclosure().unwrap().overlaps(&y.enclosure());
        if let Some(inverse) = wide.inverse() {
            let of_corner = corner.inverse().expect("every member is invertible");
            prop_assert!(inverse.entries().iter().zip(of_corner.entries()).all(|(x, y)| meets(x, y)));
        }
        for norm in Norm::ALL {
            prop_assert!(meets(&wide.norm(norm), &corner.norm(norm)));
        }
        let values = [wide.singular_values().unwrap(), corner.singular_values().unwrap()];
        prop_assert!(values[0].iter().zip(&values[1]).all(|(x, y)| x.overlaps(y)));
    }
}
