//! Text to tokens.

use std::borrow::Cow;
use std::fmt;

use crate::characters::{closing, is_letter, plain, subscript, superscript};
use crate::{Fault, Span, advice, vocabulary};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    Number(Literal),
    /// In its canonical spelling.
    Name(Cow<'a, str>),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// Raised digits, as plain ones.
    Superscript(String),
    /// `√` or `∛`.
    Radical(char),
    Degrees,
    Comma,
    Open(char),
    Close(char),
    End,
}

/// The number `digits * 10^(exponent - decimals)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    /// Without the point.
    pub digits: String,
    /// How many of the digits follow the point, if there is one.
    pub decimals: Option<usize>,
    /// The E-notation as written, such as `e-3`, or nothing.
    pub suffix: String,
}

/// Prints in the plain spelling.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (whole, fraction) =
            self.digits.split_at(self.digits.len() - self.decimals.unwrap_or(0));
        write!(f, "{whole}.{fraction}{}", self.suffix.replace('^', "e"))
    }
}

impl Literal {
    pub(crate) fn whole(digits: &str) -> Self {
        Self { digits: digits.to_owned(), decimals: None, suffix: String::new() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Lexeme<'a> {
    pub(crate) token: Token<'a>,
    pub(crate) span: Span,
    pub(crate) starts_line: bool,
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub(crate) fn next_lexeme(&mut self) -> Result<Lexeme<'a>, Fault> {
        let previous_end = self.position;
        self.skip_space();
        let start = self.position;
        let starts_line = self.text[previous_end..start].contains(['\n', '\r']);
        let Some(first) = self.peek() else {
            return Ok(Lexeme { token: Token::End, span: previous_end..previous_end, starts_line });
        };
        let token = if first.is_ascii_digit() || first == '.' && self.digit_follows() {
            Token::Number(self.number())
        } else if is_letter(first) || first == '_' && self.underscore_starts_name() {
            Token::Name(self.name())
        } else if superscript(first).is_some() {
            Token::Superscript(self.take_all(superscript))
        } else {
            self.symbol().ok_or_else(|| advice::stray_character(self.text, start))?
        };
        Ok(Lexeme { token, span: start..self.position, starts_line })
    }

    fn symbol(&mut self) -> Option<Token<'a>> {
        // MATLAB's elementwise operators mean the same on scalars.
        let dotted = self.eat('.');
        Some(match self.take(Some)? {
            '*' if self.eat('*') => Token::Caret,
            '*' => Token::Times,
            '/' => Token::Over,
            '^' => Token::Caret,
            _ if dotted => return None,
            '+' => Token::Plus,
            '-' => Token::Minus,
            ',' => Token::Comma,
            '°' => Token::Degrees,
            sign @ ('√' | '∛') => Token::Radical(sign),
            open @ ('(' | '[' | '{') => Token::Open(open),
            close @ (')' | ']' | '}') => Token::Close(close),
            _ => return None,
        })
    }

    fn number(&mut self) -> Literal {
        let mut digits = self.take_all(digit);
        let decimals = self.eat('.').then(|| {
            let fraction = self.take_all(digit);
            digits.push_str(&fraction);
            fraction.len()
        });
        // Mathematica prints a precision after a backtick, and `*^` for the E.
        if self.eat('`') {
            self.take_all(|c| digit(c).or((c == '.').then_some(c)));
        }
        let suffix = self.attempt(|lexer| {
            let mark = lexer.take(|c| matches!(c, 'e' | 'E').then_some(c));
            let mark = mark.or_else(|| (lexer.eat('*') && lexer.eat('^')).then_some('^'));
            let mut suffix = String::from(mark?);
            suffix.extend(lexer.take(|c| matches!(c, '+' | '-').then_some(c)));
            Some(suffix + &lexer.take_some(digit)?)
        });
        Literal { digits, decimals, suffix: suffix.unwrap_or_default() }
    }

    /// It does not in `1_000` or `x[1]_2`, which are no products.
    fn underscore_starts_name(&self) -> bool {
        let (before, after) = self.text.split_at(self.position);
        !before.ends_with(|c: char| c.is_alphanumeric() || ".)]}".contains(plain(c)))
            && after.chars().nth(1).map(plain).and_then(name_character).is_some()
    }

    fn word(&mut self) -> &'a str {
        let start = self.position;
        while self.take(name_character).is_some() {}
        &self.text[start..self.position]
    }

    fn name(&mut self) -> Cow<'a, str> {
        let mut stem = self.word();
        if self.peek() == Some('.') && vocabulary::MODULES.contains(&stem) {
            let member = self.attempt(|lexer| {
                let word = lexer.eat('.').then(|| lexer.word())?;
                vocabulary::is_reserved(word, lexer.peek()).then_some(word)
            });
            stem = member.unwrap_or(stem);
        }
        let mut name: Cow<str> =
            if stem.is_ascii() { stem.into() } else { stem.chars().map(plain).collect() };
        if vocabulary::function(&name, self.peek()).is_some() {
            return name;
        }
        // Only the first index may be in round brackets: `x[1](2)` is no `x_1_2`.
        let mut brackets = "[(";
        loop {
            let underscored = name.ends_with('_');
            let Some(index) = self.attempt(|lexer| lexer.index(brackets, underscored)) else {
                return name;
            };
            name.to_mut().extend((!underscored).then_some('_'));
            name.to_mut().push_str(&index);
            brackets = "[";
        }
    }

    /// `[1]`, `(1, 2)`, `₁`, or `{on}` after an underscore; several parts are joined by `_`.
    fn index(&mut self, brackets: &str, underscored: bool) -> Option<String> {
        if let Some(index) = self.take_some(subscript) {
            return Some(index);
        }
        let open = self.take(|c| (brackets.contains(c) || underscored && c == '{').then_some(c))?;
        let allowed = if open == '{' { name_character } else { digit };
        let mut parts = Vec::new();
        while parts.is_empty() || self.eat(',') {
            self.skip_space();
            parts.push(self.take_some(allowed)?);
            self.skip_space();
        }
        self.eat(closing(open)).then(|| parts.join("_"))
    }

    /// Runs `read`, and consumes nothing if it fails.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut trial = self.clone();
        let value = read(&mut trial)?;
        *self = trial;
        Some(value)
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.text[self.position..].chars().next().map(plain)
    }

    fn digit_follows(&self) -> bool {
        self.text[self.position..].chars().nth(1).map(plain).and_then(digit).is_some()
    }

    fn take(&mut self, accept: impl Fn(char) -> Option<char>) -> Option<char> {
        let next = self.text[self.position..].chars().next()?;
        let accepted = accept(plain(next))?;
        self.position += next.len_utf8();
        Some(accepted)
    }

    fn take_all(&mut self, accept: fn(char) -> Option<char>) -> String {
        std::iter::from_fn(|| self.take(accept)).collect()
    }

    fn take_some(&mut self, accept: fn(char) -> Option<char>) -> Option<String> {
        Some(self.take_all(accept)).filter(|taken| !taken.is_empty())
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.take(|c| (c == wanted).then_some(c)).is_some()
    }

    fn skip_space(&mut self) {
        while self.take(|c| c.is_whitespace().then_some(c)).is_some() {}
    }
}

fn digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

fn name_character(c: char) -> Option<char> {
    (c.is_ascii_digit() || c == '_' || is_letter(c)).then_some(c)
}
