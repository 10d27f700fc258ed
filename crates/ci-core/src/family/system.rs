//! One system of polynomial equations.

use std::fmt;
use std::str::FromStr;

use ci_format::{Constraint, Document};
use ci_poly::Polynomial;

use crate::{Error, Family};

/// Polynomial equations with rational coefficients, and constraints on their real roots.
///
/// It is a [`Family`] with no parameters. No equation is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct System(pub(crate) Family);

impl System {
    /// The system `equations = 0` in the named variables. Zero equations are dropped.
    ///
    /// # Errors
    /// If there is no variable, a name is malformed or repeated, or a polynomial is in another ring.
    pub fn new(
        variables: Vec<String>,
        equations: Vec<Polynomial>,
        constraints: Vec<Constraint>,
    ) -> Result<Self, Error> {
        Family::new(variables, Vec::new(), equations, constraints).map(Self)
    }

    /// The variables, from greatest to smallest in the term order.
    pub fn variables(&self) -> &[String] {
        self.0.variables()
    }

    /// The variables of the polynomial ring, which the algorithms solve for.
    pub(crate) fn unknowns(&self) -> &[String] {
        self.0.unknowns()
    }

    /// The polynomials that are to vanish: the paper's f.
    pub fn equations(&self) -> &[Polynomial] {
        self.0.equations()
    }

    /// The inequalities that a real root must satisfy to be counted.
    pub fn constraints(&self) -> &[Constraint] {
        self.0.constraints()
    }

    /// The system as a family of one member.
    pub fn as_family(&self) -> &Family {
        &self.0
    }
}

/// Reads any of the file formats. A text with parameters gives its member at the base point.
impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Family>()?.base_member()
    }
}

/// The system as a `.ci` file.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<System> for Family {
    fn from(system: System) -> Self {
        system.0
    }
}

impl From<System> for Document {
    fn from(system: System) -> Self {
        system.0.into()
    }
}
