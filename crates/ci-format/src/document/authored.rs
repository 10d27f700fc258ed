//! Documents that come from a model as its author wrote it.

use std::sync::Arc;

use ci_model::{Comparison, Condition, Expression, Inequality, Model, Parameter, Rounded, Total};
use ci_poly::{Polynomial, Rational};

use super::{Document, DocumentError};
use crate::constraint::{Constraint, Relation};

/// A model, and what lowering it has shown.
#[doc(hidden)]
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Authored {
    /// What was written.
    pub model: Model,
    /// The model's own parameters.
    pub(super) parameters: Vec<String>,
    pub(super) values: Vec<Option<Rational>>,
    /// Each parameter that cannot leave its base value, with the formula that is the reason.
    pub held: Vec<(String, String)>,
    /// The formulas that vanish at a root, in the order of the chart's equations.
    pub equations: Vec<Expression>,
    /// With rates, a basis of what they conserve.
    pub totals: Vec<Total>,
    /// The constants that could not stay exact.
    pub rounded: Vec<Rounded>,
    /// What each of the document's [names](Document::names) stands for.
    pub meanings: Vec<String>,
}

fn constraint(Condition { polynomial, comparison, origin, spelling }: Condition) -> Constraint {
    let relation = match comparison {
        Comparison::Greater => Relation::Greater,
        Comparison::GreaterOrEqual => Relation::GreaterOrEqual,
        Comparison::Less => Relation::Less,
        Comparison::LessOrEqual => Relation::LessOrEqual,
        Comparison::NotEqual => Relation::NotEqual,
    };
    let constraint = Constraint::new(polynomial, relation).because_of(origin);
    spelling.into_iter().fold(constraint, |constraint, spelling| constraint.spelt(&spelling))
}

impl Document {
    /// Lowers `model` to polynomials.
    ///
    /// # Errors
    /// As [`new`](Self::new), and if the model cannot be lowered.
    #[doc(hidden)]
    pub fn from_model(model: Model) -> Result<Self, DocumentError> {
        let lowering = model.lower().map_err(DocumentError::Model)?;
        let meanings = lowering.meanings(&model);
        let parameters: Vec<String> = model.parameters.iter().map(|p| p.0.clone()).collect();
        let held = |(name, p): (&String, &Parameter)| Some((name.clone(), p.held_by.clone()?));
        let authored = Authored {
            values: lowering.parameters.iter().map(|p| p.value.clone()).collect(),
            held: parameters.iter().zip(&lowering.parameters).filter_map(held).collect(),
            parameters,
            model,
            equations: lowering.written,
            totals: lowering.totals,
            rounded: lowering.rounded,
            meanings,
        };
        let polynomials = Self::new(
            lowering.unknowns,
            lowering.parameters.into_iter().map(|p| (p.ring_name, p.ring_value)).collect(),
            lowering.equations,
            lowering.conditions.into_iter().map(constraint).collect(),
        )?;
        let (chart, authored) = (Some(Arc::new(lowering.chart)), Some(Arc::new(authored)));
        Ok(Self { chart, authored, ..polynomials })
    }

    /// The document with `x > 0` for every variable.
    ///
    /// # Errors
    /// If a variable is an angle.
    #[doc(hidden)]
    pub fn with_positive_variables(mut self) -> Result<Self, DocumentError> {
        let Some(mut model) = self.authored().map(|it| it.model.clone()) else {
            for index in 0..self.variables().len() {
                let variable = Polynomial::variable(self.names.len(), index);
                let new = Constraint::new(variable, Relation::Greater);
                if !self.constraints.contains(&new) {
                    self.constraints.push(new);
                }
            }
            return Ok(self);
        };
        for name in &model.variables {
            let (left, right) = (Expression::name(name), Expression::number(0));
            let new = Inequality { left, comparison: Comparison::Greater, right };
            if !model.inequalities.contains(&new) {
                model.inequalities.push(new);
            }
        }
        Self::from_model(model)
    }

    /// The model that the polynomials were lowered from, unless they have been changed since.
    #[doc(hidden)]
    pub fn authored(&self) -> Option<&Authored> {
        self.authored.as_deref()
    }

    /// What a user should be told about the lowering.
    #[doc(hidden)]
    pub fn notes(&self) -> Vec<String> {
        self.authored.iter().flat_map(|it| &it.rounded).map(Rounded::to_string).collect()
    }
}
