//! Where the members of a family are smooth and have the generic number of roots (Section 2).

mod discriminant;
mod generic;
mod optimal;
mod shape;
#[cfg(test)]
mod tests;

use std::fmt;

use ci_fibre::Fibre;
use ci_gb::{GenericFibre, GenericPolynomial};
use ci_poly::{Monomial, Polynomial, TermOrder};

pub(crate) use discriminant::DiscriminantVariety;
use discriminant::simplest_first;
pub(crate) use generic::GenericMember;
pub use optimal::OptimalLocus;
pub use shape::ShapeForm;

use crate::{Certainty, Error, Family, Options};

/// The generic member of a family, and the hypersurfaces of parameters where members differ from it.
///
/// Factors are irreducible over Q, have coprime integer coefficients, and are polynomials in the
/// parameters alone. They miss bad sets of codimension two, which [`Family::optimal_locus`] has.
/// The singular and escape factors together are the *discriminant variety*.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "discriminant variety")]
pub struct Locus {
    variables: Vec<String>,
    parameters: Vec<String>,
    order: TermOrder,
    basis: Vec<Monomial>,
    free: Vec<Polynomial>,
    /// The exponent in d of each free factor.
    exponents: Vec<usize>,
    variety: DiscriminantVariety,
}

impl Locus {
    /// The family's variables, and any helpers that its polynomials have.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The family's parameters. The factors have `tan(t/2)` in place of an angle t, and so has this.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The term order of [`basis`](Self::basis) and [`free`](Self::free).
    pub fn order(&self) -> TermOrder {
        self.order
    }

    /// The number of complex roots of the generic member, with multiplicity: the paper's μ.
    pub fn multiplicity(&self) -> usize {
        self.basis.len()
    }

    /// The monomials in the variables that span the generic quotient algebra, ascending: the paper's T.
    pub fn basis(&self) -> &[Monomial] {
        &self.basis
    }

    /// The factors of the [`denominator`](Self::denominator).
    pub fn free(&self) -> &[Polynomial] {
        &self.free
    }

    /// The least common denominator of the reduced Gröbner basis over Q(a): the paper's d
    /// (Proposition 2.6). It depends on the term order, so its zeros need not bound a region.
    pub fn denominator(&self) -> Polynomial {
        let powers = self
            .free
            .iter()
            .zip(&self.exponents)
            .map(|(factor, &exponent)| factor.pow(exponent as u32));
        powers.fold(Polynomial::one(self.parameters.len()), |product, power| &product * &power)
    }

    /// Whether the generic member has only simple roots. If not, H is zero (Theorem 2.12).
    pub fn has_smooth_member(&self) -> bool {
        self.variety.has_smooth_member()
    }

    /// The factors of the gcd of the paper's H: on them a member has a multiple root, or infinitely
    /// many. There are none without a [smooth member](Self::has_smooth_member).
    #[doc(alias = "critical values")]
    pub fn singular(&self) -> &[Polynomial] {
        if self.has_smooth_member() { &self.variety.singular } else { &[] }
    }

    /// The factors on which a root goes to infinity, or runs into a pole.
    #[doc(alias = "non-properness")]
    pub fn escape(&self) -> &[Polynomial] {
        &self.variety.escape
    }

    pub(crate) fn discriminant_variety(&self) -> &DiscriminantVariety {
        &self.variety
    }

    /// Always probabilistic: the factors are lifted from random primes and points.
    pub fn certainty(&self) -> Certainty {
        Certainty::Probabilistic
    }
}

impl fmt::Display for Locus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "complex roots of the generic member: {}", self.multiplicity())?;
        if !self.has_smooth_member() {
            write!(f, "\nno member is smooth")?;
        }
        for (kind, factors) in
            [("singular", self.singular()), ("escape", self.escape()), ("free", self.free())]
        {
            factors.iter().try_for_each(|factor| {
                write!(f, "\n{kind} factor: {}", factor.display(&self.parameters))
            })?;
        }
        Ok(())
    }
}

impl Family {
    /// The generic number of roots, and the free, singular and escape factors.
    ///
    /// ```
    /// use ci_core::{Family, Options, TermOrder};
    ///
    /// let family: Family = "parameters: a, b\na*x^2 + b*x + 1".parse()?;
    /// let locus = family.locus(TermOrder::DegRevLex, &Options::new())?;
    /// assert_eq!(locus.singular()[0].display(locus.parameters()).to_string(), "b^2 - 4*a");
    /// assert_eq!(locus.escape()[0].display(locus.parameters()).to_string(), "a");
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are too few equations, if a surplus one is in the parameters alone, if the generic
    /// member has infinitely many roots, or at a limit.
    ///
    /// # Complexity
    /// For μ roots, m parameters and factors of degree δ: O(δᵐ) members for each prime, each at the
    /// cost of one replay of F4 and O(μ³). The primes are in proportion to the coefficients' bits.
    #[doc(alias = "discriminant")]
    pub fn locus(&self, order: TermOrder, options: &Options) -> Result<Locus, Error> {
        self.check_determined()?;
        let fibre = self.generic_fibre(order, options)?;
        let basis = fibre.monomial_basis()?;
        let mut factors = fibre.denominator_factors(options.control())?;
        factors.sort_by(|a, b| simplest_first(&a.0, &b.0));
        let (free, exponents) = factors.into_iter().unzip();
        let (variables, parameters) = (self.unknowns().to_vec(), self.parameter_spellings());
        Ok(Locus {
            variables,
            parameters,
            order,
            basis,
            free,
            exponents,
            variety: DiscriminantVariety::new(self, &fibre, options)?,
        })
    }

    /// The reduced Gröbner basis over the field of the parameters: the paper's G(a, x). Probabilistic.
    ///
    /// # Errors
    /// At a limit.
    pub fn generic_basis(
        &self,
        order: TermOrder,
        options: &Options,
    ) -> Result<Vec<GenericPolynomial>, Error> {
        Ok(GenericFibre::from(self.generic_fibre(order, options)?).basis(options.control())?)
    }

    /// The dimension of the generic member's set of complex roots, or `None` if it has no root. Probabilistic.
    ///
    /// # Errors
    /// At a limit.
    pub fn generic_dimension(&self, options: &Options) -> Result<Option<usize>, Error> {
        Ok(self.generic_fibre(TermOrder::DegRevLex, options)?.dimension())
    }

    /// The determinant of the Jacobian matrix with respect to the variables: the paper's D.
    ///
    /// # Errors
    /// If the family is not square, or if interrupted.
    pub fn jacobian_determinant(&self, options: &Options) -> Result<Polynomial, Error> {
        self.check_square()?;
        Ok(ci_poly::jacobian_determinant(self.equations(), options.control())?)
    }

    pub(crate) fn generic_fibre(
        &self,
        order: TermOrder,
        options: &Options,
    ) -> Result<Fibre, Error> {
        Ok(self.generic_member(order, options)?.fibre)
    }
}
