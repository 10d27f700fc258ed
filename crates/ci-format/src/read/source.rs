//! The text being read, in which everything is found by byte range.

use std::ops::Range;

use ci_poly::{ParseError, ParseErrorKind};

use crate::{Diagnostic, ReadError};

pub(super) type Span = Range<usize>;

pub(super) struct Source {
    original: String,
    /// The original with comments, and whatever has been dealt with, overwritten by spaces.
    code: String,
}

impl Source {
    pub(super) fn new(original: String) -> Self {
        let mut code = String::with_capacity(original.len());
        for line in original.split_inclusive('\n') {
            let content = line.trim_end_matches('\n');
            let kept = content.find('#').unwrap_or(content.len());
            code.push_str(&content[..kept]);
            code.extend(std::iter::repeat_n(' ', content.len() - kept));
            code.push_str(&line[content.len()..]);
        }
        Self { original, code }
    }

    pub(super) fn code(&self) -> &str {
        &self.code
    }

    pub(super) fn text(&self, span: &Span) -> &str {
        &self.code[span.clone()]
    }

    pub(super) fn erase(&mut self, span: Span) {
        self.code.replace_range(span.clone(), &" ".repeat(span.len()));
    }

    pub(super) fn trim(&self, span: Span) -> Span {
        let text = self.text(&span).trim_end();
        span.start + text.len() - text.trim_start().len()..span.start + text.len()
    }

    /// The lines that are not blank, trimmed.
    pub(super) fn lines(&self) -> impl Iterator<Item = Span> {
        let mut end = 0;
        let lines = self.code.split_inclusive('\n').map(move |line| {
            end += line.len();
            self.trim(end - line.len()..end)
        });
        lines.filter(|line| !line.is_empty())
    }

    pub(super) fn at(&self, span: &Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(&self.original, span.clone())
    }

    /// Places an error in the expression that starts at `offset`.
    pub(super) fn parse_error(&self, offset: usize, error: &ParseError) -> ReadError {
        let mut diagnostic = self.at(&shifted(error.span(), offset), error.to_string());
        if let Some(help) = error.help() {
            diagnostic = diagnostic.with_help(help);
        }
        match error.kind() {
            ParseErrorKind::Limit => ReadError::Limit(diagnostic),
            _ => ReadError::Unreadable(diagnostic),
        }
    }
}

pub(super) fn shifted(span: Span, offset: usize) -> Span {
    span.start + offset..span.end + offset
}
