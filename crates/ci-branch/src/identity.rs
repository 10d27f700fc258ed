//! Telling which of some roots a point is, from ever narrower boxes.

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_interval::Enclosure;

use crate::tuning::DOUBLE_STEP_BITS;

/// A real point that can be boxed to any precision, at the risk of an error `E`.
pub trait Refinable<E> {
    /// A box with sides of relative width `2^-bits`, or of that absolute width around a zero.
    ///
    /// # Errors
    /// If the control stops the work, or as the point's own source does.
    fn enclose(&self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, E>;
}

/// The index of `point` among the distinct `candidates`, given that it is one of them; `None` if
/// the boxes show that it is not. Coordinates past those of `point` are of no account.
///
/// # Errors
/// The first error of a point, or if the control stops the work.
pub fn identify<E: From<Interrupted>>(
    point: &impl Refinable<E>,
    candidates: &[impl Refinable<E>],
    control: &Control,
) -> Result<Option<usize>, E> {
    let mut open: Vec<usize> = (0..candidates.len()).collect();
    with_enough_bits(DOUBLE_STEP_BITS, control, |bits| {
        let sides = point.enclose(bits, control)?;
        for index in std::mem::take(&mut open) {
            let other = candidates[index].enclose(bits, control)?;
            open.extend(other.iter().zip(&sides).all(|(a, b)| a.overlaps(b)).then_some(index));
        }
        Ok((open.len() <= 1).then(|| open.first().copied()))
    })
}
