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

/// Copies of a printed text, each with one number changed in its last digit or its sign, or one
/// word or relation changed. In a long text, only about this many places are tried.
fn misquotations(text: &str) -> Vec<String> {
    const PLACES: usize = 60;
    let tokens: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '.').collect();
    let mut altered = vec![format!("{text} + 1"), format!("not {text}")];
    for (index, token) in tokens.iter().enumerate().step_by(1 + tokens.len() / PLACES) {
        let word = token.trim_end_matches(|c: char| !c.is_alphanumeric());
        let (stem, last) = word.split_at(word.len().saturating_sub(1));
        let other = last.parse().map_or("q".to_owned(), |digit: u32| (digit % 9 + 1).to_string());
        let changed = format!("{stem}{other}{}", &token[word.len()..]);
        let flipped = token.replace('-', "+").replace('<', ">");
        for token in [changed, flipped].iter().filter(|changed| changed != token) {
            altered.push(
                [tokens[..index].concat(), token.clone(), tokens[index + 1..].concat()].concat(),
            );
        }
    }
    altered
}

/// Each claim holds as it stands, and not with any part of its true or printed value changed.
fn every_value_is_checked(prefixes: &[&str]) {
    let mut unnoticed = Vec::new();
    for claim in prefixes.iter().flat_map(|prefix| claims(prefix)) {
        let finding = check(&claim);
        let row = Row::new(&claim, finding.as_ref());
        assert_ne!(row.verdict(), Verdict::Failed, "{row}");
        let truths =
            alterations(&claim.truth).into_iter().map(|truth| (truth, claim.printed.clone()));
        let texts =
            misquotations(&claim.printed).into_iter().map(|text| (claim.truth.clone(), text));
        for (truth, printed) in truths.chain(texts) {
            let mut altered = claim.clone();
            (altered.truth, altered.printed) = (truth, printed);
            if Row::new(&altered, finding.as_ref()).verdict() == row.verdict() {
                unnoticed.push(format!("{}: {} / {}", claim.id, altered.printed, altered.truth));
            }
        }
    }
    assert!(unnoticed.is_empty(), "{unnoticed:#?}");
}

const BEFORE_THE_LAST_EXAMPLE: [&str; 4] = ["2.", "3.", "4.", "5.1/"];
const LAST_EXAMPLE: [&str; 1] = ["5.2/"];

#[test]
fn every_value_before_the_last_example_is_checked() {
    every_value_is_checked(&BEFORE_THE_LAST_EXAMPLE);
}

#[test]
fn every_value_of_the_last_example_is_checked() {
    every_value_is_checked(&LAST_EXAMPLE);
}

#[test]
fn those_are_all_the_claims() {
    let covered = BEFORE_THE_LAST_EXAMPLE.into_iter().chain(LAST_EXAMPLE).flat_map(claims);
    assert_eq!(covered.count(), claims("").len());
}

#[test]
fn the_verdict_follows_the_printed_value() {
    let verdict = |id, printed: &str| {
        let mut claim = claims(id).remove(0);
        claim.printed = printed.to_owned();
        Row::new(&claim, check(&claim).as_ref()).verdict()
    };
    assert_eq!(verdict("5.2/F2-sign", "39/89 + a"), Verdict::Misprint);
    assert_eq!(verdict("5.2/F2-sign", "a - 78/178"), Verdict::Agrees);
    assert_eq!(verdict("5.2/F2-sign", "40/89 + a"), Verdict::Failed);
    assert_eq!(verdict("2.17/H", "a1^2*a5^2 - 4*a2^2*a3*a4"), Verdict::Agrees);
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
