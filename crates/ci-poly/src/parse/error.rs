//! What the parser has to say about a piece of text.

use std::fmt;
use std::ops::Range;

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
#[error("{message}")]
pub struct ParseError {
    kind: ParseErrorKind,
    span: Range<usize>,
    message: String,
    help: Option<String>,
}

impl ParseError {
    pub(super) fn new(
        kind: ParseErrorKind,
        span: Range<usize>,
        message: impl Into<String>,
    ) -> Self {
        Self { kind, span, message: message.into(), help: None }
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The reason for the refusal.
    pub fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The bytes of the text that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What to write instead, where there is a way out.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

/// A statement of how a doubtful spelling was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub(super) span: Range<usize>,
    pub(super) message: String,
}

impl Remark {
    /// The bytes of the text that are in doubt.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The reading that was chosen.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
