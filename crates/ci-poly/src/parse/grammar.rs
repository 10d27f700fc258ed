//! Recursive descent that multiplies out as it goes.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" { "+" | "-" } atom | superscript ]
//! atom    = number | name | "(" sum ")"
//! ```

use std::ops::Range;

use malachite::base::num::arithmetic::traits::Reciprocal;
use malachite::{Natural, Rational};

use super::ParseErrorKind::{Ambiguous, NotPolynomial, Syntax};
use super::advice::{self, QUOTIENT_HELP, RADICAL_HELP, quoted};
use super::characters::{closing, plain};
use super::expansion::{Expanded, Limit, MAX_DIGITS, MAX_NESTING, Sum};
use super::lexer::{Lexeme, Lexer, Literal, Token};
use super::{ParseError, Parser, Remark};

/// More remarks than this on one expression would not be read.
const MAX_REMARKS: usize = 3;

type Parsed = Result<Expanded, ParseError>;

pub(super) fn parse(parser: &mut Parser, text: &str) -> Parsed {
    let mut lexer = Lexer::new(text);
    let next = lexer.next_lexeme()?;
    let mut descent = Descent { parser, text, lexer, next, end: 0, depth: 0 };
    let value = descent.sum()?;
    match descent.next.token {
        Token::End => Ok(value),
        _ => Err(descent.unexpected("an operator")),
    }
}

struct Descent<'a> {
    parser: &'a mut Parser,
    text: &'a str,
    lexer: Lexer<'a>,
    next: Lexeme<'a>,
    /// Where the last token taken ends.
    end: usize,
    depth: usize,
}

impl<'a> Descent<'a> {
    fn advance(&mut self) -> Result<Lexeme<'a>, ParseError> {
        self.end = self.next.span.end;
        Ok(std::mem::replace(&mut self.next, self.lexer.next_lexeme()?))
    }

    fn sum(&mut self) -> Parsed {
        let first = self.product()?;
        if !matches!(self.next.token, Token::Plus | Token::Minus) {
            return Ok(first);
        }
        let mut sum = Sum::default();
        let (mut summand, mut start) = (first, self.end);
        loop {
            sum.add(summand, &mut self.parser.budget).map_err(|limit| limit.at(start..self.end))?;
            if !matches!(self.next.token, Token::Plus | Token::Minus) {
                return Ok(sum.finish());
            }
            start = self.next.span.start;
            summand = self.product()?;
        }
    }

    fn product(&mut self) -> Parsed {
        let start = self.next.span.start;
        let mut product = self.signed(Self::power)?;
        // After a division: whether the dividend was a number, as in `3/2x`.
        let mut numeric_dividend = None;
        loop {
            let factor = match self.next.token {
                Token::Times => {
                    self.advance()?;
                    numeric_dividend = None;
                    self.signed(Self::power)?
                }
                Token::Over => {
                    self.advance()?;
                    numeric_dividend = Some(product.as_constant().is_some());
                    let divisor_start = self.next.span.start;
                    let divisor = self.signed(Self::power)?;
                    reciprocal(&divisor, divisor_start..self.end, "division by")?
                }
                Token::Number(_) | Token::Name(_) | Token::Open(_) => {
                    self.juxtaposed(start, numeric_dividend.take())?
                }
                _ => return Ok(product),
            };
            product = product
                .times(&factor, &mut self.parser.budget)
                .map_err(|limit| limit.at(start..self.end))?;
        }
    }

    /// A factor with no operator before it, in the product that begins at `product_start`.
    fn juxtaposed(&mut self, product_start: usize, numeric_dividend: Option<bool>) -> Parsed {
        let first = self.next.clone();
        let refuse =
            |span, message, help| Err(ParseError::new(Ambiguous, span, message).with_help(help));
        if first.starts_line {
            let help = "write `*` for a product, or a comma between two equations";
            return refuse(first.span, "an operator or a comma is missing before this line", help);
        }
        if matches!(first.token, Token::Number(_)) {
            let help = "write `*` or `^` before it, and no space inside a number";
            return refuse(first.span, "an operator is missing before this number", help);
        }
        let factor = self.power()?;
        let span = first.span.start..self.end;
        let constant = factor.as_constant().is_some();
        let is_label = |c: char| c.is_ascii_digit() || "()[]{}. ".contains(c);
        if self.text[span.clone()].chars().map(plain).all(is_label) {
            let help = "write `*` before a factor, `#` before a label, and an index as x_1";
            return refuse(
                span,
                "this number in brackets may be a factor, an index or a label",
                help,
            );
        }
        match numeric_dividend {
            Some(_) if constant => {
                let help = "write `*` before it, or put the whole divisor in brackets";
                return refuse(span, "this factor may or may not belong to the divisor", help);
            }
            Some(false) => {
                let message = format!(
                    "{} is read as a factor, not as part of the divisor",
                    quoted(&self.text[span])
                );
                self.remark(product_start..self.end, message);
            }
            _ => {}
        }
        Ok(factor)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut negative = false;
        while matches!(self.next.token, Token::Plus | Token::Minus) {
            negative ^= self.advance()?.token == Token::Minus;
        }
        let mut value = operand(self)?;
        if negative {
            value.negate();
        }
        Ok(value)
    }

    fn power(&mut self) -> Parsed {
        let start = self.next.span.start;
        let mut base = self.atom()?;
        let exponent_start = self.next.span.start;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        let span = exponent_start..self.end;
        if matches!(self.next.token, Token::Caret | Token::Superscript(_)) {
            return Err(ParseError::new(
                Ambiguous,
                self.next.span.clone(),
                "a power of a power needs brackets",
            )
            .with_help("write (x^2)^3 or x^(2^3)"));
        }
        if *exponent.denominator_ref() != 1u32 {
            return Err(ParseError::new(
                NotPolynomial,
                span,
                "a fractional power is not polynomial",
            )
            .with_help(RADICAL_HELP));
        }
        if exponent < 0u32 {
            base = reciprocal(&base, span, "a negative power of")?;
        } else if exponent == 1u32 && self.next.token == Token::Over {
            let message = "the exponent is read as 1, and the division as coming after it";
            self.remark(span, message.to_owned());
        }
        let exponent = u32::try_from(exponent.numerator_ref()).map_err(|_| Limit::Degree);
        exponent
            .and_then(|exponent| base.power(exponent.into(), &mut self.parser.budget))
            .map_err(|limit| limit.at(start..self.end))
    }

    fn exponent(&mut self) -> Result<Option<Rational>, ParseError> {
        if let Token::Superscript(digits) = &self.next.token {
            let span = self.next.span.clone();
            if digits.len() as u64 > MAX_DIGITS {
                return Err(Limit::Degree.at(span));
            }
            let exponent = digits.parse().map_err(|_| self.unexpected("an exponent"))?;
            self.advance()?;
            return Ok(Some(exponent));
        }
        if self.next.token != Token::Caret {
            return Ok(None);
        }
        self.advance()?;
        let first = self.next.span.clone();
        if matches!(&self.next.token, Token::Number(literal) if !literal.suffix.is_empty()) {
            return Err(ParseError::new(Ambiguous, first, "an exponent cannot be in E-notation")
                .with_help("write the exponent in full, and `*` before a name that follows it"));
        }
        let exponent = self.signed(Self::atom)?.as_constant().ok_or_else(|| {
            ParseError::new(NotPolynomial, first.start..self.end, "an exponent must be a number")
                .with_help("replace the whole power by a new variable, or write its value")
        })?;
        Ok(Some(exponent))
    }

    fn atom(&mut self) -> Parsed {
        match self.next.token.clone() {
            Token::Number(literal) => {
                let span = self.advance()?.span;
                self.check_suffix(&literal, &span)?;
                self.number(&literal).map_err(|limit| limit.at(span))
            }
            Token::Name(name) => self.name(&name),
            Token::Open(open) => self.bracket(open),
            _ => Err(self.unexpected("a number, a name or a bracket")),
        }
    }

    fn number(&mut self, literal: &Literal) -> Result<Expanded, Limit> {
        if literal.digits.len() as u64 > MAX_DIGITS {
            return Err(Limit::Number);
        }
        let digits: Natural = literal.digits.parse().map_err(|_| Limit::Number)?;
        let digits = Expanded::constant(digits.into());
        let exponent: i32 =
            literal.suffix.get(1..).map_or(Ok(0), str::parse).map_err(|_| Limit::Number)?;
        let shift = i64::from(exponent) - literal.decimals.unwrap_or(0) as i64;
        if shift == 0 {
            return Ok(digits);
        }
        let scale = self.parser.budget.power(&Rational::from(10u32), shift.unsigned_abs())?;
        let scale = if shift < 0 { scale.reciprocal() } else { scale };
        digits.times(&Expanded::constant(scale), &mut self.parser.budget)
    }

    /// `2e3` beside a name `e3`, or `2e-3` beside a name `e`, may be a product.
    fn check_suffix(&mut self, literal: &Literal, span: &Range<usize>) -> Result<(), ParseError> {
        let rival = literal.suffix.split(['+', '-']).next().unwrap_or_default();
        // Nobody writes a product as `1e`, and whoever writes `1.5E-03` has a number in mind.
        let padded = literal.suffix.contains("+0") || literal.suffix.contains("-0");
        if rival.is_empty() || !self.parser.knows(rival) || literal.digits == "1" || padded {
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
        Err(ParseError::new(Ambiguous, span.clone(), message)
            .with_help(format!("write {digits}*10^{} or {digits}*{suffix}", &suffix[1..])))
    }

    fn name(&mut self, name: &str) -> Parsed {
        let span = self.next.span.clone();
        let Some(&position) = self.parser.positions.get(name) else {
            return Err(advice::unknown_name(self.parser, name, span));
        };
        let written = &self.text[span.clone()];
        if let Some((stem, _)) = written.split_once('(').filter(|split| self.parser.knows(split.0))
        {
            let message = format!("{} may be an indexed name or a product", quoted(written));
            return Err(ParseError::new(Ambiguous, span, message)
                .with_help(format!("write {name}, or `*` after {stem}")));
        }
        self.advance()?;
        match self.next.token {
            Token::Open(_) if advice::is_function(name) => Err(advice::function(name, span)),
            Token::Open('[') if self.next.span.start == span.end => Err(ParseError::new(
                Syntax,
                self.next.span.clone(),
                "an index must be a whole number",
            )
            .with_help("write x[1] for an indexed name, or `*` for a product")),
            _ => Ok(Expanded::variable(position)),
        }
    }

    fn bracket(&mut self, open: char) -> Parsed {
        let span = self.advance()?.span;
        if self.depth == MAX_NESTING {
            return Err(Limit::Nesting.at(span));
        }
        self.depth += 1;
        let inner = self.sum()?;
        self.depth -= 1;
        match self.next.token {
            Token::Close(close) if close == closing(open) => self.advance().map(|_| inner),
            Token::End => {
                Err(ParseError::new(Syntax, span, format!("this `{open}` is never closed")))
            }
            _ => Err(self.unexpected(&format!("`{}`", closing(open)))),
        }
    }

    fn remark(&mut self, span: Range<usize>, message: String) {
        if self.parser.remarks.len() < MAX_REMARKS {
            self.parser.remarks.push(Remark { span, message });
        }
    }

    fn unexpected(&self, wanted: &str) -> ParseError {
        let span = self.next.span.clone();
        let message = match self.next.token {
            Token::End => format!("expected {wanted}, but the expression ends here"),
            Token::Close(close) if self.depth == 0 => format!("this `{close}` closes no bracket"),
            _ => format!("expected {wanted}, but found {}", quoted(&self.text[span.clone()])),
        };
        ParseError::new(Syntax, span, message)
    }
}

/// `1 / value`, which is a polynomial only for a nonzero number.
fn reciprocal(value: &Expanded, span: Range<usize>, operation: &str) -> Parsed {
    match value.as_constant() {
        Some(number) if number != 0u32 => Ok(Expanded::constant(number.reciprocal())),
        Some(_) => {
            Err(ParseError::new(NotPolynomial, span, format!("{operation} zero is undefined")))
        }
        None => {
            let message = format!("{operation} a variable or parameter is not polynomial");
            Err(ParseError::new(NotPolynomial, span, message).with_help(QUOTIENT_HELP))
        }
    }
}
