//! What is asked of a tolerance analysis.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

/// Which errors [`Family::tolerance_with`](crate::Family::tolerance_with) considers, and how hard it
/// tries. By default every parameter has the weight 1, and the radius is as large as can be proved.
#[derive(Clone, Debug)]
pub struct TolerancePlan {
    pub(super) errors: Errors,
    pub(super) goal: Option<Rational>,
    pub(super) effort: f64,
}

#[derive(Clone, Debug)]
pub(super) enum Errors {
    /// The weights of some parameters, and that of all others.
    Parameters(Vec<(String, Rational)>, Rational),
    Coefficients,
}

impl Default for TolerancePlan {
    fn default() -> Self {
        Self { errors: Errors::Parameters(Vec::new(), 1.into()), goal: None, effort: 1.0 }
    }
}

fn sizes(values: &[(impl AsRef<str>, Rational)]) -> Vec<(String, Rational)> {
    values.iter().map(|(name, value)| (name.as_ref().to_owned(), value.abs())).collect()
}

impl TolerancePlan {
    /// The default plan.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets a named parameter move by the radius times the absolute value of its weight. The others
    /// have weight 1, and weight 0 holds a parameter fixed.
    #[must_use]
    pub fn with_weights(self, weights: &[(impl AsRef<str>, Rational)]) -> Self {
        Self { errors: Errors::Parameters(sizes(weights), 1.into()), goal: None, ..self }
    }

    /// Gives every nonzero coefficient of the base member a relative error instead.
    #[must_use]
    pub fn with_coefficients(self) -> Self {
        Self { errors: Errors::Coefficients, goal: None, ..self }
    }

    /// Asks only whether the count holds while the named parameters are within these errors of their
    /// base values, and the others stay. That is the box of radius 1, and
    /// [`Tolerance::holds_within`](crate::Tolerance::holds_within) has the answer.
    #[must_use]
    pub fn within(self, errors: &[(impl AsRef<str>, Rational)]) -> Self {
        Self { errors: Errors::Parameters(sizes(errors), 0.into()), goal: Some(1.into()), ..self }
    }

    /// Multiplies the work that branch and prune may spend; at 0 it is left out. Work is counted in
    /// operations, so the answer does not depend on the machine.
    #[must_use]
    pub fn with_effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }
}
