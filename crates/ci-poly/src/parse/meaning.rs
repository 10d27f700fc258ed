//! Formulas as polynomials: each operation is multiplied out at once, or refused.

use ci_syntax::{Builtin, Fault, FaultKind, Literal, Meaning, Span};
use malachite::base::num::arithmetic::traits::Reciprocal;
use malachite::{Natural, Rational};

use super::expansion::{Budget, Expanded, Limit, MAX_DIGITS, Sum};

const RADICAL_HELP: &str =
    "for sqrt(2), add a new variable s, the equation s^2 = 2 and the constraint s > 0";
const QUOTIENT_HELP: &str =
    "multiply the equation through, or for 1/x add a new variable w and the equation w*x = 1";
const REPLACEMENT_HELP: &str = "replace it by a new variable, or by its value as a decimal";

impl Meaning for Budget {
    type Value = Expanded;
    type Sum = Sum;

    fn is_number(value: &Expanded) -> bool {
        value.as_constant().is_some()
    }

    fn number(&mut self, literal: &Literal, span: Span) -> Result<Expanded, Fault> {
        number(literal, self).map_err(|limit| limit.at(span))
    }

    fn name(&mut self, position: usize, _: Span) -> Expanded {
        Expanded::variable(position)
    }

    fn pi(&mut self, span: Span) -> Result<Expanded, Fault> {
        Err(not_polynomial(span, "pi is not a rational number").with_help(REPLACEMENT_HELP))
    }

    fn negation(&mut self, mut value: Expanded, _: Span) -> Expanded {
        value.negate();
        value
    }

    fn add(&mut self, sum: &mut Sum, term: Expanded, span: Span) -> Result<(), Fault> {
        sum.add(term, self).map_err(|limit| limit.at(span))
    }

    fn total(&mut self, sum: Sum, _: Span) -> Expanded {
        sum.finish()
    }

    fn product(&mut self, left: Expanded, right: Expanded, span: Span) -> Result<Expanded, Fault> {
        left.times(&right, self).map_err(|limit| limit.at(span))
    }

    fn reciprocal(&mut self, divisor: Expanded, span: Span) -> Result<Expanded, Fault> {
        reciprocal(&divisor, span, "division by")
    }

    fn power(
        &mut self,
        mut base: Expanded,
        exponent: Expanded,
        span: Span,
        caret: usize,
    ) -> Result<Expanded, Fault> {
        let raise = caret..span.end;
        let Some(exponent) = exponent.as_constant() else {
            return Err(not_polynomial(raise, "an exponent must be a number")
                .with_help("replace the whole power by a new variable, or write its value"));
        };
        if *exponent.denominator_ref() != 1u32 {
            let message = "a fractional power is not polynomial";
            return Err(not_polynomial(raise, message).with_help(RADICAL_HELP));
        }
        if exponent < 0u32 {
            base = reciprocal(&base, raise, "a negative power of")?;
        }
        u32::try_from(exponent.numerator_ref())
            .map_err(|_| Limit::Degree)
            .and_then(|exponent| base.power(exponent.into(), self))
            .map_err(|limit| limit.at(span))
    }

    fn call(&mut self, _: Builtin, _: Expanded, span: Span) -> Result<Expanded, Fault> {
        Err(not_polynomial(span, "a function is not polynomial"))
    }

    fn admit(&mut self, name: &str, span: Span) -> Result<(), Fault> {
        let message = format!("`{name}` is a function, and only polynomials can be read");
        Err(not_polynomial(span, message).with_help(REPLACEMENT_HELP))
    }
}

fn not_polynomial(span: Span, message: impl Into<String>) -> Fault {
    Fault::new(FaultKind::Unsupported, span, message)
}

fn number(literal: &Literal, budget: &mut Budget) -> Result<Expanded, Limit> {
    if literal.digits.len() as u64 > MAX_DIGITS {
        return Err(Limit::Number);
    }
    let digits: Natural = literal.digits.parse().map_err(|_| Limit::Number)?;
    let digits = Expanded::constant(digits.into());
    let exponent: i32 =
        literal.suffix.get(1..).map_or(Ok(0), str::parse).map_err(|_| Limit::Number)?;
    let shift = i64::from(exponent) - literal.decimals.unwrap_or(0) as i64;
    if shift == 0 {
        return Ok(digits);
    }
    let scale = budget.power(&Rational::from(10u32), shift.unsigned_abs())?;
    let scale = if shift < 0 { scale.reciprocal() } else { scale };
    digits.times(&Expanded::constant(scale), budget)
}

/// `1 / value`, which is a polynomial only for a nonzero number.
fn reciprocal(value: &Expanded, span: Span, operation: &str) -> Result<Expanded, Fault> {
    match value.as_constant() {
        Some(number) if number != 0u32 => Ok(Expanded::constant(number.reciprocal())),
        Some(_) => Err(not_polynomial(span, format!("{operation} zero is undefined"))),
        None => {
            let message = format!("{operation} a variable or parameter is not polynomial");
            Err(not_polynomial(span, message).with_help(QUOTIENT_HELP))
        }
    }
}
