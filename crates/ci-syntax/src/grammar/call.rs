//! Functions and their arguments.

use super::{Descent, Read};
use crate::FaultKind::{Ambiguous, Syntax, Unsupported};
use crate::lexer::Token;
use crate::vocabulary::{self, Function};
use crate::{Builtin, Fault, Meaning, Span};

/// A whole multiple of this, under a sine or cosine, was probably meant in degrees.
const ROUND_DEGREES: u32 = 15;

/// The first argument, and the second if there is one.
type Arguments<M> = (<M as Meaning>::Value, Option<<M as Meaning>::Value>);

impl<M: Meaning> Descent<'_, M> {
    /// `√2` and `∛(x + 1)`.
    pub(super) fn radical(&mut self, sign: char) -> Read<M> {
        let start = self.next.span.start;
        self.meaning.admit(&sign.to_string(), self.next.span.clone())?;
        let radicand = self.nested(|descent| match descent.next.token {
            Token::Open(_) => descent.atom(),
            _ => {
                let radicand = descent.atom()?;
                let touches = descent.factor_follows() && descent.next.span.start == descent.end;
                if touches || descent.raise_follows() {
                    return Err(needs_brackets("sqrt", start..descent.next.span.end));
                }
                Ok(radicand)
            }
        })?;
        let function =
            if sign == '√' { Function::Plain(Builtin::Sqrt) } else { Function::CubeRoot };
        self.apply(function, (radicand, None), start..self.end)
    }

    /// The call that starts with the next token, which is `name`.
    pub(super) fn call(&mut self, name: &str, function: Function) -> Read<M> {
        let head = self.next.span.clone();
        self.meaning.admit(name, head.clone())?;
        if function == Function::Unsupported {
            return Err(Fault::new(
                Unsupported,
                head,
                format!("the function `{name}` cannot be read"),
            )
            .with_help("replace it by a new variable or parameter, or by its value"));
        }
        let (caret, exponent, arguments) = self.nested(|descent| {
            let caret = descent.next.span.start;
            let exponent = descent.exponent()?;
            if exponent.is_some() && descent.text[caret..descent.end].contains(['-', '−', '⁻'])
            {
                let message = "this may be a reciprocal or an inverse function";
                return Err(Fault::new(Ambiguous, head.start..descent.end, message)
                    .with_help("write 1/sin(x) or asin(x)"));
            }
            Ok((caret, exponent, descent.arguments(name, function, &head)?))
        })?;
        let span = head.start..self.end;
        if function == Function::Log && arguments.1.is_none() && name != "Log" {
            let message = "this is read as the natural logarithm: write ln or log10 to be sure";
            self.remark(head.clone(), message.to_owned());
        }
        self.doubt_radians(function, &span, head.end);
        let value = self.apply(function, arguments, span.clone())?;
        match exponent {
            Some(exponent) => self.meaning.power(value, exponent, span, caret),
            None => Ok(value),
        }
    }

    /// The arguments, with a base or an index second, wherever it was written.
    fn arguments(
        &mut self,
        name: &str,
        function: Function,
        head: &Span,
    ) -> Result<Arguments<M>, Fault> {
        let Token::Open(open) = self.next.token else {
            return Ok((self.bare_argument(name, head)?, None));
        };
        let is_indexable = open == '[' && matches!(name, "log" | "root");
        Ok(match self.bracketed(open, Self::one_or_two)? {
            // Maple's `log[10](x)`.
            (index, None) if is_indexable && self.next.token == Token::Open('(') => {
                (self.bracketed('(', Self::sum)?, Some(index))
            }
            // Mathematica's `Log[10, x]`.
            (base, Some(argument)) if function == Function::Log && open == '[' => {
                (argument, Some(base))
            }
            arguments => arguments,
        })
    }

    fn one_or_two(&mut self) -> Result<Arguments<M>, Fault> {
        let first = self.sum()?;
        if self.next.token != Token::Comma {
            return Ok((first, None));
        }
        self.advance()?;
        Ok((first, Some(self.sum()?)))
    }

    /// The `x` of `sin x`, provided that nothing after it might belong to it.
    fn bare_argument(&mut self, name: &str, head: &Span) -> Read<M> {
        if !self.factor_follows() || self.next.starts_line {
            let message = format!("`{name}` is a function, and has no argument here");
            return Err(Fault::new(Syntax, head.clone(), message).with_help(
                "to use it as a name, declare it on a `variables:` or `parameters:` line",
            ));
        }
        let argument = self.atom()?;
        let is_function = |next: &str| vocabulary::function(next, None).is_some();
        let goes_on = match &self.next.token {
            Token::Name(next) => self.names.contains(next) || !is_function(next),
            Token::Over => true,
            // In `sin 2*x` the number is hardly the whole argument.
            Token::Times => M::is_number(&argument),
            _ => self.factor_follows() || self.raise_follows(),
        };
        if goes_on {
            return Err(needs_brackets(name, head.start..self.next.span.end));
        }
        Ok(argument)
    }

    fn doubt_radians(&mut self, function: Function, span: &Span, argument: usize) {
        let written = self.text[argument..span.end].trim_matches(['(', ')', '[', ']', ' ']);
        if matches!(function, Function::Plain(Builtin::Sin | Builtin::Cos | Builtin::Tan))
            && written.parse().is_ok_and(|n: u32| n > 0 && n.is_multiple_of(ROUND_DEGREES))
        {
            let message = format!("this angle is read in radians: for degrees, write {written}°");
            self.remark(span.clone(), message);
        }
    }

    fn apply(&mut self, function: Function, arguments: Arguments<M>, span: Span) -> Read<M> {
        match (function, arguments) {
            (Function::Plain(builtin), (x, None)) => self.meaning.call(builtin, x, span),
            (Function::InDegrees(builtin), (x, None)) => {
                let angle = self.in_radians(x, span.clone())?;
                self.meaning.call(builtin, angle, span)
            }
            (Function::CubeRoot, (x, None)) => {
                let index = self.whole("3", &span)?;
                self.apply(Function::Root, (x, Some(index)), span)
            }
            (Function::Log2, (x, None)) => {
                let base = self.whole("2", &span)?;
                self.apply(Function::Log, (x, Some(base)), span)
            }
            (Function::Log, (x, None)) => self.meaning.call(Builtin::Ln, x, span),
            (Function::Log, (x, Some(base))) => {
                let dividend = self.meaning.call(Builtin::Ln, x, span.clone())?;
                let divisor = self.meaning.call(Builtin::Ln, base, span.clone())?;
                self.quotient(dividend, divisor, span)
            }
            (Function::Root, (x, Some(index))) => {
                let exponent = self.meaning.reciprocal(index, span.clone())?;
                self.apply(Function::Power, (x, Some(exponent)), span)
            }
            (Function::Power, (x, Some(n))) => self.meaning.power(x, n, span.clone(), span.start),
            (Function::Ratio, (p, Some(q))) => self.quotient(p, q, span),
            (_, (_, None)) => Err(Fault::new(Syntax, span, "this function takes two arguments")),
            (_, (_, Some(_))) => Err(Fault::new(Syntax, span, "this function takes one argument")
                .with_help("write a decimal point, as in 1.5")),
        }
    }
}

fn needs_brackets(name: &str, span: Span) -> Fault {
    Fault::new(Ambiguous, span, "it is not clear where the argument ends")
        .with_help(format!("put it in brackets, as in {name}(2*x)"))
}
