//! Numbers and lists as they stand in a sentence.

use std::fmt::Display;

use ci_core::{Enclosure, Polynomial, Rational};

/// `no real roots`, `1 real root`, `2 real roots`.
pub(super) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

pub(super) fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// `0, 2 or 4`, where `last` is `or`.
pub(super) fn series(items: impl IntoIterator<Item = impl Display>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, start)) if !start.is_empty() => format!("{} {last} {end}", start.join(", ")),
        _ => items.concat(),
    }
}

/// Exactly: as a fraction or as a decimal, whichever is shorter.
pub(super) fn exact(value: &Rational) -> String {
    let fraction = value.to_string();
    let decimal = Enclosure::point(value.clone()).exact_decimal(fraction.len());
    decimal.filter(|decimal| decimal.len() < fraction.len()).unwrap_or(fraction)
}

/// `a = 1.2, b = 1/3`, as `--at` takes it. A short decimal was most likely typed as one.
pub(super) fn assignments(names: &[impl Display], values: &[Rational]) -> String {
    let spell = |value: &Rational| {
        let decimal = Enclosure::point(value.clone()).exact_decimal(4);
        decimal.filter(|_| *value.denominator_ref() != 1u32).unwrap_or_else(|| exact(value))
    };
    joined(names.iter().zip(values).map(|(name, value)| format!("{name} = {}", spell(value))))
}

/// `(x, y) = (1, 2)`, or `x = 1`.
pub(super) fn tuple(names: &[String], values: impl IntoIterator<Item = String>) -> String {
    match names {
        [name] => format!("{name} = {}", joined(values)),
        _ => format!("({}) = ({})", joined(names), joined(values)),
    }
}

/// The open interval, as inequalities. `None` is an infinite end.
pub(super) fn interval(name: &str, lower: Option<String>, upper: Option<String>) -> String {
    match (lower, upper) {
        (Some(lower), Some(upper)) => format!("{lower} < {name} < {upper}"),
        (Some(lower), None) => format!("{name} > {lower}"),
        (None, Some(upper)) => format!("{name} < {upper}"),
        (None, None) => format!("every {name}"),
    }
}

pub(super) fn degree_and_size(polynomial: &Polynomial) -> String {
    let terms = polynomial.terms();
    let parts = terms.iter().flat_map(|term| [term.1.numerator_ref(), term.1.denominator_ref()]);
    let digits = parts.max().map_or(1, |longest| longest.to_string().len());
    let (terms, digits) = (count(terms.len(), "term"), count(digits, "digit"));
    format!("<degree {}, {terms} of up to {digits}>", polynomial.total_degree())
}
