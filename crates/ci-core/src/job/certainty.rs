//! How sure a result is.

use std::cmp::Ordering;
use std::fmt;

use ci_roots::Sign;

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

/// A sign or a zero test at a root. The value comes out only by a method that says what becomes
/// of its certainty, so that a modular verdict cannot end up in a result that is labelled proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) struct Verdict<T> {
    value: T,
    certainty: Certainty,
}

impl<T> Verdict<T> {
    pub(crate) fn new(value: T, certainty: Certainty) -> Self {
        Self { value, certainty }
    }

    /// The value, for a result whose `certainty` is then no higher than the verdict's.
    pub(crate) fn rely(self, certainty: &mut Certainty) -> T {
        *certainty = certainty.and(self.certainty);
        self.value
    }

    /// The value, if it is proved.
    pub(crate) fn if_proved(self) -> Option<T> {
        (self.certainty == Certainty::Proved).then_some(self.value)
    }

    /// The value, for a choice on which nothing that is labelled proved depends.
    pub(crate) fn guess(self) -> T {
        self.value
    }
}

impl From<Sign> for Verdict<Ordering> {
    fn from(sign: Sign) -> Self {
        match sign {
            Sign::Proved(sign) => Self::new(sign, Certainty::Proved),
            Sign::ProbablyZero => Self::new(Ordering::Equal, Certainty::Probabilistic),
        }
    }
}
