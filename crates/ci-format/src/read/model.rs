//! A text with more than polynomials in it, read as a [`Model`].

use std::collections::BTreeSet;

use ci_model::{Comparison, Expression, Inequality, Model};
use ci_syntax::{DEGREE, Names, names_in};

use super::declaration::Declaration;
use super::formula::Formulas;
use super::outline::Outline;
use super::source::{Snippet, Source, shifted};
use super::symbols::Symbols;
use crate::{Diagnostic, ReadError, Relation};

pub(super) fn read(
    source: &Source,
    outline: &Outline,
    symbols: &Symbols,
) -> Result<(Model, Vec<Diagnostic>), ReadError> {
    let names = names(outline, symbols);
    let mut formulas = Formulas::new(source, &names);
    let defined: BTreeSet<&String> = outline.definitions.iter().map(|d| &d.name).collect();
    let mut model = Model { variables: symbols.variables.clone(), ..Model::default() };
    for parameter in &symbols.parameters {
        let value = match (&parameter.given, parameter.written) {
            (Some(given), _) => Some(Expression::number(given.clone())),
            (None, Some(written)) => {
                if outline.parameters.iter().any(|declared| declared.name == parameter.name) {
                    check_constant(source, written, &defined)?;
                }
                Some(formulas.of(written)?)
            }
            (None, None) => None,
        };
        model.parameters.push((parameter.name.clone(), value));
    }
    // A name that the caller has made a parameter loses its formula, unless the file declares both.
    let mut freed: BTreeSet<&String> = symbols.parameter_names().collect();
    outline.parameters.iter().for_each(|declared| _ = freed.remove(&declared.name));
    let mut named = |list: &[Declaration]| -> Result<Vec<_>, ReadError> {
        let kept = list.iter().filter(|declared| !freed.contains(&declared.name));
        let pairs = kept.filter_map(|declared| Some((&declared.name, declared.formula.as_ref()?)));
        pairs.map(|(name, formula)| Ok((name.clone(), formulas.of(formula)?))).collect()
    };
    model.definitions = named(&outline.definitions)?;
    model.initial = named(&outline.initial)?;
    model.rates = named(&outline.rates)?;
    for statement in &outline.statements {
        let sides = statement.sides.iter().map(|side| formulas.at(side));
        let mut sides: Vec<Expression> = sides.collect::<Result<_, _>>()?;
        for (pair, relation) in sides.windows(2).zip(&statement.relations) {
            let (left, right) = (pair[0].clone(), pair[1].clone());
            match relation.map(comparison) {
                Some(comparison) => model.inequalities.push(Inequality { left, comparison, right }),
                None => model
                    .equations
                    .push(Expression::difference(left, right).at(statement.span.clone())),
            }
        }
        if statement.relations.is_empty() {
            model.equations.append(&mut sides);
        }
    }
    Ok((model, formulas.remarks))
}

/// The variables, parameters and definitions, and any name in a definition that nothing uses.
fn names(outline: &Outline, symbols: &Symbols) -> Names {
    let mut names: Vec<String> = symbols.names().into_iter().cloned().collect();
    names.extend(outline.definitions.iter().map(|defined| defined.name.clone()));
    if outline.variables.is_none() || !outline.rates.is_empty() {
        let formulas = outline.definitions.iter().filter_map(|defined| defined.formula.as_ref());
        let used = formulas.flat_map(|formula| names_in(&formula.text)).map(|(name, _)| name);
        names.extend(used.filter(|name| name != DEGREE).collect::<BTreeSet<_>>());
    }
    let mut seen = BTreeSet::new();
    names.retain(|name| seen.insert(name.clone()));
    Names::new(&names)
}

/// A value in terms of another parameter would not follow it, as its author expects.
fn check_constant(
    source: &Source,
    value: &Snippet,
    defined: &BTreeSet<&String>,
) -> Result<(), Diagnostic> {
    let mut names = names_in(&value.text);
    names.find(|(name, _)| !defined.contains(name) && name != DEGREE).map_or(
        Ok(()),
        |(name, at)| {
            let help = match name.as_str() {
                "e" | "E" => "for Euler's number, write exp(1)",
                _ => "a name for a formula in other names goes on a `definitions:` line",
            };
            let message = format!("`{name}` is not a number");
            Err(source.at(&shifted(at, value.start), message).with_help(help))
        },
    )
}

pub(crate) fn comparison(relation: Relation) -> Comparison {
    match relation {
        Relation::Greater => Comparison::Greater,
        Relation::GreaterOrEqual => Comparison::GreaterOrEqual,
        Relation::Less => Comparison::Less,
        Relation::LessOrEqual => Comparison::LessOrEqual,
        Relation::NotEqual => Comparison::NotEqual,
    }
}
