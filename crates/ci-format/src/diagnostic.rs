//! Messages that point at a place in the text.

use std::fmt;
use std::ops::Range;

/// How many characters of a long line are shown before the fault, and in all.
const CONTEXT: usize = 40;
const EXCERPT: usize = 90;

/// A message about the input, shown with its line and a caret where it has a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    message: String,
    help: Option<String>,
    place: Option<Box<Place>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    /// The characters of the excerpt to underline.
    marked: Range<usize>,
}

/// `text` with a space for each character that would command a terminal or turn the line around.
fn printable(text: &str) -> String {
    let turns = |c: char| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || turns(c), " ")
}

impl Place {
    fn new(text: &str, span: Range<usize>) -> Self {
        let (before, after) = text.split_at(span.start);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;
        let hidden = if column > EXCERPT - 10 { column - 1 - CONTEXT } else { 0 };
        let opening = if hidden > 0 { "..." } else { "" };
        let mut shown = opening.chars().chain(before.chars().skip(hidden)).chain(after.chars());
        let mut excerpt = printable(&shown.by_ref().take(EXCERPT).collect::<String>());
        excerpt.extend(shown.next().map(|_| "..."));
        let start = opening.len() + column - 1 - hidden;
        let width = after[..span.len().min(after.len())].chars().count();
        Self { line, column, excerpt, marked: start..(start + width.max(1)).min(EXCERPT) }
    }
}

impl Diagnostic {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: printable(&message.into()), help: None, place: None }
    }

    pub(crate) fn at(self, text: &str, span: Range<usize>) -> Self {
        Self { place: Some(Box::new(Place::new(text, span))), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(printable(&help.into())), ..self }
    }

    /// The message alone, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line of the fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line)
    }

    /// The column of the fault, in characters counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.column)
    }

    /// What to write instead, where there is a way out.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place.as_deref() {
            None => f.write_str(&self.message)?,
            Some(Place { line, column, excerpt, marked }) => {
                writeln!(f, "line {line}, column {column}: {}", self.message)?;
                writeln!(f, "    {}", excerpt.trim_end())?;
                write!(f, "    {}{}", " ".repeat(marked.start), "^".repeat(marked.len()))?;
            }
        }
        self.help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

/// Why a text was not read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is malformed, ambiguous, or has no polynomial form.
    #[error("{0}")]
    Unreadable(Diagnostic),
    /// The text, or what it expands to, passes a limit.
    #[error("{0}")]
    Limit(Diagnostic),
}

impl ReadError {
    /// The cause and its place.
    pub fn diagnostic(&self) -> &Diagnostic {
        let (Self::Unreadable(diagnostic) | Self::Limit(diagnostic)) = self;
        diagnostic
    }
}

impl From<Diagnostic> for ReadError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Unreadable(diagnostic)
    }
}
