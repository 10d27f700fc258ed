//! Recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ raise ]
//! raise   = "^" { "+" | "-" } atom | superscript
//! atom    = ( number | name | "(" sum ")" ) [ "°" ] | call
//! call    = function [ raise ] ( "(" sum [ "," sum ] ")" | atom )
//! ```

mod call;

use crate::FaultKind::{Ambiguous, Limit, Syntax};
use crate::characters::{closing, plain};
use crate::fault::quoted;
use crate::lexer::{Lexeme, Lexer, Token};
use crate::{Fault, Literal, Meaning, Names, Remark, Span, advice, vocabulary};

/// How deep brackets and functions may be nested, which bounds the stack.
pub const MAX_NESTING: usize = 200;
/// More remarks than this on one formula would not be read.
const MAX_REMARKS: usize = 3;

/// A formula that has been read.
#[derive(Debug)]
pub struct Parsed<Value> {
    /// What it stands for.
    pub value: Value,
    /// The readings chosen that its author may not have meant.
    pub remarks: Vec<Remark>,
}

/// Reads one formula in `names`, with a number of operations linear in the length of `text`.
///
/// # Errors
/// If the text is malformed, ambiguous or nested too deep, or if `meaning` refuses it.
pub fn parse<M: Meaning>(
    text: &str,
    names: &Names,
    meaning: &mut M,
) -> Result<Parsed<M::Value>, Fault> {
    let mut lexer = Lexer::new(text);
    let next = lexer.next_lexeme()?;
    let remarks = Vec::new();
    let mut descent = Descent { meaning, names, text, lexer, next, end: 0, depth: 0, remarks };
    let value = descent.sum()?;
    match descent.next.token {
        Token::End => Ok(Parsed { value, remarks: descent.remarks }),
        _ => Err(descent.unexpected("an operator")),
    }
}

type Read<M> = Result<<M as Meaning>::Value, Fault>;

/// What stands before a factor that has no operator.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Factor,
    /// A quotient of two numbers, as in `3/2x`.
    Fraction,
    Quotient,
}

struct Descent<'a, M> {
    meaning: &'a mut M,
    names: &'a Names,
    text: &'a str,
    lexer: Lexer<'a>,
    next: Lexeme<'a>,
    /// Where the last token taken ends.
    end: usize,
    depth: usize,
    remarks: Vec<Remark>,
}

impl<'a, M: Meaning> Descent<'a, M> {
    fn advance(&mut self) -> Result<Lexeme<'a>, Fault> {
        self.end = self.next.span.end;
        Ok(std::mem::replace(&mut self.next, self.lexer.next_lexeme()?))
    }

    fn sum(&mut self) -> Read<M> {
        let whole = self.next.span.start;
        let first = self.product()?;
        if !matches!(self.next.token, Token::Plus | Token::Minus) {
            return Ok(first);
        }
        let mut sum = M::Sum::default();
        let (mut term, mut start) = (first, whole);
        loop {
            self.meaning.add(&mut sum, term, start..self.end)?;
            if !matches!(self.next.token, Token::Plus | Token::Minus) {
                return Ok(self.meaning.total(sum, whole..self.end));
            }
            start = self.next.span.start;
            term = self.product()?;
        }
    }

    fn product(&mut self) -> Read<M> {
        let start = self.next.span.start;
        let mut product = self.signed(Self::power)?;
        let mut after = After::Factor;
        loop {
            let before = std::mem::replace(&mut after, After::Factor);
            let factor = match self.next.token {
                Token::Times => {
                    self.advance()?;
                    self.signed(Self::power)?
                }
                Token::Over => {
                    self.advance()?;
                    let divisor_start = self.next.span.start;
                    let divisor = self.signed(Self::power)?;
                    let numeric = M::is_number(&product) && M::is_number(&divisor);
                    after = if numeric { After::Fraction } else { After::Quotient };
                    self.meaning.reciprocal(divisor, divisor_start..self.end)?
                }
                _ if self.factor_follows() => self.juxtaposed(start, before)?,
                _ => return Ok(product),
            };
            product = self.meaning.product(product, factor, start..self.end)?;
        }
    }

    fn factor_follows(&self) -> bool {
        use Token::{Name, Number, Open, Radical};
        matches!(self.next.token, Number(_) | Name(_) | Open(_) | Radical(_))
    }

    /// A factor with no operator before it, in the product that begins at `product_start`.
    fn juxtaposed(&mut self, product_start: usize, after: After) -> Read<M> {
        let first = self.next.clone();
        let refuse =
            |span, message, help| Err(Fault::new(Ambiguous, span, message).with_help(help));
        if first.starts_line {
            let help = "write `*` for a product, or a comma between two equations";
            return refuse(first.span, "an operator or a comma is missing before this line", help);
        }
        if matches!(first.token, Token::Number(_)) {
            let help = "write `*` or `^` before it, and no space inside a number";
            return refuse(first.span, "an operator is missing before this number", help);
        }
        // `1/2pi` and `1/2√3` are often meant as one divisor, and `1/2 Sqrt[3]` never.
        let is_close_constant = first.span.start == self.end
            && match &first.token {
                Token::Name(name) => {
                    !self.names.contains(name) && vocabulary::is_reserved(name, None)
                }
                token => matches!(token, Token::Radical(_)),
            };
        let factor = self.power()?;
        let span = first.span.start..self.end;
        let is_label = |c: char| c.is_ascii_digit() || "()[]{}. ".contains(c);
        if self.text[span.clone()].chars().map(plain).all(is_label) {
            let help = "write `*` before a factor, `#` before a label, and an index as x_1";
            let message = "this number in brackets may be a factor, an index or a label";
            return refuse(span, message, help);
        }
        if after != After::Factor && M::is_number(&factor) {
            let help = "write `*` before it, or put the whole divisor in brackets";
            return refuse(span, "this factor may or may not belong to the divisor", help);
        }
        if after == After::Quotient || after == After::Fraction && is_close_constant {
            let factor = quoted(&self.text[span]);
            let message = format!("{factor} is read as a factor, not as part of the divisor");
            self.remark(product_start..self.end, message);
        }
        Ok(factor)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Read<M>) -> Read<M> {
        let start = self.next.span.start;
        let mut negative = false;
        while matches!(self.next.token, Token::Plus | Token::Minus) {
            negative ^= self.advance()?.token == Token::Minus;
        }
        let value = operand(self)?;
        Ok(if negative { self.meaning.negation(value, start..self.end) } else { value })
    }

    fn power(&mut self) -> Read<M> {
        let start = self.next.span.start;
        let base = self.atom()?;
        let caret = self.next.span.start;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        if self.raise_follows() {
            let message = "a power of a power needs brackets";
            return Err(Fault::new(Ambiguous, self.next.span.clone(), message)
                .with_help("write (x^2)^3 or x^(2^3)"));
        }
        let written = self.text[caret..self.end].trim_start_matches(['.', '^', '*', ' ']);
        if self.next.token == Token::Over && matches!(written, "1" | "-1") {
            let message =
                format!("the exponent is read as {written}, and the division as coming after it");
            self.remark(caret..self.end, message);
        }
        self.meaning.power(base, exponent, start..self.end, caret)
    }

    fn raise_follows(&self) -> bool {
        matches!(self.next.token, Token::Caret | Token::Superscript(_))
    }

    fn exponent(&mut self) -> Result<Option<M::Value>, Fault> {
        if let Token::Superscript(raised) = &self.next.token {
            let digits = raised.strip_prefix('-').unwrap_or(raised);
            if digits.is_empty() || digits.contains('-') {
                return Err(self.unexpected("an exponent"));
            }
            let (literal, negative) = (Literal::whole(digits), digits.len() < raised.len());
            let span = self.advance()?.span;
            let size = self.meaning.number(&literal, span.clone())?;
            return Ok(Some(if negative { self.meaning.negation(size, span) } else { size }));
        }
        if self.next.token != Token::Caret {
            return Ok(None);
        }
        self.advance()?;
        if matches!(&self.next.token, Token::Number(literal) if !literal.suffix.is_empty()) {
            let message = "an exponent cannot be in E-notation";
            return Err(Fault::new(Ambiguous, self.next.span.clone(), message)
                .with_help("write the exponent in full, and `*` before a name that follows it"));
        }
        self.signed(Self::atom).map(Some)
    }

    fn atom(&mut self) -> Read<M> {
        let start = self.next.span.start;
        let value = match self.next.token.clone() {
            Token::Number(literal) => {
                let span = self.advance()?.span;
                self.check_suffix(&literal, &span)?;
                self.meaning.number(&literal, span)
            }
            Token::Name(name) => self.name(&name),
            Token::Radical(sign) => self.radical(sign),
            Token::Open(open) => self.bracketed(open, Self::sum),
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }?;
        if self.next.token != Token::Degrees {
            return Ok(value);
        }
        self.advance()?;
        self.in_radians(value, start..self.end)
    }

    fn whole(&mut self, digits: &str, span: &Span) -> Read<M> {
        self.meaning.number(&Literal::whole(digits), span.clone())
    }

    fn quotient(&mut self, dividend: M::Value, divisor: M::Value, span: Span) -> Read<M> {
        let reciprocal = self.meaning.reciprocal(divisor, span.clone())?;
        self.meaning.product(dividend, reciprocal, span)
    }

    fn degree(&mut self, span: Span) -> Read<M> {
        let (pi, straight) = (self.meaning.pi(span.clone())?, self.whole("180", &span)?);
        self.quotient(pi, straight, span)
    }

    fn in_radians(&mut self, degrees: M::Value, span: Span) -> Read<M> {
        let degree = self.degree(span.clone())?;
        self.meaning.product(degrees, degree, span)
    }

    /// `2e3` beside a name `e3`, or `2e-3` beside a name `e`, may be a product.
    fn check_suffix(&mut self, literal: &Literal, span: &Span) -> Result<(), Fault> {
        let rival = literal.suffix.split(['+', '-']).next().unwrap_or_default();
        // Nobody writes a product as `1e`, and whoever writes `1.5E-03` has a number in mind.
        let padded = literal.suffix.contains("+0") || literal.suffix.contains("-0");
        if rival.is_empty() || !self.names.contains(rival) || literal.digits == "1" || padded {
            return Ok(());
        }
        let written = quoted(&self.text[span.clone()]);
        if literal.decimals.is_some() {
            let message = format!("{written} is read as a number, not as a product with `{rival}`");
            self.remark(span.clone(), message);
            return Ok(());
        }
        let message = format!("{written} may be a number or a product with the name `{rival}`");
        let (digits, suffix) = (&literal.digits, &literal.suffix);
        Err(Fault::new(Ambiguous, span.clone(), message)
            .with_help(format!("write {digits}*10^{} or {digits}*{suffix}", &suffix[1..])))
    }

    fn name(&mut self, name: &str) -> Read<M> {
        let span = self.next.span.clone();
        let Some(position) = self.names.position(name) else { return self.undeclared(name) };
        let written = &self.text[span.clone()];
        if let Some((stem, _)) = written.split_once('(').filter(|s| self.names.contains(s.0)) {
            let message = format!("{} may be an indexed name or a product", quoted(written));
            return Err(Fault::new(Ambiguous, span, message)
                .with_help(format!("write {name}, or `*` after {stem}")));
        }
        self.advance()?;
        match self.next.token {
            Token::Open(_) if vocabulary::function(name, None).is_some() => {
                self.meaning.admit(name, span.clone())?;
                let message = format!("`{name}` is declared as a name, and is also a function");
                Err(Fault::new(Ambiguous, span, message)
                    .with_help("write `*` after it for a product, or choose another name"))
            }
            Token::Open('[') if self.next.span.start == span.end => {
                Err(Fault::new(Syntax, self.next.span.clone(), "an index must be a whole number")
                    .with_help("write x[1] for an indexed name, or `*` for a product"))
            }
            _ => Ok(self.meaning.name(position, span)),
        }
    }

    fn undeclared(&mut self, name: &str) -> Read<M> {
        let span = self.next.span.clone();
        if let Some(function) = vocabulary::function(name, self.lexer.peek()) {
            return self.call(name, function);
        }
        let constant = match name {
            vocabulary::DEGREE => self.degree(span),
            _ if vocabulary::is_pi(name) => self.meaning.pi(span),
            _ => Err(self.names.unknown(name, span)),
        }?;
        self.advance().map(|_| constant)
    }

    /// Takes the next token, and reads one level deeper.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        let span = self.advance()?.span;
        if self.depth == MAX_NESTING {
            let message = format!("brackets are nested deeper than the limit of {MAX_NESTING}");
            return Err(Fault::new(Limit, span, message));
        }
        self.depth += 1;
        let inner = read(self)?;
        self.depth -= 1;
        Ok(inner)
    }

    fn bracketed<T>(
        &mut self,
        open: char,
        read: fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let span = self.next.span.clone();
        let inner = self.nested(read)?;
        match self.next.token {
            Token::Close(close) if close == closing(open) => self.advance().map(|_| inner),
            Token::End => Err(Fault::new(Syntax, span, format!("this `{open}` is never closed"))),
            _ => Err(self.unexpected(&format!("`{}`", closing(open)))),
        }
    }

    fn remark(&mut self, span: Span, message: String) {
        if self.remarks.len() < MAX_REMARKS {
            self.remarks.push(Remark { span, message });
        }
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        let span = self.next.span.clone();
        let message = match self.next.token {
            Token::Comma => return advice::stray_character(self.text, span.start),
            Token::End => format!("expected {wanted}, but the expression ends here"),
            Token::Close(close) if self.depth == 0 => format!("this `{close}` closes no bracket"),
            _ => format!("expected {wanted}, but found {}", quoted(&self.text[span.clone()])),
        };
        Fault::new(Syntax, span, message)
    }
}
