use ci_control::Rng;
use ci_factor::{Control, Interrupted, Polynomial, UniPoly, factor_univariate};
use ci_poly::Integer;
use proptest::prelude::*;

use crate::seeded;

fn assert_recovers(planted: &[(UniPoly, usize)]) {
    let f = planted.iter().fold(UniPoly::from_iter([-6]), |f, (g, e)| &f * &g.pow(*e as u32));
    let found = factor_univariate(&f, &Control::new()).unwrap();
    assert_eq!(found.len(), planted.len());
    assert!(planted.iter().all(|factor| found.contains(factor)));
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(degree: usize, words: usize, rng: &mut Rng) -> UniPoly {
    let mut draw = || {
        (0..words)
            .fold(Integer::from(0), |n, _| (n << 16u32) + Integer::from(rng.between(-30000, 30000)))
    };
    let mut coefficients: Vec<Integer> = (0..=degree).map(|_| draw() << 1u32).collect();
    coefficients[0] |= Integer::from(2);
    coefficients[degree] |= Integer::from(1);
    UniPoly::new(coefficients).primitive()
}

/// The minimal polynomial of `shift` plus the square roots of `primes`. Modulo every prime its factors
/// have degree at most 2.
fn swinnerton_dyer(primes: &[u32], shift: i32) -> UniPoly {
    let mut f = Polynomial::from_univariate(1, 0, &UniPoly::from_iter([-shift, 1]));
    for &prime in primes {
        let moved = |text| f.substitute(&[Polynomial::parse(text, &["x", "r"]).unwrap()]);
        let by_square = (&moved("x + r") * &moved("x - r")).coefficients_in(1);
        f = by_square
            .iter()
            .step_by(2)
            .rfold(Polynomial::zero(2), |sum, c| &sum.scale(&prime.into()) + c);
    }
    f.to_univariate(0).unwrap()
}

#[test]
fn planted_factors_of_every_size_are_recovered() {
    let mut rng = Rng::new(1);
    for _ in 0..60 {
        let factor = |_| {
            (
                eisenstein(1 + rng.below(9) as usize, 1 + rng.below(4) as usize, &mut rng),
                1 + rng.below(4) as usize / 3,
            )
        };
        assert_recovers(&(0..4).map(factor).collect::<Vec<_>>());
    }
    for degrees in [&[100][..], &[1, 2, 99], &[40, 50, 30]] {
        assert_recovers(
            &degrees.iter().map(|&d| (eisenstein(d, 12, &mut rng), 1)).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn many_modular_factors_are_recombined() {
    assert_recovers(&[(swinnerton_dyer(&[2, 3, 5, 7, 11, 13], 1), 1)]);
    let twins = [
        swinnerton_dyer(&[2, 3, 5, 7], 0),
        swinnerton_dyer(&[2, 3, 5, 7], 1),
        swinnerton_dyer(&[2, 3, 11], 0),
    ];
    assert_recovers(&twins.map(|f| (f, 1)));
    assert_recovers(&(-20..20).map(|root| (UniPoly::from_iter([root, 1]), 1)).collect::<Vec<_>>());
}

#[test]
fn roots_of_unity_give_one_factor_for_each_divisor() {
    for n in [1, 2, 17, 105, 240] {
        let f = &UniPoly::from_iter([0, 1]).pow(n) - &UniPoly::one();
        let factors = factor_univariate(&f, &Control::new()).unwrap();
        assert_eq!(factors.len(), (1..=n).filter(|d| n % d == 0).count());
        assert_eq!(factors.iter().fold(UniPoly::one(), |product, (g, _)| &product * g), f);
    }
}

#[test]
fn constants_have_no_factors_and_cancelling_stops() {
    let control = Control::new();
    for constant in [0, -7] {
        assert_eq!(factor_univariate(&UniPoly::from_iter([constant]), &control), Ok(Vec::new()));
    }
    control.cancel();
    assert_eq!(
        factor_univariate(&UniPoly::from_iter([1, 1, 1]), &control),
        Err(Interrupted::Cancelled)
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The first primes of the sieve divide many of these leading coefficients and discriminants.
    #[test]
    fn linear_and_definite_quadratic_factors_are_recovered(
        factors in prop::collection::btree_map(
            (prop::sample::select(vec![1, 2, 23, 29 * 31]), prop::sample::select(vec![1, 3, 24, 23 * 29]), any::<bool>()),
            1..3usize,
            1..4,
        ),
    ) {
        let mut planted: Vec<(UniPoly, usize)> = Vec::new();
        for ((leading, constant, is_linear), exponent) in factors {
            let coefficients = if is_linear { vec![-constant, leading] } else { vec![constant, 0, leading] };
            let factor = UniPoly::from_iter(coefficients).primitive();
            if planted.iter().all(|(other, _)| *other != factor) {
                planted.push((factor, exponent));
            }
        }
        assert_recovers(&planted);
    }
}
