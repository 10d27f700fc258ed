//! The ideal H of Theorem 2.12, and the I-optimal locus of Corollary 2.16.

use std::fmt;

use ci_gb::Ideal;
use ci_poly::{Polynomial, Rational, TermOrder};

use super::Locus;
use crate::{Error, Family, Options};

/// The parameters at which d and some element of H are both nonzero: the paper's U.
///
/// Each member there has exactly μ complex roots, all simple, and T as a basis. Neither condition
/// is enough alone: (ax - a, y - x) has d = 1 and a line over a = 0, and ax - 1 has H = (1) and no root there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OptimalLocus {
    locus: Locus,
    singular_ideal: Vec<Polynomial>,
}

impl OptimalLocus {
    /// μ, T, d and the factors.
    pub fn locus(&self) -> &Locus {
        &self.locus
    }

    /// The generators of H, as from [`Family::singular_ideal`]. There is at least one.
    pub fn singular_ideal(&self) -> &[Polynomial] {
        &self.singular_ideal
    }

    /// Whether `point`, with a value for each parameter, lies in the locus.
    pub fn contains(&self, point: &[Rational]) -> bool {
        point.len() == self.locus.parameters().len()
            && self.locus.free().iter().all(|factor| factor.evaluate(point) != 0)
            && self.singular_ideal.iter().any(|generator| generator.evaluate(point) != 0)
    }
}

impl fmt::Display for OptimalLocus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.locus.parameters();
        let conditions: Vec<_> =
            self.singular_ideal.iter().map(|h| format!("{} != 0", h.display(names))).collect();
        write!(
            f,
            "{} != 0 and ({})",
            self.locus.denominator().display(names),
            conditions.join(" or ")
        )
    }
}

impl Family {
    /// The polynomials in the parameters that lie in the ideal of the equations and their Jacobian
    /// determinant: the paper's H. They vanish wherever a member is singular. Probabilistic.
    ///
    /// H is given by its reduced degrevlex basis, scaled to coprime integer coefficients; the basis
    /// is empty if H is zero. This takes an elimination, and far longer than [`locus`](Self::locus).
    ///
    /// # Errors
    /// If the family is not square, or at a limit.
    pub fn singular_ideal(&self, options: &Options) -> Result<Vec<Polynomial>, Error> {
        let generators = [self.equations(), &[self.jacobian_determinant(options)?]].concat();
        let basis = Ideal::new(self.names().len(), generators)
            .eliminate(self.unknowns().len(), options.control())?;
        Ok(basis.polynomials().iter().map(Polynomial::primitive).collect())
    }

    /// The algorithm of Corollary 2.16. Probabilistic.
    ///
    /// # Errors
    /// If no member is smooth, and as [`locus`](Self::locus).
    pub fn optimal_locus(
        &self,
        order: TermOrder,
        options: &Options,
    ) -> Result<OptimalLocus, Error> {
        let locus = self.locus(order, options)?;
        locus.discriminant_variety()?;
        Ok(OptimalLocus { locus, singular_ideal: self.singular_ideal(options)? })
    }
}
