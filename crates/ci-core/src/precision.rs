//! How many digits an enclosure needs, and raising the precision until it has them.

use ci_control::Control;
use ci_interval::{Ball, Enclosure};

use crate::Error;

/// The significant digits of every enclosure that is not a coordinate: the 8 promised, and one to
/// spare for rounding to decimals.
pub(crate) const DIGITS: usize = 9;

/// The enclosure, if it has its digits.
pub(crate) fn settled(value: &Ball) -> Option<Enclosure> {
    Some(value.enclosure()).filter(|value| value.has_digits(DIGITS))
}

/// Doubles the precision until `attempt` succeeds, as it must once there are bits enough.
pub(crate) fn with_enough_bits<T>(
    mut bits: u64,
    control: &Control,
    mut attempt: impl FnMut(u64) -> Result<Option<T>, Error>,
) -> Result<T, Error> {
    loop {
        control.check()?;
        match attempt(bits)? {
            Some(result) => return Ok(result),
            None => bits *= 2,
        }
    }
}
