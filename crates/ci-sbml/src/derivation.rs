//! The values and the rates of change of a model's symbols, each derived when it is first needed.
//!
//! The rules are those of the SBML specification, levels 2 and 3.
//! A kinetic law is an extent per time, so the *amount* of a species changes at
//! `conversion factor · Σ stoichiometry · law`. Its symbol is that amount, or else the concentration
//! `c` in a compartment of size `V`, which changes at `(amount' − c·V')/V`.

use std::collections::{BTreeMap, BTreeSet};

use ci_model::{Expression, Function, Node};
use malachite::base::num::arithmetic::traits::Abs;

use crate::error::{Error, ErrorKind, Result, quoted};
use crate::mathml::{Moment, Symbols, translate};
use crate::outline::Outline;
use crate::stoichiometry::{self, Change};
use crate::table::Table;
use crate::xml::{self, Element, child, tag};

/// What is derived once and then remembered.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Question<'a> {
    Value(&'a str, Moment),
    Local(&'a str, &'a str),
    Rate(String),
}

pub(crate) struct Derivation<'a> {
    outline: &'a Outline<'a>,
    changes: BTreeMap<&'a str, Vec<Change<'a>>>,
    /// `None` while the question is open, which shows a circle.
    answers: BTreeMap<Question<'a>, Option<Result<Expression>>>,
    coined: BTreeSet<String>,
    pub(crate) table: Table,
    pub(crate) notes: Vec<String>,
}

fn is_zero(formula: &Expression) -> bool {
    *formula == Expression::number(0)
}

fn sum(mut terms: Vec<Expression>) -> Expression {
    terms.retain(|term| !is_zero(term));
    if terms.is_empty() { Expression::number(0) } else { Expression::sum(terms) }
}

fn product(mut factors: Vec<Expression>) -> Expression {
    factors.retain(|factor| *factor != Expression::number(1));
    if factors.iter().any(is_zero) { Expression::number(0) } else { Expression::product(factors) }
}

impl<'a> Derivation<'a> {
    pub(crate) fn new(outline: &'a Outline<'a>, mut table: Table) -> Result<Self> {
        let mut notes = Vec::new();
        let changes = stoichiometry::changes(outline, &table, &mut notes)?;
        changes.keys().chain(outline.rate_rules.keys()).for_each(|id| table.declare_variable(id));
        let (answers, coined) = Default::default();
        Ok(Self { outline, changes, answers, coined, table, notes })
    }

    fn is_variable(&self, id: &str) -> bool {
        self.changes.contains_key(id) || self.outline.rate_rules.contains_key(id)
    }

    /// All that reactions or rate rules change: the species first, each kind in the file's order.
    pub(crate) fn variables(&self) -> Vec<(&'a str, Element<'a>)> {
        let all = self.outline.components.iter().map(|(&id, &element)| (id, element));
        let mut variables: Vec<_> = all.filter(|(id, _)| self.is_variable(id)).collect();
        variables.sort_by_key(|&(_, element)| (tag(element) != "species", element.range().start));
        variables
    }

    /// The rate of change of a variable or a definition.
    pub(crate) fn rate(&mut self, name: &str) -> Result<Expression> {
        self.once(Question::Rate(name.to_owned()), |this| {
            if let Some(&math) = this.outline.rate_rules.get(name) {
                return translate(math, Moment::Always, this);
            }
            match this.table.formula(name).cloned() {
                _ if this.table.is_constant(name) => Ok(Expression::number(0)),
                Some(formula) => this.rate_of_change(&formula),
                None => this.rate_by_reactions(name),
            }
        })
    }

    /// The starting value of a variable, if the file gives one.
    pub(crate) fn start(&mut self, id: &'a str) -> Result<Option<Expression>> {
        let is_stated = ["initialAmount", "initialConcentration", "value", "size", "stoichiometry"]
            .into_iter()
            .any(|attribute| self.outline.components[id].has_attribute(attribute));
        let is_given = is_stated
            || self.outline.initial_assignments.contains_key(id)
            || self.table.is_freed(&format!("{id}_init"));
        is_given.then(|| self.global(id, Moment::Start)).transpose()
    }

    fn once(
        &mut self,
        question: Question<'a>,
        derive: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        if let Some(answer) = self.answers.get(&question) {
            let circle = || Err(Error::new(ErrorKind::Invalid, "this is defined through itself"));
            return answer.clone().unwrap_or_else(circle);
        }
        self.table.enter()?;
        self.answers.insert(question.clone(), None);
        let answer = derive(self);
        self.table.leave();
        let answer = answer.and_then(|formula| self.table.admit(&formula).map(|()| formula));
        self.answers.insert(question, Some(answer.clone()));
        answer
    }

    /// A name for what has no id of its own, lengthened until it is no other's.
    fn coin(&mut self, wanted: String, meaning: impl FnOnce() -> String) -> String {
        let mut name = wanted.clone();
        while self.outline.components.contains_key(&*name) || !self.coined.insert(name.clone()) {
            name.push('_');
        }
        if name != wanted {
            self.notes.push(format!("{} is called `{name}`, as `{wanted}` is taken", meaning()));
        }
        name
    }

    fn global(&mut self, id: &'a str, moment: Moment) -> Result<Expression> {
        let element = self.outline.components[id];
        let derive = |this: &mut Self| match moment {
            Moment::Always => this.value_always(id, element),
            Moment::Start => this.value_at_start(id, element),
        };
        self.once(Question::Value(id, moment), derive).map_err(|error| error.at(element))
    }

    fn value_always(&mut self, id: &'a str, element: Element<'a>) -> Result<Expression> {
        if self.is_variable(id) {
            return Ok(Expression::name(id));
        }
        let formula = if let Some(math) = self.defining_math(id, element)? {
            Some(translate(math, Moment::Always, self)?)
        } else if let Some(compartment) = self.changing_compartment(element)? {
            // What stays the same is the amount.
            let before = self.global(compartment, Moment::Start)?;
            let amount = product(vec![self.global(id, Moment::Start)?, before]);
            Some(Expression::quotient(amount, self.global(compartment, Moment::Always)?))
        } else {
            self.stated_value(id, element)?
        };
        self.table.define(id, formula)
    }

    fn value_at_start(&mut self, id: &'a str, element: Element<'a>) -> Result<Expression> {
        let formula = if let Some(math) = self.defining_math(id, element)? {
            // A formula that is out of scope later on, as one in time is, may yet have a first value.
            match self.global(id, Moment::Always) {
                Ok(name) if self.table.is_constant(id) => return Ok(name),
                _ => Some(translate(math, Moment::Start, self)?),
            }
        } else if self.is_variable(id) || self.changing_compartment(element)?.is_some() {
            self.stated_value(id, element)?
        } else {
            return self.global(id, Moment::Always);
        };
        let wanted = format!("{id}_init");
        if formula == Some(Expression::name(&wanted)) {
            return Ok(Expression::name(wanted));
        }
        let name = self.coin(wanted, || format!("the starting value of `{id}`"));
        self.table.define(&name, formula)
    }

    /// The assignment rule or the kinetic law.
    fn defining_math(&self, id: &str, element: Element<'a>) -> Result<Option<Element<'a>>> {
        if tag(element) != "reaction" {
            return Ok(self.outline.assignment_rules.get(id).copied());
        }
        let math = child(element, "kineticLaw").and_then(|law| child(law, "math"));
        math.map(Some).ok_or_else(|| Error::unsupported(element, "there is no kinetic law"))
    }

    /// The value at the start, from the initial assignment or else the attributes.
    fn stated_value(&mut self, id: &str, element: Element<'a>) -> Result<Option<Expression>> {
        if let Some(&math) = self.outline.initial_assignments.get(id) {
            return translate(math, Moment::Start, self).map(Some);
        }
        let stated = |name| Ok::<_, Error>(xml::numeric(element, name)?.map(Expression::number));
        match tag(element) {
            "species" => {}
            "speciesReference" => return stated("stoichiometry"),
            "compartment" if !element.has_attribute("size") => {
                self.notes.push(format!("the compartment `{id}` has no size: 1 is taken"));
                return Ok(Some(Expression::number(1)));
            }
            "compartment" => return stated("size"),
            _ => return stated("value"),
        }
        let (compartment, is_concentration) = self.housing(element)?;
        Ok(match (stated("initialAmount")?, stated("initialConcentration")?) {
            (Some(_), Some(_)) => {
                return Err(Error::invalid(
                    element,
                    "both an amount and a concentration are given",
                ));
            }
            (Some(amount), _) if is_concentration && !is_zero(&amount) => {
                Some(Expression::quotient(amount, self.global(compartment, Moment::Start)?))
            }
            (_, Some(concentration)) if !is_concentration => {
                Some(product(vec![concentration, self.global(compartment, Moment::Start)?]))
            }
            (amount, concentration) => amount.or(concentration),
        })
    }

    /// The compartment of a species, and whether the species' symbol is a concentration.
    fn housing(&self, species: Element<'a>) -> Result<(&'a str, bool)> {
        let (id, compartment) = self.outline.referent(species, "compartment", &["compartment"])?;
        let is_point = xml::numeric(compartment, "spatialDimensions")?.is_some_and(|d| d == 0u32);
        Ok((id, !is_point && !xml::flag(species, "hasOnlySubstanceUnits")?))
    }

    /// The compartment of a concentration, if its size changes.
    fn changing_compartment(&mut self, element: Element<'a>) -> Result<Option<&'a str>> {
        if tag(element) != "species" {
            return Ok(None);
        }
        let (compartment, is_concentration) = self.housing(element)?;
        if !is_concentration || !self.outline.has_rule(compartment) {
            return Ok(None);
        }
        self.global(compartment, Moment::Always)?;
        Ok(Some(compartment).filter(|id| !self.table.is_constant(id)))
    }

    fn rate_by_reactions(&mut self, id: &str) -> Result<Expression> {
        let species = self.outline.components[id];
        let terms = self.changes[id].clone().into_iter().map(|change| self.term(change));
        let mut rate = sum(terms.collect::<Result<_>>()?);
        let mut owners = [species, self.outline.model].into_iter();
        if let Some(owner) = owners.find(|owner| owner.has_attribute("conversionFactor")) {
            let (factor, _) = self.outline.referent(owner, "conversionFactor", &["parameter"])?;
            rate = product(vec![self.global(factor, Moment::Always)?, rate]);
        }
        let (compartment, true) = self.housing(species)? else { return Ok(rate) };
        let size = self.global(compartment, Moment::Always)?;
        let growth = self.rate(compartment).map_err(|error| error.at(species))?;
        if !is_zero(&growth) {
            self.notes.push(format!(
                "the size of `{compartment}` changes, so totals of the amounts in it are not linear \
                 in the concentrations; if one is conserved, the steady states form a curve"
            ));
        }
        let dilution = product(vec![Expression::name(id), growth]);
        Ok(Expression::quotient(Expression::difference(rate, dilution), size))
    }

    fn term(&mut self, change: Change<'a>) -> Result<Expression> {
        let (reaction, is_gain, number) = match change {
            Change::Net(reaction, net) => (reaction, net > 0u32, Expression::number(net.abs())),
            Change::Formula(part) => {
                let number = match child(part.reference, "stoichiometryMath") {
                    Some(holder) => {
                        let missing = || Error::invalid(holder, "the stoichiometry has no formula");
                        translate(child(holder, "math").ok_or_else(missing)?, Moment::Always, self)?
                    }
                    None => self.global(xml::id(part.reference, "id")?, Moment::Always)?,
                };
                (part.reaction, part.is_product, number)
            }
        };
        let term = product(vec![number, self.global(reaction, Moment::Always)?]);
        Ok(if is_gain { term } else { Expression::negation(term) })
    }

    /// The chain rule, for the operations that may hold a variable.
    fn differentiate(&mut self, formula: &Expression) -> Result<Expression> {
        if !self.table.dependence(formula)?.varies() {
            return Ok(Expression::number(0));
        }
        let rates = formula.operands().map(|operand| self.rate_of_change(operand));
        let mut rates = rates.collect::<Result<Vec<_>>>()?;
        let outer = match formula.node() {
            Node::Name(name) => return self.rate(name),
            Node::Sum(_) => return Ok(sum(rates)),
            Node::Product(factors) => {
                self.table.charge(factors.len().saturating_pow(2))?;
                let term =
                    |(i, rate)| product([&factors[..i], &[rate], &factors[i + 1..]].concat());
                return Ok(sum(rates.into_iter().enumerate().map(term).collect()));
            }
            Node::Negation(_) => Expression::number(-1),
            Node::Reciprocal(x) => {
                Expression::negation(Expression::power(x.clone(), Expression::number(-2)))
            }
            Node::Power(x, n) => {
                let lower = Expression::difference(n.clone(), Expression::number(1));
                product(vec![n.clone(), Expression::power(x.clone(), lower)])
            }
            Node::Call(Function::Sqrt, _) => {
                Expression::reciprocal(product(vec![Expression::number(2), formula.clone()]))
            }
            Node::Call(Function::Abs, x) => Expression::quotient(x.clone(), formula.clone()),
            Node::Number(_) | Node::Pi | Node::Call(..) => return Ok(Expression::number(0)),
        };
        Ok(product(vec![outer, rates.swap_remove(0)]))
    }
}

impl<'a> Symbols<'a> for Derivation<'a> {
    fn value(&mut self, id: &str, at: Element<'a>, moment: Moment) -> Result<Expression> {
        let outline = self.outline;
        let law = at.ancestors().find(|ancestor| tag(*ancestor) == "kineticLaw");
        if let Some(reaction) = law.and_then(|law| law.parent_element()) {
            let reaction = xml::id(reaction, "id")?;
            if let Some(&local) = outline.local_parameters.get(&(reaction, id)) {
                let id = xml::id(local, "id")?;
                let derive = |this: &mut Self| {
                    let meaning = || format!("the parameter `{id}` of `{reaction}`");
                    let name = this.coin(format!("{reaction}_{id}"), meaning);
                    this.table.define(&name, xml::numeric(local, "value")?.map(Expression::number))
                };
                return self.once(Question::Local(reaction, id), derive).map_err(|e| e.at(local));
            }
        }
        match outline.components.get_key_value(id) {
            Some((&id, &found)) if tag(found) != "functionDefinition" => self.global(id, moment),
            _ => Err(Error::invalid(at, format!("`{}` is not defined", quoted(id)))),
        }
    }

    fn rate_of_change(&mut self, formula: &Expression) -> Result<Expression> {
        self.table.enter()?;
        let rate = self.differentiate(formula);
        self.table.leave();
        rate
    }

    fn function(&self, id: &str) -> Option<Element<'a>> {
        let found = self.outline.components.get(id).copied();
        found.filter(|found| tag(*found) == "functionDefinition")
    }

    fn table(&mut self) -> &mut Table {
        &mut self.table
    }
}
