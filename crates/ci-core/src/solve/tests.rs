use ci_control::Rng;
use ci_poly::{Polynomial, Rational};
use malachite::base::num::arithmetic::traits::Pow;

use super::*;
use crate::Solver;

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
        assert_eq!(exact.certainty(), Certainty::Proved, "the mixed volume is reached");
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

const SOLVERS: [Solver; 3] = [Solver::Automatic, Solver::Exact, Solver::Numerical];

/// The system of `text`, in which each `!= 0` is a pole.
fn with_poles(text: &str) -> System {
    let system: System = text.parse().unwrap();
    let as_pole = |constraint: &Constraint| match constraint.relation() {
        crate::Relation::NotEqual => constraint.clone().because_of(Origin::Pole),
        _ => constraint.clone(),
    };
    let constraints = system.constraints().iter().map(as_pole).collect();
    System::new(system.variables().to_vec(), system.equations().to_vec(), constraints).unwrap()
}

fn counts(solution: &Solution) -> [usize; 3] {
    [solution.multiplicity(), solution.distinct(), solution.real_roots().len()]
}

/// Each real root, rounded, with its multiplicity.
fn rounded(solution: &Solution) -> Vec<(Vec<f64>, usize)> {
    let round = |x: &Enclosure| (x.to_f64() * 1e3).round() / 1e3;
    let point =
        |root: &RealRoot| (root.coordinates().iter().map(round).collect(), root.multiplicity());
    solution.real_roots().iter().map(point).collect()
}

#[test]
fn the_numerical_route_answers_where_there_is_no_root() {
    for text in ["variables: x, y\n0*x - 1", "x*y\n0*x - 1", "x - y\nx - y - 1", "x\nx - 1"] {
        assert_eq!(solve(text, Solver::Numerical).multiplicity(), 0, "{text}");
    }
}

#[test]
fn the_numerical_route_parts_close_roots() {
    for (text, real) in [
        ("(x - 1)*(x - 1.000001)", 2),
        ("(x^2 - 2)*(x^2 - 2 - 1e-30)", 4),
        ("(x - 1)^2 + 1e-24", 0),
        ("(x - 1)^3 - 1e-30", 1),
        ("x^2 + y^2 = 2\nx*y = 1 - 1e-20", 4),
    ] {
        let [exact, numerical] =
            [Solver::Exact, Solver::Numerical].map(|solver| solve(text, solver));
        assert_eq!(counts(&numerical), [exact.distinct(), exact.distinct(), real], "{text}");
    }
}

#[test]
fn roots_on_poles_are_no_roots() {
    for (text, expected) in [
        ("(x^2 - 1)*(x - 3)\nx - 1 != 0", [2, 2, 2]),
        ("x^2 + y^2 - 13\nx*y - 6\nx - 2 != 0", [3, 3, 3]),
        // A double root, a complex pair and a line on the poles.
        ("x^2*(x^2 - 2)\ny^2 - x*y - 1\nx != 0", [4, 4, 4]),
        ("(x^2 + 1)*(x - y^2)\ny^2 + x*y - 3\nx^2 + 1 != 0", [3, 3, 1]),
        ("(x - y)*(x^2 + y^2 - 5)\n(x - y)*(x*y - 2)\nx - y != 0", [4, 4, 4]),
        ("x^2 - 2\ny^2 - 3\n0*x != 0", [0, 0, 0]),
    ] {
        for solver in SOLVERS {
            let solution = with_poles(text).solve(&Options::new().with_solver(solver));
            assert_eq!(solution.as_ref().map(counts), Ok(expected), "{text}, {solver:?}");
        }
    }
}

#[test]
fn a_root_is_not_taken_for_the_pole_beside_it() {
    let system = with_poles("(x - 1)*((x - 1)*(x + 2) - 1e-60)\ny^2 - x\nx - 1 != 0");
    for solver in [Solver::Automatic, Solver::Exact] {
        let solution = system.solve(&Options::new().with_solver(solver)).unwrap();
        assert_eq!(counts(&solution), [4, 4, 2]);
        assert!(solution.real_roots().iter().all(|root| *root.coordinates()[0].lo() > 1u32));
    }
}

#[test]
fn a_boundary_is_set_aside_only_if_the_roots_are_infinitely_many() {
    let curves = "x*(x^2 + y^2 - 5)\nx*(x*y - 2)";
    for solver in SOLVERS {
        let solution = solve(&format!("{curves}\nx > 0"), solver);
        assert_eq!((counts(&solution), solution.is_boundary_set_aside()), ([4, 4, 2], true));
        let solution = solve("x*(x - 1)\ny^2 - x - 1\nx > 0", solver);
        assert_eq!((counts(&solution), solution.is_boundary_set_aside()), ([4, 4, 2], false));
    }
    let closed: System = format!("{curves}\nx >= 0").parse().unwrap();
    assert_eq!(closed.solve(&Options::new()).unwrap_err(), Error::InfinitelyManyRoots);
}

#[test]
fn the_free_variables_are_those_of_the_largest_part() {
    for (text, free) in [
        ("variables: x, y, z\nx*y\nx*z", vec!["y", "z"]),
        ("variables: x, y, z\nx*y\nx*z\nx > 0", vec!["x"]),
        ("variables: a, b, c\na^2 + 2*c^2 - 6\na - 2*c", vec!["b"]),
        ("x^2 - 2\ny - x", vec![]),
    ] {
        assert_eq!(text.parse::<System>().unwrap().free_variables(&Options::new()).unwrap(), free);
    }
}

#[test]
fn isolated_roots_keep_their_multiplicities_and_points_on_curves_go() {
    // Beside the line x = y: a triple root, a simple one, and an embedded point at (1, 1).
    let text = "variables: x, y\n(x - y)*(x - 1)\n(x - y)*(y - 1)*(y - 2)^3*(y + 1)";
    for solver in [Solver::Automatic, Solver::Exact] {
        let (plan, options) =
            (SolvePlan::new().with_isolated(true), Options::new().with_solver(solver));
        let solution = text.parse::<System>().unwrap().solve_with(&plan, &options).unwrap();
        assert_eq!(rounded(&solution), [(vec![1.0, -1.0], 1), (vec![1.0, 2.0], 3)]);
        assert!(solution.has_curves() && solution.multiplicity() == 4);
    }
}

#[test]
fn condition_numbers_are_those_of_the_first_independent_equations() {
    let redundant =
        solve("x^2 + y^2 - 13\n2*x^2 + 2*y^2 - 26\nx*y - 6\nx^2*y - 6*x", Solver::Automatic);
    let square = solve("x^2 + y^2 - 13\nx*y - 6", Solver::Automatic);
    assert_eq!(rounded(&redundant), rounded(&square));
    for (a, b) in redundant.real_roots().iter().zip(square.real_roots()) {
        assert_eq!((a.condition_equations(), b.condition_equations()), (Some(&[0, 2][..]), None));
        assert!(a.condition().unwrap().two().overlaps(b.condition().unwrap().two()));
    }
}

#[test]
fn every_route_lists_the_same_complex_roots() {
    let listed = |text: &str, solver| {
        let (plan, options) =
            (SolvePlan::new().with_complex(true), Options::new().with_solver(solver));
        text.parse::<System>()
            .unwrap()
            .solve_with(&plan, &options)
            .unwrap()
            .complex_roots()
            .unwrap()
            .to_vec()
    };
    for text in
        ["x^7 - x - 1", "x^2 + y^2 + 3\nx*y - x + 5", "x*(y^2 + 1)\nx^3 + y^2 - y + 7\nx > 0"]
    {
        let [automatic, exact, numerical] = SOLVERS.map(|solver| listed(text, solver));
        assert!(
            !exact.is_empty() && exact.len() == numerical.len() && exact.len() == automatic.len()
        );
        let parts = |roots: &[ComplexRoot]| {
            Vec::from_iter(roots.iter().flat_map(|root| root.coordinates().concat()))
        };
        for other in [automatic, numerical] {
            for (a, b) in parts(&exact).iter().zip(parts(&other)) {
                assert!(a.overlaps(&b) && a.width().max(b.width()) < 1e-19, "{text}: {a}, {b}");
            }
        }
    }
    let roots = listed("(x^2 + 4)^2*(x^2 + 4 + 1e-50)", Solver::Automatic);
    assert_eq!(Vec::from_iter(roots.iter().map(ComplexRoot::multiplicity)), [1, 2, 2, 1]);
    assert!(roots[2].coordinates()[0][1].contains(&2.into()));
}

/// Sparse equations with small coefficients factor, and have pivots that vanish, multiple roots and curves.
#[test]
fn reducing_changes_no_root_and_no_multiplicity() {
    let mut rng = Rng::new(3);
    let (mut multiple, mut curves) = (0, 0);
    for _ in 0..120 {
        let mut sum = |terms: usize| {
            let mut term = || {
                let [a, b] = [(); 2].map(|()| ["1", "1", "x", "y", "z"][rng.below(5) as usize]);
                format!("({})*{a}*{b}", [-2, -1, 1, 3][rng.below(4) as usize])
            };
            Vec::from_iter((0..terms).map(|_| term())).join(" + ")
        };
        let text = format!(
            "variables: x, y, z\n{}\n({})*({})\n{}\n{} != 0",
            sum(3),
            sum(1),
            sum(2),
            sum(2),
            sum(2)
        );
        let [reduced, whole] = [Solver::Automatic, Solver::Exact].map(|solver| {
            let plan = SolvePlan::new().with_isolated(true);
            with_poles(&text).solve_with(&plan, &Options::new().with_solver(solver)).unwrap()
        });
        let facts =
            |solution: &Solution| (counts(solution), rounded(solution), solution.has_curves());
        assert_eq!(facts(&reduced), facts(&whole), "{text}");
        multiple += usize::from(whole.multiplicity() > whole.distinct());
        curves += usize::from(whole.has_curves());
    }
    assert!(multiple > 5 && curves > 5, "{multiple} with multiple roots, {curves} with curves");
}

#[test]
fn a_multiple_root_at_the_origin_is_not_taken_for_a_cluster() {
    let system: System = "y^2 + 5*x*y - 4*x^2\nx*y + 2*x".parse().unwrap();
    for seed in [0, 380] {
        let options = Options::new()
            .with_solver(Solver::Numerical)
            .with_control(Control::new().with_seed(seed));
        assert_eq!(system.solve(&options).unwrap_err(), Error::NumericalRouteFailed);
    }
}

#[test]
fn a_pathway_has_the_same_roots_with_its_rates_combined() {
    let text = "1 - 3*x/(1 + x + y)\n3*x/(1 + x + y) - 2*y^2/(3 + y^2) - y/7\n2*y^2/(3 + y^2) - z/(2 + z) - x*z";
    let [combined, whole] = [Solver::Automatic, Solver::Exact].map(|solver| solve(text, solver));
    assert!(!whole.real_roots().is_empty());
    assert_eq!((counts(&combined), rounded(&combined)), (counts(&whole), rounded(&whole)));
}

#[test]
fn a_root_is_not_taken_for_its_neighbour_in_another_case() {
    let text = "(x - 1)*(x^2 + y^2 - 2 + 1e-60)\nx^2*y + y^3 - 2";
    let is_exact = |root: &RealRoot| root.coordinates()[0].as_point().is_some();
    let solution = solve(text, Solver::Automatic);
    assert_eq!(counts(&solution), [5, 5, 3]);
    assert_eq!(Vec::from_iter(solution.real_roots().iter().map(is_exact)), [false, false, true]);
    let off_the_pole = with_poles(&format!("{text}\nx - 1 != 0")).solve(&Options::new()).unwrap();
    assert_eq!(Vec::from_iter(off_the_pole.real_roots().iter().map(is_exact)), [false, false]);
}
