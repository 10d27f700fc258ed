use super::*;
use crate::Norm;

const EXAMPLE_5_1: &str = include_str!("../../fixtures/ex-5-1-f.ci");
const EXAMPLE_5_2: &str = include_str!("../../fixtures/ex-5-2-f.ci");

fn stabilize(text: &str, target: Target, method: Method) -> Stabilization {
    text.parse::<Family>().unwrap().stabilize(&target, &method, &Options::new()).unwrap()
}

fn entries(stable: &Stabilization) -> Vec<String> {
    stable.matrix().entries().iter().map(Rational::to_string).collect()
}

#[test]
fn a_rational_matrix_is_found_exactly() {
    let stable =
        stabilize(EXAMPLE_5_1, Target::Near(vec![0.into(), 1.into()]), Method::Orthonormal);
    assert_eq!(entries(&stable), ["1", "0", "-63/16", "65/16"]);
    let root = &stable.roots()[stable.chosen().unwrap()];
    assert!(root.before().contains(&8.into()) && root.after().contains(&1.into()));
    assert_eq!((stable.roots().len(), stable.family().parameters().len()), (7, 1));
    let orthogonal = stabilize("x + y - 1\n x - y", Target::WorstRoot, Method::Orthonormal);
    assert_eq!(entries(&orthogonal), ["1", "0", "0", "1"]);
}

#[test]
fn irrational_and_extreme_roots_reach_one_with_no_degree_rising() {
    for text in [
        "x^3 + y*z - 2\n x + y + z - 1\n y^2 - 3*z - x",
        "x^2 + y^2 - 3\n x^2 + y^2 - 3 + (x^3 - y)/10^60",
        "x^2 - 2^2201\n y^3 - x - 1",
        "x^2 - 2",
    ] {
        let system: System = text.parse().unwrap();
        let stable = stabilize(text, Target::WorstRoot, Method::Orthonormal);
        let root = &stable.roots()[stable.chosen().unwrap()];
        assert!(*root.after().hi() < 1.0 + 1e-9 && root.before().overlaps(&stable.worst_before()));
        let solved_again = stable.system().solve(&Options::new()).unwrap();
        for (again, root) in solved_again.real_roots().iter().zip(stable.roots()) {
            assert!(again.condition().unwrap().two().overlaps(root.after()), "{text}");
        }
        let mut pairs = system.equations().iter().zip(stable.system().equations());
        assert!(pairs.all(|(f, g)| g.total_degree() <= f.total_degree()));
    }
}

#[test]
fn one_matrix_for_all_roots_comes_close_to_the_optimum() {
    for (text, optimum) in [(EXAMPLE_5_1, 27.4504), (EXAMPLE_5_2, 22.1855)] {
        let worst = stabilize(text, Target::AllRoots, Method::Orthonormal).worst_after().to_f64();
        assert!((0.9999..1.001).contains(&(worst / optimum)), "{worst}");
    }
    let scaled =
        stabilize("1000*(x^2 - 2)\n y^2 - 3", Target::AllRoots, Method::Scale(Norm::Two.into()));
    assert!(*scaled.worst_after().hi() < 1.001 && scaled.matrix()[(1, 0)] == 0u32);
}

#[test]
fn scaling_uses_the_dual_norm() {
    for (norm, first) in [(Norm::One, "1/4"), (Norm::Two, "1/5"), (Norm::Infinity, "1/7")] {
        let stable =
            stabilize("3*x - 4*y\n 2*y - 1", Target::WorstRoot, Method::Scale(norm.into()));
        assert_eq!(entries(&stable), [first, "0", "0", "1/2"]);
    }
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |text: &str, target| {
        text.parse::<Family>()
            .unwrap()
            .stabilize(&target, &Method::Orthonormal, &Options::new())
            .unwrap_err()
    };
    assert_eq!(refusal("x^2*(x^2 + 1)", Target::AllRoots), Error::NoSimpleRealRoot);
    assert_eq!(
        refusal("x - 1", Target::Near(vec![])),
        Error::WrongDimension { expected: 1, found: 0 }
    );
    assert!(matches!(refusal("x + y", Target::WorstRoot), Error::NotCompleteIntersection { .. }));
}
