//! What an author has written, whatever the format.

use std::collections::BTreeSet;
use std::fmt;

use crate::Expression;

/// How the two sides of an [`Inequality`] compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Comparison {
    Greater,
    GreaterOrEqual,
    Less,
    LessOrEqual,
    NotEqual,
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::NotEqual => "!=",
        })
    }
}

/// The condition `left comparison right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Inequality {
    pub left: Expression,
    pub comparison: Comparison,
    pub right: Expression,
}

impl fmt::Display for Inequality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left, self.comparison, self.right)
    }
}

/// Equations or rates of change, in named variables and parameters. Lowering checks that the parts
/// fit together.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Model {
    /// What is solved for.
    pub variables: Vec<String>,
    /// Each with its base value, a constant formula, if it has one.
    pub parameters: Vec<(String, Option<Expression>)>,
    /// Names for formulas, in any order but with no circle. One that is constant can be freed to
    /// become a parameter. One that nothing uses is never looked at.
    pub definitions: Vec<(String, Expression)>,
    /// The formulas that are to vanish. Beside rates they may only fix conserved totals.
    pub equations: Vec<Expression>,
    /// The rate of change of every variable, or of none. The roots are the steady states.
    pub rates: Vec<(String, Expression)>,
    /// Starting values of variables, in the parameters, which fix the conserved totals.
    pub initial: Vec<(String, Expression)>,
    /// The conditions on real roots and on parameters.
    pub inequalities: Vec<Inequality>,
}

impl Model {
    /// The definitions that depend on no variable, and so can be freed.
    pub fn constants(&self) -> Vec<&str> {
        let mut varying: BTreeSet<&str> = self.variables.iter().map(String::as_str).collect();
        let mut known = 0;
        while known < varying.len() {
            known = varying.len();
            for (name, formula) in &self.definitions {
                if formula.names().any(|used| varying.contains(used)) {
                    varying.insert(name);
                }
            }
        }
        let names = self.definitions.iter().map(|(name, _)| name.as_str());
        names.filter(|name| !varying.contains(name)).collect()
    }
}
