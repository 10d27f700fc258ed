use serde_json::Value;

use super::*;

/// Copies of `value`, each with one number, flag or text changed.
fn alterations(value: &Value) -> Vec<Value> {
    let each = |keys: Vec<Value>| {
        let altered_at = |key: Value| {
            let pointer =
                format!("/{}", key.as_str().map_or_else(|| key.to_string(), str::to_owned));
            alterations(value.pointer(&pointer).unwrap()).into_iter().map(move |altered| {
                let mut copy = value.clone();
                *copy.pointer_mut(&pointer).unwrap() = altered;
                copy
            })
        };
        keys.into_iter().flat_map(altered_at).collect()
    };
    match value {
        Value::Null => Vec::new(),
        Value::Bool(flag) => vec![(!flag).into()],
        Value::Number(number) => vec![
            number
                .as_i64()
                .map_or_else(|| (2.0 * number.as_f64().unwrap()).into(), |x| (x + 1).into()),
        ],
        Value::String(text) => {
            vec![text.parse().map_or(format!("{text} + 1"), |x: f64| (x + 0.5).to_string()).into()]
        }
        Value::Array(items) => each((0..items.len()).map(Value::from).collect()),
        Value::Object(fields) => each(fields.keys().cloned().map(Value::from).collect()),
    }
}

fn claims(prefix: &str) -> Vec<Claim> {
    Claim::load_all().unwrap().into_iter().filter(|claim| claim.id.starts_with(prefix)).collect()
}

#[test]
fn every_part_of_a_value_is_checked() {
    let quick = ["2.", "3.", "4.", "5.1/C", "5.1/alpha", "5.1/mean-ub-g-sign"];
    for claim in quick.into_iter().flat_map(claims).filter(|claim| !claim.rests_on_inspection()) {
        let row = verify(&claim);
        assert_ne!(row.verdict(), Verdict::Failed, "{row}");
        for truth in alterations(&claim.truth) {
            let mut altered = claim.clone();
            altered.truth = truth;
            assert_eq!(
                verify(&altered).verdict(),
                Verdict::Failed,
                "{}: {}",
                claim.id,
                altered.truth
            );
        }
    }
}

#[test]
fn an_altered_or_unknown_claim_fails_the_run() {
    let passes = |claims: &[Claim]| report(claims, &mut Vec::new()).unwrap();
    let original = claims("2.22/D");
    assert!(passes(&original));
    let (mut altered, mut unknown) = (original.clone(), original);
    altered[0].truth = "2*a1*y - 2*x^2 + 3*y^2".into();
    unknown[0].id = "2.22/new".into();
    assert!(!passes(&altered) && !passes(&unknown));
}

#[test]
fn claims_by_inspection_are_not_counted_as_verified() {
    let mut out = Vec::new();
    assert!(run("2.20/", &mut out).unwrap());
    let summary =
        "0 agree with the paper, 0 confirm a known misprint, 0 failed; 1 rest on inspection";
    assert!(String::from_utf8(out).unwrap().contains(summary));
}
