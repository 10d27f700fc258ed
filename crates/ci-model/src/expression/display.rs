//! Formulas in `.ci` syntax, with the brackets that they need and no spelling in doubt.

use std::fmt;

use ci_interval::Enclosure;
use malachite::Rational;

use super::{Expression, Node};

/// A number that is a decimal of at most this many digits is written as one.
const DECIMAL_DIGITS: usize = 40;

/// How firmly a formula holds together, from loose to tight.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Signed,
    Product,
    Power,
    Atom,
}

fn number(value: &Rational) -> String {
    let fraction = value.to_string();
    let decimal = Enclosure::point(value.clone()).exact_decimal(DECIMAL_DIGITS);
    // `1/2` and `3/4` read best as they are, but measured values as decimals.
    decimal.filter(|_| fraction.len() > 4 || fraction.ends_with('0')).unwrap_or(fraction)
}

impl Expression {
    fn binding(&self) -> Binding {
        match self.node() {
            Node::Number(value) if *value < 0u32 => Binding::Signed,
            Node::Number(value) if number(value).contains(['/', 'e']) => Binding::Product,
            Node::Number(_) | Node::Name(_) | Node::Pi | Node::Call(..) => Binding::Atom,
            Node::Sum(parts) | Node::Product(parts) if parts.is_empty() => Binding::Atom,
            Node::Sum(_) => Binding::Sum,
            Node::Negation(_) => Binding::Signed,
            Node::Product(factors) if factors[0].binding() == Binding::Signed => Binding::Signed,
            Node::Product(_) | Node::Reciprocal(_) => Binding::Product,
            Node::Power(..) => Binding::Power,
        }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, before: &str, least: Binding) -> fmt::Result {
        if self.binding() < least {
            write!(f, "{before}({self})")
        } else {
            write!(f, "{before}{self}")
        }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.node() {
            Node::Number(value) => f.write_str(&number(value)),
            Node::Name(name) => f.write_str(name),
            Node::Pi => f.write_str("pi"),
            Node::Sum(terms) => {
                let Some((first, rest)) = terms.split_first() else { return f.write_str("0") };
                first.write(f, "", Binding::Sum)?;
                rest.iter().try_for_each(|term| match term.node() {
                    Node::Negation(operand) => operand.write(f, " - ", Binding::Product),
                    _ => term.write(f, " + ", Binding::Product),
                })
            }
            Node::Product(factors) => {
                let Some((first, rest)) = factors.split_first() else { return f.write_str("1") };
                first.write(f, "", Binding::Signed)?;
                rest.iter().try_for_each(|factor| match factor.node() {
                    Node::Reciprocal(operand) => operand.write(f, "/", Binding::Power),
                    _ => factor.write(f, "*", Binding::Product),
                })
            }
            Node::Negation(operand) => operand.write(f, "-", Binding::Product),
            Node::Reciprocal(operand) => operand.write(f, "1/", Binding::Power),
            Node::Power(base, exponent) => {
                base.write(f, "", Binding::Atom)?;
                exponent.write(f, "^", Binding::Atom)
            }
            Node::Call(function, argument) => write!(f, "{}({argument})", function.name()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_stand_where_they_change_the_meaning() {
        let [x, y] = ["x", "y"].map(Expression::name);
        let half = Expression::number(Rational::from_signeds(1, 2));
        let difference = Expression::difference(x.clone(), y.clone());
        let product = Expression::product(vec![x.clone(), y.clone()]);
        let cases = [
            (Expression::difference(x.clone(), difference.clone()), "x - (x - y)"),
            (Expression::quotient(difference, product.clone()), "(x - y)/(x*y)"),
            (Expression::quotient(product, half.clone()), "x*y/(1/2)"),
            (Expression::power(Expression::negation(x.clone()), half), "(-x)^(1/2)"),
            (Expression::negation(Expression::power(x, Expression::number(-2))), "-x^(-2)"),
            (Expression::number(Rational::from_signeds(193, 50)), "3.86"),
        ];
        for (expression, text) in cases {
            assert_eq!(expression.to_string(), text);
        }
    }
}
