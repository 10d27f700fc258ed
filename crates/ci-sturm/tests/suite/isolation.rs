use std::cmp::Ordering;

use ci_control::Rng;
use ci_sturm::*;
use malachite::base::num::arithmetic::traits::{Pow, PowerOf2};

use crate::poly;

fn with_roots(roots: &[Rational]) -> UniPoly {
    let factors = roots.iter().map(|root| RealAlgebraic::from(root.clone()).polynomial().clone());
    factors.fold(UniPoly::one(), |product, factor| &product * &factor)
}

/// Plants `roots` beside those of `complex`, which has no real one, and finds them again.
fn assert_finds(mut roots: Vec<Rational>, complex: &UniPoly) {
    let control = Control::new();
    let mut found = isolate_real_roots(&(&with_roots(&roots) * complex), &control).unwrap();
    roots.sort();
    roots.dedup();
    assert_eq!(found.len(), roots.len(), "{roots:?}");
    assert!(found.windows(2).all(|pair| pair[0].enclosure().hi() < pair[1].enclosure().lo()));
    for (root, planted) in found.iter_mut().zip(&roots) {
        assert!(root.enclosure().contains(planted));
        root.refine(200, &control).unwrap();
        let enclosure = root.enclosure();
        assert!(enclosure.contains(planted));
        assert!(enclosure.width() << 200u32 <= enclosure.magnitude());
    }
}

#[test]
fn finds_planted_roots_of_mixed_sizes_and_in_clusters() {
    let mut rng = Rng::new(1);
    for _ in 0..150 {
        let mut roots: Vec<Rational> = Vec::new();
        for _ in 0..rng.below(10) {
            let small = Rational::from_signeds(rng.between(-9, 9), rng.between(1, 8));
            roots.push(match (rng.below(3), roots.last()) {
                (0, Some(last)) => {
                    last + (last * small) * Rational::power_of_2(-rng.between(1, 200))
                }
                (1, _) => small << rng.between(-300, 300),
                _ => small,
            });
        }
        // A complex pair just off the real axis.
        let near = poly(&[rng.between(-9, 9), rng.between(1, 8)]).pow(2);
        let pair = &near.scale(&Integer::power_of_2(rng.below(300))) + &UniPoly::one();
        assert_finds(roots, &pair);
    }
}

#[test]
fn finds_roots_that_doubles_cannot_hold_or_tell_apart() {
    let third = Rational::from_signeds(1, 3);
    let roots = vec![
        Rational::power_of_2(1100i64),
        -Rational::power_of_2(1100i64) - &third,
        Rational::from(10).pow(-60i64),
        &third + Rational::power_of_2(-160i64),
        &third + Rational::power_of_2(-5000i64),
        third,
    ];
    assert_finds(roots, &poly(&[1, 1, 1]));
}

#[test]
fn finds_wilkinsons_roots_which_all_fall_on_points_of_subdivision() {
    assert_finds((-10..50).map(Rational::from).collect(), &UniPoly::one());
}

#[test]
fn separates_mignottes_close_pair() {
    let mut coefficients = vec![0; 65];
    coefficients[64] = 1;
    let mignotte = &poly(&coefficients) - &poly(&[-1, 1_000_003]).pow(2).scale(&2.into());
    let roots = isolate_real_roots(&mignotte, &Control::new()).unwrap();
    assert_eq!(roots.len(), 4);
    assert!(roots[2].enclosure().hi() - roots[1].enclosure().lo() < Rational::power_of_2(-300i64));
}

#[test]
fn finds_every_root_of_a_chebyshev_polynomial() {
    let (mut before, mut chebyshev) = (poly(&[1]), poly(&[0, 1]));
    for _ in 1..150 {
        (before, chebyshev) = (chebyshev.clone(), &(&poly(&[0, 2]) * &chebyshev) - &before);
    }
    let control = Control::new();
    let roots = isolate_real_roots(&chebyshev, &control).unwrap();
    assert_eq!(roots.len(), 150);
    for (index, mut root) in (0..).zip(roots) {
        root.refine(50, &control).unwrap();
        let expected = -(std::f64::consts::PI * (f64::from(index) + 0.5) / 150.0).cos();
        assert!((root.enclosure().to_f64() - expected).abs() < 1e-13);
    }
}

#[test]
fn refines_to_thousands_of_digits() {
    let control = Control::new();
    let mut root = isolate_real_roots(&poly(&[-2, 0, 1]), &control).unwrap().remove(1);
    root.refine(50_000, &control).unwrap();
    let square = root.enclosure().pow(2);
    assert!(square.contains(&2.into()) && square.width() < Rational::power_of_2(-49_990i64));
}

#[test]
fn comparisons_and_signs_are_exact() {
    let control = Control::new();
    let largest = |p: &UniPoly| isolate_real_roots(p, &control).unwrap().pop().unwrap();
    let minimal = poly(&[-2, 0, 1]);
    let mut root = largest(&(&minimal * &poly(&[1, 3])));
    let same = largest(&(&minimal * &poly(&[-1, 0, 3])));
    let nudged = &minimal.scale(&Integer::power_of_2(500)) - &UniPoly::one();
    assert_eq!(root.compare(&same, &control), Ok(Ordering::Equal));
    assert_eq!(root.compare(&largest(&nudged), &control), Ok(Ordering::Less));
    assert_eq!(root.sign_of(same.polynomial(), &control), Ok(Ordering::Equal));
    assert_eq!(root.sign_of(&UniPoly::zero(), &control), Ok(Ordering::Equal));
    assert_eq!(root.sign_of(&poly(&[1, 3]), &control), Ok(Ordering::Greater));
    assert_eq!(root.sign_of(&nudged, &control), Ok(Ordering::Less));

    let third = Rational::from_signeds(1, 3);
    let root = largest(&(&poly(&[-1, 3]) * &poly(&[1, 0, 1])));
    assert_eq!(root.compare_rational(&third, &control), Ok(Ordering::Equal));
    assert_eq!(root.compare(&third.into(), &control), Ok(Ordering::Equal));
}

#[test]
fn obeys_cancellation() {
    let control = Control::new();
    control.cancel();
    assert_eq!(count_real_roots(&poly(&[-2, 0, 1]), &control), Err(Interrupted::Cancelled));
}
