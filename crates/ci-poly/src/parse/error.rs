//! What the parser has to say about a piece of text.

use std::fmt;
use std::ops::Range;

use ci_syntax::{Fault, FaultKind};

/// The reason for which text was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text is malformed.
    Syntax,
    /// The text has a meaning, but no polynomial over the rationals has it.
    NotPolynomial,
    /// A name is not among those given.
    UnknownName,
    /// The text has two likely readings.
    Ambiguous,
    /// The text, or what it expands to, is too large.
    Limit,
}

/// Text that was not read as a polynomial: why, where, and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct ParseError(pub(super) Fault);

impl ParseError {
    /// The reason for the refusal.
    pub fn kind(&self) -> ParseErrorKind {
        match self.0.kind {
            FaultKind::Syntax => ParseErrorKind::Syntax,
            FaultKind::Unsupported => ParseErrorKind::NotPolynomial,
            FaultKind::UnknownName => ParseErrorKind::UnknownName,
            FaultKind::Ambiguous => ParseErrorKind::Ambiguous,
            FaultKind::Limit => ParseErrorKind::Limit,
        }
    }

    /// The bytes of the text that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// What to write instead, where there is a way out.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

/// A statement of how a doubtful spelling was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark(pub(super) ci_syntax::Remark);

impl Remark {
    /// The bytes of the text that are in doubt.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The reading that was chosen.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}
