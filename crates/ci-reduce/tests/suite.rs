//! Reductions against planted roots.

use ci_control::{Control, Rng};
use ci_poly::{Polynomial, Rational};
use ci_reduce::{Quotient, Reduction, Splitting, with_fewer_poles};

const NAMES: [&str; 4] = ["x", "y", "z", "a"];

fn parse(texts: &[&str]) -> Vec<Polynomial> {
    texts.iter().map(|text| Polynomial::parse(text, &NAMES).unwrap()).collect()
}

fn cases(reduction: Reduction) -> Vec<Reduction> {
    match reduction.split(Splitting::FactorsAndPivots, &Control::new()).unwrap() {
        Some(split) => [cases(split.open), cases(split.closed)].concat(),
        None => vec![reduction],
    }
}

fn holds(case: &Reduction, point: &[Rational]) -> bool {
    let map = case.back_substitution();
    let kept: Vec<_> = map.kept().iter().map(|&variable| point[variable].clone()).collect();
    !case.is_inconsistent()
        && case.equations().iter().all(|f| f.evaluate(&kept) == 0)
        && case.nonzero().iter().all(|g| g.evaluate(&kept) != 0)
        && map.extend_exactly(kept).expect("a pivot vanished") == point
}

/// Small coefficients make pivots vanish, and factors meet, at many points of the grid.
#[test]
fn each_root_on_a_grid_lies_in_exactly_one_case_and_no_other_point_in_any() {
    let mut rng = Rng::new(1);
    let (mut roots, mut splits) = (0, 0);
    for _ in 0..150 {
        let mut form = || {
            let mut term = || {
                let power =
                    Polynomial::variable(3, rng.below(3) as usize).pow(rng.below(3).min(1) as u32);
                power.scale(&rng.between(-1, 1).into())
            };
            &(&term() + &term()) + &(&term() * &term())
        };
        let equations = [form(), &form() * &form(), &(&form() * &form()) + &form()];
        let nonzero = [&form() + &Polynomial::one(3)];
        let cases = cases(Reduction::new(3, &equations, &nonzero, &Control::new()).unwrap());
        splits += cases.len() - 1;
        for index in 0..27 {
            let point = [1, 3, 9].map(|unit| Rational::from(index / unit % 3 - 1));
            let is_root = equations.iter().all(|f| f.evaluate(&point) == 0)
                && nonzero[0].evaluate(&point) != 0;
            let found = cases.iter().filter(|case| holds(case, &point)).count();
            assert_eq!(found, usize::from(is_root), "{equations:?} at {point:?}");
            roots += found;
        }
    }
    assert!(roots > 100 && splits > 20, "{roots} roots, {splits} splits");
}

#[test]
fn a_linear_chain_is_solved_outright() {
    let n = 200;
    let x = |i: usize| {
        if (1..=n).contains(&i) { Polynomial::variable(n, i - 1) } else { Polynomial::zero(n) }
    };
    let link = |i| &(&(&x(i - 1) + &x(i + 1)) - &x(i).scale(&3.into())) - &Polynomial::one(n);
    let equations: Vec<_> = (1..=n).map(link).collect();
    let reduced = Reduction::new(n, &equations, &[], &Control::new()).unwrap();
    assert!(reduced.back_substitution().kept().is_empty() && !reduced.is_inconsistent());
    let point = reduced.back_substitution().extend_exactly(Vec::new()).unwrap();
    assert!(equations.iter().all(|f| f.evaluate(&point) == 0));
}

#[test]
fn a_pivot_in_the_parameters_is_a_wall() {
    let equations = parse(&["(a - 1)*z - x", "x*y - a", "x^2 + y^2 - 13"]);
    let reduced = Reduction::new(3, &equations, &[], &Control::new()).unwrap();
    let map = reduced.back_substitution();
    assert_eq!(map.kept().len(), 2);
    let walls: Vec<_> = reduced.walls().iter().map(|wall| wall.embed(4, map.kept())).collect();
    assert!(parse(&["a - 1", "a"]).iter().all(|wall| walls.contains(wall)), "{walls:?}");
    assert!(!holds(&reduced, &[3, 2, 1, 6].map(Rational::from)));
    assert!(holds(&reduced, &[3.into(), 2.into(), Rational::from_signeds(3, 5), 6.into()]));
}

#[test]
fn a_polynomial_is_pulled_back_with_its_zeros() {
    let equations = parse(&["z - x - y", "x*y - 6", "x^2 + y^2 - 13"]);
    let reduced = Reduction::new(3, &equations, &[], &Control::new()).unwrap();
    let map = reduced.back_substitution();
    let image = map.pull_back(&parse(&["z - 5"])[0], &Control::new()).unwrap();
    for (point, is_zero) in [([2, 3, 5, 0], true), ([3, 2, 5, 0], true), ([-2, -3, -5, 0], false)] {
        let kept: Vec<_> = map.kept().iter().map(|&variable| point[variable].into()).collect();
        assert_eq!(image.evaluate(&kept) == 0, is_zero);
    }
}

#[test]
fn a_rate_that_two_equations_share_stays_in_one() {
    // With v = x/(1 + x^2) and w = y/(2 + y), the equations are 1 - v and 3v - w - z.
    let [p, q] = parse(&["1 + x^2", "2 + y"]).try_into().unwrap();
    let [first, second, expected] =
        parse(&["1 + x^2 - x", "3*x*(2 + y) - (1 + x^2)*(y + z*(2 + y))", "(3 - z)*(2 + y) - y"])
            .try_into()
            .unwrap();
    let equations = vec![
        Quotient { numerator: first.clone(), denominator: vec![(p.clone(), 1)] },
        Quotient { numerator: second, denominator: vec![(p, 1), (q, 1)] },
    ];
    let combined = with_fewer_poles(equations, &Control::new()).unwrap();
    let combined: Vec<_> = combined.iter().map(Polynomial::primitive).collect();
    assert_eq!(combined, [expected.primitive(), first]);
}
