//! Reading a polynomial from text, as people type or paste it.

mod advice;
mod characters;
mod error;
mod expansion;
mod grammar;
mod lexer;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Polynomial;
pub use error::{ParseError, ParseErrorKind, Remark};
use expansion::Budget;
use lexer::{Lexer, Token};

/// Reads expressions in a fixed list of names.
///
/// Numbers are exact: `3/4`, `0.1` and `1.5e-3` are rationals. Powers are written `x^2`, `x**2` or
/// `x²`, and bind tighter than a sign, so `-x^2` is `-(x^2)`. Juxtaposition multiplies, with the
/// precedence of `*`: `2x`, `x y`, `x(y + 1)`, and `3/2x^2` for `(3/2)*x^2`. A run of letters is
/// one name. `x[1]`, `x(1)`, `x_{1}` and `x₁` all spell the name `x_1`.
///
/// A spelling with two likely readings is refused, or read one way with a [`Remark`]. The limits
/// on expansion hold for all that one parser reads together, so no file can exhaust the memory.
///
/// ```
/// use ci_poly::Parser;
///
/// let mut parser = Parser::new(&["x_1", "y"]);
/// assert_eq!(parser.polynomial("(x[1] − y)² + 2x₁ y")?, parser.polynomial("x_1^2 + y^2")?);
/// assert!(parser.polynomial("y^2^3").is_err());
/// # Ok::<(), ci_poly::ParseError>(())
/// ```
#[derive(Debug)]
pub struct Parser {
    names: Vec<String>,
    positions: FxHashMap<String, usize>,
    budget: Budget,
    remarks: Vec<Remark>,
}

impl Parser {
    /// A parser for the ring whose variable `i` is called `names[i]`.
    pub fn new(names: &[impl AsRef<str>]) -> Self {
        let names: Vec<String> = names.iter().map(|name| name.as_ref().to_owned()).collect();
        let canonical = |name: &String| Self::name(name).unwrap_or_else(|| name.clone());
        let positions = names.iter().map(canonical).zip(0..).collect();
        Self { names, positions, budget: Budget::new(), remarks: Vec::new() }
    }

    /// Reads and expands one expression, in time linear in the text if it is already expanded.
    ///
    /// # Errors
    /// If `text` is no polynomial in this parser's names, is ambiguous, or passes a limit.
    pub fn polynomial(&mut self, text: &str) -> Result<Polynomial, ParseError> {
        self.remarks.clear();
        self.budget.allow_for(text);
        let expanded = grammar::parse(self, text)?;
        expanded
            .into_polynomial(self.names.len(), &mut self.budget)
            .map_err(|limit| limit.at(0..text.len()))
    }

    /// The readings chosen in the last expression that its author may not have meant.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// The canonical spelling of `text`, if it is one name.
    #[doc(hidden)]
    pub fn name(text: &str) -> Option<String> {
        let mut lexer = Lexer::new(text);
        match (lexer.next_lexeme().ok()?.token, lexer.next_lexeme().ok()?.token) {
            (Token::Name(name), Token::End) => Some(name.into_owned()),
            _ => None,
        }
    }

    /// Each use in `text` of a name that can be taken for a variable without a declaration, in its
    /// canonical spelling and with its bytes. `pi` and `sin` cannot.
    #[doc(hidden)]
    pub fn names_in(text: &str) -> impl Iterator<Item = (String, Range<usize>)> {
        let mut lexer = Lexer::new(text);
        std::iter::from_fn(move || lexer.next_lexeme().ok().filter(|l| l.token != Token::End))
            .filter_map(|lexeme| match lexeme.token {
                Token::Name(name) if !advice::is_reserved(&name) => {
                    Some((name.into_owned(), lexeme.span))
                }
                _ => None,
            })
    }

    fn knows(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }
}

impl Polynomial {
    /// Reads `text` as a polynomial whose variable `i` is called `names[i]`. [`Parser`] gives the
    /// spellings.
    ///
    /// # Errors
    /// If `text` is no polynomial in `names`, is ambiguous, or passes a limit.
    pub fn parse(text: &str, names: &[impl AsRef<str>]) -> Result<Self, ParseError> {
        Parser::new(names).polynomial(text)
    }
}
