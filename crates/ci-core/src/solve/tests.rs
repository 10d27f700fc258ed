use ci_control::Rng;
use ci_poly::{Polynomial, Rational};
use malachite::base::num::arithmetic::traits::Pow;

use super::*;

fn solve(text: &str, solver: Solver) -> Solution {
    text.parse::<System>().unwrap().solve(&Options::new().with_solver(solver)).unwrap()
}

/// Products of `degree` random affine forms, whose roots are all real and rational.
fn planted(n: usize, degree: usize, rng: &mut Rng) -> System {
    let mut form = || {
        let mut number = || Rational::from(rng.between(-999, 999));
        let constant = Polynomial::constant(n, number());
        (0..n).fold(constant, |sum, index| &sum + &Polynomial::variable(n, index).scale(&number()))
    };
    let equations = (0..n)
        .map(|_| (0..degree).fold(Polynomial::one(n), |product, _| &product * &form()))
        .collect();
    System::new((0..n).map(|index| format!("x{index}")).collect(), equations, Vec::new()).unwrap()
}

#[test]
fn both_routes_find_planted_roots() {
    let mut rng = Rng::new(1);
    for (n, degree) in [(1, 6), (2, 3), (3, 2), (2, 5), (4, 2)] {
        let system = planted(n, degree, &mut rng);
        let [exact, numerical] = [Solver::Exact, Solver::Numerical].map(|solver| {
            system.solve(&Options::new().with_solver(solver).with_digits(60)).unwrap()
        });
        assert_eq!(exact.real_roots().len(), degree.pow(n as u32));
        assert_eq!(numerical.count, RootCount { certainty: Certainty::Proved, ..exact.count });
        for (a, b) in exact.real_roots().iter().zip(numerical.real_roots()) {
            assert_eq!(a.coordinates(), b.coordinates());
            let point: Vec<_> =
                a.coordinates().iter().map(|x| x.as_point().unwrap().clone()).collect();
            assert!(system.equations().iter().all(|equation| equation.evaluate(&point) == 0));
        }
    }
}

#[test]
fn the_routes_agree_on_irrational_roots_below_the_bezout_number() {
    let mut rng = Rng::new(2);
    for _ in 0..20 {
        let [a, b, c, d, e] = [(); 5].map(|()| rng.between(1, 30));
        let text = format!("x*y*z - {a}*x + y - {b}\nx*y + {c}*z^2 - {d}\nx*z - y + {e}");
        let [exact, numerical] =
            [Solver::Exact, Solver::Numerical].map(|solver| solve(&text, solver));
        assert_eq!(exact.count, numerical.count, "{text}");
        assert_eq!(exact.certainty(), Certainty::Probabilistic);
        for (a, b) in exact.real_roots().iter().zip(numerical.real_roots()) {
            for (a, b) in a.coordinates().iter().zip(b.coordinates()) {
                let is_zero = *a == ci_interval::Enclosure::point(0.into());
                assert!(a.overlaps(b) && a.has_digits(20), "{text}: {a}, {b}");
                assert!(
                    if is_zero { b.is_negligible(20) } else { b.has_digits(20) },
                    "{text}: {b}"
                );
            }
        }
    }
}

#[test]
fn zero_is_told_from_tiny() {
    for solver in [Solver::Exact, Solver::Numerical] {
        let text = "variables: x, y\n(x^2 - 2)*(x^2 - 3)\ny - (x^2 - 2)/10^90";
        let tiny = Rational::from(10).pow(-90i64);
        for (root, is_zero) in
            solve(text, solver).real_roots().iter().zip([false, true, true, false])
        {
            let y = &root.coordinates()[1];
            assert!(if is_zero {
                y.is_negligible(20)
            } else {
                y.contains(&tiny) && y.has_digits(20)
            });
        }
        for (constraint, count) in
            [("y > 0", 2), ("y >= 0", 4), ("y <= 0", 2), ("y < 0", 0), ("x^2 + y != 2", 2)]
        {
            assert_eq!(
                solve(&format!("{text}\n{constraint}"), solver).real_roots().len(),
                count,
                "{constraint}"
            );
        }
    }
}

#[test]
fn a_box_excludes_a_neighbour_that_a_constraint_drops() {
    let solution = solve("(x^2 - 2)*(x^2 - 2 - 1e-70)\ny - 1\nx > 0\nx^2 > 2", Solver::Automatic);
    let [root] = solution.real_roots() else { panic!("{solution}") };
    assert!(root.coordinates()[0].lo().pow(2u64) > 2u32);
}

#[test]
fn multiple_roots_have_no_condition_and_defeat_the_numerical_route() {
    let text = "(x^2 - 2)^2*(x - 1)\ny^2 - x*y";
    let solution = solve(text, Solver::Automatic);
    let seen: Vec<_> = solution
        .real_roots()
        .iter()
        .map(|root| (root.multiplicity(), root.condition().is_some()))
        .collect();
    assert_eq!(seen, [(2, false), (2, false), (1, true), (1, true), (2, false), (2, false)]);
    let forced =
        text.parse::<System>().unwrap().solve(&Options::new().with_solver(Solver::Numerical));
    assert_eq!(forced.unwrap_err(), Error::NumericalRouteFailed);
}

#[test]
fn infinitely_many_roots_are_an_error_and_none_an_answer() {
    let count = |text: &str| text.parse::<System>().unwrap().count_real_roots(&Options::new());
    assert_eq!(count("x*(x - y)\ny*(x - y)"), Err(Error::InfinitelyManyRoots));
    assert_eq!(count("x^2 + y^2"), Err(Error::InfinitelyManyRoots));
    assert_eq!(count("x - y\nx - y - 1").map(|count| count.multiplicity()), Ok(0));
}

#[test]
fn refinement_ends_on_chained_ties_and_on_exact_roots() {
    let chained = "variables: x, y\ny^2 - y\n(x^2 - 2)*((1 - y)*(x^2 - 2 - 1e-40) + y)";
    assert_eq!(solve(chained, Solver::Automatic).real_roots().len(), 6);
    assert_eq!(solve("x = 1\ny = 2\nx < 1 + 1e-1000", Solver::Automatic).real_roots().len(), 1);
}
