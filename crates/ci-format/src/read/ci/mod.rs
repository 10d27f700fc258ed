//! The layout of a `.ci` file, which may also be a piece of a session in another system.

mod code;
mod headers;
mod labels;
mod rates;
mod wrappers;

use super::outline::Outline;
use super::source::Source;
use crate::{Format, ReadError};

/// `requested` are the names that the caller takes for parameters.
pub(super) fn outline(source: &mut Source, requested: &[String]) -> Result<Outline, ReadError> {
    let mut outline = Outline::empty(Format::Ci);
    outline.remarks.extend(code::erase_housekeeping(source));
    headers::take(source, &mut outline)?;
    let mut body = wrappers::unwrap(source, &mut outline)?;
    rates::take(source, &mut body.entries, &mut outline)?;
    labels::resolve(source, body, &mut outline, requested)?;
    Ok(outline)
}
