//! Statements that give a rate of change, such as `x' = 1 - x`, or a starting value.

use std::collections::BTreeSet;

use ci_syntax::{canonical_name, names_in};

use super::wrappers::Entry;
use crate::Diagnostic;
use crate::read::declaration::Declaration;
use crate::read::outline::Outline;
use crate::read::source::{Source, Span, shifted};
use crate::read::statement::Statement;
use crate::read::vocabulary::TIMES;

/// No derivative is longer, so long sides are passed over at no cost.
const LONGEST_DERIVATIVE: usize = 400;

/// Moves the rates and starting values from `entries` into the outline.
pub(super) fn take(
    source: &mut Source,
    entries: &mut Vec<Entry>,
    outline: &mut Outline,
) -> Result<(), Diagnostic> {
    // With `dt` declared, `dx/dt` is a quotient.
    let is_declared =
        |time: &str| outline.declared().any(|d| d.name.strip_prefix('d') == Some(time));
    let times: Vec<&str> = TIMES.into_iter().filter(|time| !is_declared(time)).collect();
    let mut rates = Vec::new();
    entries.retain(|Entry { statement, .. }| {
        let rate = either_side(source, statement, |side| differentiated(side, &times));
        rate.map(|rate| rates.push(rate)).is_none()
    });
    let sides = || entries.iter().flat_map(|entry| &entry.statement.sides);
    let formulas = || rates.iter().map(|rate| &rate.formula).chain(sides());
    formulas().try_for_each(|formula| refuse_inner_derivative(source, formula, &times))?;
    if rates.is_empty() {
        return Ok(());
    }
    let changing: BTreeSet<String> = rates.iter().map(|rate| rate.name.clone()).collect();
    let defined = entries.iter().filter_map(|entry| {
        canonical_name(without_time(source.text(&entry.statement.sides[0]).trim()))
    });
    let dependent = defined.chain(changing.iter().cloned()).collect();
    let times: Vec<Span> = formulas().flat_map(|side| times_in(source, side, &dependent)).collect();
    times.into_iter().for_each(|time| source.erase(time));

    entries.retain(|Entry { statement, .. }| {
        let start = either_side(source, statement, |side| {
            let name = side.strip_suffix("(0)").or_else(|| side.strip_suffix("[0]"))?;
            canonical_name(name).filter(|name| changing.contains(name))
        });
        start.map(|start| outline.initial.push(start.declaration(source))).is_none()
    });
    outline.rates.extend(rates.into_iter().map(|rate| rate.declaration(source)));
    Ok(())
}

/// An equation, one side of which says something of a name.
struct About {
    name: String,
    side: Span,
    formula: Span,
}

impl About {
    fn declaration(self, source: &Source) -> Declaration {
        let formula = Some(source.snippet(&self.formula));
        Declaration { name: self.name, span: self.side, formula }
    }
}

/// Tries `name_of` on both sides of an equation, without their spaces.
fn either_side(
    source: &Source,
    statement: &Statement,
    name_of: impl Fn(&str) -> Option<String>,
) -> Option<About> {
    let ([left, right], [None]) = (&statement.sides[..], &statement.relations[..]) else {
        return None;
    };
    [(left, right), (right, left)].into_iter().find_map(|(side, formula)| {
        let side = Some(source.trim(side.clone())).filter(|s| s.len() <= LONGEST_DERIVATIVE)?;
        let words: Vec<&str> = source.text(&side).split_whitespace().collect();
        // The space in `tau x'` is a product, and the one in `d x/d t` is not.
        let is_product = |pair: &[&str]| {
            pair[0].ends_with(char::is_alphanumeric)
                && pair[1].starts_with(char::is_alphanumeric)
                && (!side_is_quotient(&words) || !pair[0].ends_with(['d', 't']))
        };
        let name = name_of(&words.concat()).filter(|_| !words.windows(2).any(is_product))?;
        Some(About { name, side, formula: formula.clone() })
    })
}

fn side_is_quotient(words: &[&str]) -> bool {
    words.iter().any(|word| word.contains('/'))
}

/// The `x` of `x'`, `x'[t]`, `dx/dt`, `d/dt(x)`, `diff(x(t),t)` or `D[x[t],t]`.
fn differentiated(side: &str, times: &[&str]) -> Option<String> {
    let primed = without_time(side).strip_suffix(['\'', '′', '’']);
    let quotient = || {
        let (above, below) = side.strip_prefix('d')?.split_once("/d")?;
        times.iter().find_map(|time| match below.strip_prefix(time)? {
            "" => Some(above),
            after => above.is_empty().then_some(after),
        })
    };
    let call = || {
        let arguments = ["diff", "Derivative", "D"].iter().find_map(|f| side.strip_prefix(f))?;
        let (operand, time) = unbracketed(arguments)?.rsplit_once(',')?;
        TIMES.contains(&time).then_some(operand)
    };
    let operand = primed.or_else(quotient).or_else(call)?;
    canonical_name(without_time(unbracketed(operand).unwrap_or(operand)))
}

fn unbracketed(text: &str) -> Option<&str> {
    let within = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [('(', ')'), ('[', ']')].into_iter().find_map(within)
}

/// The length of the `(t)` or `[t]` with which `text` starts.
fn time_argument(text: &str) -> Option<usize> {
    let inner = text.strip_prefix(['(', '['])?;
    let time = TIMES
        .iter()
        .find(|time| inner.strip_prefix(**time).is_some_and(|rest| rest.starts_with([')', ']'])))?;
    Some(time.len() + 2)
}

fn without_time(text: &str) -> &str {
    let open = text.rfind(['(', '[']);
    let open = open.filter(|&open| time_argument(&text[open..]) == Some(text.len() - open));
    &text[..open.unwrap_or(text.len())]
}

/// Each `(t)` that follows one of the `dependent` names.
fn times_in(source: &Source, formula: &Span, dependent: &BTreeSet<String>) -> Vec<Span> {
    let text = source.text(formula);
    let uses = names_in(text).filter(|(name, _)| dependent.contains(name));
    uses.filter_map(|(_, name)| {
        Some(shifted(0..time_argument(&text[name.end..])?, formula.start + name.end))
    })
    .collect()
}

/// `tau*dx/dt` would be read as a quotient of two new variables.
fn refuse_inner_derivative(
    source: &Source,
    formula: &Span,
    times: &[&str],
) -> Result<(), Diagnostic> {
    let text = source.text(formula);
    if !times.iter().any(|time| text.contains(&format!("d{time}"))) {
        return Ok(());
    }
    let mut previous = String::new();
    for (name, span) in names_in(text) {
        let is_step = name.strip_prefix('d').is_some_and(|time| times.contains(&time));
        if is_step && previous.starts_with('d') && text[..span.start].trim_end().ends_with('/') {
            let message = "a derivative must stand alone on its side, as in dx/dt = 1 - x";
            let help = format!("for a quotient, declare `{name}` as a variable or parameter");
            return Err(source.at(&shifted(span, formula.start), message).with_help(help));
        }
        previous = name;
    }
    Ok(())
}
