//! Why a decomposition has no result.

use ci_control::Interrupted;

/// Why a decomposition has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The caller's [`Control`](ci_control::Control) stopped the work.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The problem is past one of the limits that keep memory bounded.
    #[error("the cell decomposition would need more than {limit} {what}")]
    TooLarge {
        /// What there would be too many of.
        what: &'static str,
        /// How many are allowed.
        limit: u64,
    },
    /// A polynomial or a point has another number of variables than the space.
    #[error("a polynomial or point has another number of variables than the space")]
    Dimension,
    /// A range of the window is empty.
    #[error("a range of the window is empty")]
    EmptyWindow,
    /// An exact check contradicted a result that rests on random choices. Another seed will do.
    #[error("a random choice in the cell decomposition was unlucky; try another seed")]
    Unlucky,
}

/// Fails if `needed` is more than `limit`.
pub(crate) fn within(needed: u64, limit: u64, what: &'static str) -> Result<(), Error> {
    if needed > limit { Err(Error::TooLarge { what, limit }) } else { Ok(()) }
}
