//! From MathML to formulas, with function definitions put in and constant conditions decided.

use std::collections::BTreeMap;

use ci_model::{Expression, Function};

use crate::error::{Error, Result, quoted};
use crate::operators;
use crate::table::Table;
use crate::xml::{self, Element, child, children, tag};

/// The value that level 3 of SBML fixes.
const AVOGADRO: &str = "6.02214179e23";

/// When a formula is to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Moment {
    Start,
    Always,
}

/// What the names in a formula mean.
pub(crate) trait Symbols<'a> {
    /// The value of `id`, which stands in the element `at`.
    fn value(&mut self, id: &str, at: Element<'a>, moment: Moment) -> Result<Expression>;
    fn rate_of_change(&mut self, formula: &Expression) -> Result<Expression>;
    fn function(&self, id: &str) -> Option<Element<'a>>;
    fn table(&mut self) -> &mut Table;
}

/// The formula in a `math` element.
pub(crate) fn translate<'a>(
    math: Element<'a>,
    moment: Moment,
    symbols: &mut dyn Symbols<'a>,
) -> Result<Expression> {
    Translation { symbols, moment, arguments: None }.formula(math)
}

struct Translation<'s, 'a> {
    symbols: &'s mut dyn Symbols<'a>,
    moment: Moment,
    /// Inside a function, which sees nothing else.
    arguments: Option<BTreeMap<String, Expression>>,
}

fn only_child(element: Element<'_>) -> Result<Element<'_>> {
    let mut inside = children(element).filter(|child| !tag(*child).starts_with("annotation"));
    match (inside.next(), inside.next()) {
        (Some(only), None) => Ok(only),
        _ => Err(Error::invalid(element, format!("<{}> must hold one formula", tag(element)))),
    }
}

fn name(element: Element) -> String {
    xml::texts(element).concat()
}

/// The last word of the address that defines a `csymbol`.
fn meaning(csymbol: Element<'_>) -> &str {
    let address = csymbol.attribute("definitionURL").unwrap_or_default().trim();
    address.strip_prefix("http://www.sbml.org/sbml/symbols/").unwrap_or(address)
}

fn unknown_symbol(csymbol: Element) -> Error {
    Error::unsupported(csymbol, format!("`{}` is not supported", quoted(meaning(csymbol))))
}

fn number(cn: Element) -> Result<Expression> {
    if cn.attribute("base").is_some_and(|base| base.trim() != "10") {
        return Err(Error::unsupported(cn, "numbers must be in base 10"));
    }
    let read = |text: &str| xml::number(text, cn).map(Expression::number);
    match (cn.attribute("type").map_or("real", str::trim), &xml::texts(cn)[..]) {
        ("real" | "integer" | "double", [text]) => read(text),
        ("e-notation", [mantissa, exponent]) => read(&format!("{mantissa}e{exponent}")),
        ("rational", [above, below]) => Ok(Expression::quotient(read(above)?, read(below)?)),
        _ => Err(Error::invalid(cn, "this <cn> is no number of SBML")),
    }
}

impl<'a> Translation<'_, 'a> {
    fn formula(&mut self, element: Element<'a>) -> Result<Expression> {
        self.symbols.table().enter().map_err(|error| error.at(element))?;
        let formula = match tag(element) {
            "apply" => self.application(element),
            "piecewise" => self.piecewise(element),
            "math" | "semantics" | "degree" | "logbase" | "otherwise" => {
                only_child(element).and_then(|only| self.formula(only))
            }
            _ => self.atom(element),
        };
        let table = self.symbols.table();
        table.leave();
        formula.and_then(|f| table.admit(&f).map(|()| f)).map_err(|error| error.at(element))
    }

    fn atom(&mut self, element: Element<'a>) -> Result<Expression> {
        match tag(element) {
            "cn" => number(element),
            "ci" => {
                let id = name(element);
                let Some(arguments) = &self.arguments else {
                    return self.symbols.value(&id, element, self.moment);
                };
                arguments.get(&id).cloned().ok_or_else(|| {
                    Error::invalid(element, format!("`{}` is not an argument", quoted(&id)))
                })
            }
            "csymbol" => match meaning(element) {
                "avogadro" => xml::number(AVOGADRO, element).map(Expression::number),
                "time" if self.moment == Moment::Start => Ok(Expression::number(0)),
                "time" => {
                    Err(Error::unsupported(element, "rates that depend on time are not supported"))
                }
                _ => Err(unknown_symbol(element)),
            },
            "pi" => Ok(Expression::pi()),
            "exponentiale" => Ok(Expression::call(Function::Exp, Expression::number(1))),
            "true" => Ok(Expression::number(1)),
            "false" => Ok(Expression::number(0)),
            other => {
                Err(Error::unsupported(element, format!("<{}> is no finite number", quoted(other))))
            }
        }
    }

    fn application(&mut self, apply: Element<'a>) -> Result<Expression> {
        let mut parts = children(apply);
        let head = parts.next().ok_or_else(|| Error::invalid(apply, "an <apply> is empty"))?;
        if tag(head) == "csymbol" && (meaning(head), self.moment) != ("rateOf", Moment::Always) {
            return Err(unknown_symbol(head));
        }
        let (qualifiers, plain): (Vec<_>, Vec<_>) =
            parts.partition(|part| matches!(tag(*part), "degree" | "logbase"));
        let mut operands = Vec::new();
        for part in plain.into_iter().chain(qualifiers) {
            operands.push(self.formula(part)?);
        }
        match (tag(head), &operands[..]) {
            ("ci", _) => self.call(head, operands),
            ("csymbol", [operand]) => self.symbols.rate_of_change(operand),
            (operator, _) => operators::apply(operator, &operands, self.symbols.table()),
        }
    }

    fn call(&mut self, head: Element<'a>, operands: Vec<Expression>) -> Result<Expression> {
        let id = name(head);
        let fault = |fault: &str| Error::invalid(head, format!("`{}` {fault}", quoted(&id)));
        let math = self.symbols.function(&id).and_then(|function| child(function, "math"));
        let mut lambda = math.ok_or_else(|| fault("is no function with a formula"))?;
        while matches!(tag(lambda), "math" | "semantics") {
            lambda = only_child(lambda)?;
        }
        let (bound, body): (Vec<_>, Vec<_>) = children(lambda).partition(|p| tag(*p) == "bvar");
        let ("lambda", &[body]) = (tag(lambda), &body[..]) else {
            return Err(fault("is no <lambda> of one formula"));
        };
        if bound.len() != operands.len() {
            return Err(fault(&format!("takes {} arguments", bound.len())));
        }
        let names = bound.into_iter().map(|bvar| only_child(bvar).map(name));
        let arguments =
            Some(names.collect::<Result<Vec<_>>>()?.into_iter().zip(operands).collect());
        Translation { symbols: self.symbols, moment: self.moment, arguments }.formula(body)
    }

    /// Only the piece that holds is read, so the others may be out of scope.
    fn piecewise(&mut self, piecewise: Element<'a>) -> Result<Expression> {
        for piece in children(piecewise).filter(|piece| tag(*piece) != "otherwise") {
            let ("piece", &[value, condition]) =
                (tag(piece), &children(piece).collect::<Vec<_>>()[..])
            else {
                return Err(Error::invalid(piece, "a <piece> is a value and a condition"));
            };
            let condition = self.formula(condition)?;
            if operators::decide("a piecewise condition", &condition, self.symbols.table())? != 0u32
            {
                return self.formula(value);
            }
        }
        let otherwise = child(piecewise, "otherwise");
        self.formula(otherwise.ok_or_else(|| Error::invalid(piecewise, "no piece holds"))?)
    }
}
