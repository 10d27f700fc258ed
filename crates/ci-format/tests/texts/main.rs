//! Texts of every format, read and written.

mod models;
mod pasted;
mod properties;

use ci_control::Rng;
use ci_poly::Monomial;

use ci_format::*;

const PLAIN: &str = "variables: x, y\nx^2 + y^2 - 13\nx*y - 6\n";

fn document(text: &str) -> Document {
    read_str(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn remarks(text: &str) -> Vec<Diagnostic> {
    read_with_parameters(text.as_bytes(), &[]).unwrap().remarks().to_vec()
}

#[test]
fn layouts_agree_with_the_plain_one() {
    for text in [
        "x^2 + y^2 = 13\nx*y = 6",
        "x^2+y^2=13,1x*y=6",
        "[x**2 + y**2 - 13,\n x*y\n - 6];",
        "{x² + y² == 13, x y == 6}",
        "(x^2 + y^2 - 13; x·y − 6)",
        "x^2 + y^2 == 13 && x × y == 6",
        "x^2 +\n# between\n y^2\n = 13 # [\n\n(x*y\n - 6)",
        "VARIABLES : x y\nEquations:\n  x^2 + y^2 = 13;\n  y*x = 6;\n0 = 0",
        "y*y + x^2 - 13\ny*x - 6\nvariables: [x,\n y]\nparameters:",
        "x, y\r0\rx^2 + y^2\r - 13,\r0,\rx*y - 6,\r",
        "# a title\n 2\r\n x**2 + y**2\r\n - 1.3E+01;\r\n x*y - 6.;\r\nTITLE : (i; 1,5",
        "2 2\nx^2+y^2-13; x*y-6;",
        "2\n(1.0E+00 + 0.0E+00*i)*x^2 - i*I*y^2 - (2 + 3*i)*(2 - 3*i);\nx*y - 6;",
    ] {
        assert_eq!(document(text), document(PLAIN), "{text}");
        assert_eq!(remarks(text), [], "{text}");
    }
}

#[test]
fn encodings_agree() {
    let text = "# Größe\r\nx² + y²\u{a0}= 13\r\nx·y = 6";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let encoded: [Vec<u8>; 8] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        text.chars().map(|c| c as u8).collect(),
        [b"# Latin-1 \xf6 in a comment only\n", text.as_bytes()].concat(),
    ];
    for bytes in encoded {
        assert_eq!(read(&bytes), Ok(document(PLAIN)), "{bytes:?}");
    }
    assert!(read(b"PK\x03\x04\x14\0\x06\x08\x08\x01").is_err());
}

#[test]
fn parameters_and_constraints_keep_their_order_and_sense() {
    let text = "Parameters: b = -1/2,\n  a\nx^2 = a*k[1] + b\n0 < x ≤ 2\na != b";
    let given = read_assignments("k(1)=1e-2,a=3").unwrap();
    let given: Vec<_> = given.iter().map(Assignment::pair).collect();
    let reading = read_with_parameters(text.as_bytes(), &given);
    let written = write(&reading.unwrap().into_document(), Format::Ci).unwrap();
    let expected = "variables: x\nparameters: b = -1/2, a = 3, k_1 = 1/100\n\
                    x^2 - a*k_1 - b\n-x < 0\nx - 2 <= 0\n-b + a != 0\n";
    assert_eq!(written.text(), expected);
    assert!(read_with_parameters(b"x - pi", &[("pi".into(), None)]).is_ok());
    assert!(read_with_parameters(b"x - a", &[("b".into(), None)]).is_err());
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    for (text, position, words) in [
        ("# nothing\n", None, "empty"),
        ("x > 0", None, "no equations"),
        ("1 = 2", None, "no variables"),
        ("α = 1\nα² + exp(x)", Some((2, 6)), "transcendental"),
        ("x - max(x, 2)", Some((1, 5)), "cannot be read"),
        ("x - 1/(2 - 2)", Some((1, 7)), "not defined"),
        ("sin 2x = 1", Some((1, 1)), "where the argument ends"),
        ("sin^-1(x) = 1", Some((1, 1)), "inverse function"),
        ("x = sqrt(1,5)", Some((1, 5)), "one argument"),
        ("x = 1_000", Some((1, 6)), "unexpected character"),
        ("parameters: a = 1, b = 2a\nx - b", Some((1, 25)), "definitions:"),
        ("constants:\nk = 1\nx - k", Some((1, 1)), "indent"),
        ("initial: x\nx' = 1 - x", Some((1, 10)), "needs a value"),
        ("x' = 1\n - x", Some((2, 2)), "rest of the one before"),
        ("x' = t - x", Some((1, 6)), "time"),
        ("x' = x\nx' = 1", Some((2, 1)), "twice"),
        ("X = [x, y]\nx + y - 1", Some((1, 6)), "each name"),
        ("eq1 := x = 1; eq1 + y", Some((1, 15)), "label"),
        ("variables: x, y\nx2y = 6", Some((2, 1)), "x^2*y"),
        ("x + x(2)", Some((1, 5)), "indexed name or a product"),
        ("x^2 - 1,5", Some((1, 8)), "decimal comma"),
        ("x = 1,000", Some((1, 6)), "decimal comma"),
        ("0,5*x^2 + y\nx - y", Some((1, 2)), "decimal comma"),
        ("x,y\n0\nx^2-1,5*y,\nx-y", Some((3, 6)), "decimal comma"),
        ("parameters: a = 1,5\nx - a", Some((1, 18)), "decimal comma"),
        ("[x^2 - 13\n x*y - 6]", Some((2, 2)), "comma is missing"),
        ("x*(y + 1\nx - y", Some((2, 1)), "missing"),
        ("x*y - 1\nx - y\nx, y >= 0", Some((3, 1)), "its own bound"),
        ("x*y - 1\nx - y\n0 < x, y", Some((3, 8)), "its own bound"),
        ("parameters: a = 1 +- 0.01\nx - a", Some((1, 19)), "error bar"),
        ("2*dx/dt = 1 - x", Some((1, 6)), "stand alone"),
        ("tau x' = 1 - x", Some((1, 6)), "stand alone"),
        ("x'' = 1 - x", Some((1, 2)), "stand alone"),
        ("x = y = 1", Some((1, 7)), "already has a relation"),
        ("x =", Some((1, 4)), "ends here"),
        ("title: circles\nx", Some((1, 1)), "header"),
        ("variables: x, x\nx", Some((1, 15)), "twice"),
        ("variables: x,\nx = 1", Some((2, 1)), "value"),
        ("x,y\n65521\nx,y", Some((2, 1)), "characteristic"),
        ("1\nx + (1 + 2*I);", Some((2, 12)), "imaginary unit"),
        ("2\nx + y;\nx - y", Some((1, 1)), "announces 2 equations"),
        ("2\nx^2 - 2D;\nx - y;", Some((1, 1)), "announces 2 variables"),
        ("1 1\nx + y;", Some((1, 1)), "announces 1 variables"),
    ] {
        let error = read_str(text).expect_err(text);
        assert!(matches!(error, ReadError::Unreadable(_)), "{text}");
        assert_eq!(error.diagnostic().line().zip(error.diagnostic().column()), position, "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_caret_stands_under_the_fault_on_a_long_line() {
    let shown = read_str(&format!("{}1/?{}", "α + ".repeat(500), " + 1".repeat(500)))
        .unwrap_err()
        .to_string();
    let lines: Vec<Vec<char>> = shown.lines().map(|line| line.chars().collect()).collect();
    assert_eq!(lines[1][lines[2].len() - 1], '?');
    assert!(lines[1].len() <= 100);
}

#[test]
fn doubtful_readings_are_stated() {
    for (text, words) in [
        ("xy = 6\nx + y = 5", "not as x*y"),
        ("x2 + x = 6", "not as x^2"),
        ("f(x) + x^2", "not as a function"),
        ("E^(-2) = x", "Euler"),
        ("1/x(x + 1) = 2", "not as part of the divisor"),
        ("x = 1/2√3", "not as part of the divisor"),
        ("f1 = x - y\nf2 = x + y", "as labels"),
        ("eq1 := x = y; eq2 := y^2 = 1; sys := {eq1, x > 0}", "in no list"),
        ("x^2 + i", "imaginary unit"),
        ("x - e", "Euler"),
        ("x^2 = 13 +- 0.1", "error bar"),
        ("x^2=13+−0.1", "error bar"),
        ("a = 1\nb = 2\na*x^2 = b", "as an equation"),
        ("parameters: L1\nx*l1 = L1", "the parameter `L1`"),
        ("x^2+y^2-13,2*x*y-12", "separating two equations"),
        ("x^2 + y^2\n - 13*y\nx*y - 6", "equation of its own"),
        ("x - 1\n1 = 2", "no roots"),
        ("x^2 - 1.5D+00", "Fortran"),
        ("2\nx - pi;\npi - 2;", "not as the number"),
        ("1\nx - pi;", "rounded"),
        ("x,y\n0\nx^2-2,3*y-1,2*x^2-4", "separating two equations"),
        ("1\nx^2 - 1;\nx - 1;", "ignored"),
    ] {
        let remarks = remarks(text);
        assert!(
            matches!(&remarks[..], [only] if only.message().contains(words)),
            "{text}: {remarks:?}"
        );
    }
    assert_eq!(remarks("variables: E, S, ES, i\nE*S - ES + i"), []);
}

#[test]
fn limits_are_told_from_faults() {
    let names: Vec<String> = (0..1001).map(|i| format!("x{i}")).collect();
    for text in
        [" ".repeat(MAX_FILE_BYTES + 1), names.join("+"), "x,".repeat(100_001), "x^40000".into()]
    {
        assert!(matches!(read_str(&text), Err(ReadError::Limit(_))));
    }
}

fn random_document(rng: &mut Rng, parameters: usize, constraints: usize) -> Document {
    let mut pool = vec!["x", "y2", "z_1", "Ab", "w", "xw", "t"];
    let mut draw = |rng: &mut Rng| pool.remove(rng.below(pool.len() as u64) as usize).to_owned();
    let number = |rng: &mut Rng| {
        Rational::from_signeds(rng.between(1, 1 << 40), [-7, -1, 1, 12][rng.below(4) as usize])
    };
    let variables: Vec<String> = (0..rng.between(1, 4)).map(|_| draw(rng)).collect();
    let parameters: Vec<_> =
        (0..parameters).map(|i| (draw(rng), (i > 0).then(|| number(rng)))).collect();
    let n = variables.len() + parameters.len();
    let polynomial = |rng: &mut Rng| {
        let term = |rng: &mut Rng| {
            ((0..n).map(|_| rng.below(3) as u32).collect::<Monomial>(), number(rng))
        };
        Polynomial::from_terms(n, (0..rng.between(0, 4)).map(|_| term(rng)))
    };
    let equations = (0..rng.between(1, 5)).map(|_| polynomial(rng)).collect();
    let relations = [Relation::Greater, Relation::LessOrEqual, Relation::NotEqual];
    let constraints =
        relations.iter().take(constraints).map(|&r| Constraint::new(polynomial(rng), r));
    Document::new(variables, parameters, equations, constraints.collect()).unwrap()
}

#[test]
fn what_is_written_reads_back_in_each_format() {
    let mut rng = Rng::new(4);
    for round in 0..300 {
        for format in [Format::Ci, Format::Msolve, Format::Phc] {
            let extras = if format == Format::Ci { round % 4 } else { 0 };
            let original = random_document(&mut rng, extras, extras);
            let written = write(&original, format).unwrap();
            let reading = read_with_parameters(written.text().as_bytes(), &[]).unwrap();
            assert_eq!((reading.format(), written.remarks()), (format, &[][..]));
            assert_eq!(reading.into_document(), original, "{}", written.text());
        }
    }
}

#[test]
fn what_a_peer_cannot_hold_is_stated() {
    let family = document("variables: α, e, v1\nparameters: a = 1/2\nv1 - a*e\nα\ne - 1\nα > 0");
    let written = write(&family, Format::Phc).unwrap();
    assert_eq!(written.text(), "3\n0*v2 + 0*v3 + 0*v1 - 1/2*v3 + v1;\nv2;\nv3 - 1;\n");
    assert_eq!(written.remarks().len(), 4);
    let unvalued = write(&document("parameters: a\nx - a"), Format::Msolve);
    assert_eq!(unvalued.unwrap_err(), DocumentError::MissingValue("a".into()));
}

#[test]
fn long_numbers_are_spelt_so_that_phcpack_keeps_their_size() {
    let phc = |text: &str| write(&document(text), Format::Phc);
    let original = "x = 1.23456789012345e-5\ny = 6.022e23*x";
    let written = phc(original).unwrap();
    assert_eq!(written.text(), "2\nx - 24691357802469/2.0E+18;\n-6.022E+23*x + y;\n");
    assert_eq!((document(written.text()), written.remarks()), (document(original), &[][..]));
    let rounded = phc("x = 2/3 + 3^-700").unwrap();
    assert_eq!(rounded.text(), format!("1\nx - 6.{}7E-01;\n", "6".repeat(64)));
    let rescaled = phc("1e400*x = 3e398").unwrap();
    assert_eq!(rescaled.text(), "1\n10*x - 3/10;\n");
    assert_eq!((rounded.remarks().len(), rescaled.remarks().len()), (1, 1));
    assert_eq!(phc("x\n1e400*y = 1e-400").unwrap_err(), DocumentError::OutOfRange(2));
}

#[test]
fn phcpack_files_may_have_fortran_exponents_and_get_advice_that_fits() {
    assert_eq!(document("2\nx^2-1.5D+00;\nx-2.d-1*y;"), document("x^2 - 1.5\nx - 0.2*y"));
    assert!(remarks("1\ne - 2;")[0].help().is_some_and(|help| help.contains("--params")));
    assert!(read_with_parameters(b"1\nx - a;", &[("a".into(), None)]).is_ok());
}

#[test]
fn each_limit_on_expansion_is_the_one_named() {
    let sum = |names: usize| (0..names).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ");
    assert_eq!(document(&format!("{}\n", sum(350)).repeat(350)).equations().len(), 350);
    let message = |text: &str| read_str(text).unwrap_err().diagnostic().message().to_owned();
    let wide = format!("({0})*({1} + 1)", sum(500), sum(500).replace('x', "y"));
    assert!(message(&wide).contains("terms times names"));
    assert!(message("(x + y + z + 1)^9999").contains("work"));
}
