//! Computed values, and what it means for one to agree with a true value or a printed one.

use std::fmt::Display;

use ci_core::{Enclosure, GenericPolynomial, Polynomial};
use serde::Deserialize;
use serde_json::Value;

use super::claim::Claim;
use super::spelling;

/// How many standard deviations of a mean of random samples it may lie from the true one.
const DEVIATIONS: f64 = 3.0;
/// How far the deviation that is estimated from those samples may be off, relatively.
const DEVIATION_ERROR: f64 = 0.3;
/// The rounding of `printed_minus_mean_in_sd`, with that of the figures it comes from.
const ROUNDING_IN_DEVIATIONS: f64 = 0.06;

pub(super) enum Computed {
    /// Agrees with the same JSON value.
    Exact(Value),
    /// Agrees with a true decimal within the claim's relative tolerance, and with all printed digits.
    Decimal(f64),
    /// Agrees with a rational number that it holds, if it has eight digits.
    Enclosed(Enclosure),
    /// Agrees with any spelling of the polynomial.
    Polynomial(Polynomial),
    /// Agrees with any printed multiple. The true one has coprime integer coefficients.
    Generator(Polynomial),
    /// An element of a basis over the field of the parameters. Agrees with any printed multiple.
    Generic(GenericPolynomial),
    /// Agrees with a printed interval that lies inside it.
    Around([f64; 2]),
    /// A mean over random values of the parameter from `window`, and its standard deviation.
    Mean {
        mean: f64,
        deviation: f64,
        window: [f64; 2],
    },
    List(Vec<Self>),
    /// Agrees with a list in any order.
    Set(Vec<Self>),
    Record(Vec<(&'static str, Self)>),
}

/// The distribution of a mean of 100 samples, computed independently.
#[derive(Deserialize)]
struct Distribution {
    mean: f64,
    sd_of_100_sample_mean: f64,
    printed_minus_mean_in_sd: f64,
    interval: [f64; 2],
}

impl Distribution {
    fn deviations(&self, value: f64) -> f64 {
        (value - self.mean) / self.sd_of_100_sample_mean
    }
}

impl Computed {
    pub(super) fn exact(value: impl Into<Value>) -> Self {
        match value.into() {
            Value::Array(items) => Self::List(items.into_iter().map(Self::exact).collect()),
            value => Self::Exact(value),
        }
    }

    pub(super) fn text(value: impl Display) -> Self {
        Self::exact(value.to_string())
    }

    /// The generators of an ideal, or 0 if there are none.
    pub(super) fn generators(polynomials: &[Polynomial]) -> Self {
        let zero = polynomials.is_empty().then(|| Polynomial::zero(0));
        Self::Set(polynomials.iter().cloned().chain(zero).map(Self::Generator).collect())
    }

    /// A field of a record, or an item of a list by its index.
    pub(super) fn part(&self, key: &str) -> Option<&Self> {
        match self {
            Self::List(items) => items.get(key.parse::<usize>().ok()?),
            Self::Record(fields) => Some(&fields.iter().find(|(name, _)| *name == key)?.1),
            _ => None,
        }
    }

    pub(super) fn show(&self, names: &[String]) -> String {
        match self {
            Self::Exact(Value::String(text)) => text.clone(),
            Self::Exact(value) => value.to_string(),
            Self::Decimal(value) => format!("{value:.6e}"),
            Self::Enclosed(value) => format!("{:.8}", value.to_f64()),
            Self::Polynomial(f) => f.display(names).to_string(),
            Self::Generator(f) => f.primitive().display(names).to_string(),
            Self::Generic(f) => {
                let count = f.terms().first().map_or(0, |(monomial, _)| monomial.exponents().len());
                let (variables, parameters) = names.split_at(count);
                f.display(variables, parameters).to_string()
            }
            Self::Around([low, high]) => format!("({low:.6e}, {high:.6e})"),
            Self::Mean { mean, deviation, .. } => format!("{mean:.3e} ± {deviation:.1e}"),
            Self::List(items) | Self::Set(items) => {
                let items: Vec<_> = items.iter().map(|item| item.show(names)).collect();
                format!("({})", items.join(", "))
            }
            Self::Record(fields) => {
                let field = |(key, value): &(&str, Self)| format!("{key} {}", value.show(names));
                fields.iter().map(field).collect::<Vec<_>>().join("; ")
            }
        }
    }
}

pub(super) struct Comparison<'a> {
    pub(super) claim: &'a Claim,
    /// The ring of the polynomials.
    pub(super) names: &'a [String],
}

impl Comparison<'_> {
    pub(super) fn is_true(&self, computed: &Computed, truth: &Value) -> bool {
        match (computed, truth) {
            (Computed::Exact(value), _) => value == truth,
            (Computed::Decimal(value), _) => {
                let tolerance = self.claim.tolerance.unwrap_or(0.0);
                let truth = truth.as_f64().or_else(|| truth.as_str()?.parse().ok());
                truth.is_some_and(|truth| (value - truth).abs() <= tolerance * truth.abs())
            }
            (Computed::Enclosed(_) | Computed::Polynomial(_), Value::String(text)) => {
                self.is_printed(computed, text)
            }
            (Computed::Generator(f), Value::String(text)) => {
                let f = f.primitive();
                self.parse(text).is_some_and(|g| (&f - &g).is_zero() || (&f + &g).is_zero())
            }
            (Computed::Generic(f), Value::String(text)) => {
                spelling::is_element(f, text, self.names, true) == Some(true)
            }
            (Computed::Mean { mean, deviation, window }, _) => {
                let (Ok(truth), Ok(printed)) =
                    (Distribution::deserialize(truth), self.claim.printed.parse())
                else {
                    return false;
                };
                let is_same = |(end, truth): (&f64, f64)| (end / truth - 1.0).abs() < 1e-12;
                truth.deviations(*mean).abs() <= DEVIATIONS
                    && (deviation / truth.sd_of_100_sample_mean - 1.0).abs() < DEVIATION_ERROR
                    && (truth.deviations(printed) - truth.printed_minus_mean_in_sd).abs()
                        < ROUNDING_IN_DEVIATIONS
                    && window.iter().zip(truth.interval).all(is_same)
            }
            (Computed::List(_) | Computed::Set(_), Value::Array(truths)) => {
                pair_up(computed, truths, |item, truth| self.is_true(item, truth))
            }
            (Computed::Record(fields), Value::Object(truths)) => {
                let is_true = |(key, field): &(&str, Computed)| {
                    truths.get(*key).is_some_and(|truth| self.is_true(field, truth))
                };
                fields.len() == truths.len() && fields.iter().all(is_true)
            }
            _ => false,
        }
    }

    pub(super) fn is_printed(&self, computed: &Computed, text: &str) -> bool {
        match computed {
            Computed::Exact(_) => computed.show(self.names) == text,
            Computed::Decimal(value) => spelling::is_number(*value, text) == Some(true),
            Computed::Enclosed(value) => {
                value.has_digits(8) && text.parse().is_ok_and(|number| value.contains(&number))
            }
            Computed::Polynomial(f) => self.parse(text).is_some_and(|g| (f - &g).is_zero()),
            Computed::Generator(f) => {
                self.parse(text).is_some_and(|g| (&f.primitive() - &g.primitive()).is_zero())
            }
            Computed::Generic(f) => spelling::is_element(f, text, self.names, false) == Some(true),
            Computed::Around([low, high]) => {
                let ends: Result<Vec<f64>, _> =
                    spelling::items(text).into_iter().map(str::parse).collect();
                matches!(ends.as_deref(), Ok([a, b]) if low <= a && a < b && b <= high)
            }
            // Our mean has the paper's sampling error, so it vouches for the true one, which has none.
            Computed::Mean { .. } => {
                let truth = Distribution::deserialize(&self.claim.truth).ok();
                truth
                    .zip(text.parse().ok())
                    .is_some_and(|(truth, printed)| truth.deviations(printed).abs() <= DEVIATIONS)
            }
            Computed::List(_) | Computed::Set(_) => {
                pair_up(computed, &spelling::items(text), |item, text| self.is_printed(item, text))
            }
            Computed::Record(_) => false,
        }
    }

    fn parse(&self, text: &str) -> Option<Polynomial> {
        Polynomial::parse(text, self.names).ok()
    }
}

/// Whether the items of a list or set are the `others`.
fn pair_up<T>(computed: &Computed, others: &[T], agree: impl Fn(&Computed, &T) -> bool) -> bool {
    match computed {
        Computed::List(items) => {
            items.len() == others.len() && items.iter().zip(others).all(|(a, b)| agree(a, b))
        }
        // The items are distinct, so no two of them find the same partner.
        Computed::Set(items) => {
            items.len() == others.len() && items.iter().all(|a| others.iter().any(|b| agree(a, b)))
        }
        _ => false,
    }
}
