//! The names that the formulas use.

use std::collections::BTreeMap;

use ci_syntax::names_in;

use super::declaration::check_name_count;
use super::outline::Outline;
use super::source::{Snippet, Source, Span, shifted};
use crate::ReadError;

/// How a name is used in the formulas.
pub(super) struct Usage {
    pub(super) name: String,
    pub(super) first: Span,
    pub(super) always_before_bracket: bool,
    pub(super) always_raised: bool,
}

/// The names in the statements, rates and starting values, and in the definitions that those use,
/// in order of first appearance. Defined names are not among them.
pub(super) fn usages(source: &Source, outline: &Outline) -> Result<Vec<Usage>, ReadError> {
    let sides = outline.statements.iter().flat_map(|statement| &statement.sides);
    let given = outline.rates.iter().chain(&outline.initial).filter_map(|d| d.formula.as_ref());
    let mut pending: Vec<(&str, usize)> = sides.map(|s| (source.text(s), s.start)).collect();
    pending.extend(given.map(|formula| (formula.text.as_str(), formula.start)));
    pending.reverse();
    let mut unread: BTreeMap<&String, Option<&Snippet>> =
        outline.definitions.iter().map(|d| (&d.name, d.formula.as_ref())).collect();
    let mut usages: BTreeMap<String, Usage> = BTreeMap::new();
    while let Some((text, start)) = pending.pop() {
        for (name, span) in names_in(text) {
            if let Some(formula) = unread.get_mut(&name) {
                pending
                    .extend(formula.take().map(|formula| (formula.text.as_str(), formula.start)));
                continue;
            }
            let (after, span) = (&text[span.end..], shifted(span, start));
            let usage = usages.entry(name).or_insert_with_key(|name| Usage {
                name: name.clone(),
                first: span.clone(),
                always_before_bracket: true,
                always_raised: true,
            });
            usage.always_before_bracket &= after.starts_with('(');
            usage.always_raised &= after.starts_with('^') || after.starts_with("**");
            if span.start < usage.first.start {
                usage.first = span.clone();
            }
            check_name_count(source, usages.len(), &span)?;
        }
    }
    let mut usages: Vec<Usage> = usages.into_values().collect();
    usages.sort_by_key(|usage| usage.first.start);
    Ok(usages)
}
