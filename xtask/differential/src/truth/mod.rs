//! What is true of a case, found without the code that is being judged.

mod angle;
mod member;
mod oracle;
mod planted;
mod point;
mod singular;
mod stability;

pub(crate) use member::{Member, Root};
pub(crate) use oracle::{Oracle, is_at_branch_point};
pub(crate) use point::Point;
pub(crate) use singular::{Boundary, Singular};
pub(crate) use stability::Stability;
