//! The equations that a model stands for: its own, or those of its steady states.

use std::collections::BTreeSet;

use super::laws::{Law, Laws};
use super::ring::Value;
use super::scope::Scope;
use super::translate::{Stop, Translation};
use crate::chart::Dynamics;
use crate::echelon::Echelon;
use crate::error::{Error, Fault, quote};
use crate::expression::{Expression, Node};
use crate::model::Model;

/// A combination of the variables that the rates leave unchanged.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Total {
    /// The combination.
    pub law: Expression,
    /// What it equals, in the model's parameters and definitions.
    pub value: Expression,
}

/// Equations as written and as values, in the same order.
#[derive(Default)]
pub(super) struct Equations {
    pub(super) written: Vec<Expression>,
    pub(super) values: Vec<Value>,
    pub(super) totals: Vec<Total>,
    pub(super) dynamics: Option<Dynamics>,
}

impl Equations {
    pub(super) fn of<'a>(
        model: &'a Model,
        scope: &mut Scope<'a>,
        translation: &mut Translation,
    ) -> Result<Self, Stop> {
        let mut stated = Self { written: model.equations.clone(), ..Self::default() };
        for equation in &model.equations {
            stated.values.push(translation.value(&scope.write_out(equation)?)?);
        }
        if model.rates.is_empty() {
            return Ok(stated);
        }
        let (mut rates, mut values) = (Vec::new(), Vec::new());
        for (name, rate) in model.variables.iter().zip(by_variable(model, &model.rates)?) {
            let rate = rate.ok_or_else(|| Fault::MissingRate(name.clone()))?;
            values.push(translation.value(&scope.write_out(rate)?)?);
            rates.push(rate);
        }
        let laws = Laws::of(&values, &mut translation.ring)?;
        let dynamics = laws.dynamics(rates.len());
        let mut steady = Self {
            written: dynamics.independent.iter().map(|&i| rates[i].clone()).collect(),
            values: dynamics.independent.iter().map(|&i| std::mem::take(&mut values[i])).collect(),
            totals: Vec::new(),
            dynamics: Some(dynamics),
        };
        let mut fixed = Echelon::new();
        for (equation, value) in stated.written.into_iter().zip(stated.values) {
            let is_new = |law: &Law| laws.contains(law) && fixed.insert(0, law.clone()).is_none();
            let law = linear_part(&value, model.variables.len(), translation).filter(is_new);
            let law = law.ok_or_else(|| Error::quoting(&equation, Fault::NoTotal))?;
            let law = combination(&law, |i| Expression::name(&model.variables[i]));
            let total = Total { value: total_in(&equation, &law), law };
            steady.push(equation, value, total);
        }
        let mut open = laws.candidates(rates.len());
        open.retain(|law| fixed.insert(0, law.clone()).is_none());
        steady.fix_totals(&open, model, scope, translation).map(|()| steady)
    }

    fn push(&mut self, equation: Expression, value: Value, total: Total) {
        self.written.push(equation);
        self.values.push(value);
        self.totals.push(total);
    }

    /// Adds that each of the `laws` keeps the total that it starts with.
    fn fix_totals<'a>(
        &mut self,
        laws: &[Law],
        model: &'a Model,
        scope: &mut Scope<'a>,
        translation: &mut Translation,
    ) -> Result<(), Stop> {
        let (names, starts) = (&model.variables, by_variable(model, &model.initial)?);
        let spell = |law: &Law| combination(law, |i| Expression::name(&names[i]));
        if let Some(law) =
            laws.iter().find(|law| law.keys().any(|&i| translation.is_angle(&names[i])))
        {
            return Err(Fault::ConservedAngle(quote(&spell(law))).into());
        }
        let open: Vec<&Law> =
            laws.iter().filter(|law| law.keys().any(|&i| starts[i].is_none())).collect();
        if !open.is_empty() {
            let missing: BTreeSet<usize> =
                open.iter().flat_map(|law| law.keys()).copied().collect();
            let names =
                missing.into_iter().filter(|&i| starts[i].is_none()).map(|i| names[i].clone());
            let laws: Vec<String> =
                open.iter().map(|law| format!("`{}`", quote(&spell(law)))).collect();
            return Err(
                Fault::MissingInitial { laws: laws.join(" and "), names: names.collect() }.into()
            );
        }
        for law in laws {
            let mut terms = vec![translation.value(&spell(law))?];
            for (&i, start) in law.keys().filter_map(|i| Some((i, starts[*i]?))) {
                let is_variable = |name: &str| names.iter().any(|variable| variable == name);
                let start = scope.write_out_without(&names[i], start, is_variable)?;
                terms.push(translation.value(&start)?.scale(&-&law[&i]));
            }
            let start = |i: usize| starts[i].cloned().unwrap_or_else(|| Expression::number(0));
            let total = Total { law: spell(law), value: combination(law, start) };
            let equation = Expression::difference(total.law.clone(), total.value.clone());
            self.push(equation, translation.ring.sum(terms)?, total);
        }
        Ok(())
    }
}

/// The formula that `listed` has for each variable.
fn by_variable<'a>(
    model: &Model,
    listed: &'a [(String, Expression)],
) -> Result<Vec<Option<&'a Expression>>, Error> {
    let mut formulas = vec![None; model.variables.len()];
    for (name, formula) in listed {
        let refusal = |fault: fn(String) -> Fault| Error::from(fault(name.clone())).within(formula);
        let index = model.variables.iter().position(|variable| variable == name);
        if formulas[index.ok_or_else(|| refusal(Fault::NoVariable))?].replace(formula).is_some() {
            return Err(refusal(Fault::RepeatedName));
        }
    }
    Ok(formulas)
}

/// What `equation` makes of `law`: its right side, if that is all that stands on the left.
fn total_in(equation: &Expression, law: &Expression) -> Expression {
    if let Node::Sum(sides) = equation.node()
        && let [left, right] = &sides[..]
        && let Node::Negation(right) = right.node()
        && left == law
    {
        return right.clone();
    }
    Expression::difference(law.clone(), equation.clone())
}

fn combination(law: &Law, term: impl Fn(usize) -> Expression) -> Expression {
    Expression::sum(law.iter().map(|(&i, coefficient)| term(i).times(coefficient)).collect())
}

/// The constant coefficients of the variables, if `value` has no other dependence on them.
fn linear_part(value: &Value, variables: usize, translation: &Translation) -> Option<Law> {
    let mut law = Law::new();
    for (below, above) in &value.0 {
        if below.keys().any(|&pole| translation.moves(&translation.ring.poles[pole])) {
            return None;
        }
        for term in above.terms() {
            let alone = ci_poly::Polynomial::from_terms(above.variable_count(), [term.clone()]);
            if translation.moves(&alone) {
                let variable = (0..variables).find(|&i| term.0.exponent(i) == 1)?;
                (term.0.degree() == 1 && below.is_empty() && !translation.is_angle_at(variable))
                    .then(|| law.insert(variable, term.1.clone()))?;
            }
        }
    }
    Some(law)
}
