//! Reading a polynomial from text, as people type or paste it.

mod error;
mod expansion;
mod meaning;
#[cfg(test)]
mod tests;

use ci_syntax::Names;

use crate::Polynomial;
pub use error::{ParseError, ParseErrorKind, Remark};
use expansion::Budget;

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
    names: Names,
    budget: Budget,
    remarks: Vec<Remark>,
}

impl Parser {
    /// A parser for the ring whose variable `i` is called `names[i]`.
    pub fn new(names: &[impl AsRef<str>]) -> Self {
        Self { names: Names::new(names), budget: Budget::new(), remarks: Vec::new() }
    }

    /// Reads and expands one expression, in time linear in the text if it is already expanded.
    ///
    /// # Errors
    /// If `text` is no polynomial in this parser's names, is ambiguous, or passes a limit.
    pub fn polynomial(&mut self, text: &str) -> Result<Polynomial, ParseError> {
        self.remarks.clear();
        self.budget.allow_for(text);
        let parsed = ci_syntax::parse(text, &self.names, &mut self.budget).map_err(ParseError)?;
        self.remarks.extend(parsed.remarks.into_iter().map(Remark));
        let polynomial =
            parsed.value.into_polynomial(self.names.as_slice().len(), &mut self.budget);
        polynomial.map_err(|limit| ParseError(limit.at(0..text.len())))
    }

    /// The readings chosen in the last expression that its author may not have meant.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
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
