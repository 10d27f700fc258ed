//! A text that holds only polynomials with rational coefficients, multiplied out as it is read.

use ci_poly::{ParseErrorKind, Parser, Polynomial, Rational};

use super::outline::Outline;
use super::source::{Source, shifted};
use super::symbols::Symbols;
use super::{doubts, phc};
use crate::tuning::MAX_REMARKS;
use crate::{Constraint, Diagnostic, Document, Format, ReadError};

/// Why the text was not read as polynomials.
pub(super) enum Stop {
    /// It must be read as formulas.
    NotPolynomial,
    Refused(ReadError),
}

pub(super) fn read(
    source: &Source,
    outline: &Outline,
    symbols: &Symbols,
) -> Result<(Document, Vec<Diagnostic>), Stop> {
    if [&outline.definitions, &outline.rates, &outline.initial].iter().any(|list| !list.is_empty())
    {
        return Err(Stop::NotPolynomial);
    }
    let parameters = values(source, symbols)?;
    let mut names: Vec<&str> = symbols.names().into_iter().map(String::as_str).collect();
    let own = names.len();
    if outline.format == Format::Phc {
        names.extend(phc::UNITS);
    }
    let mut parser = Parser::new(&names);
    let (mut equations, mut constraints, mut remarks) = (Vec::new(), Vec::new(), Vec::new());
    for statement in &outline.statements {
        let mut sides = Vec::new();
        for side in &statement.sides {
            let mut expanded = expand(source, &mut parser, source.text(side), side.start)?;
            if own < names.len() {
                let real = phc::real(&expanded, own);
                expanded = real.ok_or_else(|| Stop::Refused(phc::not_real(source, side).into()))?;
            }
            sides.push(expanded);
            let made = parser.remarks().iter().take(MAX_REMARKS.saturating_sub(remarks.len()));
            remarks.extend(made.map(|r| source.at(&shifted(r.span(), side.start), r.message())));
        }
        for (index, relation) in statement.relations.iter().enumerate() {
            let difference = &sides[index] - &sides[index + 1];
            match *relation {
                Some(relation) => constraints.push(
                    Constraint::new(difference, relation).spelt(&statement.spelling(source, index)),
                ),
                None => equations.push(difference),
            }
        }
        if statement.relations.is_empty() {
            equations.append(&mut sides);
        }
    }
    remarks.extend(doubts::contradiction(source, outline, &equations));
    remarks.extend(doubts::surplus(source, outline, &mut parser));
    match Document::new(symbols.variables.clone(), parameters, equations, constraints) {
        Ok(document) => Ok((document, remarks)),
        Err(error) => Err(Stop::Refused(source.document_error(&error))),
    }
}

fn values(source: &Source, symbols: &Symbols) -> Result<Vec<(String, Option<Rational>)>, Stop> {
    let mut numbers = Parser::new(&[] as &[&str]);
    let mut values = Vec::new();
    for parameter in &symbols.parameters {
        let written = match parameter.written {
            // What is wrong with a name here is said in one place, among the formulas.
            Some(value) if ci_syntax::names_in(&value.text).next().is_some() => {
                return Err(Stop::NotPolynomial);
            }
            Some(value) => expand(source, &mut numbers, &value.text, value.start)?.as_constant(),
            None => None,
        };
        values.push((parameter.name.clone(), parameter.given.clone().or(written)));
    }
    Ok(values)
}

fn expand(source: &Source, parser: &mut Parser, text: &str, at: usize) -> Result<Polynomial, Stop> {
    parser.polynomial(text).map_err(|error| match error.kind() {
        ParseErrorKind::NotPolynomial => Stop::NotPolynomial,
        _ => Stop::Refused(source.parse_error(at, &error)),
    })
}
