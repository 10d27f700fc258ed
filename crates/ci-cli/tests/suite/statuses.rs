//! Exit statuses, and the words that go with them.

use serde_json::Value;

use crate::{CIRCLE_AND_HYPERBOLA, report, run, stableci};

#[test]
fn each_failure_has_its_status_and_names_its_cause() {
    for (arguments, input, status, words) in [
        ("solve -", "x*y\nx^2", 1, "infinitely many roots"),
        ("solve -", "x*y\nx^2", 1, "dimension 1, on which y is free"),
        ("solve -", "x*y\nx^2", 1, "--isolated"),
        ("solve -", "variables: a, b\na^2 - 2", 1, "`b` occurs in no equation"),
        ("solve -", "a*x^2 - 1", 1, "a, x"),
        ("analyze -", "a*x^2 - 1", 1, "--params"),
        ("stabilize -", "x^2 + 1", 1, "no simple real root"),
        ("locus - --params a", "x + y - a", 1, "no complete intersection"),
        ("regions - --params c,s", "x - c\nc^2 + s^2 = 1", 1, "declare `s` as a variable"),
        ("locus - --params a", "(x - a)^2", 1, "no smooth member"),
        ("solve -", "x +\n  * y", 2, "line 2, column 3"),
        ("solve -", "", 2, "empty"),
        ("solve no-such-file", "", 2, "no-such-file"),
        ("solve - --params a", "x - a", 2, "--at"),
        ("solve - --params a --at b=1", "x - a", 2, "`b` is not a parameter"),
        ("solve - --params a=1,5", "x - a", 2, "decimal comma"),
        ("solve - --digits 0", "x", 2, "--digits"),
        ("regions - --params a --range a=2:1", "x - a", 2, "lower end"),
        ("regions -", "x", 2, "no parameters"),
        ("stabilize - --near z=1", "x", 2, "`z` is not a variable"),
        ("tolerance -", "x - 1", 2, "--coefficients"),
        ("solve -", "(x + y + z + 1)^9999", 3, "limit"),
    ] {
        let outcome = run(arguments, input);
        assert!(
            outcome.status == Some(status) && outcome.err.contains(words),
            "{arguments}: {outcome:?}"
        );
    }
}

#[test]
fn analyze_answers_what_it_can() {
    let answer = crate::json("analyze - --params a", "x^2 - a");
    assert!(answer["solve"].is_null() && answer["missing"]["solve"].is_string());
    assert_eq!(answer["locus"]["multiplicity"], 2);
    assert!(report("analyze -", "x^2 + 1").contains("no simple real root"));
}

#[test]
fn a_family_that_is_too_big_still_has_its_roots_printed() {
    let huge =
        "x^5 + a*y^4 + b*x*y^3 + c*x^2*y + d*y + 1\ny^5 + f*x^4 + g*x^2*y^2 + h*x*y + k*x - 2";
    let outcome =
        run("analyze - --params a=1,b=2,c=3,d=4,f=5,g=6,h=7,k=8 --timeout 3 --json", huge);
    let answer: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!((outcome.status, &answer["solve"]["multiplicity"]), (Some(3), &25.into()));
    assert!(answer["locus"].is_null() && outcome.err.contains("--fix"), "{}", outcome.err);
}

#[test]
fn the_timeout_ends_even_a_read_that_blocks() {
    let mut child = stableci("solve - --timeout 0.01").spawn().unwrap();
    let _never_closed = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    for arguments in ["solve -", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = crate::finish(stableci(arguments).stdout(writer), CIRCLE_AND_HYPERBOLA);
        assert_eq!((outcome.status, outcome.err.as_str()), (Some(0), ""));
    }
}

#[test]
fn a_doubtful_reading_is_stated_beside_the_answer() {
    let outcome = run("solve - --json", "x^2 - e\ne - 4");
    assert!(outcome.err.contains("Euler") && serde_json::from_str::<Value>(&outcome.out).is_ok());
    assert!(!outcome.err.contains('\u{1b}'), "colour is for terminals");
}

#[test]
fn each_command_has_an_example_in_its_help() {
    let commands =
        "analyze solve locus regions sweep stabilize perturb tolerance convert completions";
    for command in commands.split(' ') {
        let help = report(&format!("{command} --help"), "");
        assert!(help.split_once("Example").unwrap().1.contains(&format!("stableci {command}")));
    }
}
