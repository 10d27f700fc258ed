//! The names given out so far: what each stands for, and what that depends on.

use std::collections::{BTreeMap, BTreeSet};

use ci_model::Expression;

use crate::error::{Error, ErrorKind, Result};
use crate::tuning::{CONSTANT_WORK, MAX_CONSTANT_SIZE, MAX_NESTING, MAX_RECURSION, MAX_WORK};

/// The most changeable thing that a formula depends on, with one name that shows it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dependence {
    Constant,
    Parameter(String),
    Variable(String),
}

impl Dependence {
    pub(crate) fn varies(&self) -> bool {
        matches!(self, Self::Variable(_))
    }
}

struct Entry {
    formula: Option<Expression>,
    dependence: Dependence,
    /// The formula without names, if it is constant and not too long.
    value: Option<Expression>,
}

pub(crate) struct Table {
    entries: BTreeMap<String, Entry>,
    /// Each after those that it uses.
    order: Vec<String>,
    freed: BTreeSet<String>,
    /// The constants on which a choice was made.
    decisive: BTreeSet<String>,
    work: usize,
    recursion: usize,
}

fn limit(message: String) -> Error {
    Error::new(ErrorKind::Limit, message)
}

impl Table {
    pub(crate) fn new(freed: BTreeSet<String>) -> Self {
        let (entries, order, decisive) = Default::default();
        Self { entries, order, freed, decisive, work: 0, recursion: 0 }
    }

    pub(crate) fn is_freed(&self, name: &str) -> bool {
        self.freed.contains(name)
    }

    pub(crate) fn declare_variable(&mut self, name: &str) {
        let dependence = Dependence::Variable(name.to_owned());
        self.entries.insert(name.to_owned(), Entry { formula: None, dependence, value: None });
    }

    /// Gives `formula` a name. Only a freed constant can do without a formula.
    pub(crate) fn define(&mut self, name: &str, formula: Option<Expression>) -> Result<Expression> {
        let dependence = formula.as_ref().map(|formula| self.dependence(formula)).transpose()?;
        let (dependence, value) = match (dependence, self.is_freed(name)) {
            (Some(Dependence::Variable(variable)), true) => {
                let message = format!("this changes with `{variable}`, so it is no parameter");
                return Err(Error::new(ErrorKind::Invalid, message));
            }
            (_, true) => (Dependence::Parameter(name.to_owned()), None),
            (Some(dependence), false) => (dependence, formula.as_ref().and_then(|f| self.value(f))),
            (None, false) => return Err(Error::new(ErrorKind::Invalid, "no value is given")),
        };
        self.entries.insert(name.to_owned(), Entry { formula, dependence, value });
        self.order.push(name.to_owned());
        Ok(Expression::name(name))
    }

    pub(crate) fn formula(&self, name: &str) -> Option<&Expression> {
        self.entries.get(name)?.formula.as_ref()
    }

    pub(crate) fn is_constant(&self, name: &str) -> bool {
        self.entries.get(name).is_some_and(|entry| !entry.dependence.varies())
    }

    /// The names that were defined, each after those that it uses.
    pub(crate) fn definitions(&self) -> impl Iterator<Item = &str> {
        self.order.iter().map(String::as_str)
    }

    pub(crate) fn dependence(&mut self, formula: &Expression) -> Result<Dependence> {
        self.admit(formula)?;
        let each = formula.names().filter_map(|name| Some(&self.entries.get(name)?.dependence));
        Ok(each.max().cloned().unwrap_or(Dependence::Constant))
    }

    /// The names in `formulas`, those in their definitions, and so on.
    pub(crate) fn closure<'t>(
        &'t self,
        formulas: impl IntoIterator<Item = &'t Expression>,
    ) -> BTreeSet<&'t str> {
        let mut pending: Vec<_> = formulas.into_iter().collect();
        let mut found = BTreeSet::new();
        while let Some(formula) = pending.pop() {
            let new = formula.names().filter(|name| found.insert(*name));
            pending.extend(new.filter_map(|name| self.formula(name)));
        }
        found
    }

    fn value(&self, formula: &Expression) -> Option<Expression> {
        let value = |name: &str| self.entries.get(name)?.value.clone();
        let is_closed = formula.names().all(|name| value(name).is_some());
        let closed = is_closed.then(|| formula.substitute(&value));
        closed.filter(|it| it.depth() <= MAX_NESTING && it.size() <= MAX_CONSTANT_SIZE)
    }

    /// A constant formula without its names, for a choice that would be another with other values.
    pub(crate) fn commit_to(&mut self, formula: &Expression) -> Result<Expression> {
        let long =
            || limit(format!("a constant passes the limit of {MAX_CONSTANT_SIZE} operations"));
        let value = self.value(formula).ok_or_else(long)?;
        self.charge(CONSTANT_WORK * value.size())?;
        let names: Vec<_> = self.closure([formula]).into_iter().map(str::to_owned).collect();
        self.charge(names.len())?;
        self.decisive.extend(names);
        Ok(value)
    }

    pub(crate) fn is_decisive(&self, name: &str) -> bool {
        self.decisive.contains(name)
    }

    /// `formula` with values for the constants that were [committed to](Self::commit_to), so that
    /// nobody can free them later.
    pub(crate) fn settled(&self, formula: &Expression) -> Expression {
        formula.substitute(&|name| self.entries.get(self.decisive.get(name)?)?.value.clone())
    }

    /// Checks the depth of `formula`, and counts one walk over it.
    pub(crate) fn admit(&mut self, formula: &Expression) -> Result<()> {
        if formula.depth() > MAX_NESTING {
            return Err(limit(format!("a formula passes the limit of {MAX_NESTING} levels")));
        }
        self.charge(formula.size())
    }

    pub(crate) fn charge(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work > MAX_WORK {
            return Err(limit(format!("the formulas pass the limit of {MAX_WORK} operations")));
        }
        Ok(())
    }

    /// Counts a level of recursion, until [`leave`](Self::leave).
    pub(crate) fn enter(&mut self) -> Result<()> {
        self.charge(1)?;
        if self.recursion == MAX_RECURSION {
            return Err(limit(format!(
                "rules, functions and their formulas pass the limit of {MAX_RECURSION} levels"
            )));
        }
        self.recursion += 1;
        Ok(())
    }

    pub(crate) fn leave(&mut self) {
        self.recursion -= 1;
    }
}
