use ci_sturm::{Control, Integer, Rational, UniPoly, isolate_real_roots};
use proptest::prelude::*;

use crate::poly;

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn terms(terms: &[(usize, i64)]) -> UniPoly {
    let mut coefficients = vec![0; terms.iter().map(|term| term.0 + 1).max().unwrap_or(0)];
    terms.iter().for_each(|&(degree, c)| coefficients[degree] += c);
    poly(&coefficients)
}

fn roots(p: &UniPoly) -> Vec<f64> {
    let control = Control::new();
    let mut roots = isolate_real_roots(p, &control).unwrap();
    roots.iter_mut().for_each(|root| root.refine(60, &control).unwrap());
    roots.iter().map(|root| root.enclosure().to_f64()).collect()
}

fn agree(a: &[f64], b: &[f64]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1e-14 * a.abs())
}

#[test]
fn high_degrees_cost_by_their_terms() {
    let root = |k: f64, n: f64| k.powf(n.recip());
    assert!(agree(&roots(&terms(&[(32767, 1), (0, -2)])), &[root(2.0, 32767.0)]));
    assert_eq!(roots(&terms(&[(30000, 1), (0, -1)])), [-1.0, 1.0]);
    let product = &terms(&[(9001, 1), (0, -3)]) * &poly(&[3, -5, 2]);
    assert!(agree(&roots(&product), &[1.0, root(3.0, 9001.0), 1.5]));
}

#[test]
fn a_tight_pair_of_a_sparse_polynomial_is_told_apart() {
    // Mignotte's polynomial, with two roots 10^-500 from 1/10, and its twin without them.
    for (sign, count) in [(-1, 4), (1, 0)] {
        let p = &terms(&[(1000, 1)]) + &poly(&[1, -10]).pow(2).scale(&Integer::from(2 * sign));
        let roots = isolate_real_roots(&p, &Control::new()).unwrap();
        assert_eq!(roots.len(), count);
        let tenth = Rational::from_signeds(1, 10);
        let side = |i: usize| roots[i].compare_rational(&tenth, &Control::new()).unwrap();
        assert!(count == 0 || (side(1).is_lt() && side(2).is_gt()));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn sparse_and_dense_isolation_agree(
        lower in proptest::collection::vec((0..140usize, -4..=4i64), 1..4),
        degree in 140..150usize,
        factor in prop_oneof![Just([1, 0]), Just([-1, 1]), Just([-3, 2])],
    ) {
        let sparse = &(&terms(&lower) + &terms(&[(degree, 1)])) * &poly(&factor);
        // A factor without real roots fills the gaps.
        let dense = &sparse * &poly(&[1; 17]);
        prop_assert!(agree(&roots(&sparse), &roots(&dense)));
    }
}
