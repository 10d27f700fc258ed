use ci_control::Rng;
use ci_track::{Control, Interrupted, Polynomial, ProvedRoot, Rational, Search};

use crate::{close_at, system};

/// Morgan's economics model: `2^(n-2)` roots, far below its Bézout bound.
fn eco(n: usize) -> Vec<Polynomial> {
    let x = |i| Polynomial::variable(n, i);
    let number = |k: usize| Polynomial::constant(n, k.into());
    let mut equations: Vec<Polynomial> = (0..n - 1)
        .map(|k| {
            let sum = (0..n - k - 2).fold(x(k), |sum, i| &sum + &(&x(i) * &x(i + k + 1)));
            &(&sum * &x(n - 1)) - &number(k + 1)
        })
        .collect();
    equations.push((0..n - 1).fold(number(1), |sum, i| &sum + &x(i)));
    equations
}

#[test]
fn planted_roots_are_found_once_each_and_told_real_or_not() {
    let mut rng = Rng::new(3);
    for round in 0..20 {
        // u = x + k y and v = y have three planted real values and one conjugate pair each.
        let (x, y) = (Polynomial::variable(2, 0), Polynomial::variable(2, 1));
        let (k, unit): (Rational, Rational) =
            (Rational::from(rng.between(-3, 3)), Rational::from(1) << (40 * (round % 5) - 80));
        let forms = [&x + &y.scale(&k), y];
        let values: [[Rational; 3]; 2] =
            [(); 2].map(|()| [-9, -2, 5].map(|v| Rational::from(v + rng.between(0, 5)) * &unit));
        let equation = |i: usize| {
            let pair = &forms[i].pow(2) + &Polynomial::constant(2, &unit * &unit);
            values[i]
                .iter()
                .fold(pair, |f, v| &f * &(&forms[i] - &Polynomial::constant(2, v.clone())))
        };
        let equations = [equation(0), equation(1)];
        let roots = Search::new(&equations, &Control::new()).close_at_bezout().unwrap().unwrap();
        assert_eq!((roots.len(), roots.iter().filter(|root| root.is_real()).count()), (25, 9));
        for (u, v) in values[0].iter().flat_map(|u| values[1].iter().map(move |v| (u, v))) {
            let point = [u - &k * v, v.clone()];
            let holds = |root: &&ProvedRoot| {
                root.is_real() && root.real_parts().iter().zip(&point).all(|(x, p)| x.contains(p))
            };
            assert_eq!(roots.iter().filter(holds).count(), 1);
        }
        assert!(roots.iter().all(|root| equations.iter().all(|f| root.enclose(f).contains_zero())));
    }
}

#[test]
fn monodromy_closes_a_deficient_system_the_same_way_on_any_threads() {
    let solve = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut search = Search::new(&eco(9), &Control::new());
        assert!(search.close_at_bezout().unwrap().is_none());
        let roots = pool.install(|| search.close_at(128)).unwrap().unwrap();
        assert_eq!(roots.iter().filter(|root| root.is_real()).count(), 16);
        roots.iter().map(ProvedRoot::coordinates).collect::<Vec<_>>()
    };
    assert_eq!(solve(1), solve(3));
}

#[test]
fn the_mixed_volume_closes_a_sparse_system_without_a_count() {
    let roots = Search::new(&eco(9), &Control::new()).close_at_mixed_volume().unwrap();
    assert_eq!(roots.map(|roots| roots.len()), Some(128));
    let mut search = Search::new(&eco(5), &Control::new());
    assert_eq!(
        [0, 7, 8, 9].map(|count| search.is_bound(count).unwrap()),
        [false, false, true, false]
    );
}

#[test]
fn a_system_below_its_mixed_volume_is_left_to_the_count() {
    // The leading forms share the factor x - y, which takes one of 23² roots to infinity.
    let equations =
        system(&["x", "y"], &["x^23 - y^23 + 2*x^22 - 1", "(x - y)*(x^22 + 3*y^22) - y^22 + 5"]);
    let mut search = Search::new(&equations, &Control::new());
    assert!(search.close_at_mixed_volume().unwrap().is_none());
    assert!(search.close_at(528).unwrap().is_some() && !search.is_bound(528).unwrap());
}

#[test]
fn a_count_that_is_too_high_is_never_met() {
    assert!(close_at(&eco(6), 16).is_some());
    assert!(close_at(&eco(6), 17).is_none());
    assert!(close_at(&eco(6), 18).is_none());
}

#[test]
fn multiple_roots_curves_and_odd_shapes_are_refused() {
    for equations in [
        &["(x - 1)^2", "y^2 - 2"][..],
        &["x^2 + y^2 - 1", "y - 1"],
        &["x*(x + y)", "y*(x + y)"],
        &["x*y - 1", "x*y + x - 2"],
        &["x", "1"],
        &["x", "0"],
        &["x"],
        &[],
    ] {
        let mut search = Search::new(&system(&["x", "y"], equations), &Control::new());
        assert!(search.close_at_bezout().unwrap().is_none(), "{equations:?}");
    }
}

#[test]
fn a_nearly_real_or_nearly_double_pair_is_right_or_refused() {
    for (exponent, (sign, real)) in (2..40).flat_map(|e| [("+", 0), ("-", 2)].map(|case| (e, case)))
    {
        let equations = system(&["x"], &[&format!("(x - 1)^2 {sign} 1e-{exponent}")]);
        match close_at(&equations, 2) {
            Some(roots) => assert_eq!(roots.iter().filter(|root| root.is_real()).count(), real),
            None => assert!(exponent > 8),
        }
    }
}

#[test]
fn cancelling_stops_the_search() {
    let control = Control::new();
    control.cancel();
    assert_eq!(Search::new(&eco(6), &control).close_at(16).err(), Some(Interrupted::Cancelled));
}
