//! Rationals as decimal text, rounded in a chosen direction.

use malachite::base::num::arithmetic::traits::{DivRound, Pow};
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};

use crate::dyadic::rough_log2;

/// Decimal exponents that are written out in full; others get an `e`.
const PLAIN_EXPONENTS: std::ops::RangeInclusive<i64> = -4..=15;

pub(crate) fn power_of_ten(exponent: u64) -> Natural {
    Natural::from(10u32).pow(exponent)
}

/// `x` to `digits` significant digits, without trailing zeros.
pub(crate) fn decimal(x: &Rational, digits: usize, mode: RoundingMode) -> String {
    if *x == 0u32 {
        return "0".to_owned();
    }
    let digits = digits.max(1);
    let in_units = |unit: i64, mode| {
        let numerator = x.numerator_ref() * power_of_ten((-unit).max(0) as u64);
        let denominator = x.denominator_ref() * power_of_ten(unit.max(0) as u64);
        let numerator = Integer::from_sign_and_abs(*x > 0u32, numerator);
        numerator.div_round(Integer::from(denominator), mode).0
    };
    // The leading figures place the point. Rounding them again could miss the nearest decimal.
    let below_log10 = ((rough_log2(x) - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let leading = in_units(below_log10, RoundingMode::Down).unsigned_abs_ref().to_string();
    let unit = below_log10 + leading.len() as i64 - digits as i64;
    let short = in_units(unit, mode);

    let figures = short.unsigned_abs_ref().to_string();
    let exponent = unit + figures.len() as i64 - 1;
    let sign = if *x < 0u32 { "-" } else { "" };
    format!("{sign}{}", place_point(figures.trim_end_matches('0'), exponent))
}

/// The number whose first figure has the weight `10^exponent`.
fn place_point(figures: &str, exponent: i64) -> String {
    let with_point_after = |whole: usize| match figures.split_at_checked(whole) {
        Some((head, tail)) if !tail.is_empty() => format!("{head}.{tail}"),
        _ => format!("{figures:0<whole$}"),
    };
    if !PLAIN_EXPONENTS.contains(&exponent) {
        format!("{}e{exponent}", with_point_after(1))
    } else if exponent < 0 {
        format!("0.{}{figures}", "0".repeat((-exponent - 1) as usize))
    } else {
        with_point_after(exponent as usize + 1)
    }
}
