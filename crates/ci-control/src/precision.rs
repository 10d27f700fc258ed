//! Raising the working precision until a computation can decide.

use crate::{Control, Interrupted};

/// Runs `attempt` with `bits` bits, then twice as many, and so on, until it gives a result.
///
/// Where the cost of an attempt is at least linear in its bits, all attempts together cost at most
/// twice the last.
///
/// # Errors
/// The first error of `attempt`, or if `control` stops the work.
pub fn with_enough_bits<T, E: From<Interrupted>>(
    mut bits: u64,
    control: &Control,
    mut attempt: impl FnMut(u64) -> Result<Option<T>, E>,
) -> Result<T, E> {
    loop {
        control.check()?;
        match attempt(bits)? {
            Some(result) => return Ok(result),
            None => bits = bits.saturating_mul(2).max(1),
        }
    }
}
