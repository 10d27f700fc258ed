//! A folder's `expected.json`, and the checks of JSON answers against it.

mod fingerprint;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::fs;
use std::path::Path;

use ci_core::{Enclosure, Family, Polynomial, Rational};
use serde::Deserialize;
use serde_json::Value;

use crate::Fallible;

/// What is known of one file. A field that is absent or null is not checked.
#[derive(Deserialize)]
pub(crate) struct Expected {
    variables: Option<Vec<String>>,
    #[serde(alias = "mu", alias = "complex_with_multiplicity")]
    multiplicity: usize,
    complex_distinct: Option<usize>,
    #[serde(alias = "real_at_base")]
    pub(crate) real: Option<usize>,
    real_roots: Option<Vec<Vec<String>>>,
    singular_factors: Option<Vec<String>>,
    msolve_factors: Option<Vec<String>>,
    singular_on_line: Option<(usize, u32)>,
    escape_factors: Option<Vec<String>>,
    intervals: Option<Intervals>,
    #[serde(default)]
    samples: Vec<Sample>,
}

#[derive(Deserialize)]
struct Intervals {
    breakpoints: Vec<String>,
    counts: Vec<usize>,
    points: Vec<String>,
}

#[derive(Deserialize)]
struct Sample {
    point: Vec<String>,
    real: usize,
}

/// The entries whose file name contains one of `only`, or all of them.
pub(crate) fn load(folder: &Path, only: &[String]) -> Fallible<BTreeMap<String, Expected>> {
    load_as(folder, only)
}

pub(crate) fn load_as<T: for<'a> Deserialize<'a>>(
    folder: &Path,
    only: &[String],
) -> Fallible<BTreeMap<String, T>> {
    let path = folder.join("expected.json");
    let text = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let mut entries: BTreeMap<String, T> = serde_json::from_str(&text)?;
    entries.retain(|name, _| only.is_empty() || only.iter().any(|part| name.contains(part)));
    if entries.is_empty() {
        return Err(format!("{} has no such entry", path.display()).into());
    }
    Ok(entries)
}

pub(crate) fn read_family(path: &Path) -> Fallible<Family> {
    Ok(ci_format::read(&fs::read(path)?)?.into())
}

pub(crate) fn agree<T: PartialEq + Debug>(what: &str, found: T, expected: T) -> Fallible<()> {
    if found == expected {
        Ok(())
    } else {
        Err(format!("{what}: {found:?}, expected {expected:?}").into())
    }
}

/// Compares one key of an answer, if its value is known.
fn check_key(answer: &Value, key: &str, expected: Option<impl Into<Value>>) -> Fallible<()> {
    expected.map_or(Ok(()), |value| agree(key, answer[key].to_string(), value.into().to_string()))
}

pub(crate) fn list<T: for<'a> Deserialize<'a>>(value: &Value) -> Fallible<Vec<T>> {
    Ok(Vec::deserialize(value)?)
}

pub(crate) fn number(text: &str) -> Fallible<Rational> {
    Ok(Polynomial::parse(text, &[] as &[&str])?.as_constant().ok_or("not a number")?)
}

pub(crate) fn enclosure(value: &Value) -> Fallible<Enclosure> {
    let [lo, hi] = <[String; 2]>::deserialize(value)?;
    Ok(Enclosure::new(number(&lo)?, number(&hi)?).ok_or("an enclosure is upside down")?)
}

/// Requires that `found` has 20 digits and holds a number that rounds to `written`, which is
/// given to `digits` digits and is exact if it is zero.
pub(crate) fn check_holds(found: &Enclosure, written: &str, digits: usize) -> Fallible<()> {
    let value = number(written)?;
    let slack = &value * number(&format!("1e-{}", digits - 1))?;
    let narrow = if value == 0u32 { found.is_negligible(20) } else { found.has_digits(20) };
    if narrow && found.overlaps(&Enclosure::between(&value - &slack, &value + &slack)) {
        return Ok(());
    }
    Err(format!("{found:.24} does not fix {written} to 20 digits").into())
}

impl Expected {
    /// Checks the JSON of `solve`.
    pub(crate) fn check_solution(&self, answer: &Value) -> Fallible<()> {
        check_key(answer, "variables", self.variables.clone())?;
        check_key(answer, "multiplicity", Some(self.multiplicity))?;
        check_key(answer, "distinct", self.complex_distinct)?;
        let boxes: Vec<Vec<Enclosure>> = list::<Value>(&answer["real_roots"])?
            .iter()
            .map(|root| list(&root["box"])?.iter().map(enclosure).collect())
            .collect::<Fallible<_>>()?;
        agree("real roots", Some(boxes.len()), self.real)?;
        for (index, sides) in boxes.iter().enumerate() {
            let meets =
                |other: &Vec<Enclosure>| other.iter().zip(sides).all(|(a, b)| a.overlaps(b));
            agree("an earlier box that meets a box", boxes[..index].iter().position(meets), None)?;
        }
        agree(
            "roots that are listed",
            self.real_roots.as_ref().map_or(boxes.len(), Vec::len),
            boxes.len(),
        )?;
        for (sides, root) in boxes.iter().zip(self.real_roots.iter().flatten()) {
            agree("sides of a box", sides.len(), root.len())?;
            sides
                .iter()
                .zip(root)
                .try_for_each(|(side, written)| check_holds(side, written, 20))?;
        }
        Ok(())
    }

    /// Whether there are factors to check a locus against.
    pub(crate) fn knows_locus(&self) -> bool {
        self.singular_factors.is_some()
            || self.msolve_factors.is_some()
            || self.singular_on_line.is_some()
    }

    /// Checks the JSON of `locus`.
    pub(crate) fn check_locus(&self, answer: &Value, parameters: &[String]) -> Fallible<()> {
        let factors = |texts: &[String]| -> Fallible<Vec<Polynomial>> {
            texts.iter().map(|text| Ok(Polynomial::parse(text, parameters)?.primitive())).collect()
        };
        check_key(answer, "multiplicity", Some(self.multiplicity))?;
        agree("monomials of T", list::<String>(&answer["basis"])?.len(), self.multiplicity)?;
        let singular = self.singular_factors.as_ref().or(self.msolve_factors.as_ref());
        for (key, expected) in [("singular", singular), ("escape", self.escape_factors.as_ref())] {
            let Some(expected) = expected else { continue };
            let (found, expected) = (factors(&list(&answer[key])?)?, factors(expected)?);
            agree(&format!("{key} factors"), found.len(), expected.len())?;
            let absent = expected.iter().position(|factor| !found.contains(factor));
            agree(&format!("the index of a missing {key} factor"), absent, None)?;
        }
        self.singular_on_line.map_or(Ok(()), |expected| {
            let found = fingerprint::on_line(&factors(&list(&answer["singular"])?)?);
            agree("fingerprint", found, Some(expected))
        })
    }

    /// Checks the JSON of `regions`, as far as it is about intervals.
    pub(crate) fn check_intervals(&self, answer: &Value) -> Fallible<()> {
        let Some(Intervals { breakpoints, counts, .. }) = &self.intervals else { return Ok(()) };
        let regions: Vec<Value> = list(&answer["regions"])?;
        let found = regions.iter().map(|region| usize::deserialize(&region["real"]));
        agree("counts", &found.collect::<Result<Vec<_>, _>>()?, counts)?;
        agree("breakpoints that are listed", breakpoints.len() + 1, regions.len())?;
        for (pair, written) in regions.windows(2).zip(breakpoints) {
            check_holds(&enclosure(&pair[0]["interval"][1])?, written, 15)?;
            check_holds(&enclosure(&pair[1]["interval"][0])?, written, 15)?;
        }
        Ok(())
    }

    /// The points of parameter space whose real count is known, each with that count.
    pub(crate) fn samples(&self) -> Fallible<Vec<(Vec<Rational>, usize)>> {
        let sampled = self.samples.iter().map(|sample| (sample.point.as_slice(), sample.real));
        let between = self
            .intervals
            .iter()
            .flat_map(|known| known.points.chunks(1).zip(known.counts.iter().copied()));
        let exact =
            |point: &[String]| point.iter().map(|text| number(text)).collect::<Fallible<_>>();
        sampled.chain(between).map(|(point, real)| Ok((exact(point)?, real))).collect()
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_solution_fails_on_a_wrong_count_or_a_box_that_misses_or_is_wide() {
        let known =
            json!({"multiplicity": 2, "real": 1, "real_roots": [["1.4142135623730950488"]]});
        let expected = Expected::deserialize(known).unwrap();
        let passes = |multiplicity: usize, lo: &str, hi: &str| {
            let answer = json!({"multiplicity": multiplicity, "real_roots": [{"box": [[lo, hi]]}]});
            expected.check_solution(&answer).is_ok()
        };
        assert!(passes(2, "1.414213562373095048801", "1.414213562373095048802"));
        assert!(!passes(3, "1.414213562373095048801", "1.414213562373095048802"));
        assert!(!passes(2, "1.414213562373095049801", "1.414213562373095049802"));
        assert!(!passes(2, "1.41", "1.42"));
    }

    #[test]
    fn a_locus_fails_on_a_wrong_factor() {
        let expected =
            Expected::deserialize(json!({"mu": 1, "singular_factors": ["1-a"]})).unwrap();
        let passes = |factors: &[&str]| {
            let answer = json!({"multiplicity": 1, "basis": ["1"], "singular": factors});
            expected.check_locus(&answer, &["a".to_owned()]).is_ok()
        };
        assert!(passes(&["a - 1"]) && !passes(&["a + 1"]) && !passes(&["a - 1", "a"]));
    }
}
