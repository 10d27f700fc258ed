//! The values of formulas without names: exact where they are rational, and else enclosed.

pub(crate) mod elementary;
pub(crate) mod field;

use std::fmt;

use ci_interval::{Ball, Enclosure};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Parity, Pow, Reciprocal};
use malachite::base::num::conversion::traits::FromSciString;
use malachite::base::num::logic::traits::SignificantBits;

use crate::error::{Error, Fault, quote};
use crate::expression::{Expression, Function, Node};
use crate::tuning::{CONSTANT_BITS, MAX_NUMBER_BITS, ROUNDED_DIGITS};

/// A constant that was replaced by a decimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rounded {
    /// The constant, in `.ci` syntax.
    pub formula: String,
    /// What stands for it.
    pub value: Rational,
}

impl Rounded {
    /// The value as a decimal, exactly.
    pub fn decimal(&self) -> String {
        Enclosure::point(self.value.clone()).estimate(ROUNDED_DIGITS)
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is rounded to {}", self.formula, self.decimal())
    }
}

impl Expression {
    pub(crate) fn is_constant(&self) -> bool {
        self.names().next().is_none()
    }

    /// The value, if the four operations and whole powers give it from numbers within the limits.
    pub fn rational(&self) -> Option<Rational> {
        let fits = |x: Rational| (x.significant_bits() <= 2 * MAX_NUMBER_BITS).then_some(x);
        match self.node() {
            Node::Number(value) => Some(value.clone()),
            Node::Sum(terms) => terms
                .iter()
                .try_fold(Rational::from(0u32), |sum, term| fits(sum + term.rational()?)),
            Node::Product(factors) => factors
                .iter()
                .try_fold(Rational::from(1u32), |all, factor| fits(all * factor.rational()?)),
            Node::Negation(operand) => Some(-operand.rational()?),
            Node::Reciprocal(operand) => {
                operand.rational().filter(|x| *x != 0u32).map(Reciprocal::reciprocal)
            }
            Node::Power(base, exponent) => {
                let (base, exponent) =
                    (base.rational()?, i32::try_from(&exponent.rational()?).ok()?);
                let bits = base.significant_bits() * u64::from(exponent.unsigned_abs());
                (bits <= 2 * MAX_NUMBER_BITS && (base != 0u32 || exponent >= 0))
                    .then(|| base.pow(i64::from(exponent)))
            }
            Node::Call(Function::Abs, argument) => argument.rational().map(Abs::abs),
            Node::Name(_) | Node::Pi | Node::Call(..) => None,
        }
    }

    /// Encloses the value, working with `bits` bits. `None` if there is a name, or these bits do
    /// not show that the value is defined and within the limits.
    pub fn enclose(&self, bits: u64) -> Option<Ball> {
        let one = || Ball::from_rational(&Rational::from(1u32), bits);
        let value = match self.node() {
            Node::Number(value) => Ball::from_rational(value, bits),
            Node::Name(_) => return None,
            Node::Pi => elementary::pi(bits),
            Node::Sum(terms) => terms.iter().map(|term| term.enclose(bits)).sum::<Option<_>>()?,
            Node::Product(factors) => {
                factors.iter().try_fold(one(), |all, factor| Some(&all * &factor.enclose(bits)?))?
            }
            Node::Negation(operand) => -&operand.enclose(bits)?,
            Node::Reciprocal(operand) => one().checked_div(&operand.enclose(bits)?)?,
            Node::Power(base, exponent) => power(&base.enclose(bits)?, exponent, bits)?,
            Node::Call(function, argument) => call(*function, &argument.enclose(bits)?)?,
        };
        let fits = value.log2_magnitude().is_none_or(|log2| log2.unsigned_abs() <= MAX_NUMBER_BITS);
        fits.then(|| value.with_precision(bits))
    }

    /// The value of a formula without names, with a record if it had to be rounded.
    ///
    /// # Errors
    /// If there is a name, or the value is not defined or beyond the limits.
    pub fn evaluate(&self) -> Result<(Rational, Option<Rounded>), Error> {
        if let Some(value) = self.rational() {
            return Ok((value, None));
        }
        if let Some(name) = self.names().next() {
            return Err(Error::from(Fault::UnknownName(name.to_owned())).within(self));
        }
        let mut best = None;
        for bits in CONSTANT_BITS {
            best = self.enclose(bits).map(|value| value.enclosure());
            match &best {
                Some(value) if value.as_point().is_some() => return Ok((value.midpoint(), None)),
                Some(value) if value.has_digits(ROUNDED_DIGITS + 1) => break,
                _ => {}
            }
        }
        let is_known = |x: &Enclosure| {
            x.has_digits(ROUNDED_DIGITS + 1) || x.is_negligible(30 * ROUNDED_DIGITS)
        };
        let decimal = best.filter(is_known).map(|value| value.estimate(ROUNDED_DIGITS));
        let value = decimal.and_then(|decimal| Rational::from_sci_string(&decimal));
        let value = value.ok_or_else(|| Error::quoting(self, Fault::Incomputable))?;
        Ok((value.clone(), Some(Rounded { formula: quote(self), value })))
    }
}

fn power(base: &Ball, exponent: &Expression, bits: u64) -> Option<Ball> {
    let (exact, enclosed) = (exponent.rational(), exponent.enclose(bits)?);
    if let Some(whole) = exact.as_ref().and_then(|exact| u16::try_from(exact).ok()) {
        return Some(base.pow(whole.into()));
    }
    let sign = base.sign()?;
    if sign.is_eq() {
        return enclosed.sign()?.is_gt().then_some(Ball::ZERO);
    }
    let size = elementary::exp(&(&elementary::ln(&base.abs())? * &enclosed))?;
    if sign.is_gt() {
        return Some(size);
    }
    let exact = exact.filter(|exact| exact.denominator_ref().odd())?;
    Some(if exact.numerator_ref().odd() { -&size } else { size })
}

fn call(function: Function, x: &Ball) -> Option<Ball> {
    let number = |value: u32| Ball::from_rational(&Rational::from(value), x.precision());
    let sqrt = |x: &Ball| x.sign()?.is_ge().then(|| x.sqrt());
    let asin = || {
        let half_tangent = x.checked_div(&(&number(1) + &sqrt(&(&number(1) - &x.pow(2)))?))?;
        Some(elementary::atan(&half_tangent)?.shifted(1))
    };
    match function {
        Function::Sqrt => sqrt(x),
        Function::Abs => Some(x.abs()),
        Function::Cos => Some(elementary::cos_sin(x)?.0),
        Function::Sin => Some(elementary::cos_sin(x)?.1),
        Function::Tan => elementary::cos_sin(x).and_then(|(cos, sin)| sin.checked_div(&cos)),
        Function::Asin => asin(),
        Function::Acos => Some(&elementary::pi(x.precision()).shifted(-1) - &asin()?),
        Function::Atan => elementary::atan(x),
        Function::Exp => elementary::exp(x),
        Function::Ln => elementary::ln(x),
        Function::Log10 => elementary::ln(x)?.checked_div(&elementary::ln(&number(10))?),
    }
}
