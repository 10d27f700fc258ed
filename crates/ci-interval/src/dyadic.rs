//! Exact operations on rationals that use shifts alone when the denominators are powers of two.

use std::cmp::Ordering;

use malachite::base::num::arithmetic::traits::{CheckedLogBase2, DivRound, ShrRound};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Rational};

pub(crate) fn denominator_bits(x: &Rational) -> Option<u64> {
    x.denominator_ref().checked_log_base_2()
}

fn shifted_numerator(x: &Rational, shift: u64) -> Integer {
    Integer::from_sign_and_abs(*x >= 0u32, x.numerator_ref() << shift)
}

/// The numerators over a common denominator `2^k`, and `k`.
fn aligned(x: &Rational, y: &Rational) -> Option<(Integer, Integer, u64)> {
    let (i, j) = (denominator_bits(x)?, denominator_bits(y)?);
    let k = i.max(j);
    Some((shifted_numerator(x, k - i), shifted_numerator(y, k - j), k))
}

pub(crate) fn add(x: &Rational, y: &Rational) -> Rational {
    aligned(x, y).map_or_else(|| x + y, |(a, b, k)| Rational::from(a + b) >> k)
}

pub(crate) fn sub(x: &Rational, y: &Rational) -> Rational {
    aligned(x, y).map_or_else(|| x - y, |(a, b, k)| Rational::from(a - b) >> k)
}

pub(crate) fn mul(x: &Rational, y: &Rational) -> Rational {
    match (denominator_bits(x), denominator_bits(y)) {
        (Some(i), Some(j)) => {
            let positive = (*x >= 0u32) == (*y >= 0u32);
            let product = x.numerator_ref() * y.numerator_ref();
            Rational::from(Integer::from_sign_and_abs(positive, product)) >> (i + j)
        }
        _ => x * y,
    }
}

/// An `e` with `2^(e - 1) < |x| < 2^(e + 1)`, for nonzero `x`.
pub(crate) fn rough_log2(x: &Rational) -> i64 {
    x.numerator_ref().significant_bits() as i64 - x.denominator_ref().significant_bits() as i64
}

/// `x / 2^exponent` rounded to an integer, and how that compares with the exact quotient.
pub(crate) fn in_units(x: &Rational, exponent: i64, mode: RoundingMode) -> (Integer, Ordering) {
    if let Some(k) = denominator_bits(x) {
        return shifted_numerator(x, 0).shr_round(exponent + k as i64, mode);
    }
    let numerator = shifted_numerator(x, (-exponent).max(0) as u64);
    numerator.div_round(Integer::from(x.denominator_ref() << exponent.max(0) as u64), mode)
}

/// `x` rounded to a dyadic with `bits` or `bits + 1` significant bits.
pub(crate) fn round(x: &Rational, bits: u64, mode: RoundingMode) -> Rational {
    let exponent = rough_log2(x) - bits.max(1) as i64;
    Rational::from(in_units(x, exponent, mode).0) << exponent
}
