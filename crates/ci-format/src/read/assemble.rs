//! From an outline to a document: settle the names, then expand the statements.

use std::collections::BTreeMap;

use ci_poly::{Parser, Polynomial, Rational};

use super::outline::{Outline, check_distinct};
use super::source::{Source, Span, shifted};
use super::{Reading, doubts};
use crate::{Constraint, Diagnostic, Document, Format, ReadError};

const MAX_NAMES: usize = 1000;
/// More remarks than this would not be read.
const MAX_REMARKS: usize = 8;

/// How a name is used in the statements.
pub(super) struct Usage {
    pub(super) name: String,
    pub(super) first: Span,
    pub(super) always_before_bracket: bool,
}

pub(super) fn assemble(
    source: &Source,
    outline: &Outline,
    requested: &[(String, Option<Rational>)],
) -> Result<Reading, ReadError> {
    if !outline.statements.iter().any(|statement| statement.is_equation()) {
        let empty = source.code().trim().is_empty() && outline.variables.is_none();
        let message = if empty {
            "the file is empty: it has no equations"
        } else {
            "the file has no equations"
        };
        return Err(Diagnostic::new(message)
            .with_help("write one equation a line, such as x^2 = 2")
            .into());
    }
    let parameters = parameters(source, outline, requested)?;
    let is_variable = |name: &String| parameters.iter().all(|parameter| parameter.0 != *name);
    let mut inferred =
        if outline.variables.is_none() { usages(source, outline)? } else { Vec::new() };
    if outline.format == Format::Phc {
        check_phc_names(source, outline, &inferred)?;
    }
    inferred.retain(|usage| is_variable(&usage.name));
    let declared = outline.variables.iter().flatten().map(|declared| &declared.name);
    let found = inferred.iter().map(|usage| &usage.name);
    let variables: Vec<String> =
        declared.filter(|name| is_variable(name)).chain(found).cloned().collect();
    let names: Vec<&String> = variables.iter().chain(parameters.iter().map(|p| &p.0)).collect();

    doubts::shared_bounds(source, outline)?;
    let mut remarks = doubts::commas(source, outline, variables.len())?;
    let mut parser = Parser::new(&names);
    let (equations, constraints) = expand(source, outline, &mut parser, &mut remarks)?;
    remarks.extend(
        doubts::names(source, &inferred, &names, &names[variables.len()..]).take(MAX_REMARKS),
    );
    remarks.extend(doubts::data(source, outline));
    remarks.extend(doubts::layout(source, outline, &equations, variables.len(), &mut parser));
    remarks.truncate(MAX_REMARKS);

    let document = Document::new(variables, parameters, equations, constraints)
        .map_err(|error| Diagnostic::new(error.to_string()))?;
    check_requested_occur(source, outline, requested)?;
    Ok(Reading { document, format: outline.format, remarks })
}

pub(super) fn check_name_count(
    source: &Source,
    count: usize,
    last: &Span,
) -> Result<(), ReadError> {
    if count <= MAX_NAMES {
        return Ok(());
    }
    let message = format!("there are more variables and parameters than the limit of {MAX_NAMES}");
    Err(ReadError::Limit(source.at(last, message)))
}

/// The file's parameters, and then the caller's.
fn parameters(
    source: &Source,
    outline: &Outline,
    requested: &[(String, Option<Rational>)],
) -> Result<Vec<(String, Option<Rational>)>, ReadError> {
    let declarations = || outline.variables.iter().flatten().chain(&outline.parameters);
    for (declared, count) in declarations().zip(1..) {
        check_name_count(source, count, &declared.span)?;
    }
    check_distinct(source, declarations())?;
    let mut parameters: Vec<_> = outline
        .parameters
        .iter()
        .map(|declared| (declared.name.clone(), declared.value.clone()))
        .collect();
    for (name, value) in requested {
        let name = Parser::name(name).unwrap_or_else(|| name.clone());
        match parameters.iter_mut().find(|parameter| parameter.0 == name) {
            Some(parameter) => parameter.1 = value.clone().or(parameter.1.take()),
            None => parameters.push((name, value.clone())),
        }
    }
    Ok(parameters)
}

/// A parameter that the file never mentions is a slip of the keyboard.
fn check_requested_occur(
    source: &Source,
    outline: &Outline,
    requested: &[(String, Option<Rational>)],
) -> Result<(), ReadError> {
    if requested.is_empty() {
        return Ok(());
    }
    let declared =
        outline.variables.iter().flatten().chain(&outline.parameters).map(|d| d.name.clone());
    let mut known: Vec<String> = declared.collect();
    for usage in usages(source, outline)? {
        if !known.contains(&usage.name) {
            known.push(usage.name);
        }
    }
    for name in requested.iter().filter_map(|(name, _)| Parser::name(name)) {
        // Reserved names such as `pi` are not among the usages.
        let reserved = Parser::names_in(&name).next().is_none() && source.code().contains(&name);
        if !reserved && !known.contains(&name) {
            return Err(Diagnostic::new(format!(
                "the parameter `{name}` does not occur in the file"
            ))
            .with_help(format!("its names are {}", known.join(", ")))
            .into());
        }
    }
    Ok(())
}

/// The names in the statements, in order of first appearance.
fn usages(source: &Source, outline: &Outline) -> Result<Vec<Usage>, ReadError> {
    let mut usages: Vec<Usage> = Vec::new();
    let mut positions = BTreeMap::new();
    for side in outline.statements.iter().flat_map(|statement| &statement.sides) {
        for (name, span) in Parser::names_in(source.text(side)) {
            let span = shifted(span, side.start);
            let before_bracket = source.code()[span.end..].starts_with('(');
            let position = *positions.entry(name).or_insert_with_key(|name: &String| {
                usages.push(Usage {
                    name: name.clone(),
                    first: span.clone(),
                    always_before_bracket: true,
                });
                usages.len() - 1
            });
            usages[position].always_before_bracket &= before_bracket;
            check_name_count(source, usages.len(), &span)?;
        }
    }
    Ok(usages)
}

fn check_phc_names(source: &Source, outline: &Outline, usages: &[Usage]) -> Result<(), Diagnostic> {
    if let Some(unit) = usages.iter().find(|usage| usage.name.eq_ignore_ascii_case("i")) {
        let message = format!(
            "`{}` is the imaginary unit in a PHCpack file, and coefficients must be real",
            unit.name
        );
        let help = "split each equation into its real and imaginary parts, or rename it if it is a variable";
        return Err(source.at(&unit.first, message).with_help(help));
    }
    match &outline.announced {
        Some((count, span)) if *count != usages.len() => {
            let names: Vec<&str> = usages.iter().map(|usage| usage.name.as_str()).collect();
            let message =
                format!("this PHCpack file announces {count} variables, but has {}", names.len());
            Err(source.at(span, message).with_help(format!("its names are {}", names.join(", "))))
        }
        _ => Ok(()),
    }
}

/// The equations, zero ones included, and the constraints.
fn expand(
    source: &Source,
    outline: &Outline,
    parser: &mut Parser,
    remarks: &mut Vec<Diagnostic>,
) -> Result<(Vec<Polynomial>, Vec<Constraint>), ReadError> {
    let (mut equations, mut constraints) = (Vec::new(), Vec::new());
    for statement in &outline.statements {
        let mut sides = Vec::new();
        for side in &statement.sides {
            let parsed = parser.polynomial(source.text(side));
            let refusal = |error| {
                doubts::derivative(source, side)
                    .map_or_else(|| source.parse_error(side.start, &error), Into::into)
            };
            sides.push(parsed.map_err(refusal)?);
            let room = MAX_REMARKS.saturating_sub(remarks.len());
            let made = parser.remarks().iter().take(room);
            remarks.extend(
                made.map(|remark| source.at(&shifted(remark.span(), side.start), remark.message())),
            );
        }
        for (pair, relation) in sides.windows(2).zip(&statement.relations) {
            let difference = &pair[0] - &pair[1];
            match *relation {
                Some(relation) => constraints.push(Constraint::new(difference, relation)),
                None => equations.push(difference),
            }
        }
        if statement.relations.is_empty() {
            equations.append(&mut sides);
        }
    }
    Ok((equations, constraints))
}
