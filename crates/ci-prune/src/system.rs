//! Equations and inequalities over the real numbers.

use ci_poly::Polynomial;

/// What an inequality asks of its polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// `> 0`.
    Positive,
    /// `>= 0`.
    NonNegative,
    /// `!= 0`.
    NonZero,
}

/// A condition that a feasible root meets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    /// In the variables and then the parameters.
    pub polynomial: Polynomial,
    /// What is asked of it.
    pub requirement: Requirement,
}

/// As many equations as variables, which are the first inputs of the ring, and inequalities.
#[derive(Clone, Debug)]
pub(crate) struct RealSystem {
    pub(crate) equations: Vec<Polynomial>,
    pub(crate) inequalities: Vec<Inequality>,
}

impl Inequality {
    /// The one of the first inputs that this compares with a constant.
    pub(crate) fn bounded_variable(&self, variables: usize) -> Option<usize> {
        match self.polynomial.occurring_variables()[..] {
            [k] if k < variables && self.polynomial.total_degree() == 1 => Some(k),
            _ => None,
        }
    }

    /// The input `k` if the polynomial is a multiple of it alone, and the requirement is a sign.
    pub(crate) fn coordinate(&self) -> Option<usize> {
        let [(monomial, _)] = self.polynomial.terms() else { return None };
        let is_sign = monomial.degree() == 1 && self.requirement != Requirement::NonZero;
        monomial.exponents().iter().position(|&exponent| is_sign && exponent == 1)
    }
}

impl RealSystem {
    pub(crate) fn mapped(&self, image: impl Fn(&Polynomial) -> Polynomial) -> Self {
        let inequality = |old: &Inequality| Inequality {
            polynomial: image(&old.polynomial),
            requirement: old.requirement,
        };
        Self {
            equations: self.equations.iter().map(&image).collect(),
            inequalities: self.inequalities.iter().map(inequality).collect(),
        }
    }

    pub(crate) fn terms(&self) -> usize {
        let inequalities = self.inequalities.iter().map(|inequality| &inequality.polynomial);
        self.equations.iter().chain(inequalities).map(|f| f.terms().len()).sum()
    }
}
