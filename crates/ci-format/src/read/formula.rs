//! From text to an [`Expression`], which keeps quotients, radicals and angles as they are written.

use ci_model::{Expression, Function};
use ci_poly::Parser;
use ci_syntax::{Builtin, Fault, FaultKind, Literal, Meaning, Names, Span};

use super::source::{Snippet, Source, shifted};
use crate::tuning::{MAX_OPERANDS, MAX_REMARKS};
use crate::{Diagnostic, ReadError};

/// Reads the formulas of one text, to which the limits apply as a whole.
pub(super) struct Formulas<'a> {
    source: &'a Source,
    names: &'a Names,
    trees: Trees<'a>,
    pub(super) remarks: Vec<Diagnostic>,
}

impl<'a> Formulas<'a> {
    pub(super) fn new(source: &'a Source, names: &'a Names) -> Self {
        let numbers = Parser::new(&[] as &[&str]);
        let trees = Trees { names: names.as_slice(), numbers, operands: 0, offset: 0 };
        Self { source, names, trees, remarks: Vec::new() }
    }

    pub(super) fn at(&mut self, span: &Span) -> Result<Expression, ReadError> {
        self.read(self.source.text(span), span.start)
    }

    pub(super) fn of(&mut self, snippet: &Snippet) -> Result<Expression, ReadError> {
        self.read(&snippet.text, snippet.start)
    }

    fn read(&mut self, text: &str, offset: usize) -> Result<Expression, ReadError> {
        self.trees.offset = offset;
        let parsed = ci_syntax::parse(text, self.names, &mut self.trees)
            .map_err(|fault| self.source.fault(offset, fault))?;
        let made = parsed.remarks.into_iter().take(MAX_REMARKS.saturating_sub(self.remarks.len()));
        self.remarks.extend(made.map(|r| self.source.at(&shifted(r.span, offset), r.message)));
        Ok(parsed.value.finish())
    }
}

/// A signed product that may still grow, so that a long one makes a shallow tree.
struct Term {
    negative: bool,
    factors: Vec<Expression>,
    place: Span,
    is_number: bool,
}

impl Term {
    fn finish(self) -> Expression {
        let mut tree = Expression::product(self.factors);
        if tree.place().is_none() {
            tree = tree.at(self.place.clone());
        }
        if self.negative { Expression::negation(tree).at(self.place) } else { tree }
    }
}

#[derive(Default)]
struct Sum {
    terms: Vec<Expression>,
    has_symbol: bool,
}

struct Trees<'a> {
    names: &'a [String],
    /// Reads numbers within the limits that hold for polynomials.
    numbers: Parser,
    operands: usize,
    /// Where the formula starts in the file.
    offset: usize,
}

impl Trees<'_> {
    fn term(&self, tree: Expression, span: Span, is_number: bool) -> Term {
        let place = shifted(span, self.offset);
        Term { negative: false, factors: vec![tree.at(place.clone())], place, is_number }
    }

    /// Counts one more operand of a sum or a product, which alone make a formula long.
    fn count(&mut self, span: &Span) -> Result<(), Fault> {
        self.operands += 1;
        if self.operands <= MAX_OPERANDS {
            return Ok(());
        }
        let message = format!("the formulas have more operations than the limit of {MAX_OPERANDS}");
        Err(Fault::new(FaultKind::Limit, span.clone(), message))
    }
}

impl Meaning for Trees<'_> {
    type Value = Term;
    type Sum = Sum;

    fn is_number(value: &Term) -> bool {
        value.is_number
    }

    fn number(&mut self, literal: &Literal, span: Span) -> Result<Term, Fault> {
        match self.numbers.polynomial(&literal.to_string()) {
            Ok(constant) => {
                let value = Expression::number(constant.as_constant().unwrap_or_default());
                Ok(self.term(value, span, true))
            }
            Err(limit) => Err(Fault::new(FaultKind::Limit, span, limit.to_string())),
        }
    }

    fn name(&mut self, position: usize, span: Span) -> Term {
        self.term(Expression::name(&self.names[position]), span, false)
    }

    fn pi(&mut self, span: Span) -> Result<Term, Fault> {
        Ok(self.term(Expression::pi(), span, false))
    }

    fn negation(&mut self, value: Term, span: Span) -> Term {
        Term { negative: !value.negative, place: shifted(span, self.offset), ..value }
    }

    fn add(&mut self, sum: &mut Sum, term: Term, span: Span) -> Result<(), Fault> {
        sum.has_symbol |= !term.is_number;
        sum.terms.push(term.finish());
        self.count(&span)
    }

    fn total(&mut self, sum: Sum, span: Span) -> Term {
        self.term(Expression::sum(sum.terms), span, !sum.has_symbol)
    }

    fn product(&mut self, mut left: Term, mut right: Term, span: Span) -> Result<Term, Fault> {
        self.count(&span)?;
        left.factors.append(&mut right.factors);
        Ok(Term {
            negative: left.negative != right.negative,
            factors: left.factors,
            place: shifted(span, self.offset),
            is_number: left.is_number && right.is_number,
        })
    }

    fn reciprocal(&mut self, divisor: Term, span: Span) -> Result<Term, Fault> {
        let is_number = divisor.is_number;
        Ok(self.term(Expression::reciprocal(divisor.finish()), span, is_number))
    }

    fn power(&mut self, base: Term, exponent: Term, span: Span, _: usize) -> Result<Term, Fault> {
        self.count(&span)?;
        let is_number = base.is_number && exponent.is_number;
        Ok(self.term(Expression::power(base.finish(), exponent.finish()), span, is_number))
    }

    fn call(&mut self, function: Builtin, argument: Term, span: Span) -> Result<Term, Fault> {
        self.count(&span)?;
        let tree = call(function, &argument.finish(), &shifted(span.clone(), self.offset));
        Ok(self.term(tree, span, false))
    }
}

/// `function(x)` in the functions that a model has. `x` occurs in it only once, or the trees of
/// nested calls would double at each level.
fn call(function: Builtin, x: &Expression, place: &Span) -> Expression {
    let of = |function, x: &Expression| Expression::call(function, x.clone()).at(place.clone());
    let over = |divisor: Expression| Expression::reciprocal(divisor).at(place.clone());
    match function {
        Builtin::Sqrt => of(Function::Sqrt, x),
        Builtin::Abs => of(Function::Abs, x),
        Builtin::Sin => of(Function::Sin, x),
        Builtin::Cos => of(Function::Cos, x),
        Builtin::Tan => of(Function::Tan, x),
        // Not 1/tan(x), which is undefined at a right angle.
        Builtin::Cot => {
            let right_angle = Expression::quotient(Expression::pi(), Expression::number(2));
            of(Function::Tan, &Expression::difference(right_angle, x.clone()))
        }
        Builtin::Sec => over(of(Function::Cos, x)),
        Builtin::Csc => over(of(Function::Sin, x)),
        Builtin::Asin => of(Function::Asin, x),
        Builtin::Acos => of(Function::Acos, x),
        Builtin::Atan => of(Function::Atan, x),
        Builtin::Exp => of(Function::Exp, x),
        Builtin::Ln => of(Function::Ln, x),
        Builtin::Log10 => of(Function::Log10, x),
    }
}
