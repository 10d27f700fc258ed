//! The answers of the released command, on its inputs and on the files that it wrote, still hold.

use std::fs;

use ci_differential::{enclosure, number};
use serde_json::{Value, json};

use crate::{finish, stableci, workspace};

/// Keys whose value is one of many right ones. It keeps its type, and a list that of its items.
const CHOSEN: [&str; 9] = [
    "sample",
    "description",
    "radius",
    "breaks_at",
    "persistence_radius",
    "method",
    "witness",
    "range",
    "displacement",
];

/// Where `new` does not say what `old` says. It may have more keys.
fn differences(path: &str, key: &str, old: &Value, new: &Value) -> Vec<String> {
    // The displacement of a root that is moved is an enclosure, and no bound.
    let is_chosen = CHOSEN.contains(&key) && !path.starts_with("perturb");
    let holds = match (old, new) {
        _ if is_chosen => has_type_of(old, new),
        // A name in a description, and a reason in words.
        (Value::Object(_), Value::Object(_)) if key == "legend" => true,
        (Value::Object(old), Value::Object(new)) if key == "missing" => old.keys().eq(new.keys()),
        _ if key == "certainty" => new == old || new == "proved",
        (Value::Object(old), Value::Object(new)) => {
            let of_key = |(key, old): (&String, &Value)| match new.get(key) {
                Some(new) => differences(&format!("{path}/{key}"), key, old, new),
                None => vec![format!("{path}/{key} is gone")],
            };
            return old.iter().flat_map(of_key).collect();
        }
        (Value::Array(olds), Value::Array(news)) => match enclosure(old) {
            Ok(old) if !is_exact(path) => enclosure(new)
                .is_ok_and(|new| new.overlaps(&old) && (new.has_digits(8) || new.is_negligible(8))),
            _ if olds.len() == news.len() => {
                let items = olds.iter().zip(news).enumerate();
                return items
                    .flat_map(|(i, (old, new))| differences(&format!("{path}/{i}"), "", old, new))
                    .collect();
            }
            _ => false,
        },
        _ => old == new || matches!((number(old), number(new)), (Ok(old), Ok(new)) if old == new),
    };
    Vec::from_iter((!holds).then(|| format!("{path} was {old}, and is {new}")))
}

/// Whether two numbers at this path are not the ends of an enclosure.
fn is_exact(path: &str) -> bool {
    path.split('/').any(|key| ["matrix", "to", "sensitivities"].contains(&key))
}

fn has_type_of(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Array(old), Value::Array(new)) => {
            old.iter().zip(new).all(|(old, new)| has_type_of(old, new))
        }
        (Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| has_type_of(old, new)))
        }
        // What was not found then may be found now.
        _ => old.is_null() || std::mem::discriminant(old) == std::mem::discriminant(new),
    }
}

#[test]
fn the_released_answers_still_hold() {
    let folder = workspace().join("fixtures/release");
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let commands = read("commands.txt");
    assert_eq!(commands.lines().count(), fs::read_dir(folder.join("answers")).unwrap().count());
    let mut found = Vec::new();
    for (name, arguments) in commands.lines().map(|line| line.split_once(' ').unwrap()) {
        let old: Value = serde_json::from_str(&read(&format!("answers/{name}.json"))).unwrap();
        let outcome = finish(stableci(arguments).arg("--json").current_dir(&folder), "");
        assert_eq!(outcome.status, Some(0), "{arguments}: {}", outcome.err);
        let new: Value = serde_json::from_str(&outcome.out).unwrap();
        found.extend(differences(name, "", &old, &new));
        // What either calls safe, the other must not have proved unsafe.
        for (safe, other) in [(&old, &new), (&new, &old)] {
            if let (Ok(radius), Ok(breaks_at)) =
                (number(&safe["radius"]), number(&other["breaks_at"]))
            {
                assert!(0 < radius && radius < breaks_at, "{arguments}: {radius} and {breaks_at}");
            }
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn a_changed_answer_is_noticed_and_a_new_key_is_not() {
    let old = json!({"real": 1, "box": [["1.41421356237", "1.41421356238"]], "certainty": "proved", "radius": "0.1"});
    let count = |key: &str, value: Option<Value>| {
        let mut new = old.as_object().unwrap().clone();
        new.remove(key);
        new.extend(value.map(|value| (key.to_owned(), value)));
        differences("", "", &old, &new.into()).len()
    };
    assert_eq!(count("zones", Some(json!([]))), 0);
    assert_eq!(count("box", Some(json!([["1.414213562373", "1.414213562374"]]))), 0);
    assert_eq!(count("box", Some(json!([["1.414213562393", "1.414213562394"]]))), 1);
    assert_eq!(count("box", Some(json!([["1", "2"]]))), 1);
    assert_eq!(count("real", Some(json!(2))), 1);
    assert_eq!(count("real", None), 1);
    assert_eq!(count("certainty", Some(json!("probabilistic"))), 1);
    assert_eq!(count("radius", Some(json!(0.1))), 1);
}
