//! The short decimals that serve as half-widths of boxes.

use ci_poly::Rational;
use malachite::base::num::arithmetic::traits::{Ceiling, FloorLogBase, Pow};

/// The mantissas of the ladder of half-widths, each about a tenth above the last: the E24 series.
const RUNGS: [u8; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

/// The rungs from one power of ten to the next.
pub const DECADE: i64 = RUNGS.len() as i64;

pub(crate) fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent)
}

pub(crate) fn decade(positive: &Rational) -> i64 {
    positive.floor_log_base(10u64)
}

/// The half-width on a rung of the ladder; rung 0 is 1.
pub fn rung(index: i64) -> Rational {
    Rational::from(RUNGS[index.rem_euclid(DECADE) as usize])
        * power_of_ten(index.div_euclid(DECADE) - 1)
}

/// The lowest rung that is at least `positive`.
pub fn rung_above(positive: &Rational) -> i64 {
    let lowest = decade(positive) * DECADE;
    (lowest..lowest + DECADE).find(|&index| rung(index) >= *positive).unwrap_or(lowest + DECADE)
}

/// The last place of the decimals of `digits` significant digits that lie just below `positive`.
pub fn decimal_unit(positive: &Rational, digits: i64) -> Rational {
    power_of_ten(rung_above(positive).saturating_sub(1).div_euclid(DECADE) + 1 - digits)
}

/// The greatest decimal of `digits` significant digits that is less than `bound`; 0 for 0.
pub fn decimal_below(bound: &Rational, digits: i64) -> Rational {
    if *bound == 0 {
        return bound.clone();
    }
    let unit = decimal_unit(bound, digits);
    (Rational::from((bound / &unit).ceiling()) - Rational::from(1)) * unit
}
