//! The argument of a sine or cosine, as whole multiples of angles plus a constant.

use std::collections::BTreeMap;

use malachite::Rational;

use crate::echelon::add_multiple;
use crate::expression::{Expression, Node};

/// `Σ multiples[name]·name + half_turns·π + offset + Σ others`.
#[derive(Default)]
pub(super) struct Phase {
    pub(super) multiples: BTreeMap<String, Rational>,
    half_turns: Rational,
    offset: Rational,
    others: Vec<Expression>,
}

impl Phase {
    /// `None` unless `argument` is linear in its names, with rational coefficients.
    pub(super) fn of(argument: &Expression) -> Option<Self> {
        let mut phase = Self::default();
        phase.add(argument, &Rational::from(1u32)).map(|()| phase)
    }

    /// The constant over π, if that is rational.
    pub(super) fn exact_half_turns(&self) -> Option<&Rational> {
        (self.others.is_empty() && self.offset == 0u32).then_some(&self.half_turns)
    }

    /// All but the multiples of angles.
    pub(super) fn constant(&self) -> Expression {
        let offset = (self.offset != 0u32).then(|| Expression::number(self.offset.clone()));
        let turns = (self.half_turns != 0u32).then(|| Expression::pi().times(&self.half_turns));
        Expression::sum(offset.into_iter().chain(turns).chain(self.others.clone()).collect())
    }

    fn add(&mut self, term: &Expression, weight: &Rational) -> Option<()> {
        if let Some(value) = term.rational() {
            self.offset += value * weight;
            return Some(());
        }
        match term.node() {
            Node::Name(name) => {
                let unit = [(name.clone(), Rational::from(1u32))].into();
                add_multiple(&mut self.multiples, weight, &unit);
            }
            Node::Pi => self.half_turns += weight,
            Node::Sum(terms) => terms.iter().try_for_each(|term| self.add(term, weight))?,
            Node::Negation(operand) => self.add(operand, &-weight)?,
            Node::Product(factors) => {
                let (numbers, others): (Vec<_>, Vec<_>) =
                    factors.iter().cloned().partition(|factor| factor.rational().is_some());
                match &others[..] {
                    [only] => {
                        self.add(only, &(Expression::product(numbers).rational()? * weight))?
                    }
                    _ => self.add_other(term, weight)?,
                }
            }
            _ => self.add_other(term, weight)?,
        }
        Some(())
    }

    fn add_other(&mut self, term: &Expression, weight: &Rational) -> Option<()> {
        term.is_constant().then(|| self.others.push(term.clone().times(weight)))
    }
}
