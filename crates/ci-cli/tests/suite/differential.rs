//! The differential tests that need no peer, and proof that they notice faults.

use std::io;
use std::time::Duration;

use ci_differential::{Binary, Failure, Finding, Plan, Reply, Subject, Summary};
use serde_json::{Value, json};

fn stableci() -> Binary {
    Binary(env!("CARGO_BIN_EXE_stableci").into())
}

fn plan(cases: u64) -> Plan {
    Plan {
        seed: 0,
        cases: 0..cases,
        kinds: Vec::new(),
        commands: Vec::new(),
        with_peer: false,
        limit: Duration::from_secs(300),
        jobs: 1,
    }
}

fn run(plan: &Plan, subject: &impl Subject) -> (Summary, Vec<Finding>) {
    let mut findings = Vec::new();
    let summary = plan.run(subject, |finding| findings.push(finding)).unwrap();
    (summary, findings)
}

#[test]
fn every_command_agrees_with_the_planted_roots() {
    let (summary, findings) = run(&plan(66), &stableci());
    let findings: Vec<_> = findings.iter().map(Finding::to_string).collect();
    assert!(summary.passed(), "{}\n{summary}", findings.join("\n"));
    assert!(summary.0.values().filter(|tally| tally.right > 0).count() == 8, "{summary}");
}

#[test]
fn roots_planted_in_rational_and_trigonometric_systems_are_found_where_those_are_defined() {
    let kinds = ["planted-quotients", "planted-angles"].map(String::from).into();
    let (summary, findings) =
        run(&Plan { seed: 1, kinds, commands: vec!["solve".into()], ..plan(60) }, &stableci());
    let findings: Vec<_> = findings.iter().map(Finding::to_string).collect();
    assert!(summary.passed(), "{}\n{summary}", findings.join("\n"));
}

/// The command, with each reply passed through a function.
struct Faulty<F>(F);

impl<F: Fn(Reply) -> Option<Reply> + Sync> Subject for Faulty<F> {
    fn run(&self, arguments: &[String], input: &str, limit: Duration) -> io::Result<Option<Reply>> {
        Ok(stableci().run(arguments, input, limit)?.and_then(&self.0))
    }
}

/// The first fault that `command` shows on simple cases, which must be found again alone.
fn first_fault(command: &str, fault: impl Fn(Reply) -> Option<Reply> + Sync) -> Option<Failure> {
    let (kinds, commands) = (vec!["simple".to_owned()], vec![command.to_owned()]);
    let (subject, plan) = (Faulty(fault), Plan { kinds, commands, ..plan(0) });
    (0..40).find_map(|case| {
        let (summary, findings) = run(&Plan { cases: case..case + 1, ..plan.clone() }, &subject);
        let finding = findings.into_iter().next()?;
        assert!(!summary.passed() && finding.to_string().contains(&format!("--first {case} ")));
        Some(finding.failure)
    })
}

#[test]
fn a_planted_wrong_answer_is_reported() {
    let far = json!(["1000.5", "1000.5"]);
    let faults = [
        ("solve", "/distinct", json!(99)),
        ("solve", "/real_roots", json!([])),
        ("solve", "/real_roots/0/box/0", far.clone()),
        ("solve", "/real_roots/0/condition/2", far.clone()),
        ("locus", "/singular", json!([])),
        ("regions", "/regions/0/real", json!(99)),
        ("stabilize", "/matrix/0/0", json!("1000.5")),
        ("perturb", "/roots/0/bound", far.clone()),
        ("perturb", "/roots/0/moved_to/0", far.clone()),
        ("tolerance", "/roots/0/range/0", far),
        ("tolerance", "/parameters/0/interval/upper", Value::Null),
        ("convert", "/text", json!("x\n0\nx\n")),
        ("analyze", "/solve/multiplicity", json!(99)),
    ];
    for (command, pointer, wrong) in faults {
        let failure = first_fault(command, |mut reply| {
            if let Ok(mut answer) = serde_json::from_str::<Value>(&reply.out) {
                answer.pointer_mut(pointer).into_iter().for_each(|value| *value = wrong.clone());
                reply.out = answer.to_string();
            }
            Some(reply)
        });
        assert!(matches!(failure, Some(Failure::Wrong(_))), "{command} {pointer}: {failure:?}");
    }
}

#[test]
fn a_planted_panic_refusal_or_stall_is_reported() {
    let ending = |status| first_fault("solve", move |reply| Some(Reply { status, ..reply }));
    assert!(matches!(
        [ending(Some(101)), ending(None)],
        [Some(Failure::Panic(_)), Some(Failure::Panic(_))]
    ));
    assert!(matches!(ending(Some(1)), Some(Failure::Refused(_))));
    assert_eq!(first_fault("solve", |_| None), Some(Failure::Stall));
}
