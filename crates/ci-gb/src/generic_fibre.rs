//! The generic member of a family, and the hypersurfaces of parameters where members differ from it.

use ci_control::Control;
use ci_fibre::Fibre;
use ci_poly::{Monomial, Polynomial, TermOrder};

use crate::{Error, GenericPolynomial, Ideal};

/// Irreducible polynomials in the parameters, each with coprime integer coefficients, and their exponents.
pub type Factors = Vec<(Polynomial, usize)>;

/// An ideal of Q\[x, a\], seen over the field Q(a) of its parameters.
///
/// Polynomials in the parameters come in the ring of the parameters alone. Every answer is probabilistic.
#[derive(Debug)]
pub struct GenericFibre(Fibre);

#[doc(hidden)]
impl From<Fibre> for GenericFibre {
    fn from(fibre: Fibre) -> Self {
        Self(fibre)
    }
}

impl Ideal {
    /// This ideal over the field of rational functions in all but its first `variables` variables,
    /// with `order` on those.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn generic_fibre(
        &self,
        variables: usize,
        order: TermOrder,
        control: &Control,
    ) -> Result<GenericFibre, Error> {
        Ok(GenericFibre(Fibre::new(&self.0, variables, order, control)?))
    }
}

impl GenericFibre {
    /// The dimension of the generic member's set of complex roots, or `None` if it has no root.
    pub fn dimension(&self) -> Option<usize> {
        self.0.dimension()
    }

    /// The monomials that no leading monomial divides, ascending: the paper's T. They are as many as
    /// the generic member has complex roots, with multiplicity.
    ///
    /// # Errors
    /// If there are infinitely many, or more than 2^20.
    pub fn monomial_basis(&self) -> Result<Vec<Monomial>, Error> {
        Ok(self.0.monomial_basis()?)
    }

    /// The factors of the least common denominator of the reduced basis: the paper's d.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn denominator_factors(&self, control: &Control) -> Result<Factors, Error> {
        Ok(self.0.denominator_factors(control)?)
    }

    /// The irreducible hypersurfaces on which a root goes to infinity: the poles of the
    /// characteristic polynomials of the variables. They do not depend on the term order.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    pub fn escape_factors(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        Ok(self.0.escape_factors(control)?)
    }

    /// The reduced basis over the field of the parameters: monic, by ascending leading monomial.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn basis(&self, control: &Control) -> Result<Vec<GenericPolynomial>, Error> {
        let (variables, parameters) = (self.0.variable_count(), self.0.parameter_count());
        let basis = self.0.basis(control)?.into_iter();
        Ok(basis.map(|terms| GenericPolynomial { variables, parameters, terms }).collect())
    }
}
