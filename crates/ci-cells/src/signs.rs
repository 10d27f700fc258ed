//! Telling sets of cells apart by the signs of polynomials.

use std::cmp::Ordering;

/// Signs that all of `inside` have and none of `outside`, with none to spare. Each entry of the two
/// tells which factors are positive on one cell.
///
/// # Complexity
/// O(k² r) for k factors and r entries.
pub fn telling_signs(inside: &[&[bool]], outside: &[&[bool]]) -> Option<Vec<(usize, Ordering)>> {
    let first = inside.first()?;
    let tells =
        |labels: &[usize]| outside.iter().all(|other| labels.iter().any(|&i| other[i] != first[i]));
    let mut labels: Vec<usize> =
        (0..first.len()).filter(|&i| inside.iter().all(|cell| cell[i] == first[i])).collect();
    if !tells(&labels) {
        return None;
    }
    for place in (0..labels.len()).rev() {
        let spared = labels.remove(place);
        if !tells(&labels) {
            labels.insert(place, spared);
        }
    }
    Some(
        labels
            .into_iter()
            .map(|i| (i, if first[i] { Ordering::Greater } else { Ordering::Less }))
            .collect(),
    )
}
