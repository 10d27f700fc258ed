//! How many digits an enclosure needs.

use ci_interval::{Ball, Enclosure};

/// The significant digits of every enclosure that is not a coordinate: the 8 promised, and one to
/// spare for rounding to decimals.
pub(crate) const DIGITS: usize = 9;

/// The enclosure, if it has its digits.
pub(crate) fn settled(value: &Ball) -> Option<Enclosure> {
    Some(value.enclosure()).filter(|value| value.has_digits(DIGITS))
}
