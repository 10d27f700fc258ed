//! What is true of a case, found without the code that is being judged.

mod member;
mod oracle;
mod planted;
mod point;
mod singular;

pub(crate) use member::{Member, Root};
pub(crate) use oracle::Oracle;
pub(crate) use point::Point;
pub(crate) use singular::{Boundary, Singular};
