//! Quotients, radicals, angles, definitions and rates.

use ci_model::Model;

use super::{document, remarks};
use ci_format::*;

fn model(text: &str) -> Model {
    document(text).authored().unwrap_or_else(|| panic!("{text}")).model.clone()
}

fn written(document: &Document) -> String {
    write(document, Format::Ci).unwrap().text().to_owned()
}

#[test]
fn constants_have_their_values_in_every_spelling() {
    use std::f64::consts::{E, PI};
    for (spellings, value) in [
        ("sqrt(2); Sqrt[2]; √2; 2^(1/2); 2**0.5; np.sqrt(2); 2**Rational(1, 2)", 2f64.sqrt()),
        ("cbrt(5); ∛5; nthroot(5, 3); Surd[5, 3]; root[3](5); pow(5, 1/3)", 5f64.cbrt()),
        ("pi/6; Pi/6; π/6; math.pi/6; 30°; 30 Degree; asin(1/2); ArcSin[0.5]", PI / 6.0),
        ("sin(0.3); Sin[.3]; sin 0.3; 1/csc(0.3); tan(0.3)/sec(0.3)", 0.3f64.sin()),
        ("cos(1)^2; cos^2(1); cos²1; cot(1) sin(1) cos(1)", 1f64.cos().powi(2)),
        ("cosd(30); cos(30°); 1/2 Sqrt[3]; √3/2", 0.75f64.sqrt()),
        ("ln(7); log(7); Log[7]", 7f64.ln()),
        ("log10(7); log(7, 10); Log[10, 7]; log[10](7); log_10(7)", 7f64.log10()),
        ("log2(7)", 7f64.log2()),
        ("exp(-1); 1/Exp[1]; abs(-exp(1))^-1", 1.0 / E),
        ("10^-3.86; 10^(-3.86); 1/10**3.86", 10f64.powf(-3.86)),
        ("-2^(1/2); 2/-sqrt(2); 1 - (1 + √2)", -(2f64.sqrt())),
    ] {
        let expected = Rational::try_from(value).unwrap();
        for spelling in spellings.split(';') {
            let read = read_assignments(&format!("a = {spelling}"));
            let read = read.unwrap_or_else(|error| panic!("{error}"))[0].value.clone().unwrap();
            let ratio = read / &expected;
            assert!(ratio > 1.0 - 1e-14 && ratio < 1.0 + 1e-14, "{spelling}");
        }
    }
}

#[test]
fn rates_are_read_in_every_spelling() {
    let plain = model("parameters: a\ninitial: x = 2\nx' = a - x*y\ny' = x - y");
    for text in [
        "dx/dt = a - x*y\nd y/d t = x - y\nx(0) = 2",
        "a - x*y = x′\nd/dt(y) = x - y\ninitial:\n  x = 2",
        "{x'[t] == a - x[t] y[t], D[y[t], t] == x[t] - y[t], x[0] == 2}",
        "sys := {diff(x(t), t) = a - x(t)*y(t), diff(y(t), t) = x(t) - y(t), x(0) = 2};",
        "Eq(Derivative(x(t), t), a - x(t)*y(t))\nd[y]/dt = x - y\ninit: x = 2",
    ] {
        assert_eq!(model(text), plain, "{text}");
    }
    assert_eq!(document("variables: dx, dt\ndx/dt = 2\ndx = 1").variables(), ["dx", "dt"]);
}

#[test]
fn definitions_are_written_out_and_can_be_freed() {
    let plain = document("variables: x\n2*x^2 - 1");
    for text in [
        "constants: k = 2\ndefinitions: v = k*w, w = x^2, idle = q\nv = 1",
        "definitions:\n  v = k*x^2\n  k = 2\nv - 1",
        "k := 2; eqs := {k*x^2 = 1};",
        "variables: x\nk = 2\nk*x^2 = 1",
        "k = 2\nv = k*x^2\nx' = v - 1",
    ] {
        let read = document(text);
        assert_eq!((read.names(), read.equations()), (plain.names(), plain.equations()), "{text}");
        let freed = read_with_parameters(text.as_bytes(), &[("k".into(), None)]).unwrap();
        let freed = freed.document();
        assert_eq!(freed.parameters(), ["k"], "{text}");
        // Beside declared variables, `k = 2` with a parameter k is an equation, as it always was.
        assert!(text.starts_with("variables") || freed.values() == [Some(2.into())], "{text}");
    }
}

#[test]
fn a_model_is_written_as_its_author_would() {
    let text = "variables: A, B\nparameters: T = 3, t = pi/6, q\nconstants: k = 0.25, n = 2\n\
                definitions:\n  v = k*A^n/(1 + A^n)\ninitial: A = T, B = 0\n\
                A' = -v + q*sin(t)*B\nB' = v - q*sin(t)*B\n0 <= A\nsqrt(B) > 1/A\n";
    assert_eq!(written(&document(text)), text.replace("0.25", "1/4"));
}

#[test]
fn written_models_read_back_the_same() {
    for text in [
        "(x^2 - 1)*(x - 3)/(x - 1) = 0",
        "variables: x, e\n2.5*10^-9/x = -e^-2\nx/-e/3 + 0.0000002 = -(x - e)\n1/x < 1/e <= 3",
        "variables: p, q\n3*cos(p) + 2*cos(p + q) = 7/2\ncot(p) = sin(q - 45°)",
        "constants: v = 2\nv = (-x)^(1/3) - (x^2)^-0.5 + sqrt(3)",
    ] {
        let original = document(text);
        let again = document(&written(&original));
        assert_eq!(again.polynomial_form(), original.polynomial_form(), "{text}");
    }
    let hidden = document("parameters: pi = 3\npi/x = π");
    assert_eq!(written(&hidden), "variables: x\nparameters: pi_1 = 3\npi_1/x = pi\n");
}

#[test]
fn peers_get_polynomials_without_false_roots() {
    let written = write(&document("sqrt(x)/(x - 1) = y\ny = 2"), Format::Msolve).unwrap();
    let names = written.text().lines().next();
    assert_eq!(names, Some("x,y,root_1,reciprocal_1"));
    assert!(written.text().ends_with("x*reciprocal_1-reciprocal_1-1\n"), "{}", written.text());
    let said = written.remarks().join("\n");
    for words in ["root_1 = sqrt(x)", "root_1 >= 0", "reciprocal_1 = 1/(x - 1)"] {
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn rounding_and_radians_are_stated() {
    let said: Vec<String> = remarks("x = sin(30) + log(2)").iter().map(|r| r.to_string()).collect();
    for words in ["radians", "natural logarithm", "rounded"] {
        assert!(said.join("\n").contains(words), "{said:?}");
    }
}

#[test]
fn deep_or_long_formulas_meet_a_limit_and_not_the_end_of_the_stack() {
    let nested =
        |open: &str, close: &str, n| format!("{}x{} = 1/x", open.repeat(n), close.repeat(n));
    let doubling: String = (0..60).map(|i| format!("a{i} = a{0} + a{0}*x, ", i + 1)).collect();
    for text in [
        nested("sqrt(", ")", 50_000),
        nested("√", "", 50_000),
        nested("sin ", "", 50_000),
        nested("1 - 2/-(", ")^2", 200),
        format!("1/x{}", "+x".repeat(1_000_001)),
        format!("definitions: {doubling}a60 = x\na0"),
    ] {
        assert!(matches!(read_str(&text), Err(ReadError::Limit(_))), "{}", &text[..20]);
    }
    assert!(read_str(&format!("x{} = 2", "/y*y".repeat(5_000))).is_ok());
}
