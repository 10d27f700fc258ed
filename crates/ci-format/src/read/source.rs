//! The text being read, in which everything is found by byte range.

use ci_poly::{ParseError, ParseErrorKind};
pub(super) use ci_syntax::Span;
use ci_syntax::{Fault, FaultKind};

use crate::{Diagnostic, DocumentError, ReadError};

/// A piece of the text, kept for after it has been erased.
#[derive(Clone)]
pub(super) struct Snippet {
    pub(super) text: String,
    pub(super) start: usize,
}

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

    /// Puts `text` in place of as many bytes from `start` on.
    pub(super) fn overwrite(&mut self, start: usize, text: &str) {
        self.code.replace_range(start..start + text.len(), text);
    }

    pub(super) fn erase_within_lines(&mut self, span: Span) {
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        let blanked: String = self.text(&span).bytes().map(blank).collect();
        self.code.replace_range(span, &blanked);
    }

    pub(super) fn snippet(&self, span: &Span) -> Snippet {
        Snippet { text: self.text(span).to_owned(), start: span.start }
    }

    /// The bytes before a trimmed line.
    pub(super) fn indentation(&self, line: &Span) -> usize {
        self.code[..line.start].bytes().rev().take_while(|&byte| byte != b'\n').count()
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
        let is_limit = error.kind() == ParseErrorKind::Limit;
        let diagnostic = self.at(&shifted(error.span(), offset), error.to_string());
        refusal(diagnostic, error.help(), is_limit)
    }

    /// Places an error in lowering, if it has a place.
    pub(super) fn document_error(&self, error: &DocumentError) -> ReadError {
        let diagnostic = Diagnostic::new(error.to_string());
        let DocumentError::Model(error) = error else { return diagnostic.into() };
        let placed = error.place().into_iter().fold(diagnostic, |it, at| it.at(&self.original, at));
        refusal(placed, error.help().as_deref(), error.is_limit())
    }

    /// Places a fault in the formula that starts at `offset`.
    pub(super) fn fault(&self, offset: usize, fault: Fault) -> ReadError {
        let diagnostic = self.at(&shifted(fault.span, offset), fault.message);
        refusal(diagnostic, fault.help.as_deref(), fault.kind == FaultKind::Limit)
    }
}

fn refusal(diagnostic: Diagnostic, help: Option<&str>, is_limit: bool) -> ReadError {
    let diagnostic = help.into_iter().fold(diagnostic, Diagnostic::with_help);
    if is_limit { ReadError::Limit(diagnostic) } else { ReadError::Unreadable(diagnostic) }
}

pub(super) fn shifted(span: Span, offset: usize) -> Span {
    span.start + offset..span.end + offset
}
