//! Known mixed volumes, and the plane by areas.

use ci_control::Control;
use ci_poly::{Monomial, Polynomial};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Limits, root_bound};

const AMPLE: Limits = Limits { volume: usize::MAX, steps: u64::MAX };

fn with_support(n: usize, exponents: impl IntoIterator<Item = Vec<u32>>) -> Polynomial {
    Polynomial::from_terms(n, exponents.into_iter().map(|e| (Monomial::new(&e), 1.into())))
}

fn bound(equations: &[Polynomial]) -> Option<usize> {
    root_bound(equations, AMPLE, &Control::new()).unwrap()
}

fn cyclic(n: usize) -> Vec<Polynomial> {
    let run = |length, start| (0..n).map(|i| u32::from((i + n - start) % n < length)).collect();
    (1..=n).map(|length| with_support(n, (0..n).map(|start| run(length, start)))).collect()
}

#[test]
fn cyclic_roots_and_games_have_their_known_bounds() {
    assert_eq!([5, 6, 7].map(|n| bound(&cyclic(n))), [70, 156, 924].map(Some));
    // The totally mixed equilibria of n players with two strategies: the derangements of n.
    let player = |n: usize, own: usize| {
        let subsets = (0..1u32 << n).filter(|subset| subset >> own & 1 == 0);
        with_support(n, subsets.map(|subset| (0..n).map(|i| subset >> i & 1).collect()))
    };
    let game = |n| (0..n).map(|own| player(n, own)).collect::<Vec<_>>();
    assert_eq!([3, 4, 5].map(|n| bound(&game(n))), [2, 9, 44].map(Some));
}

#[test]
fn roots_with_a_zero_coordinate_count() {
    let parse = |text| Polynomial::parse(text, &["x", "y"]).unwrap();
    assert_eq!(bound(&["x^3 - x", "y^2 - x*y"].map(parse)), Some(6));
    assert_eq!(bound(&["x^2 - 1", "x - 1"].map(parse)), Some(0));
    assert_eq!(bound(&["x", "1"].map(parse)), None);
    assert_eq!(bound(&[parse("x")]), None);
}

#[test]
fn limits_give_no_bound_rather_than_a_low_one() {
    let within = |limits| root_bound(&cyclic(5), limits, &Control::new()).unwrap();
    assert_eq!(within(Limits { volume: 70, ..AMPLE }), Some(70));
    assert_eq!(within(Limits { volume: 69, ..AMPLE }), None);
    assert_eq!(within(Limits { steps: 20, ..AMPLE }), None);
}

/// Twice the area of the convex hull, by Andrew's monotone chain.
fn double_area(mut points: Vec<[i64; 2]>) -> i64 {
    let cross = |o: [i64; 2], a: [i64; 2], b: [i64; 2]| {
        (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])
    };
    points.sort_unstable();
    let mut area = 0;
    for _ in 0..2 {
        let mut chain: Vec<[i64; 2]> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if cross(a, b, point) <= 0) {
                chain.pop();
            }
            chain.push(point);
        }
        area += chain.windows(2).map(|side| cross([0, 0], side[0], side[1])).sum::<i64>();
        points.reverse();
    }
    area
}

fn support(n: usize, degree: u32) -> impl Strategy<Value = Vec<Vec<u32>>> {
    let point = proptest::collection::vec(0..=degree, n);
    proptest::collection::vec(point.prop_filter("not constant", |e| e.iter().any(|&e| e > 0)), 1..6)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn in_the_plane_it_is_what_the_sum_gains_in_area(a in support(2, 6), b in support(2, 6)) {
        let points = |support: &[Vec<u32>]| -> Vec<[i64; 2]> {
            support.iter().map(|e| [e[0].into(), e[1].into()]).chain([[0, 0]]).collect()
        };
        let (p, q) = (points(&a), points(&b));
        let sum = p.iter().flat_map(|p| q.iter().map(|q| [p[0] + q[0], p[1] + q[1]])).collect();
        let gain = (double_area(sum) - double_area(p) - double_area(q)) / 2;
        prop_assert_eq!(bound(&[with_support(2, a), with_support(2, b)]), Some(gain as usize));
    }

    #[test]
    fn it_is_symmetric_and_linear_in_each_polytope(supports in proptest::collection::vec(support(4, 2), 5)) {
        let with_origin = |support: &Vec<Vec<u32>>| with_support(4, support.iter().cloned().chain([vec![0; 4]]));
        let f: Vec<Polynomial> = supports.iter().map(with_origin).collect();
        let beside = |g: &Polynomial| bound(&[g, &f[2], &f[3], &f[4]].map(Clone::clone)).unwrap();
        let product = bound(&[f[4].clone(), f[2].clone(), &f[0] * &f[1], f[3].clone()]);
        prop_assert_eq!(product, Some(beside(&f[0]) + beside(&f[1])));
    }
}
