//! What there is to say about a piece of text.

use std::ops::Range;

/// The bytes of a piece of text.
pub type Span = Range<usize>;

/// The reason for which text is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    /// The text is malformed.
    Syntax,
    /// The text means something that cannot be worked with.
    Unsupported,
    /// A name is not among those given.
    UnknownName,
    /// The text has two likely readings.
    Ambiguous,
    /// The text, or what it expands to, is too large.
    Limit,
}

/// Text that is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The reason.
    pub kind: FaultKind,
    /// The place.
    pub span: Span,
    /// The cause, in words.
    pub message: String,
    /// What to write instead, where there is a way out.
    pub help: Option<String>,
}

impl Fault {
    /// A refusal with no way out.
    pub fn new(kind: FaultKind, span: Span, message: impl Into<String>) -> Self {
        Self { kind, span, message: message.into(), help: None }
    }

    /// Adds the way out.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// A statement of how a doubtful spelling was read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// The place.
    pub span: Span,
    /// The reading that was chosen.
    pub message: String,
}

/// The start of `text`, short enough to quote, and with nothing that would command a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const QUOTED_CHARACTERS: usize = 40;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    format!("`{start}{}`", characters.next().map_or("", |_| "..."))
}
