//! Members and slices, and equations as written against closed forms.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3, FRAC_PI_6, LN_2, PI};

use crate::{
    Error, ErrorKind, Family, Matrix, Method, Norm, Options, Rational, Solution, System, Target,
};

fn family(text: &str) -> Family {
    text.parse().unwrap()
}

#[test]
fn a_variable_becomes_the_last_parameter() {
    let freed = family("parameters: b\n a*t + b\n t > a").with_parameters(&[("a", Some(2.into()))]);
    assert_eq!(freed, Ok(family("parameters: b, a = 2\n a*t + b\n t > a")));
}

#[test]
fn slices_and_segments_substitute_in_constraints_too() {
    let whole = family("parameters: a = 1, k[1] = 2\n t^2 - a*k_1\n t > a");
    let slice = whole.fix(&[("k(1)", Rational::from(5))]);
    assert_eq!(slice, Ok(family("parameters: a = 1\n t^2 - 5a\n t > a")));
    let segment = whole.segment(&[1.into(), 2.into()], &[3.into(), 0.into()]);
    assert_eq!(segment, Ok(family("parameters: t_ = 0\n t^2 - (1 + 2t_)*(2 - 2t_)\n t > 1 + 2t_")));
    assert_eq!(whole.member(&[1.into()]), Err(Error::WrongDimension { expected: 2, found: 1 }));
    assert_eq!(whole.at(&[("t", Rational::from(0))]), Err(Error::UnknownParameter("t".into())));
}

fn solve(text: &str) -> Solution {
    text.parse::<System>().unwrap().solve(&Options::new()).unwrap()
}

fn assert_close(found: f64, expected: f64, text: &str) {
    assert!((found - expected).abs() <= 1e-8 * expected.abs().max(1e-6), "{text}: {found}");
}

fn rounded(text: &str) -> Vec<String> {
    let family: Family = text.parse().unwrap();
    family.document().authored().unwrap().rounded.iter().map(|it| it.formula.clone()).collect()
}

#[test]
fn roots_are_those_where_the_equation_is_defined() {
    let cases: [(&str, &[f64]); 19] = [
        ("(x^2 - 1)*(x - 3)/(x - 1)", &[-1.0, 3.0]),
        ("x*(x - 2) + 0/x", &[2.0]),
        ("1/(1/x) = x^2", &[1.0]),
        ("x^-2 = 4", &[-0.5, 0.5]),
        ("sqrt(x) = x - 2", &[4.0]),
        ("sqrt(x) = -1", &[]),
        ("sqrt(x + sqrt(x)) = sqrt(6)", &[4.0]),
        ("x^(1/3) = -2", &[-8.0]),
        ("x^(-3/2) = 8", &[0.25]),
        ("abs(x - 1) = 2", &[-1.0, 3.0]),
        ("x^2 = 9\n 1/x < 1/4", &[-3.0]),
        ("x^2 = x\n 1/x > 0", &[1.0]),
        ("sin(x)", &[0.0, PI]),
        ("cos(2*x) = -1/2\n sin(x) > 0", &[FRAC_PI_3, 2.0 * FRAC_PI_3]),
        ("tan(x)*cos(x) = 1", &[]),
        ("sin(x + pi/3) = 1/2", &[-FRAC_PI_6, FRAC_PI_2]),
        ("sin(0.3 - x)", &[0.3 - PI, 0.3]),
        ("x = ln(2)*pi", &[LN_2 * PI]),
        ("parameters: n = 3, t = pi/6\n x^n = 16*sin(t)", &[2.0]),
    ];
    for (text, expected) in cases {
        let solution = solve(text);
        assert_eq!(solution.variables(), ["x"], "{text}");
        assert_eq!(solution.real_roots().len(), expected.len(), "{text}");
        for (root, &expected) in solution.real_roots().iter().zip(expected) {
            assert_close(root.coordinates()[0].to_f64(), expected, text);
        }
    }
}

#[test]
fn algebraic_constants_stay_exact_and_add_no_roots() {
    for (text, root) in [
        ("x^2 - 2*sqrt(3)*x + 3", 3f64.sqrt()),
        ("(x - sqrt(2)*sqrt(3))*(x - sqrt(6))", 6f64.sqrt()),
        ("(x - 1/(sqrt(2) - 1))*(x - sqrt(3 + sqrt(8)))", 1.0 + 2f64.sqrt()),
        ("(x - 4*cos(pi/5))*(x - 1 - sqrt(5))", 1.0 + 5f64.sqrt()),
        ("(x + tan(2*pi/3))*(x - 2*sin(pi/3))", 3f64.sqrt()),
        ("(x - (-2)^(1/3))*(x + 4^(1/6))", -(2f64.cbrt())),
    ] {
        let solution = solve(text);
        assert_eq!((solution.multiplicity(), solution.distinct()), (2, 1), "{text}");
        assert_close(solution.real_roots()[0].coordinates()[0].to_f64(), root, text);
        assert_eq!(rounded(text), [""; 0]);
    }
}

#[test]
fn complex_roots_have_the_constants_and_the_real_branches_that_were_written() {
    let cases: [(&str, &[[f64; 2]]); 4] = [
        ("x = 2^(1/3)", &[[2f64.cbrt(), 0.0]]),
        ("x^2 + sqrt(16 + sqrt(2)^2 - 2) = 0", &[[0.0, -2.0], [0.0, 2.0]]),
        ("sqrt(x) = x - 2", &[[4.0, 0.0]]),
        ("cos(x) = 5/4", &[[0.0, -LN_2], [0.0, LN_2]]),
    ];
    let plan = crate::SolvePlan::new().with_complex(true);
    for (text, expected) in cases {
        let solution = text.parse::<System>().unwrap().solve_with(&plan, &Options::new()).unwrap();
        let roots = solution.complex_roots().unwrap().iter();
        let mut found: Vec<_> =
            roots.map(|root| root.coordinates()[0].each_ref().map(|x| x.to_f64())).collect();
        found.sort_by(|a, b| a[1].total_cmp(&b[1]));
        assert_eq!(found.len(), expected.len(), "{text}");
        let parts = found.as_flattened().iter().zip(expected.as_flattened());
        parts.for_each(|(&found, &expected)| assert_close(found, expected, text));
    }
}

#[test]
fn other_constants_are_rounded_on_the_record() {
    assert_eq!(
        rounded("x = sqrt(pi) + 10^-3.86 + pi*cos(0.3) + pi"),
        ["sqrt(pi)", "10^(-3.86)", "pi", "cos(0.3)"]
    );
    let options = Options::new().with_digits(40);
    let root =
        "x = ln(2)".parse::<System>().unwrap().solve(&options).unwrap().real_roots()[0].clone();
    assert_eq!(root.coordinates()[0].estimate(30), "0.693147180559945309417232121458");
}

#[test]
fn what_cannot_be_lowered_is_refused_by_name() {
    for (text, cause) in [
        ("x = cos(x)", "`x` stands both inside"),
        ("exp(x) = 2", "`exp(x)` is transcendental"),
        ("sin(x/2)", "`sin(x/2)` is transcendental"),
        ("x^pi = 2", "`x^pi` is transcendental"),
        ("x = sqrt(-2)", "not defined"),
        ("x = 1/(sqrt(2)^2 - 2)", "not defined"),
        ("x' = y - x\n y' = x - y", "conserve `x + y`"),
        ("x' = y - x\n y' = x - y\n x - y = 1", "does not fix a further total"),
        ("x' = sin(y - x)\n y' = sin(x - y)", "a combination of angles"),
    ] {
        let error = text.parse::<Family>().unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(error.kind(), ErrorKind::BadInput);
    }
    let huge = "(x + y + z + 1/w)^900".parse::<Family>().unwrap_err();
    assert_eq!(huge.kind(), ErrorKind::Limit);
}

#[test]
fn a_parameter_in_an_exponent_has_members_but_no_map() {
    let family: Family = "parameters: n = 2, a = 64\n x^n = a\n x > 0".parse().unwrap();
    let options = &Options::new();
    let cube = family.member(&[3.into(), 64.into()]).unwrap().solve(options).unwrap();
    assert!(cube.real_roots()[0].coordinates()[0].contains(&4.into()));
    let is_held = |error| matches!(error, Error::HeldParameter { name, .. } if name == "n");
    assert!(is_held(family.regions(options).unwrap_err()));
    assert!(is_held(family.tolerance(options).unwrap_err()));
    assert!(is_held(family.perturb(&[3.into(), 64.into()], Norm::Two, options).unwrap_err()));
    assert!(family.fix(&[("n", 2.into())]).unwrap().regions(options).is_ok());
}

#[test]
fn a_member_that_divides_by_zero_has_no_root() {
    let family: Family = "parameters: k = 1\n x/k = x^2".parse().unwrap();
    let count = |k: i32| family.member(&[k.into()]).unwrap().count_real_roots(&Options::new());
    assert_eq!([1, 0].map(|k| count(k).unwrap().real()), [2, 0]);
    // Rounded, these base values would be no poles.
    for text in ["t = pi\n x/sin(t) = 1", "a = sqrt(2)\n x = 1/(a^2 - 2)", "a = -1\n x = sqrt(a)"] {
        assert_eq!(solve(&format!("parameters: {text}")).multiplicity(), 0, "{text}");
    }
}

#[test]
fn a_bound_on_a_root_or_an_absolute_value_adds_no_complex_roots() {
    for (bound, real) in [
        ("abs(x) < 2", 3),
        ("1 <= abs(x)", 2),
        ("sqrt(x) < sqrt(2)", 2),
        ("abs(x) > abs(x - 1)", 1),
    ] {
        let solution = solve(&format!("x^3 = x\n {bound}"));
        assert_eq!((solution.multiplicity(), solution.real_roots().len()), (3, real), "{bound}");
    }
}

#[test]
fn conservation_laws_are_non_negative_where_they_can_be() {
    let laws = |text: &str| {
        let family: Family = text.parse().unwrap();
        let totals = &family.document().authored().unwrap().totals;
        totals.iter().map(|total| total.law.to_string()).collect::<Vec<_>>()
    };
    let enzyme = "initial: E = 1, S = 2, C = 0, P = 0
        C' = E*S - 2*C\n E' = 2*C - E*S\n S' = C - E*S + P/(1 + P)\n P' = C - P/(1 + P)";
    assert_eq!(laws(enzyme), ["C + E", "C + S + P"]);
    assert_eq!(laws("initial: a = 1, b = 0\n a' = b - a^2\n b' = (a^2 - b)/2"), ["a + 2*b"]);
    assert_eq!(laws("initial: a = 1, b = 0\n a' = 1 - a*b\n b' = 1 - a*b"), ["a - b"]);
    assert_eq!(laws("a' = a/(1 + a) - b\n b' = 1/(1 + a) + b - 1\n a + b = 2"), ["a + b"]);
}

/// κ₂ of a 2 by 2 matrix, from the sum and the product of the squares of its singular values.
fn kappa([a, b, c, d]: [f64; 4]) -> f64 {
    let ratio = (a * a + b * b + c * c + d * d) / (a * d - b * c).abs();
    (ratio + (ratio * ratio - 4.0).max(0.0).sqrt()) / 2.0
}

type Jacobian = fn(f64, f64) -> [f64; 4];

const WITH_JACOBIANS: [(&str, Jacobian); 3] = [
    ("variables: u, v\n parameters: a = 3.2\n a/(1 + v^2) - u\n 3/(1 + u^2) - v", |u, v| {
        [-1.0, -6.4 * v / (1.0 + v * v).powi(2), -6.0 * u / (1.0 + u * u).powi(2), -1.0]
    }),
    ("3*cos(p) + 2*cos(p + q) = 7/2\n 3*sin(p) + 2*sin(p + q) = 2", |p, q| {
        [-2.0, -2.0 * (p + q).sin(), 3.5, 2.0 * (p + q).cos()]
    }),
    ("sqrt(x + sqrt(y)) = 2\n x*y^(1/3)/sqrt(2) = 1", |x, y| {
        let scale = 2f64.sqrt();
        [0.25, 0.125 / y.sqrt(), y.cbrt() / scale, x / (3.0 * scale * y.cbrt().powi(2))]
    }),
];

#[test]
fn condition_numbers_are_those_of_the_written_form() {
    for (text, jacobian) in WITH_JACOBIANS {
        let solution = solve(text);
        assert!(solution.real_roots().len() >= 2, "{text}");
        for root in solution.real_roots() {
            let [x, y] = [0, 1].map(|i| root.coordinates()[i].to_f64());
            assert_close(root.condition().unwrap().two().to_f64(), kappa(jacobian(x, y)), text);
        }
    }
}

#[test]
fn stabilized_equations_read_back_with_the_condition_numbers_reported() {
    let redundant = "x*y - 2\n 2 - x*y\n x^2 + y^2 = 6\n x > 0";
    let compartments = "parameters: V = 2\n initial: x = 1, y = 2\n x' = (y - x)/V\n y' = x - y";
    let rates = "parameters: T = 3\n initial: A = T, B = 0
        A' = -A*B^2 + 2*B - A/20\n B' = A*B^2 - 2*B + A/20";
    let options = &Options::new();
    for text in
        WITH_JACOBIANS.map(|case| case.0).into_iter().chain([redundant, rates, compartments])
    {
        let family: Family = text.parse().unwrap();
        let stable = family.stabilize(&Target::WorstRoot, &Method::Orthonormal, options).unwrap();
        assert!(*stable.roots()[stable.chosen().unwrap()].after().hi() < 1.0 + 1e-9, "{text}");
        let again = solve(&stable.family().to_string());
        assert_eq!(again.real_roots().len(), stable.roots().len(), "{text}");
        for (again, root) in again.real_roots().iter().zip(stable.roots()) {
            assert!(again.coordinates()[0].overlaps(&root.root().coordinates()[0]), "{text}");
            assert!(again.condition().unwrap().two().overlaps(root.after()), "{text}");
        }
    }
}

#[test]
fn combining_keeps_the_holes_of_an_equation_that_is_dropped() {
    let family: Family = "x^2 = x\n x/x = 1".parse().unwrap();
    let doubled = family.combined(&Matrix::from_fn(1, 1, |_, _| 2.into())).unwrap();
    assert_eq!(solve(&doubled.to_string()).real_roots().len(), 1);
}
