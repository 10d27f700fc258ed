//! When a side of a box has the bits that were asked for.

use ci_interval::Enclosure;

/// Whether `x` is no wider than 2^-bits times its size or, if it holds 0, than 2^-bits.
pub fn is_narrow(x: &Enclosure, bits: u64) -> bool {
    let width = x.width() << bits;
    if x.contains_zero() { width <= 1u32 } else { width <= *x.abs().lo() }
}
