//! Why a question went unanswered.

use ci_control::Interrupted;
use ci_format::{DocumentError, ReadError};

/// Where the cause of an [`Error`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The question has no answer for this input.
    NoAnswer,
    /// The input is unreadable, or the request does not fit it.
    BadInput,
    /// A limit on size or time was reached, or the work was cancelled.
    Limit,
}

/// Why a question went unanswered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text of the system was refused.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The names and polynomials do not fit together, or a parameter has no value.
    #[error(transparent)]
    Document(#[from] DocumentError),
    /// A name was given for a parameter that is none.
    #[error("`{0}` is not a parameter")]
    UnknownParameter(String),
    /// A name was given for a variable that is none.
    #[error("`{0}` is not a variable")]
    UnknownVariable(String),
    /// The coefficient at this position of a list is not one of the system's, or is repeated.
    #[error("the coefficient at position {0} is not one of the system's, or is chosen twice")]
    NoSuchCoefficient(usize),
    /// The question is about some points, and none was given.
    #[error("no point was given")]
    NoPoints,
    /// A point has too few or too many coordinates.
    #[error("a point has {found} coordinates where {expected} are needed")]
    #[non_exhaustive]
    WrongDimension {
        /// How many are needed.
        expected: usize,
        /// How many were given.
        found: usize,
    },
    /// The question is about parameters, and there are none.
    #[error("the system has no parameters")]
    NoParameters,
    /// The question is about a certain number of parameters.
    #[error("the parameters number {found}, where this needs {expected}")]
    #[non_exhaustive]
    ParameterCount {
        /// How many are needed.
        expected: usize,
        /// How many the family has.
        found: usize,
    },
    /// The question moves a parameter in which the equations are not algebraic.
    #[error("the parameter `{name}` cannot vary, since the equations have {formula}")]
    #[non_exhaustive]
    HeldParameter {
        /// The parameter.
        name: String,
        /// Where it stands.
        formula: String,
    },
    /// A move takes this angle through an odd multiple of π, where the tangent of its half has a pole.
    #[error("the angle `{0}` passes an odd multiple of pi; write it as pi plus a new parameter")]
    AnglePassesPi(String),
    /// The question is about coefficients, and the equations as written are no polynomials.
    #[error(
        "equations with quotients, radicals or angles have no coefficients to move; name parameters instead"
    )]
    NoCoefficients,
    /// A parameter was given a range that is a single point.
    #[error(
        "a range is a single point, or for an angle lies outside (-pi, pi]; to pin a parameter, fix it instead"
    )]
    EmptyWindow,
    /// The system is not zero-dimensional.
    #[error("the system has infinitely many roots")]
    InfinitelyManyRoots,
    /// The question needs as many equations as variables.
    #[error(
        "this is no complete intersection: the equations number {equations} and the variables {variables}"
    )]
    #[non_exhaustive]
    NotCompleteIntersection {
        /// The number of nonzero equations.
        equations: usize,
        /// The number of variables.
        variables: usize,
    },
    /// An equation has no variable, so almost no member has a root.
    #[error(
        "the equation {equation} = 0 is among the parameters alone, so they cannot vary freely"
    )]
    #[non_exhaustive]
    TiedParameters {
        /// Its left side.
        equation: String,
        /// The parameters in it.
        names: Vec<String>,
    },
    /// Every member of the family is singular or has infinitely many roots.
    #[error("the family has no smooth member")]
    NoSmoothMember,
    /// The question is about a simple real root, and there is none.
    #[error("the system has no simple real root")]
    NoSimpleRealRoot,
    /// The work was cancelled or ran out of time.
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The problem passes a limit on size.
    #[error("the problem is too large: {0}")]
    TooLarge(SizeLimit),
    /// [`Solver::Numerical`](crate::Solver::Numerical) was forced, and did not find every root.
    #[error(
        "the numerical solver could not prove every root, as happens at multiple roots; the exact one can"
    )]
    NumericalRouteFailed,
    /// A check showed that the random primes were unlucky.
    #[error("the random primes were unlucky; another seed will help")]
    Unlucky,
}

/// The limit on size that a problem passes. Its `Display` names it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct SizeLimit(Exceeded);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
enum Exceeded {
    #[error(transparent)]
    Ideal(ci_gb::Error),
    #[error(transparent)]
    Cells(ci_cells::Error),
}

#[doc(hidden)]
impl From<ci_cells::Error> for Error {
    fn from(error: ci_cells::Error) -> Self {
        match error {
            ci_cells::Error::Interrupted(interrupted) => interrupted.into(),
            ci_cells::Error::EmptyWindow => Self::EmptyWindow,
            ci_cells::Error::TooLarge { .. } => Self::TooLarge(SizeLimit(Exceeded::Cells(error))),
            _ => Self::Unlucky,
        }
    }
}

#[doc(hidden)]
impl From<ci_modular::Error> for Error {
    fn from(error: ci_modular::Error) -> Self {
        ci_gb::Error::from(error).into()
    }
}

impl From<ci_gb::Error> for Error {
    fn from(error: ci_gb::Error) -> Self {
        match error {
            ci_gb::Error::Interrupted(reason) => reason.into(),
            ci_gb::Error::InfinitelyManyRoots { .. } => Self::InfinitelyManyRoots,
            ci_gb::Error::Unlucky => Self::Unlucky,
            limit => Self::TooLarge(SizeLimit(Exceeded::Ideal(limit))),
        }
    }
}

impl Error {
    pub(crate) fn check_dimension(expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::WrongDimension { expected, found }) }
    }

    /// Whether the cause is the mathematics, the input or a limit.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Read(ReadError::Limit(_)) => ErrorKind::Limit,
            Self::Document(DocumentError::Model(error)) if error.is_limit() => ErrorKind::Limit,
            Self::Read(_) | Self::Document(_) | Self::HeldParameter { .. } => ErrorKind::BadInput,
            Self::UnknownParameter(_) | Self::UnknownVariable(_) => ErrorKind::BadInput,
            Self::AnglePassesPi(_) | Self::NoCoefficients => ErrorKind::BadInput,
            Self::NoSuchCoefficient(_) | Self::NoPoints => ErrorKind::BadInput,
            Self::WrongDimension { .. } | Self::NoParameters => ErrorKind::BadInput,
            Self::ParameterCount { .. } | Self::EmptyWindow => ErrorKind::BadInput,
            Self::InfinitelyManyRoots | Self::NotCompleteIntersection { .. } => ErrorKind::NoAnswer,
            Self::TiedParameters { .. } => ErrorKind::NoAnswer,
            Self::NoSmoothMember | Self::NoSimpleRealRoot => ErrorKind::NoAnswer,
            Self::Interrupted(_) | Self::TooLarge(_) => ErrorKind::Limit,
            Self::NumericalRouteFailed | Self::Unlucky => ErrorKind::Limit,
        }
    }
}
