use ci_control::Rng;
use malachite::Rational;

use super::ParseErrorKind::{self, Ambiguous, Limit, NotPolynomial, Syntax, UnknownName};
use crate::{Monomial, Parser, Polynomial};

const NAMES: [&str; 7] = ["x", "y", "z_1", "z_1_2", "α", "e", "e3"];

fn parse(text: &str) -> Polynomial {
    Polynomial::parse(text, &NAMES).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn terms_have_the_written_coefficients() {
    let term =
        |exponents: [u32; 2], value: &str| (Monomial::new(&exponents), value.parse().unwrap());
    let terms = [term([2, 1], "-3/2"), term([0, 1], "3/2000"), term([0, 0], "2000")];
    let parsed = Polynomial::parse("-3/2x^2y + 1.5e-3*y + 2e3", &["x", "y"]);
    assert_eq!(parsed, Ok(Polynomial::from_terms(2, terms)));
}

#[test]
fn spellings_agree_with_the_plain_one() {
    for (spelling, plain) in [
        ("x**2", "x*x"),
        ("x²y³", "x*x*y*y*y"),
        ("x^{2} + x.^2", "2*x*x"),
        ("-x^2 - 2^2", "0 - x*x - 4"),
        ("x y − 2·x×α", "x*y - 2*x*α"),
        ("x\u{a0}+\u{2009}𝑦", "x+y"),
        ("x(y+1)(y-1)", "x*y*y - x"),
        ("1/2x + 1/2(y+2)", "(x+y)/2 + 1"),
        ("z[1] + z(1) + z_{1} + z₁", "4*z_1"),
        ("z[1,2] + z[1][2] + z(1, 2) + z_{1,2}", "4*z_1_2"),
        ("z[1]z(1)^2", "z_1^3"),
        (".5 + 2.*x + 1.E+01 + 10^-2 + 10⁻²", "1052/100 + 2*x"),
        ("1e-3 + 2.0e-03", "3/1000"),
        ("x - -y * -2", "x - 2*y"),
        ("x^2/4 + x^(1+1) + y^0 + y^2.0", "5/4*x*x + 1 + y*y"),
        ("[x + {y - 1}]*2", "2*x + 2*y - 2"),
        ("(x - x)^3 + 0*y", "0"),
    ] {
        assert_eq!(parse(spelling), parse(plain), "{spelling}");
    }
}

#[test]
fn refusals_have_a_kind_and_a_place() {
    let cases: &[(&str, ParseErrorKind, &str)] = &[
        ("x + sin(x)", NotPolynomial, "sin"),
        ("Sqrt[2]", NotPolynomial, "Sqrt"),
        ("sqrt(2)*x", NotPolynomial, "sqrt"),
        ("2pi", NotPolynomial, "pi"),
        ("x^0.5", NotPolynomial, "^0.5"),
        ("x^(1/2)", NotPolynomial, "^(1/2)"),
        ("x⁻¹", NotPolynomial, "⁻¹"),
        ("0^-1", NotPolynomial, "^-1"),
        ("2^x", NotPolynomial, "^x"),
        ("1/(x+1)", NotPolynomial, "(x+1)"),
        ("x/(1-1)", NotPolynomial, "(1-1)"),
        ("xy", UnknownName, "xy"),
        ("x(2)", UnknownName, "x(2)"),
        ("x^2^3", Ambiguous, "^"),
        ("2e3", Ambiguous, "2e3"),
        ("2e-3", Ambiguous, "2e-3"),
        ("x^2e5", Ambiguous, "2e5"),
        ("1 000", Ambiguous, "000"),
        ("1.2.3", Ambiguous, ".3"),
        ("x 2", Ambiguous, "2"),
        ("x - 6 (2)", Ambiguous, "(2)"),
        ("6/2(1+2)", Ambiguous, "(1+2)"),
        ("x - 13\nx*y", Ambiguous, "x"),
        ("1,5*x", Syntax, ","),
        ("xⁿ", Syntax, "ⁿ"),
        ("x[y]", Syntax, "["),
        ("(x + 1", Syntax, "("),
        ("(x + 1]", Syntax, "]"),
        ("x + 1)", Syntax, ")"),
        ("x * * y", Syntax, "*"),
        ("x +", Syntax, ""),
        ("x^32768", Limit, "x^32768"),
        ("x^20000*y^20000", Limit, "x^20000*y^20000"),
        ("1e999999999999", Limit, "1e999999999999"),
        ("9^(9^9)", Limit, "9^(9^9)"),
        ("(x+y+α+1)^9000", Limit, "(x+y+α+1)^9000"),
    ];
    for &(text, kind, place) in cases {
        let error = Polynomial::parse(text, &NAMES).expect_err(text);
        assert_eq!((error.kind(), &text[error.span()]), (kind, place), "{text}: {error}");
    }
}

#[test]
fn deep_nesting_is_a_limit_and_long_runs_are_not() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(parse(&nested(200)), parse("x"));
    assert_eq!(Polynomial::parse(&nested(100_000), &NAMES).unwrap_err().kind(), Limit);
    assert_eq!(parse(&format!("{}x", "-".repeat(100_000))), parse("x"));
    assert_eq!(parse(&"+x".repeat(100_000)), parse("100000x"));
}

#[test]
fn doubtful_readings_are_remarked_on() {
    let mut parser = Parser::new(&NAMES);
    for (text, remarks) in [("x/2y", 1), ("x^1/2", 1), ("0.5e-3", 1), ("3/2x^2 + x^2/2", 0)] {
        parser.polynomial(text).unwrap();
        assert_eq!(parser.remarks().len(), remarks, "{text}");
    }
}

/// A random expression in `x` and `y`, with its value at `point`.
fn random_expression(rng: &mut Rng, depth: u32, point: &[Rational]) -> (String, Rational) {
    if depth == 0 {
        let number = rng.between(0, 9);
        return match rng.below(3) as usize {
            2 => (number.to_string(), number.into()),
            i => (NAMES[i].to_owned(), point[i].clone()),
        };
    }
    let (a, at_a) = random_expression(rng, depth - 1, point);
    let (b, at_b) = random_expression(rng, depth - 1, point);
    match rng.below(4) {
        0 => (format!("{a} + {b}"), at_a + at_b),
        1 => (format!("{a} - ({b})/3"), at_a - at_b / Rational::from(3)),
        2 => (format!("({a})*({b})"), at_a * at_b),
        _ => (format!("({a} + {b})^3"), (0..3).map(|_| &at_a + &at_b).product()),
    }
}

#[test]
fn expansion_keeps_the_value_and_printing_reads_back() {
    let mut rng = Rng::new(1);
    for _ in 0..200 {
        let point = [0; 2].map(|_| Rational::from_signeds(rng.between(-50, 50), 7));
        let (text, value) = random_expression(&mut rng, 3, &point);
        let polynomial = Polynomial::parse(&text, &NAMES[..2]).unwrap();
        assert_eq!(polynomial.evaluate(&point), value, "{text}");
        let printed = polynomial.display(&NAMES[..2]).to_string();
        assert_eq!(Polynomial::parse(&printed, &NAMES[..2]), Ok(polynomial));
    }
}
