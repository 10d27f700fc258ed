//! What a file holds, whatever its format.

mod authored;

use std::collections::BTreeSet;
use std::sync::Arc;

use ci_model::Chart;
use ci_poly::{Polynomial, Rational};
use ci_syntax::canonical_name;

pub use self::authored::Authored;
use crate::Constraint;

/// Why the parts given do not make a [`Document`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DocumentError {
    /// There is nothing to solve for.
    #[error("there are no variables to solve for")]
    NoVariables,
    /// A name could not be read back.
    #[error("`{0}` is not a name: a name is a letter or `_` followed by letters, digits and `_`")]
    InvalidName(String),
    /// A name is given twice.
    #[error("the name `{0}` is given twice")]
    RepeatedName(String),
    /// A polynomial belongs to another ring.
    #[error("a polynomial is in {found} names, but the variables and parameters number {expected}")]
    #[non_exhaustive]
    WrongRing {
        /// The number of variables and parameters.
        expected: usize,
        /// The number of variables of the polynomial.
        found: usize,
    },
    /// The coefficients of the equation with this number, counted from 1, cannot all be doubles.
    #[error("the coefficients of equation {0} are too far apart in size for PHCpack's numbers")]
    OutOfRange(usize),
    /// A parameter's value is needed.
    #[error("the parameter `{0}` has no value")]
    MissingValue(String),
    /// A model cannot be lowered to polynomials.
    #[doc(hidden)]
    #[error(transparent)]
    Model(ci_model::Error),
}

/// Equations and constraints in named variables and parameters.
///
/// Its polynomials are in the ring of the [names](Self::names). No equation is zero. For a text with
/// quotients, radicals, angles or rates they are its [polynomial form](Self::polynomial_form).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Document {
    names: Vec<String>,
    values: Vec<Option<Rational>>,
    equations: Vec<Polynomial>,
    constraints: Vec<Constraint>,
    chart: Option<Arc<Chart>>,
    authored: Option<Arc<Authored>>,
}

impl Document {
    /// Puts a document together, dropping the equations that are zero.
    ///
    /// # Errors
    /// If there is no variable, a name is malformed or repeated, or a polynomial is in another ring.
    pub fn new(
        variables: Vec<String>,
        parameters: Vec<(String, Option<Rational>)>,
        mut equations: Vec<Polynomial>,
        constraints: Vec<Constraint>,
    ) -> Result<Self, DocumentError> {
        if variables.is_empty() {
            return Err(DocumentError::NoVariables);
        }
        let (parameters, values): (Vec<_>, Vec<_>) = parameters.into_iter().unzip();
        let canonical =
            |name: String| canonical_name(&name).ok_or(DocumentError::InvalidName(name));
        let names: Vec<String> =
            variables.into_iter().chain(parameters).map(canonical).collect::<Result<_, _>>()?;
        let mut seen = BTreeSet::new();
        if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
            return Err(DocumentError::RepeatedName(name.clone()));
        }
        let polynomials = equations.iter().chain(constraints.iter().map(Constraint::polynomial));
        let expected = names.len();
        if let Some(found) = polynomials.map(Polynomial::variable_count).find(|&n| n != expected) {
            return Err(DocumentError::WrongRing { expected, found });
        }
        equations.retain(|equation| !equation.is_zero());
        Ok(Self { names, values, equations, constraints, chart: None, authored: None })
    }

    /// The names of the polynomials' ring: the variables, and then the parameters. Where the text
    /// needs helper variables, these are the names of its [polynomial form](Self::polynomial_form).
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The variables, from greatest to smallest in the term order.
    pub fn variables(&self) -> &[String] {
        self.chart().map_or(self.unknowns(), Chart::variables)
    }

    /// The parameters.
    pub fn parameters(&self) -> &[String] {
        self.authored().map_or(&self.names[self.unknowns().len()..], |it| &it.parameters)
    }

    /// The value of each parameter, where one was given.
    pub fn values(&self) -> &[Option<Rational>] {
        self.authored().map_or(&self.values, |it| &it.values)
    }

    /// The document with only its polynomials, whose real roots stand one for one for its own. An
    /// angle becomes its cosine and sine, or as a parameter the tangent of half of it. A radical
    /// gets a variable, and so do all the algebraic constants together. Each divisor is kept from
    /// zero by a constraint.
    #[must_use]
    pub fn polynomial_form(&self) -> Self {
        Self { chart: None, authored: None, ..self.clone() }
    }

    /// The variables of the polynomials' ring.
    #[doc(hidden)]
    pub fn unknowns(&self) -> &[String] {
        &self.names[..self.names.len() - self.values.len()]
    }

    /// The value of each parameter of the polynomials' ring, where one was given.
    #[doc(hidden)]
    pub fn ring_values(&self) -> &[Option<Rational>] {
        &self.values
    }

    /// The map back from the polynomials to the model, if they were lowered from one.
    #[doc(hidden)]
    pub fn chart(&self) -> Option<&Chart> {
        self.chart.as_deref()
    }

    /// The value of every parameter.
    ///
    /// # Errors
    /// [`DocumentError::MissingValue`] for the first that has none.
    pub fn point(&self) -> Result<Vec<Rational>, DocumentError> {
        let pairs = self.parameters().iter().zip(self.values());
        pairs
            .map(|(name, value)| {
                value.clone().ok_or_else(|| DocumentError::MissingValue(name.clone()))
            })
            .collect()
    }

    /// The polynomials that are to vanish.
    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// The inequalities.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The polynomial form in other names, with `image` applied to each equation and constraint.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    #[doc(hidden)]
    pub fn map(
        &self,
        variables: Vec<String>,
        parameters: Vec<(String, Option<Rational>)>,
        image: impl Fn(&Polynomial) -> Polynomial,
    ) -> Result<Self, DocumentError> {
        let constraint = |old: &Constraint| old.on(image(old.polynomial()));
        let constraints = self.constraints.iter().map(constraint).collect();
        Self::new(variables, parameters, self.equations.iter().map(&image).collect(), constraints)
    }

    /// The document in the same variables, after `image` has put polynomials in new `parameters` for
    /// those of the ring.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    #[doc(hidden)]
    pub fn map_parameters(
        &self,
        parameters: Vec<(String, Option<Rational>)>,
        image: impl Fn(&Polynomial) -> Polynomial,
    ) -> Result<Self, DocumentError> {
        let chart = self.chart().map(|chart| Arc::new(chart.map(parameters.len(), &image)));
        Ok(Self { chart, ..self.map(self.unknowns().to_vec(), parameters, image)? })
    }
}
