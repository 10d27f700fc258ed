//! Computed values in the shape of a claim's true value, and what it means for the two to agree.

use std::fmt::Display;

use ci_core::{Enclosure, GenericPolynomial, Polynomial};
use serde_json::Value;

use super::claim::{Claim, Finding};

pub(super) enum Computed {
    /// Agrees with the same JSON value.
    Exact(Value),
    /// Agrees with a decimal within the claim's relative tolerance.
    Decimal(f64),
    /// Agrees with a rational number that it holds, if it has eight digits.
    Enclosed(Enclosure),
    /// Agrees with any spelling of the polynomial.
    Polynomial(Polynomial),
    /// Agrees with the multiple that has coprime integer coefficients, of either sign.
    Generator(Polynomial),
    /// Agrees with a sum of terms `(numerator/denominator)*monomial` that has the same value.
    Generic(GenericPolynomial),
    List(Vec<Self>),
    /// Agrees with a list in any order.
    Set(Vec<Self>),
    Record(Vec<(&'static str, Self)>),
}

impl Computed {
    pub(super) fn exact(value: impl Into<Value>) -> Self {
        Self::Exact(value.into())
    }

    pub(super) fn text(value: impl Display) -> Self {
        Self::exact(value.to_string())
    }

    /// The generators of an ideal, or 0 if there are none.
    pub(super) fn generators(polynomials: &[Polynomial]) -> Self {
        let zero = polynomials.is_empty().then(|| Polynomial::zero(0));
        Self::Set(polynomials.iter().cloned().chain(zero).map(Self::Generator).collect())
    }

    /// Compares with all of the claim's true value. Polynomials are in the ring of `names`.
    pub(super) fn against(&self, claim: &Claim, names: &[String]) -> Finding {
        let context = Context { names, tolerance: claim.tolerance.unwrap_or(0.0) };
        Finding::new(context.show(self), context.agrees(self, &claim.truth))
    }
}

struct Context<'a> {
    names: &'a [String],
    tolerance: f64,
}

impl Context<'_> {
    fn agrees(&self, computed: &Computed, truth: &Value) -> bool {
        match (computed, truth) {
            (Computed::Exact(value), _) => value == truth,
            (Computed::Decimal(value), _) => truth
                .as_f64()
                .or_else(|| truth.as_str()?.parse().ok())
                .is_some_and(|truth| (value - truth).abs() <= self.tolerance * truth.abs()),
            (Computed::Enclosed(value), Value::String(text)) => {
                value.has_digits(8) && text.parse().is_ok_and(|truth| value.contains(&truth))
            }
            (Computed::Polynomial(f), Value::String(text)) => {
                self.parse(text).is_some_and(|g| (f - &g).is_zero())
            }
            (Computed::Generator(f), Value::String(text)) => {
                let f = f.primitive();
                self.parse(text).is_some_and(|g| (&f - &g).is_zero() || (&f + &g).is_zero())
            }
            (Computed::Generic(f), Value::String(text)) => self.spells(f, text).unwrap_or(false),
            (Computed::List(items), Value::Array(truths)) => {
                items.len() == truths.len()
                    && items.iter().zip(truths).all(|(a, b)| self.agrees(a, b))
            }
            (Computed::Set(items), Value::Array(truths)) => {
                // The items are distinct, so no two of them find the same partner.
                items.len() == truths.len()
                    && items.iter().all(|a| truths.iter().any(|b| self.agrees(a, b)))
            }
            (Computed::Record(fields), Value::Object(truths)) => {
                fields.len() == truths.len()
                    && fields
                        .iter()
                        .all(|(key, a)| truths.get(*key).is_some_and(|b| self.agrees(a, b)))
            }
            _ => false,
        }
    }

    fn parse(&self, text: &str) -> Option<Polynomial> {
        Polynomial::parse(text, self.names).ok()
    }

    /// Whether `text` has the terms of `f`, in order.
    fn spells(&self, f: &GenericPolynomial, text: &str) -> Option<bool> {
        let terms = split_outside_brackets(text, '+');
        let mut agrees = terms.len() == f.terms().len();
        for (term, (monomial, coefficient)) in terms.iter().zip(f.terms()) {
            let (variables, parameters) = self.names.split_at(monomial.exponents().len());
            let (fraction, power) = match term.trim().strip_prefix('(') {
                Some(rest) => rest.rsplit_once(')')?,
                None => ("1", term.trim()),
            };
            let (numerator, denominator) = fraction.split_once('/').unwrap_or((fraction, "1"));
            let [numerator, denominator] =
                [numerator, denominator].map(|side| Polynomial::parse(side, parameters).ok());
            let power = if power.is_empty() { "1" } else { power.trim_start_matches('*') };
            agrees &= power == monomial.display(variables).to_string()
                && &numerator? * coefficient.denominator()
                    == &denominator? * coefficient.numerator();
        }
        Some(agrees)
    }

    fn show(&self, computed: &Computed) -> String {
        match computed {
            Computed::Exact(Value::String(text)) => text.clone(),
            Computed::Exact(value) => value.to_string(),
            Computed::Decimal(value) => format!("{value:.6e}"),
            Computed::Enclosed(value) => format!("{:.8}", value.to_f64()),
            Computed::Polynomial(f) => f.display(self.names).to_string(),
            Computed::Generator(f) => f.primitive().display(self.names).to_string(),
            Computed::Generic(f) => {
                let count = f.terms().first().map_or(0, |(monomial, _)| monomial.exponents().len());
                let (variables, parameters) = self.names.split_at(count);
                f.display(variables, parameters).to_string()
            }
            Computed::List(items) | Computed::Set(items) => {
                format!(
                    "({})",
                    items.iter().map(|item| self.show(item)).collect::<Vec<_>>().join(", ")
                )
            }
            Computed::Record(fields) => {
                let field = |(key, value): &(&str, Computed)| format!("{key} {}", self.show(value));
                fields.iter().map(field).collect::<Vec<_>>().join("; ")
            }
        }
    }
}

fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let separates = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character == separator
    };
    text.split(separates).collect()
}
