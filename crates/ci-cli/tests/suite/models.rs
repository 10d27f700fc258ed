//! Rate equations and SBML: steady states and their stability.

use serde_json::{Value, json as value};

use crate::{json, report, run};

const TRANSPORT: &str = "crates/ci-sbml/tests/models/transport.xml";

/// `[stable, unstable]` of each steady state.
fn verdicts(arguments: &str, input: &str) -> Value {
    let answer = json(arguments, input);
    let roots = answer["real_roots"].as_array().unwrap().iter();
    roots.map(|root| value!([root.get("stable").unwrap(), root["unstable"]])).collect()
}

#[test]
fn stability_is_decided_on_the_imaginary_axis_too() {
    for (text, expected) in [
        // A saddle, and a centre at irrational coordinates.
        ("x' = x*(sqrt(2) - y)\ny' = y*(x - sqrt(2))", value!([[false, 1], [null, 0]])),
        // The eigenvalues ±√(2√2) cancel, and ±i√(2√2) are on the axis.
        ("x' = y\ny' = x^2 - 2", value!([[null, 0], [false, 1]])),
        ("x' = y\ny' = 2 - x^2 - y/10^60", value!([[false, 1], [true, 0]])),
        // Folds, beside an unstable direction and beside a stable one.
        ("x' = (x^2 - 2)^2\ny' = -x*y", value!([[false, 1], [null, 0]])),
        // The zero eigenvalue of a conserved total does not count.
        ("initial: a = 3, b = 0\na' = b - a^2\nb' = a^2 - b", value!([[false, 1], [true, 0]])),
        ("x' = sqrt(x) - x", value!([[null, null], [true, 0]])),
        ("x' = x^2.5 - x", value!([[true, 0], [false, 1]])),
        ("t' = 1/2 - sin(t)", value!([[true, 0], [false, 1]])),
    ] {
        assert_eq!(verdicts("solve -", text), expected, "{text}");
    }
    assert!(json("solve -", "x^2 = 2")["real_roots"][0].get("stable").is_none());
}

#[test]
fn positive_leaves_out_the_boundary() {
    assert_eq!(verdicts("solve - --positive", "x' = x - x^3"), value!([[true, 0]]));
    assert_eq!(json("solve - --positive", "x^3 = x")["real_roots"].as_array().unwrap().len(), 1);
}

#[test]
fn a_model_keeps_its_answer_through_convert() {
    let answer = json(&format!("solve {TRANSPORT}"), "");
    assert_eq!(answer["variables"], value!(["A", "B"]));
    assert_eq!(verdicts(&format!("solve {TRANSPORT}"), ""), value!([[true, 0]]));
    assert_eq!(json("solve -", report(&format!("convert {TRANSPORT}"), "")), answer);
    let text = report(&format!("solve {TRANSPORT} --params A_init=4"), "");
    assert!(text.contains("A + B = 6") && text.contains("enter_k"), "{text}");
}

#[test]
fn many_species_get_a_column_for_each_state() {
    let text = report("solve -", "w' = w - w^2\nx' = w - x\ny' = x - y\nz' = y - z");
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split_whitespace().collect()).collect();
    assert!(rows.contains(&vec!["dynamics", "unstable", "(1)", "stable"]), "{text}");
    assert!(rows.contains(&vec!["z", "0", "1"]), "{text}");
}

#[test]
fn an_event_is_refused_by_name() {
    let events = r#"<listOfEvents><event id="pulse"/></listOfEvents>"#;
    let outcome = run("solve -", format!(r#"<sbml level="3"><model>{events}</model></sbml>"#));
    assert!(outcome.status == Some(2) && outcome.err.contains("event `pulse`"), "{outcome:?}");
}
