//! Which names are variables and which are parameters.

use std::collections::{BTreeMap, BTreeSet};

use ci_poly::Rational;
use ci_syntax::{DEGREE, names_in};

use super::declaration::{check_distinct, check_name_count};
use super::outline::Outline;
use super::source::{Snippet, Source, Span, shifted};
use super::vocabulary::TIMES;
use crate::{Diagnostic, Format, ReadError};

/// How a name is used in the formulas.
pub(super) struct Usage {
    pub(super) name: String,
    pub(super) first: Span,
    pub(super) always_before_bracket: bool,
    pub(super) always_raised: bool,
}

pub(super) struct Parameter<'a> {
    pub(super) name: String,
    /// The value in the file.
    pub(super) written: Option<&'a Snippet>,
    /// The caller's value, which wins.
    pub(super) given: Option<Rational>,
}

pub(super) struct Symbols<'a> {
    pub(super) variables: Vec<String>,
    /// The file's, and then the caller's.
    pub(super) parameters: Vec<Parameter<'a>>,
    /// The names that nobody declared.
    pub(super) inferred: Vec<Usage>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(
        source: &Source,
        outline: &'a Outline,
        requested: &[(String, Option<Rational>)],
    ) -> Result<Self, ReadError> {
        let declared = outline.variables.iter().flatten().chain(&outline.parameters);
        for (declared, count) in declared.zip(1..) {
            check_name_count(source, count, &declared.span)?;
        }
        check_distinct(source, outline.declared())?;
        check_distinct(source, &outline.rates)?;
        check_distinct(source, &outline.initial)?;
        let mut symbols = Self {
            variables: Vec::new(),
            parameters: parameters(outline, requested),
            inferred: Vec::new(),
        };
        let has_rates = !outline.rates.is_empty();
        if outline.variables.is_none() || has_rates {
            symbols.inferred = usages(source, outline)?;
        }
        if outline.format == Format::Phc {
            check_phc_names(source, outline, &symbols.inferred)?;
        }
        let mut taken: BTreeSet<String> = symbols.parameter_names().cloned().collect();
        let stated = outline.variables.as_ref().unwrap_or(&outline.rates);
        for (stated, count) in stated.iter().zip(1..) {
            check_name_count(source, count, &stated.span)?;
            if taken.insert(stated.name.clone()) {
                symbols.variables.push(stated.name.clone());
            }
        }
        symbols.inferred.retain(|usage| !taken.contains(&usage.name));
        if has_rates {
            symbols.take_inferred_for_parameters(source)?;
        } else {
            symbols.variables.extend(symbols.inferred.iter().map(|usage| usage.name.clone()));
        }
        Ok(symbols)
    }

    /// Beside rates, a name that has none does not change.
    fn take_inferred_for_parameters(&mut self, source: &Source) -> Result<(), Diagnostic> {
        if let Some(time) = self.inferred.iter().find(|usage| usage.name == TIMES[0]) {
            let message = "this depends on the time `t`, so there are no steady states";
            let help = "if `t` is not the time, declare it on a `parameters:` line";
            return Err(source.at(&time.first, message).with_help(help));
        }
        let parameter = |u: &Usage| Parameter { name: u.name.clone(), written: None, given: None };
        self.parameters.extend(self.inferred.iter().map(parameter));
        Ok(())
    }

    /// Outside polynomials, an undeclared `Degree` is Mathematica's constant.
    pub(super) fn release_degree(&mut self) {
        if self.inferred.iter().any(|usage| usage.name == DEGREE) {
            self.inferred.retain(|usage| usage.name != DEGREE);
            self.variables.retain(|name| name != DEGREE);
            self.parameters.retain(|parameter| parameter.name != DEGREE);
        }
    }

    pub(super) fn parameter_names(&self) -> impl Iterator<Item = &String> {
        self.parameters.iter().map(|parameter| &parameter.name)
    }

    /// The variables, and then the parameters.
    pub(super) fn names(&self) -> Vec<&String> {
        self.variables.iter().chain(self.parameter_names()).collect()
    }
}

fn parameters<'a>(
    outline: &'a Outline,
    requested: &[(String, Option<Rational>)],
) -> Vec<Parameter<'a>> {
    let declared = outline.parameters.iter().map(|declared| Parameter {
        name: declared.name.clone(),
        written: declared.formula.as_ref(),
        given: None,
    });
    let mut parameters: Vec<_> = declared.collect();
    for (name, given) in requested.iter().cloned() {
        match parameters.iter_mut().find(|parameter| parameter.name == name) {
            Some(parameter) => parameter.given = given.or(parameter.given.take()),
            None => {
                // A freed constant keeps its value, and a variable that is held its starting one.
                let old =
                    outline.definitions.iter().chain(&outline.initial).find(|d| d.name == name);
                let written = old.and_then(|old| old.formula.as_ref());
                parameters.push(Parameter { name, written, given });
            }
        }
    }
    parameters
}

/// A parameter that the file never mentions is a slip of the keyboard.
pub(super) fn check_requested_occur(
    source: &Source,
    outline: &Outline,
    requested: &[String],
) -> Result<(), ReadError> {
    if requested.is_empty() {
        return Ok(());
    }
    let mut known: Vec<String> =
        outline.declared().chain(&outline.rates).map(|known| known.name.clone()).collect();
    known.extend(usages(source, outline)?.into_iter().map(|usage| usage.name));
    let mut seen = BTreeSet::new();
    known.retain(|name| seen.insert(name.clone()));
    for name in requested.iter().filter(|name| ci_syntax::canonical_name(name).is_some()) {
        // Reserved names such as `pi` are not among the usages.
        let reserved = names_in(name).next().is_none() && source.code().contains(name);
        if !reserved && !seen.contains(name) {
            let message = format!("the parameter `{name}` does not occur in the file");
            let help = format!("its names are {}", known.join(", "));
            return Err(Diagnostic::new(message).with_help(help).into());
        }
    }
    Ok(())
}

/// The names in the statements, rates and starting values, and in the definitions that those use,
/// in order of first appearance. Defined names are not among them.
fn usages(source: &Source, outline: &Outline) -> Result<Vec<Usage>, ReadError> {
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
