//! Ideals of a polynomial ring over the rationals.

use std::fmt;

use ci_control::Control;
use ci_modular::SaturatedIdeal;
use ci_poly::{Monomial, Polynomial, TermOrder};

use crate::basis::listed;
use crate::{Error, GroebnerBasis};

/// An ideal of Q\[x_0, .., x_(n-1)\], given by generators.
#[derive(Clone, Debug, Hash)]
pub struct Ideal(pub(crate) SaturatedIdeal);

impl Ideal {
    /// The ideal of `generators` in a ring of `variables` variables, or of more if a generator has more.
    /// Zero generators are dropped.
    pub fn new(variables: usize, generators: Vec<Polynomial>) -> Self {
        Self(SaturatedIdeal::new(variables, generators))
    }

    /// The number of variables of the ring.
    pub fn variable_count(&self) -> usize {
        self.0.variable_count()
    }

    /// The generators.
    pub fn generators(&self) -> &[Polynomial] {
        self.0.equations()
    }

    /// The generators, separated by commas, with these names for the variables.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        listed(self.generators(), names)
    }

    /// The reduced Gröbner basis in `order`. Probabilistic.
    ///
    /// The degrevlex basis always comes first, and a change of order leads from it to any other.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn groebner_basis(
        &self,
        order: TermOrder,
        control: &Control,
    ) -> Result<GroebnerBasis, Error> {
        Ok(GroebnerBasis::new(self.variable_count(), order, self.0.basis(order, control)?))
    }

    /// The polynomials of the ideal in which the first `count` variables do not occur, as their
    /// reduced degrevlex basis in the ring of the other variables. Probabilistic.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn eliminate(&self, count: usize, control: &Control) -> Result<GroebnerBasis, Error> {
        let count = count.min(self.variable_count());
        let remaining = self.variable_count() - count;
        let shrink = |polynomial: Polynomial| {
            let terms = polynomial
                .terms()
                .iter()
                .map(|(monomial, c)| (Monomial::new(&monomial.exponents()[count..]), c.clone()));
            Polynomial::from_terms(remaining, terms)
        };
        let basis = self.0.basis_without(count, TermOrder::Block { first: count }, control)?;
        Ok(GroebnerBasis::new(
            remaining,
            TermOrder::DegRevLex,
            basis.into_iter().map(shrink).collect(),
        ))
    }

    /// The dimension of the set of complex roots, or `None` if there is no root. Probabilistic: it
    /// takes one run of F4 modulo one random prime.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn dimension(&self, control: &Control) -> Result<Option<usize>, Error> {
        Ok(self.0.dimension(control)?)
    }

    /// The number of complex roots, with multiplicity. Probabilistic, as [`dimension`](Self::dimension).
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn multiplicity(&self, control: &Control) -> Result<usize, Error> {
        Ok(self.0.multiplicity(control)?)
    }
}

impl GroebnerBasis {
    /// The ideal, with this basis as its generators.
    pub fn to_ideal(&self) -> Ideal {
        Ideal::new(self.variable_count(), self.polynomials().to_vec())
    }
}

/// Prints in brackets, with the variables named `x0`, `x1` and so on.
impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.display(&[] as &[&str]))
    }
}
