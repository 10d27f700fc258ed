//! How sure a result is.

use std::fmt;

/// Whether a result is proved, or rests in part on random choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// All of it follows from exact or outward-rounded arithmetic on the input.
    Proved,
    /// A part of it rests on random primes or points, and is right with high probability.
    Probabilistic,
}

impl Certainty {
    /// The certainty of a result that rests on both.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        if self == Self::Proved { other } else { self }
    }
}

impl fmt::Display for Certainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Probabilistic => "probabilistic",
        })
    }
}
