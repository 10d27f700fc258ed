//! The ideal H of Theorem 2.12, and the I-optimal locus of Corollary 2.16.

use std::fmt;

use ci_format::Origin;
use ci_gb::Ideal;
use ci_poly::{Polynomial, Rational, TermOrder, jacobian};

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
    /// With surplus equations all maximal minors of the Jacobian matrix stand for the determinant.
    /// Points on a pole are left out. H is given by its reduced degrevlex basis, scaled to coprime integer coefficients; the basis
    /// is empty if H is zero. This takes an elimination, and far longer than [`locus`](Self::locus).
    ///
    /// # Errors
    /// If there are too few equations, if a surplus one is in the parameters alone, or at a limit.
    pub fn singular_ideal(&self, options: &Options) -> Result<Vec<Polynomial>, Error> {
        self.check_movable()?;
        self.check_determined()?;
        let (n, ring, control) = (self.unknowns().len(), self.names().len(), options.control());
        let matrix = jacobian(self.equations(), n);
        let mut generators = self.equations().to_vec();
        let mut rows = Some(Vec::from_iter(0..n));
        while let Some(chosen) = rows {
            let entry = |i: usize, j: usize| matrix[chosen[i]][j].clone();
            generators.push(ci_poly::determinant(n, entry, control)?);
            rows = next_subset(chosen, matrix.len());
        }
        // Each pole gets an inverse, as a further variable in front.
        let poles = self.constraints().iter().filter(|pole| pole.origin() == Origin::Pole);
        let poles: Vec<&Polynomial> = poles.map(|pole| pole.polynomial()).collect();
        let wide = poles.len() + ring;
        let widened = |f: &Polynomial| f.embed(wide, &Vec::from_iter(poles.len()..wide));
        let inverses = poles.iter().enumerate().map(|(index, pole)| {
            &(&widened(pole) * &Polynomial::variable(wide, index)) - &Polynomial::one(wide)
        });
        let generators = generators.iter().map(widened).chain(inverses).collect();
        let basis = Ideal::new(wide, generators).eliminate(poles.len() + n, control)?;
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
        if !locus.has_smooth_member() {
            return Err(Error::NoSmoothMember);
        }
        Ok(OptimalLocus { locus, singular_ideal: self.singular_ideal(options)? })
    }
}

/// The ascending list of as many numbers below `bound` that follows `subset` in lexicographic order.
fn next_subset(mut subset: Vec<usize>, bound: usize) -> Option<Vec<usize>> {
    let size = subset.len();
    let place = (0..size).rfind(|&place| subset[place] + size - place < bound)?;
    let start = subset[place] + 1;
    subset.splice(place.., start..start + size - place);
    Some(subset)
}
