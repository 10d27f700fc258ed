//! Why a run of F4 has no result.

use ci_control::Interrupted;

/// Why a run of F4 has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The caller stopped the work.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// A monomial has an exponent that does not fit in 15 bits.
    #[error("an exponent passed the limit of 32767")]
    ExponentTooLarge,
}
