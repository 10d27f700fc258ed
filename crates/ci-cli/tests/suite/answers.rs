//! The JSON answers, against values found without this program.

use std::fs;

use ci_core::{Enclosure, Polynomial, Rational};
use serde_json::{Map, Value, json};

use crate::{CIRCLE_AND_HYPERBOLA, json, report, workspace};

const PAPER: &str = "fixtures/paper/systems";

fn number(text: &str) -> Rational {
    Polynomial::parse(text, &["none"]).unwrap().as_constant().unwrap()
}

fn enclosure(value: &Value) -> Enclosure {
    let end = |index: usize| number(value[index].as_str().unwrap());
    Enclosure::new(end(0), end(1)).unwrap()
}

/// Whether the enclosure has `digits` digits, and they are those of `expected`.
fn fixes(value: &Value, expected: &str, digits: usize) -> bool {
    let (found, expected) = (enclosure(value), number(expected));
    let slack = &expected * number(&format!("10^(1 - {digits})"));
    (found.has_digits(digits) || found.is_negligible(digits))
        && found.overlaps(&Enclosure::between(&expected - &slack, &expected + &slack))
}

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

fn column(list: &Value, key: &str) -> Value {
    items(list).iter().map(|item| item[key].clone()).collect()
}

fn cases() -> Map<String, Value> {
    serde_json::from_slice(&fs::read(workspace().join("fixtures/cases/expected.json")).unwrap())
        .unwrap()
}

#[test]
fn each_awkward_case_has_its_roots_for_twenty_seeds() {
    for (name, expected) in cases() {
        for seed in 0..20 {
            let answer = json(&format!("solve fixtures/cases/{name} --seed {seed}"), "");
            assert_eq!(answer["multiplicity"], expected["complex_with_multiplicity"], "{name}");
            assert_eq!(answer["distinct"], expected["complex_distinct"], "{name}");
            let boxes = column(&answer["real_roots"], "box");
            assert_eq!(items(&boxes).len(), expected["real"], "{name}");
            for (sides, root) in items(&boxes).iter().zip(items(&expected["real_roots"])) {
                let mut pairs = items(sides).iter().zip(items(root));
                assert!(
                    pairs.all(|(side, x)| fixes(side, x.as_str().unwrap(), 20)),
                    "{name}: {sides}"
                );
            }
        }
    }
}

#[test]
fn printed_boxes_keep_close_roots_apart() {
    let close = "(x^2 - 2)*(x^2 - 2 - 1e-70)";
    let roots = json("solve - --digits 3", close)["real_roots"].take();
    let sides: Vec<Enclosure> =
        items(&roots).iter().map(|root| enclosure(&root["box"][0])).collect();
    assert!(sides.len() == 4 && sides.windows(2).all(|pair| pair[0].hi() < pair[1].lo()));
    // The box of a counted root must also keep out a neighbour that is not counted.
    let counted =
        json("solve - --digits 3", format!("{close}\nx^2 > 2\nx > 0"))["real_roots"].take();
    assert!(!enclosure(&counted[0]["box"][0]).pow(2).contains(&2.into()));
}

#[test]
fn every_spelling_gives_the_same_roots() {
    let roots = |text: &[u8]| json("solve -", text)["real_roots"].take();
    let plain = roots(CIRCLE_AND_HYPERBOLA.as_bytes());
    let abscissas = items(&plain).iter().zip(["-3", "-2", "2", "3"]);
    assert_eq!(abscissas.filter(|(root, x)| fixes(&root["box"][0], x, 20)).count(), 4);
    for text in [
        "x^2 + y^2 - 13, x*y - 6",
        "[x**2 + y**2 == 13; x y == 6]",
        "{x² + y² − 13, x·y − 6}",
        "3/2x^2 - x^2/2 + y^2 = 13\rx(y+1) = 6 + x",
        "α² +\u{a0}β² = 13\r\nα×β = 6",
        "x[1]^2 + x(2)^2 = 13\nx_1 x_{2} = 6",
        "\u{feff}VARIABLES: x, y\nx^2 + y^2 = 1.3e1\n2x*y/2 = 6",
        "x, y\n0\nx^2 + y^2\n - 13,\nx*y - 6",
        "2\n x**2 + y**2 - 1.3E+01;\n x*y - 6;\n\nTHE SOLUTIONS :",
    ] {
        assert_eq!(roots(text.as_bytes()), plain, "{text}");
    }
    assert_eq!(roots(b"x\xb2 + y\xb2 = 13\nx\xd7y = 6"), plain);
    let utf16: Vec<u8> =
        "\u{feff}x² + y² = 13\r\nx y = 6".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(roots(&utf16), plain);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let solved = cases().into_iter().map(|(name, _)| format!("solve fixtures/cases/{name}"));
    let others = [
        format!("analyze {PAPER}/ex-5-2-f.ci"),
        format!("analyze {PAPER}/ex-2-22.ci --all-roots"),
        format!("perturb {PAPER}/ex-5-2-f.ci --to a=-1/100"),
        format!("tolerance {PAPER}/ex-3-9.ci"),
    ];
    for command in solved.chain(others) {
        let on = |threads: usize| report(&format!("{command} --json --threads {threads}"), "");
        assert_eq!(on(1), on(2), "{command}");
    }
}

#[test]
fn analyze_reproduces_the_experiments_of_section_5() {
    for (file, near, complex, real, ends, kappa) in [
        ("ex-5-1-f", "x=0,y=1", 9, 7, ["-6.71222759844e-5", "0.0113645579149"], "8"),
        ("ex-5-2-f", "1,0,0", 8, 6, ["-0.00743364427754", "0.196514707656"], "123"),
    ] {
        let answer = json(&format!("analyze {PAPER}/{file}.ci --near {near}"), "");
        assert_eq!(answer["locus"]["multiplicity"], complex);
        assert_eq!(items(&answer["solve"]["real_roots"]).len(), real);
        let region =
            &answer["regions"]["regions"][answer["regions"]["base"].as_u64().unwrap() as usize];
        assert_eq!(region["real"], real);
        assert!((0..2).all(|side| fixes(&region["interval"][side], ends[side], 12)));
        let stabilized = &answer["stabilize"];
        let root = &stabilized["roots"][stabilized["target"].as_u64().unwrap() as usize];
        assert!(fixes(&root["before"], kappa, 8) && fixes(&root["after"], "1", 8));
    }
}

#[test]
fn flags_choose_parameters_slices_and_windows() {
    let counts = |flags: &str| {
        column(&json(&format!("regions - {flags}"), "x^2 - b*x + a\nx > 0")["regions"], "real")
    };
    assert_eq!(counts("--params a,b --fix b=2"), json!([1, 2, 0]));
    assert_eq!(counts("--params a --params b=-2 --fix b"), json!([1, 0, 0]));
    assert_eq!(counts("--params a,b=5 --at b=2 --fix b --range a=1/2:5"), json!([2, 0]));
    let locus = json("locus - --params a --order lex --eliminate", "a*x^2 - x + 1");
    assert_eq!((&locus["singular"], &locus["escape"]), (&json!(["4*a - 1"]), &json!(["a"])));
    assert_eq!((items(&locus["basis"]).len(), items(&locus["elimination"]).len()), (2, 1));
}

#[test]
fn perturb_pairs_each_root_with_its_continuation() {
    let admissible =
        |to: &str| json(&format!("perturb {PAPER}/ex-5-2-f.ci --to {to}"), "")["admissible"].take();
    assert_eq!((admissible("a=1/10"), admissible("a=-1/100")), (json!(true), json!(false)));
    let moved = json(&format!("perturb {PAPER}/ex-3-9.ci --to a1=-4,a2=9/4,a3=-13"), "");
    let last = &moved["roots"][3];
    assert!(fixes(&last["box"][1], "2", 20) && fixes(&last["moved_to"][1], "4/3", 20));
}

#[test]
fn an_error_bar_holds_the_root_as_it_is_printed() {
    for digits in [3, 12] {
        let text = report(
            &format!("tolerance - --digits {digits}"),
            "parameters: a = 1e-20\nx^2 = 2 + a\ny^2 = a",
        );
        let row = text.lines().find(|line| line.trim_start().starts_with("4 ")).unwrap();
        let cells: Vec<Rational> = row.split_whitespace().skip(1).take(2).map(number).collect();
        let bar = Enclosure::between(&cells[0] - &cells[1], &cells[0] + &cells[1]);
        assert!(bar.pow(2).contains(&number("2 + 1e-20")), "{row}");
    }
}

#[test]
fn a_box_of_errors_gets_a_yes_or_a_no() {
    // The roots meet where b² = 4c.
    let within = |errors: &str| {
        json(&format!("tolerance - --within {errors}"), "parameters: b = 4, c = 3\nx^2 + b*x + c")["within"].take()
    };
    assert_eq!(
        ["b=13%", "b=14%", "c=0.9", "9%", "9%,c=0.4"].map(within),
        ["yes", "no", "yes", "yes", "no"]
    );
}

#[test]
fn tolerance_brackets_the_exact_radius() {
    let answer = json(&format!("tolerance {PAPER}/ex-2-22.ci"), "");
    let [radius, breaks_at] =
        ["radius", "breaks_at"].map(|key| number(answer[key].as_str().unwrap()));
    assert!(number("0.74") < radius && radius < number("0.8216797811"));
    assert!(breaks_at > number("0.8216797810") && answer["real"] == 4);
}

#[test]
fn solve_lists_isolated_and_complex_roots_when_asked() {
    let beside_a_line = "(x - y)*(x^2 + 4)*(x - 1)\n(x - y)*(y - 3)";
    let answer = json("solve - --isolated --complex", beside_a_line);
    assert_eq!((&answer["distinct"], &answer["has_curves"]), (&3.into(), &true.into()));
    assert_eq!(answer["complex_roots"][2]["box"][0][1], serde_json::json!(["0", "0"]));
    let text = crate::report("solve - --isolated --complex", beside_a_line);
    assert!(text.contains("3 isolated complex roots") && text.contains("-2i"), "{text}");
    let text = crate::report("solve -", "x - y\n2*x - 2*y\nx^2 = 2");
    assert!(text.contains("those of equations 1 and 3"), "{text}");
}
