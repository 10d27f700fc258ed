use super::*;
use crate::{Certainty, Control};

/// The points of a square grid in halves, which lies on many walls.
fn halves(reach: i32) -> Vec<Vec<Rational>> {
    let values = || (-reach..=reach).map(|k| Rational::from_signeds(k, 2));
    values().flat_map(|a| values().map(move |b| vec![a.clone(), b])).collect()
}

fn sweep(text: &str, points: &[Vec<Rational>], plan: &SweepPlan) -> Sweep {
    let family: Family = text.parse().unwrap();
    family.sweep(&["b", "a"], points.to_vec(), plan, &Options::new()).unwrap()
}

/// Each has something that a count of carried roots alone would get wrong.
const FAMILIES: [&str; 7] = [
    // Folds, and roots that go to infinity.
    "parameters: a, b\na*x^2 + y^2 = 1\nx*y = b",
    // A line of roots appears at a = 0, and the only other root stays simple.
    "parameters: a, b\nx*(x - 1)\nx*(y - b) + a*(1 - x)",
    // Roots that always lie on the boundary, and others that cross it.
    "parameters: a, b\nx*(x^2 + y - a)\ny^2 + x = b + 1/3\nx >= 0, y > -1",
    "parameters: a, c = 2, b\n(x^2 - a)/(x - 1) = y/b\nsqrt(y + c) = x",
    "variables: t\nparameters: a, b\nsin(t + b) = a*cos(t)^2 + sqrt(2)/3",
    // Hopf points, and a saddle.
    "parameters: a, b\nx' = y\ny' = a + b*y + x^2 + x*y",
    "parameters: a, b\nx^2 + y^2 = a\nx = b*y\n2*x = 2*b*y",
];

#[test]
fn each_point_agrees_with_solve() {
    for text in FAMILIES {
        let family: Family = text.parse().unwrap();
        let swept = sweep(text, &halves(2), &SweepPlan::new().with_roots(true));
        for point in swept.points() {
            let at = [("b", point.at()[0].clone()), ("a", point.at()[1].clone())];
            let member = family.at(&at).and_then(|moved| moved.base_member()).unwrap();
            let solution = member.solve(&Options::new());
            let Ok(solution) = solution else {
                assert_eq!(
                    (solution.err(), point.real()),
                    (Some(Error::InfinitelyManyRoots), None)
                );
                continue;
            };
            assert_eq!(point.real(), Some(solution.real_roots().len()), "{text}\n{point}");
            for (ours, theirs) in point.roots().unwrap().iter().zip(solution.real_roots()) {
                let mut sides = ours.coordinates().iter().zip(theirs.coordinates());
                assert!(
                    sides.all(|(x, y)| (x.to_f64() - y.to_f64()).abs() < 1e-15),
                    "{text}\n{point}"
                );
                assert_eq!(ours.stable(), theirs.stable(), "{text}\n{point}");
            }
        }
    }
}

#[test]
fn points_off_the_walls_are_carried_and_not_solved() {
    let elevenths =
        |k: i32| vec![Rational::from_signeds(2 * k + 1, 11), Rational::from_signeds(8 - 3 * k, 13)];
    let points: Vec<_> = (-8..5).map(elevenths).collect();
    for text in &FAMILIES[..6] {
        let subject = Subject::new(&text.parse().unwrap(), &["a", "b"], false, &Options::new());
        let sweeper = subject.unwrap().sweeper(&points[0]).unwrap().expect(text);
        let carried = sweeper.run(&points, &Control::new()).unwrap();
        assert!(carried.iter().flatten().count() >= points.len() - 1, "{text}");
    }
}

#[test]
fn a_count_is_proved_where_the_degrees_bound_it() {
    let points: Vec<_> = (1..6).map(|k| vec![Rational::from(k), Rational::from(7)]).collect();
    let certainty = |text| sweep(text, &points, &SweepPlan::new()).certainty();
    assert_eq!(certainty(FAMILIES[0]), Certainty::Proved);
    assert_eq!(certainty(FAMILIES[1]), Certainty::Probabilistic);
}

#[test]
fn skipping_leaves_the_same_boxes() {
    let (points, plan) = (halves(5), SweepPlan::new().with_roots(true));
    let whole = sweep(FAMILIES[0], &points, &plan);
    for count in [70, 121, 200] {
        let rest = sweep(FAMILIES[0], &points, &plan.clone().skipping(count));
        assert_eq!(rest.points(), &whole.points()[count.min(points.len())..]);
    }
}

#[test]
fn a_parameter_in_an_exponent_is_swept_member_by_member() {
    let points: Vec<_> = (1..6).map(|n| vec![Rational::from(n), Rational::from(2)]).collect();
    let swept = sweep("parameters: a = 1, b = 2\nx^b = a", &points, &SweepPlan::new());
    assert!(swept.points().iter().map(SweptPoint::real).eq([1, 2, 1, 2, 1].map(Some)));
}

#[test]
fn requests_that_do_not_fit_are_refused() {
    let family: Family = FAMILIES[0].parse().unwrap();
    for (names, length) in
        [(&["a", "c"][..], 2), (&["a", "b", "a"], 3), (&["a"], 1), (&["a", "b"], 1)]
    {
        let points = [vec![Rational::from(1); length]];
        let refusal = family.sweep(names, points, &SweepPlan::new(), &Options::new()).unwrap_err();
        assert_eq!(refusal.kind(), crate::ErrorKind::BadInput, "{names:?}");
    }
}
