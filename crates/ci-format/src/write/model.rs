//! A model as a `.ci` file, in its author's own terms.

use std::collections::BTreeSet;

use ci_model::{Expression, Model, Node};

use crate::tuning::LINE_WIDTH;

pub(super) fn text(model: &Model, remarks: &mut Vec<String>) -> String {
    let parameters = model.parameters.iter().map(|parameter| &parameter.0);
    let defined = model.definitions.iter().map(|definition| &definition.0);
    let names: BTreeSet<&str> =
        model.variables.iter().chain(parameters).chain(defined).map(String::as_str).collect();
    // A declared `pi` hides the constant, and a declared `sqrt` the function.
    let mut model = model.clone();
    for word in built_in_words(&mut model).into_iter().filter(|word| names.contains(word)) {
        let mut candidates = (1..).map(|i| format!("{word}_{i}"));
        let new = candidates.find(|new| !names.contains(&**new)).unwrap_or_default();
        remarks
            .push(format!("the name {word} has another meaning here, so it is written as {new}"));
        rename(&mut model, word, &new);
    }
    let text = lines(&model).join("\n") + "\n";
    let is_rival = |name: &&str| name.trim_end_matches(|c: char| c.is_ascii_digit()) == "e";
    if names.iter().any(is_rival) { padded_exponents(&text) } else { text }
}

fn formulas(model: &mut Model) -> impl Iterator<Item = &mut Expression> {
    let Model { parameters, definitions, equations, rates, initial, inequalities, .. } = model;
    let named = definitions.iter_mut().chain(rates).chain(initial).map(|named| &mut named.1);
    let values = parameters.iter_mut().flat_map(|parameter| &mut parameter.1);
    let sides = inequalities.iter_mut().flat_map(|it| [&mut it.left, &mut it.right]);
    named.chain(values).chain(equations).chain(sides)
}

/// The functions and constants that the formulas use.
fn built_in_words(model: &mut Model) -> BTreeSet<&'static str> {
    let mut pending: Vec<&Expression> = formulas(model).map(|formula| &*formula).collect();
    let mut words = BTreeSet::new();
    while let Some(formula) = pending.pop() {
        words.extend(match formula.node() {
            Node::Pi => Some("pi"),
            Node::Call(function, _) => Some(function.name()),
            _ => None,
        });
        pending.extend(formula.operands());
    }
    words
}

fn rename(model: &mut Model, old: &str, new: &str) {
    for formula in formulas(model) {
        *formula = formula.substitute(&|name| (name == old).then(|| Expression::name(new)));
    }
    let Model { variables, parameters, definitions, rates, initial, .. } = model;
    let named = definitions.iter_mut().chain(rates).chain(initial).map(|named| &mut named.0);
    let names = named.chain(variables).chain(parameters.iter_mut().map(|it| &mut it.0));
    names.filter(|name| *name == old).for_each(|name| new.clone_into(name));
}

/// Spells `2e-7` as `2e-07`, which is a number even beside a name `e`.
fn padded_exponents(text: &str) -> String {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let pad = |word: &str| match word.split_once('e') {
        Some((digits, rest)) if word.starts_with(|c: char| c.is_ascii_digit()) => match rest {
            "-" | "+" => format!("{word}0"),
            _ => format!("{digits}e+0{rest}"),
        },
        _ => word.to_owned(),
    };
    text.split_inclusive(|c| !is_part(c)).map(pad).collect()
}

fn lines(model: &Model) -> Vec<String> {
    let valued = |(name, value): &(String, Expression)| format!("{name} = {value}");
    let parameters = model.parameters.iter().map(|(name, value)| match value {
        Some(value) => format!("{name} = {value}"),
        None => name.clone(),
    });
    let (constants, definitions): (Vec<_>, Vec<_>) =
        model.definitions.iter().partition(|(_, formula)| formula.names().next().is_none());
    let mut lines = Vec::new();
    lines.extend(list("variables:", model.variables.iter().cloned()));
    lines.extend(list("parameters:", parameters));
    lines.extend(list("constants:", constants.into_iter().map(valued)));
    if !definitions.is_empty() {
        lines.push("definitions:".to_owned());
        lines.extend(definitions.into_iter().map(|defined| format!("  {}", valued(defined))));
    }
    lines.extend(list("initial:", model.initial.iter().map(valued)));
    lines.extend(model.rates.iter().map(|(name, rate)| format!("{name}' = {rate}")));
    lines.extend(model.equations.iter().map(equation));
    if model.rates.is_empty() && model.equations.is_empty() {
        lines.push("0".to_owned());
    }
    lines.extend(model.inequalities.iter().map(ToString::to_string));
    lines
}

/// The lines of a header with its items; none if there is no item.
fn list(header: &str, items: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            None => lines.push(format!("{header} {item}")),
            Some(line) if line.len() + item.len() + ", ,".len() <= LINE_WIDTH => {
                *line += &format!(", {item}");
            }
            Some(line) => {
                line.push(',');
                lines.push(format!("  {item}"));
            }
        }
    }
    lines
}

fn equation(formula: &Expression) -> String {
    if let Node::Sum(terms) = formula.node()
        && let [left, last] = terms.as_slice()
        && let Node::Negation(right) = last.node()
    {
        return format!("{} = {right}", left_side(left));
    }
    format!("{} = 0", left_side(formula))
}

/// A bare `pi = 3` would be read as a definition.
fn left_side(formula: &Expression) -> String {
    if *formula.node() == Node::Pi { "(pi)".to_owned() } else { formula.to_string() }
}
