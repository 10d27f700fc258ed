//! Why an ideal computation has no result.

use ci_control::Interrupted;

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
impl From<ci_modular::Error> for Error {
    fn from(error: ci_modular::Error) -> Self {
        use ci_modular::Error as Modular;
        match error {
            Modular::Interrupted(reason) => reason.into(),
            Modular::InfinitelyManyRoots { dimension } => Self::InfinitelyManyRoots { dimension },
            Modular::ExponentTooLarge => Self::ExponentTooLarge,
            Modular::TooManyRoots => Self::TooManyRoots,
            Modular::TooManyTerms => Self::TooManyTerms,
            Modular::Unlucky => Self::Unlucky,
        }
    }
}
