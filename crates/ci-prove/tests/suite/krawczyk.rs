use std::sync::Arc;

use ci_control::Control;
use ci_evaluate::Evaluator;
use ci_interval::{Ball, Enclosure, Rational};
use ci_prove::{Disc, Equations, Rectangle, Region, krawczyk, prove_distinct, prove_real_root};
use proptest::prelude::*;
use pulp::c64;

use crate::{around, q, system};

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

fn holds<T: Region>(regions: &[T], point: &[Rational]) -> bool {
    regions.iter().zip(point).all(|(x, p)| x.to_rectangle().unwrap().re.enclosure().contains(p))
}

fn sixteenths(k: i64) -> Rational {
    Rational::from(k) >> 4u32
}

/// From centres near and far, what a test claims must hold for every member. Gives the successes.
fn claims_hold<T: Region>(bend: i64, shear: i64, radius: &Rational) -> usize {
    // With u = x + shear y, the roots are u = bend a² or 1, and y = a + u or 3.
    let u = format!("(x + {shear}*y)");
    let texts = [format!("({u} - {bend}*a^2)*({u} - 1)"), format!("(y - a - {u})*(y - 3)")];
    let equations = Equations::unscaled(system(&["x", "y", "a"], &[&texts[0], &texts[1]]));
    let evaluator = Evaluator::<T>::new(equations.program(), 100);
    let roots = |a: &Rational| {
        let us = [Rational::from(bend) * a * a, q("1")];
        let points =
            us.iter().flat_map(|u| [a + u, q("3")].map(|y| [u - Rational::from(shear) * &y, y]));
        points.collect::<Vec<_>>()
    };
    let cell = [T::from_enclosure(&around(&q("0"), radius), 100)];
    let mut successes = 0;
    for (i, j) in [0, 1, -3, 7].into_iter().flat_map(|i| [0, -1, 20].map(|j| (i, j))) {
        for reach in ["0", "1/32", "3/2"] {
            let point = [sixteenths(i) >> 1u32, sixteenths(j)];
            let center = point.each_ref().map(|x| T::enclosing(x, 100).middle());
            let known = point.each_ref().map(|x| T::from_enclosure(&around(x, &q(reach)), 100));
            let Some(proof) = krawczyk(&evaluator, &center, &cell, &known) else { continue };
            successes += 1;
            assert!(holds(&proof.region, &point.map(|x| x + q(reach))));
            for a in [-radius, q("0"), radius.clone()] {
                for regions in [&proof.enclosure, &proof.region] {
                    assert_eq!(
                        roots(&a).iter().filter(|root| holds(regions, &root[..])).count(),
                        1
                    );
                }
            }
        }
    }
    successes
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_proof_holds_the_planted_root_and_no_other(bend in 0..4i64, shear in 0..2i64, bits in 7..30u32) {
        let radius = q("1") >> bits;
        prop_assert!(claims_hold::<Disc>(bend, shear, &radius) > 0);
        prop_assert!(claims_hold::<Ball>(bend, shear, &radius) > 0);
        prop_assert!(claims_hold::<Rectangle>(bend, shear, &radius) > 0);
    }

    #[test]
    fn refinement_keeps_the_root_of_nearly_dependent_equations(digits in 0..14u32, k in 1..99i64) {
        let (f, g) = (format!("(x^2 - {k}^2/49)"), "(x*y - 1/3)");
        let equations = system(&["x", "y"], &[&format!("{f} + {g}"), &format!("{f} + (1 + 1e-{digits})*{g}")]);
        let root = [q(&format!("{k}/7")), q(&format!("7/(3*{k})"))];
        let bounds = root.each_ref().map(|x| around(&(x + q("1e-20")), &q("1e-19")));
        let mut proved = prove_real_root(&equations, &bounds, &Control::new()).unwrap().unwrap();
        for bits in [60, 150, 300] {
            proved.refine(bits, &Control::new()).unwrap();
            prop_assert!(proved.real_parts().iter().zip(&root).all(|(x, value)| x.contains(value)));
        }
    }
}

#[test]
fn inclusion_is_strict() {
    fn check<T: Region>() {
        let set = |hi: &str| T::from_rectangle(&Rectangle { re: ball(hi), im: ball(hi) }, 64);
        assert!(!set("1").surrounds(&set("1")) && set("2").surrounds(&set("1")));
    }
    fn ball(hi: &str) -> Ball {
        Ball::from_enclosure(&Enclosure::between(-q(hi), q(hi)), 64)
    }
    check::<Disc>();
    check::<Ball>();
    check::<Rectangle>();
}

#[test]
fn one_root_is_never_counted_twice() {
    let equations = Arc::new(Equations::new(&system(&["x"], &["x^2 - 2"])));
    let count = |points: &[(f64, f64)]| {
        let points: Vec<_> = points.iter().map(|&(re, im)| vec![c64::new(re, im)]).collect();
        let roots = prove_distinct(&equations, &points, &Control::new()).unwrap();
        assert!(roots.iter().all(|root| root.is_real()));
        roots.len()
    };
    let root = std::f64::consts::SQRT_2;
    assert_eq!(count(&[(root, 0.0), (root + 1e-9, 0.0), (-root, 0.0)]), 2);
    assert!(count(&[(root, 1e-20), (root, -1e-20)]) <= 1);
}
