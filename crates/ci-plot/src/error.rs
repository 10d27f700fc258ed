//! Why there is no picture.

/// Why there is no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Only one or two parameters can be drawn.
    #[error("a picture needs one or two parameters, and there are {0}; fix the others")]
    TooManyParameters(usize),
    /// The range of this axis is too wide, too narrow or too far out for doubles.
    #[error("the range of `{0}` cannot be drawn to scale; choose another")]
    Scale(String),
    /// Tracing the roots or the boundaries failed.
    #[error(transparent)]
    Core(#[from] ci_core::Error),
    /// The drawing library failed.
    #[error("drawing failed: {reason}")]
    #[non_exhaustive]
    Drawing {
        /// What the library said.
        reason: String,
    },
}
