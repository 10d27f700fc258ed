//! Names: which are declared, and formulas with the definitions written out.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Fault};
use crate::expression::Expression;
use crate::model::Model;
use crate::tuning::{MAX_DEPTH, MAX_SIZE};

/// Writes out definitions, and the values of the parameters that are held at them.
pub(super) struct Scope<'a> {
    free: FxHashSet<&'a str>,
    defined: FxHashMap<&'a str, &'a Expression>,
    written_out: FxHashMap<&'a str, Expression>,
    /// The nodes that may still be handed out.
    room: usize,
}

impl<'a> Scope<'a> {
    pub(super) fn new(model: &'a Model, is_held: impl Fn(&str) -> bool) -> Result<Self, Error> {
        let (mut free, mut defined) = (FxHashSet::default(), FxHashMap::default());
        let variables = model.variables.iter().map(|name| (name, None));
        let parameters = model
            .parameters
            .iter()
            .map(|(name, value)| (name, value.as_ref().filter(|_| is_held(name))));
        let definitions = model.definitions.iter().map(|(name, value)| (name, Some(value)));
        for (name, value) in variables.chain(parameters).chain(definitions) {
            let name = name.as_str();
            if free.contains(name) || defined.contains_key(name) {
                return Err(Fault::RepeatedName(name.to_owned()).into());
            }
            match value {
                Some(value) => drop(defined.insert(name, value)),
                None => drop(free.insert(name)),
            }
        }
        Ok(Self { free, defined, written_out: FxHashMap::default(), room: MAX_SIZE })
    }

    /// `formula` in the variables and free parameters alone.
    pub(super) fn write_out(&mut self, formula: &'a Expression) -> Result<Expression, Error> {
        // A chain of definitions may be longer than the stack is deep.
        let mut path = vec![("", formula, formula.names())];
        let mut on_path = FxHashSet::default();
        while let Some((own, body, names)) = path.last_mut() {
            let is_open =
                |name: &&str| !self.free.contains(name) && !self.written_out.contains_key(name);
            let Some(name) = names.find(is_open) else {
                let (own, whole) = (*own, self.substituted(body)?);
                path.pop();
                if path.is_empty() {
                    self.room = self.room.checked_sub(whole.size()).ok_or(TOO_LONG)?;
                    return Ok(whole);
                }
                self.written_out.insert(own, whole);
                continue;
            };
            let refusal =
                |fault: fn(String) -> Fault| Error::from(fault(name.to_owned())).within(body);
            let &next = self.defined.get(name).ok_or_else(|| refusal(Fault::UnknownName))?;
            if !on_path.insert(name) {
                return Err(refusal(Fault::Circular));
            }
            path.push((name, next, next.names()));
        }
        Ok(formula.clone())
    }

    /// `formula` written out, if none of `barred` occurs in it. It is the value of `owner`.
    pub(super) fn write_out_without(
        &mut self,
        owner: &str,
        formula: &'a Expression,
        is_barred: impl Fn(&str) -> bool,
    ) -> Result<Expression, Error> {
        let whole = self.write_out(formula)?;
        let barred = whole.names().find(|name| is_barred(name)).map(str::to_owned);
        barred.map_or(Ok(whole), |name| {
            Err(Error::from(Fault::NotConstant(owner.to_owned(), name)).within(formula))
        })
    }

    fn substituted(&self, formula: &Expression) -> Result<Expression, Error> {
        let check = |candidate: &Expression| match candidate {
            deep if deep.depth() > MAX_DEPTH => Err(Error::from(TOO_DEEP).within(formula)),
            long if long.size() > MAX_SIZE => Err(Error::from(TOO_LONG).within(formula)),
            _ => Ok(()),
        };
        check(formula)?;
        let whole = formula.substitute(&|name| self.written_out.get(name).cloned());
        check(&whole).map(|()| whole)
    }
}

const TOO_DEEP: Fault = Fault::Limit("nesting: 400 operations, with the definitions written out");
const TOO_LONG: Fault =
    Fault::Limit("length: 4000000 operations, with the definitions written out");
