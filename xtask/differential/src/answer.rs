//! Reading the command's JSON. Whatever is not as documented is a wrong answer.

use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use serde_json::Value;

use crate::Failure;
use crate::failure::Checked;

fn expect<T>(found: Option<T>, what: &str, value: &Value) -> Checked<T> {
    found.ok_or_else(|| Failure::Wrong(format!("{value} stands where {what} should")))
}

pub(crate) fn count(value: &Value) -> Checked<usize> {
    expect(value.as_u64().map(|count| count as usize), "a count", value)
}

pub(crate) fn flag(value: &Value) -> Checked<bool> {
    expect(value.as_bool(), "true or false", value)
}

pub(crate) fn text(value: &Value) -> Checked<&str> {
    expect(value.as_str(), "a string", value)
}

pub(crate) fn items(value: &Value) -> Checked<&[Value]> {
    expect(value.as_array().map(Vec::as_slice), "a list", value)
}

pub(crate) fn list<'a, T>(
    value: &'a Value,
    read: impl FnMut(&'a Value) -> Checked<T>,
) -> Checked<Vec<T>> {
    items(value)?.iter().map(read).collect()
}

pub(crate) fn nullable<'a, T>(
    value: &'a Value,
    read: impl FnOnce(&'a Value) -> Checked<T>,
) -> Checked<Option<T>> {
    (!value.is_null()).then(|| read(value)).transpose()
}

pub(crate) fn parse(text: &str, names: &[String]) -> Checked<Polynomial> {
    Polynomial::parse(text, names).map_err(|error| Failure::Wrong(format!("`{text}`: {error}")))
}

pub(crate) fn polynomials(value: &Value, names: &[String]) -> Checked<Vec<Polynomial>> {
    list(value, |item| parse(text(item)?, names))
}

/// The exact value of a string such as `"-3/4"` or `"1.25e-7"`.
///
/// # Errors
/// If it is no such string.
pub fn number(value: &Value) -> Result<Rational, Failure> {
    expect(parse(text(value)?, &[])?.as_constant(), "a number", value)
}

/// The enclosure `[lo, hi]`.
///
/// # Errors
/// If it is not two numbers in that order.
pub fn enclosure(value: &Value) -> Result<Enclosure, Failure> {
    let ends = <[Rational; 2]>::try_from(list(value, number)?).ok();
    expect(ends.and_then(|[lo, hi]| Enclosure::new(lo, hi)), "an enclosure", value)
}

pub(crate) fn sides(value: &Value) -> Checked<Vec<Enclosure>> {
    list(value, enclosure)
}
