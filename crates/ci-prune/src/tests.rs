use ci_control::Rng;
use ci_poly::Rational;

use crate::{Control, Enclosure, Inequality, Outcome, Polynomial, Prover, Requirement};

/// `text` has equations and inequalities between semicolons; `cell` has tenths.
fn proves(names: &[&str], text: &str, cell: &[[i64; 2]]) -> bool {
    let parse = |text: &str| Polynomial::parse(text, names).unwrap();
    let (mut equations, mut inequalities) = (Vec::new(), Vec::new());
    let ends = [
        ("> 0", Requirement::Positive),
        (">= 0", Requirement::NonNegative),
        ("!= 0", Requirement::NonZero),
    ];
    for part in text.split(';') {
        match ends
            .iter()
            .find_map(|(end, requirement)| Some((part.strip_suffix(end)?, *requirement)))
        {
            Some((side, requirement)) => {
                inequalities.push(Inequality { polynomial: parse(side), requirement })
            }
            None => equations.push(parse(part)),
        }
    }
    let side = |ends: &[i64; 2]| {
        Enclosure::between(Rational::from_signeds(ends[0], 10), Rational::from_signeds(ends[1], 10))
    };
    let cell: Vec<_> = cell.iter().map(side).collect();
    Prover::new(equations, inequalities).prove(&cell, &mut 100_000_000, &Control::new()).unwrap()
        == Outcome::Proved
}

#[test]
fn each_way_of_failing_is_noticed_and_a_box_short_of_it_is_proved() {
    // Each fails first at a = 0.
    for text in [
        "x^2 - a; y - x",
        "x^2 + a; y - x",
        "x^2 + y^2 + a; x*y",
        "a*x - 1; y^3 + y - 1",
        "a*x - 1; y - x; x > 0; y > 0",
        "x - a; y - 1; x > 0",
        "x + a; y - 1; x >= 0",
        "x*y - a; y - 1; x*y^2 != 0",
        "x*(x - a); y - 1; x >= 0",
        "x*(y - a); y + x; x >= 0; y + 5 > 0",
        "a*x; y - 1; 1 - x^2 > 0",
        "x^3 - a^2*x; y^2 - 4",
    ] {
        let names = ["x", "y", "a"];
        assert!(proves(&names, text, &[[1, 20]]), "{text}");
        assert!(!proves(&names, text, &[[0, 20]]) && !proves(&names, text, &[[-3, 20]]), "{text}");
    }
}

#[test]
fn a_planted_island_of_roots_is_never_missed() {
    let mut rng = Rng::new(3);
    for _ in 0..12 {
        let [p, q, r, s] = [(); 4].map(|()| rng.between(-9, 9));
        let distance = format!("(x + y - {p}*7)^2 + (a - {r}/10)^2 + (b - {s}/10)^2");
        let names = ["x", "y", "a", "b"];
        let with = |margin: &str| format!("{distance} + {margin}; y^3 + y - {q}*a - 1");
        assert!(!proves(&names, &with("0"), &[[-10, 10]; 2]), "{}", with("0"));
        assert!(!proves(&names, &with("(-1e-9)"), &[[-10, 10]; 2]));
        assert!(proves(&names, &with("5"), &[[-10, 10]; 2]), "{}", with("5"));
    }
}

#[test]
fn roots_may_stay_on_a_boundary() {
    // An epidemic that dies out below the threshold a = 1, with two infected classes.
    let text = "1 - s - a*s*i; a*s*i - e; e - i; s >= 0; e >= 0; i >= 0";
    let names = ["s", "e", "i", "a"];
    assert!(proves(&names, text, &[[1, 9]]) && proves(&names, text, &[[11, 30]]));
    assert!(!proves(&names, text, &[[9, 11]]));
}

#[test]
fn a_sign_pattern_covers_wide_boxes_but_not_positive_feedback() {
    let names = ["x", "y", "a", "b"];
    let with = |feedback: &str| format!("x*(1 + y^2) + x^3 - a; {feedback}; x > 0; y > 0");
    assert!(proves(&names, &with("y^3 + y - b*x^2"), &[[1, 1000]; 2]));
    let switch = "x^2*(1 + y^4) - a; y^2*(1 + x^4) - b; x > 0; y > 0";
    assert!(proves(&names, switch, &[[1, 10]; 2]) && !proves(&names, switch, &[[1, 30]; 2]));
}

#[test]
fn complexes_are_eliminated_and_totals_bound_the_rest() {
    let text = "k*s*e - 3*c; e + c - 1; s + c + p - t; 2*c - p; s > 0; e > 0; c > 0; p > 0";
    let names = ["s", "e", "c", "p", "k", "t"];
    assert!(proves(&names, text, &[[1, 100], [1, 100]]));
    assert!(!proves(&names, text, &[[1, 100], [0, 100]]));
}
