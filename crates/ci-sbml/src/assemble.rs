//! The model that is solved: the rates without the outputs, and the definitions that they use.

use std::collections::{BTreeMap, BTreeSet};

use ci_model::{Comparison, Expression, Inequality, Model};
use malachite::Rational;

use crate::derivation::Derivation;
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::outline::Outline;
use crate::table::Table;
use crate::xml::{Element, tag};

/// The model, and notes on how it was read. Each species compares with 0 as `sign` says.
pub(crate) fn assemble<'a>(
    outline: &'a Outline<'a>,
    freed: &[(String, Option<Rational>)],
    sign: Comparison,
) -> Result<(Model, Vec<String>)> {
    let table = Table::new(freed.iter().map(|(name, _)| name.clone()).collect());
    let mut derivation = Derivation::new(outline, table)?;
    let variables = derivation.variables();
    let rate = |&(id, element): &(&'a str, Element)| {
        Ok((id, derivation.rate(id).map_err(|error| error.at(element))?))
    };
    let rates: BTreeMap<_, _> = variables.iter().map(rate).collect::<Result<_>>()?;
    let outputs = outputs(&rates, &mut derivation.table)?;
    let (outputs, kept): (Vec<_>, Vec<_>) =
        variables.into_iter().partition(|(id, _)| outputs.contains(id));
    if kept.is_empty() {
        let message = "no rate depends on anything that changes, so there is nothing to solve for";
        return Err(Error::unsupported(outline.model, message));
    }

    let mut model = Model::default();
    for (id, element) in kept {
        model.variables.push(id.to_owned());
        model.rates.push((id.to_owned(), rates[id].clone()));
        model.initial.extend(derivation.start(id)?.map(|value| (id.to_owned(), value)));
        let comparison = match tag(element) {
            "species" => sign,
            "compartment" => Comparison::Greater,
            _ => continue,
        };
        let (left, right) = (Expression::name(id), Expression::number(0));
        model.inequalities.push(Inequality { left, comparison, right });
    }

    let Derivation { table, mut notes, .. } = derivation;
    let used = table.closure(model.rates.iter().chain(&model.initial).map(|(_, formula)| formula));
    let mut used: BTreeSet<String> = used.into_iter().map(str::to_owned).collect();
    used.retain(|name| !table.is_decisive(name));
    for (_, formula) in model.rates.iter_mut().chain(&mut model.initial) {
        *formula = table.settled(formula);
    }
    let formula = |name: &str| table.formula(name).map(|formula| table.settled(formula));
    for (name, value) in freed {
        if !used.contains(name) || !table.is_constant(name) {
            return Err(not_a_constant(name, outline, &table, &used));
        }
        let value = value.clone().map(Expression::number).or_else(|| formula(name));
        model.parameters.push((name.clone(), value));
    }
    let named = table.definitions().filter(|name| used.contains(*name) && !table.is_freed(name));
    let (constants, formulas): (Vec<_>, Vec<_>) = named.partition(|name| table.is_constant(name));
    let definition = |name: &str| Some((name.to_owned(), formula(name)?));
    model.definitions = constants.into_iter().chain(formulas).filter_map(definition).collect();

    if !outputs.is_empty() {
        let names: Vec<_> = outputs.iter().map(|(id, _)| format!("`{id}`")).collect();
        notes.push(format!("left out as outputs, on which no rate depends: {}", names.join(", ")));
    }
    if outline.has_constraints {
        notes.push("the model's <constraint> elements change no rate, and are not applied".into());
    }
    let mut seen = BTreeSet::new();
    notes.retain(|note| seen.insert(note.clone()));
    Ok((model, notes))
}

/// The variables on which no rate depends, or only the rates of other outputs.
fn outputs<'a>(
    rates: &BTreeMap<&'a str, Expression>,
    table: &mut Table,
) -> Result<BTreeSet<&'a str>> {
    let mut readers: BTreeMap<&'a str, usize> = rates.keys().map(|&id| (id, 0)).collect();
    let mut inputs = BTreeMap::new();
    for (&id, rate) in rates {
        let names = table.closure([rate]);
        let work = names.iter().filter_map(|name| table.formula(name)).map(Expression::size).sum();
        let read: Vec<&'a str> =
            names.iter().filter_map(|name| Some(*rates.get_key_value(*name)?.0)).collect();
        table.charge(work)?;
        read.iter().for_each(|input| *readers.entry(input).or_default() += 1);
        inputs.insert(id, read);
    }
    let mut pending: Vec<_> = rates.keys().copied().filter(|id| readers[id] == 0).collect();
    let mut outputs = BTreeSet::new();
    while let Some(output) = pending.pop() {
        outputs.insert(output);
        for &input in &inputs[output] {
            let count = readers.entry(input).or_default();
            *count -= 1;
            pending.extend((*count == 0).then_some(input));
        }
    }
    Ok(outputs)
}

fn not_a_constant(name: &str, outline: &Outline, table: &Table, used: &BTreeSet<String>) -> Error {
    let is_near = |other: &&str| {
        table.is_constant(other)
            && (other.eq_ignore_ascii_case(name)
                || other.strip_suffix(name).is_some_and(|reaction| reaction.ends_with('_'))
                || other.strip_suffix("_init") == Some(name))
    };
    let near: Vec<_> =
        used.iter().map(String::as_str).filter(is_near).map(|n| format!("`{n}`")).collect();
    let fault = match outline.components.contains_key(name) {
        true if used.contains(name) => "is a variable",
        true => "has no bearing on the rates or the starting values",
        false => "is no constant that the rates or the starting values use",
    };
    let mut message = format!("`{}` {fault}, so it cannot be a parameter", quoted(name));
    if !near.is_empty() {
        message += &format!("\nhelp: did you mean {}?", near.join(" or "));
    }
    Error::new(ErrorKind::Invalid, message)
}
