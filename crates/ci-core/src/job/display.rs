//! Lists in the text of results.

use std::fmt::Display;

pub(crate) fn joined(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

/// A point or a box, as `(1, 2)`.
pub(crate) fn tuple(coordinates: &[impl Display]) -> String {
    format!("({})", joined(coordinates, ", "))
}
