//! PHCpack's input, in the spellings that it reads as the same numbers.
//!
//! It reads into doubles, keeps only the first 18 digits before or after a decimal point without
//! making up for the rest, and says nothing when a number overflows.

use ci_poly::malachite::base::num::arithmetic::traits::{Abs, FloorLogBase, Pow};
use ci_poly::malachite::base::num::conversion::traits::RoundingFrom;
use ci_poly::malachite::base::rounding_modes::RoundingMode;
use ci_poly::{Natural, Polynomial, Rational};

use super::peers::Member;
use crate::DocumentError;

/// The digits of the longest whole number that PHCpack reads rightly.
const WHOLE_DIGITS: usize = 18;
/// A double holds the powers of ten up to this one and its inverse, with room for the arithmetic.
const DECADES: i64 = 300;
/// Enough for quad doubles, the most that its black box solver uses.
const ROUNDED_DIGITS: u64 = 66;

pub(super) fn text(
    member: &Member<'_>,
    remarks: &mut Vec<String>,
) -> Result<String, DocumentError> {
    let Member { names, equations } = member;
    let mut is_rounded = false;
    let mut lines = Vec::new();
    for (equation, number) in equations.iter().zip(1..) {
        let shift = shift_into_range(equation).ok_or(DocumentError::OutOfRange(number))?;
        if shift != 0 {
            remarks.push(format!(
                "PHCpack's numbers cannot hold equation {number}, so it is multiplied by 1e{shift}"
            ));
        }
        let scaled = (shift != 0).then(|| equation.scale(&Rational::from(10u32).pow(shift)));
        lines.push(polynomial(scaled.as_ref().unwrap_or(equation), names, &mut is_rounded));
    }
    if is_rounded {
        remarks
            .push(format!("fractions too long for PHCpack are rounded to {ROUNDED_DIGITS} digits"));
    }
    // PHCpack orders the variables by first appearance; zero terms in front settle that order.
    if !appear_in_order(equations, names.len()) {
        let zeros: Vec<String> = names.iter().map(|name| format!("0*{name}")).collect();
        lines[0] = format!("{} + {}", zeros.join(" + "), lines[0]).replace("+ -", "- ");
    }
    let counts = match lines.len() {
        equations if equations == names.len() => equations.to_string(),
        equations => format!("{equations} {}", names.len()),
    };
    Ok(format!("{counts}\n{};\n", lines.join(";\n")))
}

fn appear_in_order(equations: &[Polynomial], variables: usize) -> bool {
    let mut seen = 0;
    for (monomial, _) in equations.iter().flat_map(Polynomial::terms) {
        for (index, _) in monomial.exponents().iter().enumerate().filter(|(_, n)| **n > 0) {
            if index > seen {
                return false;
            }
            seen = seen.max(index + 1);
        }
    }
    seen == variables
}

/// The power of ten that brings all the coefficients within a double's range, if one does.
fn shift_into_range(equation: &Polynomial) -> Option<i64> {
    let decades = || equation.terms().iter().map(|(_, c)| decade(&c.abs()));
    let (least, greatest) = (decades().min().unwrap_or(0), decades().max().unwrap_or(0));
    if -DECADES <= least && greatest <= DECADES {
        return Some(0);
    }
    (greatest - least < 2 * DECADES).then_some(-(least + greatest) / 2)
}

fn decade(positive: &Rational) -> i64 {
    positive.floor_log_base(&Rational::from(10u32))
}

fn polynomial(equation: &Polynomial, names: &[String], is_rounded: &mut bool) -> String {
    let mut text = String::new();
    for (monomial, coefficient) in equation.terms() {
        text += match (text.is_empty(), *coefficient < 0u32) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let size = coefficient.abs();
        let spelling = exact(&size).unwrap_or_else(|| {
            *is_rounded = true;
            rounded(&size)
        });
        text += &match (monomial.degree(), size == 1u32) {
            (0, _) => spelling,
            (_, true) => monomial.display(names).to_string(),
            (_, false) => format!("{spelling}*{}", monomial.display(names)),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// A fraction, with each long part in E-notation, unless a part would overflow.
fn exact(positive: &Rational) -> Option<String> {
    let whole = |part: &Natural| {
        let digits = part.to_string();
        match digits.len() {
            ..=WHOLE_DIGITS => Some(digits),
            length => {
                let decade = length as i64 - 1;
                (decade <= DECADES).then(|| e_notation(&digits, decade))
            }
        }
    };
    let (numerator, denominator) = positive.numerator_and_denominator_ref();
    let above = whole(numerator)?;
    if *denominator == 1u32 {
        Some(above)
    } else {
        Some(format!("{above}/{}", whole(denominator)?))
    }
}

fn rounded(positive: &Rational) -> String {
    let decade = decade(positive);
    let digits = positive * Rational::from(10u32).pow(ROUNDED_DIGITS as i64 - 1 - decade);
    let digits = Natural::rounding_from(digits, RoundingMode::Nearest).0.to_string();
    // Rounding up may have carried into one more digit.
    e_notation(&digits, decade + digits.len() as i64 - ROUNDED_DIGITS as i64)
}

/// The number with these significant digits, the first of which counts 10^`decade`.
fn e_notation(digits: &str, decade: i64) -> String {
    let (first, rest) = digits.split_at(1);
    format!("{first}.{:0<1}E{decade:+03}", rest.trim_end_matches('0'))
}
