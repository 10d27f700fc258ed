//! Moving between one prime and sixteen.

use ci_control::Interrupted;
use ci_modp::{Field, LaneField, LaneMask, Lanes};

/// The same coefficients in every lane.
pub(crate) fn broadcast(field: &LaneField, coefficients: &[Vec<u32>]) -> Vec<Vec<Lanes>> {
    coefficients.iter().map(|row| row.iter().map(|&c| field.element(|_, _| c)).collect()).collect()
}

/// Runs `job` with one of `fields` in each lane, and keeps the answers of the lanes that did not fail.
pub(crate) fn in_lanes<T, Answer: FnMut(usize) -> Option<T>>(
    fields: &[Field],
    job: impl FnOnce(&LaneField, &mut LaneMask) -> Result<Answer, Interrupted>,
) -> Result<Vec<Option<T>>, Interrupted> {
    let mut failed = LaneMask::default();
    let mut answer = job(&LaneField::new(fields), &mut failed)?;
    Ok((0..fields.len())
        .map(|lane| if failed.contains(lane) { None } else { answer(lane) })
        .collect())
}
