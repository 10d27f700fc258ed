//! Why an ideal computation has no result.

use ci_control::Interrupted;
use ci_lift::LiftError;

use crate::tuning::ATTEMPTS;

/// Why an ideal computation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The caller's `Control` stopped the work.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The question needs finitely many roots.
    #[error("there are infinitely many roots: they form a set of dimension {dimension}")]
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

impl From<LiftError> for Error {
    fn from(error: LiftError) -> Self {
        match error {
            LiftError::Interrupted(reason) => reason.into(),
            LiftError::Inconsistent => Self::Unlucky,
            LiftError::TooManyTerms => Self::TooManyTerms,
        }
    }
}

impl From<ci_f4::Error> for Error {
    fn from(error: ci_f4::Error) -> Self {
        match error {
            ci_f4::Error::Interrupted(reason) => reason.into(),
            ci_f4::Error::ExponentTooLarge => Self::ExponentTooLarge,
        }
    }
}

impl From<ci_quotient::Error> for Error {
    fn from(error: ci_quotient::Error) -> Self {
        match error {
            ci_quotient::Error::InfinitelyManyRoots { dimension } => {
                Self::InfinitelyManyRoots { dimension }
            }
            ci_quotient::Error::TooManyRoots => Self::TooManyRoots,
        }
    }
}

/// Runs a randomized `attempt` again for as long as it is unlucky, within reason.
pub fn retry<T>(mut attempt: impl FnMut() -> Result<T, Error>) -> Result<T, Error> {
    let mut outcomes = (0..ATTEMPTS).map(|_| attempt());
    outcomes.find(|outcome| !matches!(outcome, Err(Error::Unlucky))).unwrap_or(Err(Error::Unlucky))
}
