//! Random formulas against their planted values, and random scraps of syntax against panics.

use ci_format::{Format, Rational, ReadError, read_str, read_with_parameters, write};
use ci_model::Expression;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::document;

const POINT: [(&str, i32, i32); 2] = [("x", 7, 3), ("y", -5, 11)];

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// A formula in `x` and `y` with its value at [`POINT`]. With `quotients` it may divide by them.
fn formula(quotients: bool) -> impl Strategy<Value = (String, Rational)> {
    let leaves = POINT.into_iter().chain([("2", 2, 1), ("0.25", 1, 4), ("3e-7", 3, 10_000_000)]);
    let leaves = leaves.map(|(text, p, q)| (text.to_owned(), Rational::from_signeds(p, q)));
    select(leaves.collect::<Vec<_>>()).prop_recursive(4, 16, 2, move |part| {
        (part.clone(), part, 0..9).prop_map(move |((a, u), (b, v), operation)| match operation {
            0 => (format!("{a} + {b}"), u + v),
            1 => (format!("{a} − [{b}]"), u - v),
            2 => (format!("({a})·-({b})"), -u * v),
            3 => (format!("-({a})**2 y"), &u * &u * Rational::from_signeds(5, 11)),
            4 => (format!("({a})/4*({b})"), u * v / Rational::from(4)),
            5 if quotients && v != 0 => (format!("({a})/-({b})/2"), -u / v / Rational::from(2)),
            6 if quotients && v != 0 => (format!("({a})*({b})^-2"), u / &v / &v),
            7 if quotients && v != 0 => (format!("x/(({a})^2/({b})^2 + 1)"), {
                Rational::from_signeds(7, 3) / (&u * &u / &v / &v + Rational::from(1))
            }),
            _ => (format!("{{{a}}}²"), &u * &u),
        })
    })
}

const SCRAPS: &[&str] = &[
    "x",
    "y",
    "f1",
    "eqs",
    "t",
    "e",
    "_",
    "2",
    "0",
    "1.5",
    "D",
    "i",
    "α",
    "pi",
    "sqrt",
    "sin",
    "log",
    "√",
    "°",
    "²",
    "'",
    "dx/dt",
    "(t)",
    "(0)",
    "Eq",
    "solve",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "+",
    "-",
    "*",
    "/",
    "^",
    "=",
    "==",
    ":=",
    ":",
    "<",
    "≠",
    ",",
    ";",
    " ",
    "\n",
    "\n",
    "\n  ",
    "%",
    "...",
    "\\",
    "(*",
    "*)",
    "variables:",
    "parameters:",
    "constants:",
    "initial:",
    "x' = ",
    "x = ",
    "2\n",
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn trees_and_their_written_form_keep_the_value((text, value) in formula(true)) {
        let read = document(&format!("variables: x, y, z\n{text} = z + 0/z"));
        let again = document(write(&read, Format::Ci).unwrap().text());
        for document in [read, again] {
            let at = |name: &str| {
                let known = POINT.iter().find(|known| known.0 == name);
                let number = known.map(|&(_, p, q)| Rational::from_signeds(p, q));
                Some(Expression::number(number.unwrap_or_else(|| Rational::from(1))))
            };
            let difference = document.authored().unwrap().model.equations[0].substitute(&at);
            prop_assert_eq!(difference.rational(), Some(&value - Rational::from(1)));
        }
    }

    #[test]
    fn a_polynomial_is_the_same_by_either_path((text, _) in formula(false)) {
        let expanded = document(&format!("variables: x, y\n{text}"));
        let lowered = document(&format!("variables: x, y\nconstants: idle = 1\n{text}"));
        prop_assert!(expanded.authored().is_none() && lowered.authored().is_some());
        prop_assert_eq!(lowered.equations(), expanded.equations());
    }
}

proptest! {
    #![proptest_config(seeded(30_000))]

    #[test]
    fn scraps_are_refused_or_read_back(scraps in prop::collection::vec(select(SCRAPS), 1..9)) {
        match read_with_parameters(scraps.concat().as_bytes(), &[]) {
            Ok(reading) => {
                let written = write(reading.document(), Format::Ci).unwrap();
                let again = read_str(written.text()).map(|again| again.polynomial_form());
                let expected: Result<_, ReadError> = Ok(reading.document().polynomial_form());
                prop_assert_eq!(again, expected, "{}", written.text());
            }
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
