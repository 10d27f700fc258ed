//! Each file of a folder of fixtures gives the answer in its `expected.json`.
//!
//! An entry has the `command`, and for `solve` the `roots` or their number `real`, and whether each is
//! `stable`. For `regions` it has the `counts` and `stable` counts of the zones, the `breakpoints`
//! between them, and the counts `at_breakpoints`. A refusal has its `status`, and a name that it `names`.

use std::fs;

use ci_core::{Enclosure, Rational};
use ci_differential::{enclosure, number};
use serde_json::{Map, Value, json};

use crate::{run, workspace};

type Checked = Result<(), String>;

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn column(list: &Value, key: &str) -> Value {
    items(list).iter().map(|item| item[key].clone()).collect()
}

fn same(key: &str, found: &Value, expected: &Value) -> Checked {
    (found == expected).then_some(()).ok_or(format!("{key}: {found}, expected {expected}"))
}

/// Whether the enclosure is narrow and has the 11 digits that every expected value has.
fn holds(found: &Value, expected: &Value) -> bool {
    let value = number(expected).unwrap();
    let slack = &value / Rational::from(10u64.pow(11));
    let near = Enclosure::between(&value - &slack, &value + &slack);
    enclosure(found).is_ok_and(|found| {
        found.overlaps(&near) && (found.has_digits(20) || found.is_negligible(20))
    })
}

fn all_hold(key: &str, found: &[Value], expected: &Value) -> Checked {
    let expected_items = items(expected);
    let is_right = found.len() == expected_items.len()
        && found.iter().zip(expected_items).all(|(a, b)| holds(a, b));
    is_right.then_some(()).ok_or(format!("{key}: {}, expected {expected}", json!(found)))
}

fn check_key(key: &str, answer: &Value, expected: &Value) -> Checked {
    let (roots, zones) = (&answer["real_roots"], &answer["zones"]);
    // Where a constraint on the parameter ends the map, that is no breakpoint between zones.
    let between: Vec<Value> =
        items(zones).iter().skip(1).map(|zone| zone["interval"][0].clone()).collect();
    match key {
        "variables" => same(key, &answer[key], expected),
        "real" => same(key, &json!(items(roots).len()), expected),
        "roots" => {
            same("the number of roots", &json!(items(roots).len()), &json!(items(expected).len()))?;
            items(roots)
                .iter()
                .zip(items(expected))
                .try_for_each(|(root, expected)| all_hold(key, items(&root["box"]), expected))
        }
        "stable" => same(key, &column(if zones.is_null() { roots } else { zones }, key), expected),
        "counts" => same(key, &column(zones, "real"), expected),
        "breakpoints" => all_hold(key, &between, expected),
        "at_breakpoints" => same(key, &column(&answer["breakpoints"], "real"), expected),
        _ => Err(format!("there is no check for `{key}`")),
    }
}

fn check(path: &str, expected: &Map<String, Value>) -> Checked {
    let outcome = run(&format!("{} {path} --json", expected["command"].as_str().unwrap()), "");
    let status = expected.get("status").unwrap_or(&json!(0)).clone();
    same(&format!("{}status", outcome.err), &json!(outcome.status), &status)?;
    let answer = serde_json::from_str(&outcome.out).unwrap_or_default();
    expected.iter().try_for_each(|(key, value)| match key.as_str() {
        "command" | "status" => Ok(()),
        "names" => {
            let is_named =
                outcome.err.split(|c: char| !c.is_alphanumeric()).any(|word| value == word);
            is_named.then_some(()).ok_or(format!("{value} is not named in: {}", outcome.err))
        }
        _ => check_key(key, &answer, value),
    })
}

fn check_folder(name: &str) {
    let folder = workspace().join("fixtures").join(name);
    let text = fs::read_to_string(folder.join("expected.json")).unwrap();
    let entries: Map<String, Value> = serde_json::from_str(&text).unwrap();
    assert_eq!(entries.len() + 1, fs::read_dir(folder).unwrap().count(), "a file has no entry");
    let failure = |(file, expected): (&String, &Value)| {
        let cause =
            check(&format!("fixtures/{name}/{file}"), expected.as_object().unwrap()).err()?;
        Some(format!("{file}: {cause}"))
    };
    let failures: Vec<_> = entries.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn equations_as_people_write_them_give_the_expected_answers() {
    check_folder("written");
}

#[test]
fn rates_give_the_expected_steady_states() {
    check_folder("dynamics");
}
