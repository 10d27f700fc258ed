//! Why an ideal computation has no result.

use ci_control::Interrupted;
use ci_lift::LiftError;

/// Why an ideal computation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The caller's [`Control`](crate::Control) stopped the work.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The question needs finitely many roots.
    #[error("there are infinitely many roots: they form a set of dimension {dimension}")]
    #[non_exhaustive]
    InfinitelyManyRoots {
        /// The dimension of the set of complex roots.
        dimension: usize,
    },
    /// A monomial of the input or of a basis has an exponent above 32767.
    #[error("an exponent passed the limit of 32767")]
    ExponentTooLarge,
    /// The quotient algebra is too large to work in.
    #[error("there are too many roots: the quotient algebra would not fit in memory")]
    TooManyRoots,
    /// A polynomial in the parameters has too many terms to interpolate.
    #[error("a polynomial in the parameters has too many terms to interpolate")]
    TooManyTerms,
    /// Many random choices in a row were unlucky.
    #[error("many random primes in a row were unlucky; another seed may help")]
    Unlucky,
}

#[doc(hidden)]
impl From<LiftError> for Error {
    fn from(error: LiftError) -> Self {
        match error {
            LiftError::Interrupted(reason) => reason.into(),
            LiftError::Inconsistent => Self::Unlucky,
            LiftError::TooManyTerms => Self::TooManyTerms,
        }
    }
}

/// Runs a randomized `attempt` again for as long as it is unlucky, within reason.
pub(crate) fn retry<T>(mut attempt: impl FnMut() -> Result<T, Error>) -> Result<T, Error> {
    const ATTEMPTS: usize = 6;
    let mut outcomes = (0..ATTEMPTS).map(|_| attempt());
    outcomes.find(|outcome| !matches!(outcome, Err(Error::Unlucky))).unwrap_or(Err(Error::Unlucky))
}
