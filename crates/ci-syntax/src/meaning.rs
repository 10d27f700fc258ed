//! What the grammar asks of whoever gives formulas their values.

use crate::{Builtin, Fault, Literal, Span};

/// The operations of formulas. Each is told the bytes that it covers, and may refuse.
pub trait Meaning {
    /// What a formula stands for.
    type Value;
    /// A sum in the making.
    type Sum: Default;

    /// Whether `value` is a plain number, which decides the reading of `1/2x` and `6/2(1 + 2)`.
    fn is_number(value: &Self::Value) -> bool;

    /// A number as written.
    fn number(&mut self, literal: &Literal, span: Span) -> Result<Self::Value, Fault>;

    /// The name at `position` among the [`Names`](crate::Names).
    fn name(&mut self, position: usize, span: Span) -> Self::Value;

    /// The number π.
    fn pi(&mut self, span: Span) -> Result<Self::Value, Fault>;

    /// `-value`.
    fn negation(&mut self, value: Self::Value, span: Span) -> Self::Value;

    /// Adds a term to a sum.
    fn add(&mut self, sum: &mut Self::Sum, term: Self::Value, span: Span) -> Result<(), Fault>;

    /// The finished sum.
    fn total(&mut self, sum: Self::Sum, span: Span) -> Self::Value;

    /// `left*right`. A long product grows on its right.
    fn product(
        &mut self,
        left: Self::Value,
        right: Self::Value,
        span: Span,
    ) -> Result<Self::Value, Fault>;

    /// `1/divisor`.
    fn reciprocal(&mut self, divisor: Self::Value, span: Span) -> Result<Self::Value, Fault>;

    /// `base^exponent`, whose `^` or raised digits start at the byte `caret`.
    fn power(
        &mut self,
        base: Self::Value,
        exponent: Self::Value,
        span: Span,
        caret: usize,
    ) -> Result<Self::Value, Fault>;

    /// `function(argument)`.
    fn call(
        &mut self,
        function: Builtin,
        argument: Self::Value,
        span: Span,
    ) -> Result<Self::Value, Fault>;

    /// A chance to refuse the function called `name` before its arguments are read.
    fn admit(&mut self, _name: &str, _span: Span) -> Result<(), Fault> {
        Ok(())
    }
}
