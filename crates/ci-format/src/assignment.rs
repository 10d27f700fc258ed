//! Values that a caller gives to names, as in `a = 1/2, t = pi/6`.

use ci_model::{Expression, Inequality, Model};
use ci_poly::{Polynomial, Rational};

use crate::{Constraint, Document, DocumentError};

/// A name, perhaps with a value.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Assignment {
    /// In its canonical spelling.
    pub name: String,
    /// Exact, unless there is a [`formula`](Self::formula).
    pub value: Option<Rational>,
    /// What the value was rounded from.
    pub formula: Option<Expression>,
}

impl Assignment {
    /// The name and the value.
    pub fn pair(&self) -> (String, Option<Rational>) {
        (self.name.clone(), self.value.clone())
    }

    /// `document` as if its text gave the parameters these formulas, so that those which can stay
    /// exact do. `None` if there is no formula.
    ///
    /// # Errors
    /// If the model cannot be lowered with them.
    pub fn keep_exact(
        all: &[Self],
        document: &Document,
    ) -> Result<Option<Document>, DocumentError> {
        if all.iter().all(|assignment| assignment.formula.is_none()) {
            return Ok(None);
        }
        let mut model = document.authored().map_or_else(|| model(document), |a| a.model.clone());
        for (name, value) in &mut model.parameters {
            let last = all.iter().rfind(|given| given.name == *name && given.value.is_some());
            *value = last.and_then(|given| given.formula.clone()).or(value.take());
        }
        Document::from_model(model).map(Some)
    }
}

/// The model of a polynomial document.
fn model(document: &Document) -> Model {
    let formula = |f: &Polynomial| formula(f, document.names());
    let inequality = |constraint: &Constraint| Inequality {
        left: formula(constraint.polynomial()),
        comparison: crate::read::comparison(constraint.relation()),
        right: Expression::number(0),
    };
    let values = document.values().iter().map(|value| value.clone().map(Expression::number));
    Model {
        variables: document.variables().to_vec(),
        parameters: document.parameters().iter().cloned().zip(values).collect(),
        equations: document.equations().iter().map(formula).collect(),
        inequalities: document.constraints().iter().map(inequality).collect(),
        ..Model::default()
    }
}

fn formula(polynomial: &Polynomial, names: &[String]) -> Expression {
    let terms = polynomial.terms().iter().map(|(monomial, coefficient)| {
        let is_negative = *coefficient < 0u32;
        let size = if is_negative { -coefficient } else { coefficient.clone() };
        let size = (size != 1u32 || monomial.degree() == 0).then(|| Expression::number(size));
        let powers = names.iter().zip(monomial.exponents()).filter_map(|(name, &n)| match n {
            0 => None,
            1 => Some(Expression::name(name)),
            _ => Some(Expression::power(Expression::name(name), Expression::number(n))),
        });
        let term = Expression::product(size.into_iter().chain(powers).collect());
        if is_negative { Expression::negation(term) } else { term }
    });
    Expression::sum(terms.collect())
}
