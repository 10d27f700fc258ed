//! All the roots of an ideal in terms of the roots of one polynomial.

use std::fmt;

use ci_control::Control;
use ci_modular::Representation;
use ci_poly::{Integer, UniPoly};

use crate::{Error, Ideal};

/// A rational univariate representation of an ideal with finitely many roots.
///
/// A linear [`form`](Self::form) takes a different value at each complex root. Those values are the
/// roots t of the [`parts`](Self::parts), and coordinate i of the root is
/// `numerators[i](t) / denominator(t)`. A root is real exactly when its t is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnivariateRepresentation(Representation);

impl UnivariateRepresentation {
    /// The coefficient of each variable in the separating form.
    pub fn form(&self) -> &[Integer] {
        self.0.form()
    }

    /// Squarefree and coprime polynomials, each with the multiplicity of its roots, ascending.
    pub fn parts(&self) -> &[(UniPoly, usize)] {
        self.0.parts()
    }

    /// The denominator of the coordinates, which is coprime to the parts.
    pub fn denominator(&self) -> &UniPoly {
        self.0.denominator()
    }

    /// The numerator of each coordinate.
    pub fn numerators(&self) -> &[UniPoly] {
        self.0.numerators()
    }

    /// The number of distinct complex roots.
    pub fn distinct(&self) -> usize {
        self.0.distinct()
    }

    /// The number of complex roots, with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.0.multiplicity()
    }
}

/// Prints the coordinates `x0`, `x1` and so on, and then the parts, in the variable `t`.
impl fmt::Display for UnivariateRepresentation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Ideal {
    /// The roots, with their multiplicities, in terms of one variable. Probabilistic, except in a
    /// ring of one variable. The ideal need be neither radical nor in shape position.
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn univariate_representation(
        &self,
        control: &Control,
    ) -> Result<UnivariateRepresentation, Error> {
        Ok(UnivariateRepresentation(self.0.representation(control)?))
    }
}
