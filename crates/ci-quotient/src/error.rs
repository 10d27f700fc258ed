//! Why there is no quotient algebra to work in.

/// Why there is no quotient algebra to work in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// Its dimension as a vector space is infinite.
    #[error("there are infinitely many roots: they form a set of dimension {dimension}")]
    InfinitelyManyRoots {
        /// The dimension of the set of complex roots.
        dimension: usize,
    },
    /// Its tables would be too large.
    #[error("there are too many roots: the quotient algebra would not fit in memory")]
    TooManyRoots,
}
