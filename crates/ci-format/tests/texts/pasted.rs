//! Systems as they are copied from sessions in other programs.

use super::{PLAIN, document, remarks};
use ci_format::{ReadError, read_str};

#[test]
fn wrappers_leave_the_plain_system() {
    for text in [
        "f1 = x^2 + y^2 - 13\nf2 = x*y - 6",
        "a = x^2 + y^2 - 13\nb = x*y - 6",
        "f(x, y) = x^2 + y^2 - 13\ng(x, y) = x*y - 6 = 0",
        "F(1) = x^2 + y^2 - 13;\nF(2) = x*y - 6;",
        "variables: x, y\nf = x^2 + y^2 - 13\nx*y = 6",
        "eq1: x^2 + y^2 = 13;\neq2: x*y = 6;",
        "eqs = [Eq(x**2 + y**2, 13), sp.Eq(x*y, 6)]",
        "from sympy import *\nx, y = symbols('x y')\nf1 = x**2 + y**2 - 13\nf2 = x*y - 6\n\
         sol = solve([f1, f2], [x, y])",
        "F = Matrix([[x**2 + y**2 - 13], \\\n [x*y - 6]])",
        "sys := {x^2 + y^2 = 13,\n x*y = 6};",
        "restart; with(RootFinding):\neq1 := x^2 + y^2 = 13:\neq2 := x*y = 6:\n\
         vars := {x, y};\nsys := {eq1, eq2};",
        "restart;\np := x^2 + y^2 - 13;\nq := x*y - 6;",
        "(* two\n curves *)\nNSolve[{x^2 + y^2 == 13, x y == 6}, {x, y}, Reals]",
        "Solve[x^2 + y^2 == 1.3*^1 && x y == 6.`20, {x, y}]",
        "% two curves\nsyms x y\neqn1 = x^2 + y^2 ...\n - 13 == 0; % circle\neqn2 = x*y == 6;\n\
         [a, b] = vpasolve(eqn1, eqn2, x, y)",
        "I = ideal(x^2 + y^2 - 13, x*y - 6)",
    ] {
        assert_eq!(document(text), document(PLAIN), "{text}");
    }
}

#[test]
fn a_name_before_an_equals_sign_stays_a_variable_where_that_may_be_meant() {
    for (text, variables) in [
        ("y = x^2\nx^2 = 2", &["y", "x"][..]),
        ("f1 = x^2\nx^2 = 2", &["f1", "x"]),
        ("y = x^2 - 1", &["y", "x"]),
        ("z = x + y\nx^2 + y^2 = 1", &["z", "x", "y"]),
        ("f = x^2 - 2\nf", &["f", "x"]),
        ("p = x*y\nq = x - z", &["p", "x", "y", "q", "z"]),
        ("variables: f1, x\nf1 = x", &["f1", "x"]),
        ("y = [x + 1]\n(y - 2)", &["y", "x"]),
        ("Ne(1 - x)\nNe = 2", &["Ne", "x"]),
        ("cosd = x\ncosd(x + 1) = 2", &["cosd", "x"]),
        ("_xx[1],_Z\n0\n_xx[1]^2-4,\n_Z-_xx[1]", &["_xx_1", "_Z"]),
    ] {
        assert_eq!(document(text).variables(), variables, "{text}");
        assert!(remarks(text).iter().all(|remark| !remark.message().contains("label")), "{text}");
    }
}

#[test]
fn constraints_are_quoted_as_they_were_written() {
    let document = document("x^2 = 2\n0 <=  x\u{b}≤ 2\nNe(x, 1), x ~= 3");
    let quoted = document.constraints().iter().map(|c| c.quoted(document.names()));
    assert_eq!(quoted.collect::<Vec<_>>(), ["0 <= x", "x ≤ 2", "Ne(x, 1)", "x ~= 3"]);
}

#[test]
fn lists_in_lists_have_a_limit() {
    let text = format!("{}x{}", "[x, ".repeat(50_000), "]".repeat(50_000));
    assert!(matches!(read_str(&text), Err(ReadError::Limit(_))));
}

#[test]
fn no_control_character_is_repeated() {
    let shown = remarks("x/2(y\u{b}+1) = 0\ny")[0].to_string();
    assert!(!shown.contains(|c: char| c.is_control() && c != '\n'), "{shown:?}");
}

#[test]
fn only_what_the_author_means_is_imposed() {
    for (text, plain, words) in [
        ("a := 2; b := 3*a; x^2 = a", "x^2 - 2", None),
        ("b := 3*c; c := a; a := 2; x^2 = a", "x^2 - 2", None),
        ("variables: x\na = 2; p = 2*a; x^2 = a", "x^2 - 2", None),
        ("pi = 3.14; x^2 = pi", "x^2 - 3.14", None),
        ("f = x^2 - 1; g = x^2 - 4; solve(f, x)", "x^2 - 1", Some("left out")),
        ("f = x^2 - 1; g = x^2 - 4; eqs = [f]", "x^2 - 1", Some("left out")),
        ("Solve[x^2 == 4 && x > 0, x]", "x^2 - 4; x > 0", None),
        ("x = symbols('x', positive=True)\nx^2 = 4", "x^2 - 4", Some("assumption")),
        ("syms x positive\nx^2 = 4", "x^2 - 4", Some("assumption")),
        ("f1 = [x + 1]; x^2 = 4", "f1 - x - 1; x^2 - 4", None),
        ("f1 = [x + 1]; f1^2 = 4", "f1 - x - 1; f1^2 - 4", None),
        ("eqs = [x^2 - 2]", "x^2 - 2", Some("label")),
    ] {
        assert_eq!(document(text).polynomial_form(), document(plain), "{text}");
        let said = remarks(text);
        assert_eq!(said.len(), usize::from(words.is_some()), "{text}: {said:?}");
        assert!(words.is_none_or(|words| said[0].message().contains(words)), "{text}");
    }
}
