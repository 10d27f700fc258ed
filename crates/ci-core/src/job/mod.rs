//! What all jobs share: their options, their errors, and how sure and how printed a result is.

mod certainty;
pub(crate) mod digits;
pub(crate) mod display;
mod error;
mod options;

pub use certainty::Certainty;
pub(crate) use certainty::Verdict;
pub use error::{Error, ErrorKind, SizeLimit};
pub use options::{Options, Solver};
