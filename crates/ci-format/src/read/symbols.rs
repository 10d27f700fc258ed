//! Which names are variables and which are parameters.

use std::collections::BTreeSet;

use ci_poly::Rational;
use ci_syntax::{DEGREE, names_in};

use super::declaration::{check_distinct, check_name_count};
use super::outline::Outline;
use super::phc;
use super::source::{Snippet, Source};
use super::usage::{Usage, usages};
use super::vocabulary::TIMES;
use crate::{Diagnostic, ReadError};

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
        let mut taken: BTreeSet<String> = symbols.parameter_names().cloned().collect();
        phc::settle_names(source, outline, &mut symbols.inferred, |name| taken.contains(name))?;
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
