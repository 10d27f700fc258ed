//! MathML's operators, applied to formulas.

use ci_model::{Expression, Function, Node};
use malachite::base::num::arithmetic::traits::{Ceiling, Factorial, Floor};
use malachite::{Natural, Rational};

use crate::error::{Error, ErrorKind, Result, quoted};
use crate::table::{Dependence, Table};
use crate::tuning::{CONSTANT_BITS, MAX_DIGITS};

/// `operator` of the `operands`. The degree of a root and the base of a logarithm come last.
pub(crate) fn apply(
    operator: &str,
    operands: &[Expression],
    table: &mut Table,
) -> Result<Expression> {
    if let Some(formula) = algebraic(operator, operands) {
        return Ok(formula);
    }
    match (operator, operands) {
        ("power", [base, exponent]) => {
            require_steady("an exponent", exponent, table)?;
            Ok(Expression::power(base.clone(), exponent.clone()))
        }
        ("root", [radicand, degree]) => {
            require_steady("the degree of a root", degree, table)?;
            Ok(match degree.node() {
                Node::Number(two) if *two == 2u32 => call(Function::Sqrt, radicand),
                _ => Expression::power(radicand.clone(), Expression::reciprocal(degree.clone())),
            })
        }
        _ => match transcendental(operator, operands) {
            Some(formula) => {
                require_steady(&format!("the transcendental `{operator}`"), &formula, table)?;
                Ok(formula)
            }
            None => discontinuous(operator, operands, table),
        },
    }
}

/// The value of a formula on which `what` turns; if it is irrational, a number between the same
/// two integers.
pub(crate) fn decide(what: &str, formula: &Expression, table: &mut Table) -> Result<Rational> {
    require_steady(what, formula, table)?;
    if let Dependence::Parameter(name) = table.dependence(formula)? {
        return Err(depends(what, &format!("the freed parameter `{name}`")));
    }
    let value = table.commit_to(formula)?;
    let enclosed = || {
        let bounds = value.enclose(CONSTANT_BITS)?.enclosure();
        let is_clear = bounds.as_point().is_some() || bounds.lo().ceiling() > *bounds.hi();
        is_clear.then(|| bounds.midpoint())
    };
    value.rational().or_else(enclosed).ok_or_else(|| {
        let formula = quoted(&formula.to_string());
        let message = format!("{what} turns on {formula}, which is undefined or too close to call");
        Error::new(ErrorKind::Unsupported, message)
    })
}

fn require_steady(what: &str, formula: &Expression, table: &mut Table) -> Result<()> {
    match table.dependence(formula)? {
        Dependence::Variable(name) => Err(depends(what, &format!("the variable `{name}`"))),
        _ => Ok(()),
    }
}

fn depends(what: &str, cause: &str) -> Error {
    let message = format!("{what} is supported only for constants, and this depends on {cause}");
    Error::new(ErrorKind::Unsupported, message)
}

fn call(function: Function, argument: &Expression) -> Expression {
    Expression::call(function, argument.clone())
}

fn half(formula: Expression) -> Expression {
    Expression::quotient(formula, Expression::number(2))
}

fn algebraic(operator: &str, operands: &[Expression]) -> Option<Expression> {
    Some(match (operator, operands) {
        ("plus", _) => Expression::sum(operands.to_vec()),
        ("times", _) => Expression::product(operands.to_vec()),
        ("minus", [x]) => Expression::negation(x.clone()),
        ("minus", [x, y]) => Expression::difference(x.clone(), y.clone()),
        ("divide", [x, y]) => Expression::quotient(x.clone(), y.clone()),
        ("abs", [x]) => call(Function::Abs, x),
        ("root", [x]) => call(Function::Sqrt, x),
        ("max" | "min", [x]) => x.clone(),
        ("max" | "min", [_, _, ..]) => {
            let (left, right) = operands.split_at(operands.len() / 2);
            let (x, y) = (algebraic(operator, left)?, algebraic(operator, right)?);
            let gap = call(Function::Abs, &Expression::difference(x.clone(), y.clone()));
            let gap = if operator == "max" { gap } else { Expression::negation(gap) };
            half(Expression::sum(vec![x, y, gap]))
        }
        _ => return None,
    })
}

fn transcendental(operator: &str, operands: &[Expression]) -> Option<Expression> {
    let x = match (operator, operands) {
        ("log", [x, base]) if *base != Expression::number(10) => {
            return Some(Expression::quotient(call(Function::Ln, x), call(Function::Ln, base)));
        }
        ("log", [x, _]) | (_, [x]) => x,
        _ => return None,
    };
    let of = |operator, x: &Expression| transcendental(operator, std::slice::from_ref(x));
    let plus = |x: Expression, n: i32| Expression::sum(vec![x, Expression::number(n)]);
    let inverse = Expression::reciprocal(x.clone());
    let [up, down] = [x, &Expression::negation(x.clone())].map(|x| call(Function::Exp, x));
    let area = |sign| {
        let radicand = plus(Expression::power(x.clone(), Expression::number(2)), sign);
        call(Function::Ln, &Expression::sum(vec![x.clone(), call(Function::Sqrt, &radicand)]))
    };
    Some(match operator {
        "exp" => up,
        "ln" => call(Function::Ln, x),
        "log" => call(Function::Log10, x),
        "sin" => call(Function::Sin, x),
        "cos" => call(Function::Cos, x),
        "tan" => call(Function::Tan, x),
        "sec" => Expression::reciprocal(of("cos", x)?),
        "csc" => Expression::reciprocal(of("sin", x)?),
        "cot" => Expression::quotient(of("cos", x)?, of("sin", x)?),
        "arcsin" => call(Function::Asin, x),
        "arccos" => call(Function::Acos, x),
        "arctan" => call(Function::Atan, x),
        "arcsec" => of("arccos", &inverse)?,
        "arccsc" => of("arcsin", &inverse)?,
        "arccot" => of("arctan", &inverse)?,
        "sinh" => half(Expression::difference(up, down)),
        "cosh" => half(Expression::sum(vec![up, down])),
        "tanh" => Expression::quotient(of("sinh", x)?, of("cosh", x)?),
        "sech" => Expression::reciprocal(of("cosh", x)?),
        "csch" => Expression::reciprocal(of("sinh", x)?),
        "coth" => Expression::reciprocal(of("tanh", x)?),
        "arcsinh" => area(1),
        "arccosh" => area(-1),
        "arctanh" => {
            let below = plus(Expression::negation(x.clone()), 1);
            half(call(Function::Ln, &Expression::quotient(plus(x.clone(), 1), below)))
        }
        "arcsech" => of("arccosh", &inverse)?,
        "arccsch" => of("arcsinh", &inverse)?,
        "arccoth" => of("arctanh", &inverse)?,
        _ => return None,
    })
}

/// Operators with jumps, which are worked out at once. Truth is 1, and all but 0 is true.
fn discontinuous(operator: &str, operands: &[Expression], table: &mut Table) -> Result<Expression> {
    let what = match operator {
        "floor" | "ceiling" | "factorial" | "quotient" | "rem" => format!("`{operator}`"),
        _ => format!("a piecewise condition (`{}`)", quoted(operator)),
    };
    let mut value = |formula: &Expression| decide(&what, formula, table);
    let mut chain = |holds: fn(&Rational, &Rational) -> bool| {
        operands.windows(2).try_fold(true, |all, pair| {
            let difference = Expression::difference(pair[0].clone(), pair[1].clone());
            Ok::<_, Error>(all && holds(&value(&difference)?, &0.into()))
        })
    };
    let truth = match (operator, operands) {
        ("eq", _) => chain(Rational::eq)?,
        ("neq", [_, _]) => chain(Rational::ne)?,
        ("lt", _) => chain(Rational::lt)?,
        ("leq", _) => chain(Rational::le)?,
        ("gt", _) => chain(Rational::gt)?,
        ("geq", _) => chain(Rational::ge)?,
        ("not", [x]) => value(x)? == 0u32,
        ("implies", [x, y]) => value(x)? == 0u32 || value(y)? != 0u32,
        ("and" | "or" | "xor", _) => {
            let values = operands.iter().map(value).collect::<Result<Vec<_>>>()?;
            let count = values.iter().filter(|value| **value != 0u32).count();
            match operator {
                "and" => count == values.len(),
                "or" => count > 0,
                _ => count % 2 == 1,
            }
        }
        ("floor", [x]) => return Ok(Expression::number(value(x)?.floor())),
        ("ceiling", [x]) => return Ok(Expression::number(value(x)?.ceiling())),
        ("quotient" | "rem", [x, y]) => {
            let ratio = value(&Expression::quotient(x.clone(), y.clone()))?;
            let whole =
                Expression::number(if ratio < 0u32 { ratio.ceiling() } else { ratio.floor() });
            let taken = Expression::product(vec![whole.clone(), y.clone()]);
            return Ok(if operator == "rem" {
                Expression::difference(x.clone(), taken)
            } else {
                whole
            });
        }
        ("factorial", [x]) => {
            let n = u64::try_from(&value(x)?).ok().filter(|&n| n <= MAX_DIGITS as u64);
            let message = format!("`factorial` needs a whole number from 0 to {MAX_DIGITS}");
            let n = n.ok_or_else(|| Error::new(ErrorKind::Unsupported, message))?;
            table.charge(n as usize)?;
            return Ok(Expression::number(Natural::factorial(n)));
        }
        _ => {
            let (operator, count) = (quoted(operator), operands.len());
            let message = format!("SBML has no operator <{operator}> of {count} operands");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
    };
    Ok(Expression::number(u8::from(truth)))
}
