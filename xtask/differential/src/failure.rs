//! Why a check did not pass.

use std::fmt::{self, Debug};

/// Why a check did not pass. All but the last two are faults of the command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A claim is false, or the JSON is not as documented.
    Wrong(String),
    /// A question that has an answer was refused.
    Refused(String),
    /// The command panicked or died of a signal.
    Panic(String),
    /// The command did not end within the limit.
    Stall,
    /// The truth is not known: no roots were planted, and the peer is absent or gave up.
    Unjudged,
    /// The command or the peer could not be run, or the peer made no sense.
    Broken(String),
}

pub(crate) type Checked<T = ()> = Result<T, Failure>;

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrong(claim) => write!(f, "wrong answer: {claim}"),
            Self::Refused(message) => write!(f, "refusal: {message}"),
            Self::Panic(message) => write!(f, "panic: {message}"),
            Self::Stall => write!(f, "stall"),
            Self::Unjudged => write!(f, "the truth is not known"),
            Self::Broken(cause) => write!(f, "cannot check: {cause}"),
        }
    }
}

impl std::error::Error for Failure {}

/// Returns a wrong answer, with this complaint, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($complaint:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Failure::Wrong(format!($($complaint)+)));
        }
    };
}
pub(crate) use require;

pub(crate) fn agree<T: PartialEq + Debug>(what: &str, claimed: T, truth: T) -> Checked {
    require!(claimed == truth, "{what} is given as {claimed:?}, and is {truth:?}");
    Ok(())
}
