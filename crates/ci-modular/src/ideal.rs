//! Equations together with polynomials that must not vanish.

use std::hash::Hash;

use ci_control::Control;
use ci_modp::Primes;
use ci_poly::{Monomial, Polynomial, TermOrder};
use ci_quotient::Leads;

use crate::error::Error;
use crate::input::Input;

/// The ideal I : (h₁ ⋯ hₖ)^∞, where the equations generate I and the hᵢ must not vanish.
///
/// Its isolated roots are those of I at which no hᵢ is zero, with the same multiplicities. Its curves
/// and surfaces are those of I on which no hᵢ is identically zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SaturatedIdeal {
    variables: usize,
    equations: Vec<Polynomial>,
    nonzero: Vec<Polynomial>,
}

impl SaturatedIdeal {
    /// The ideal of `equations` in a ring of `variables` variables, or of more if an equation has more.
    pub fn new(variables: usize, equations: Vec<Polynomial>) -> Self {
        Self { variables, equations: Vec::new(), nonzero: Vec::new() }.with_equations(equations)
    }

    /// The same with more equations. Those that are zero are dropped.
    #[must_use]
    pub fn with_equations(mut self, equations: impl IntoIterator<Item = Polynomial>) -> Self {
        self.equations.extend(equations);
        self = self.in_one_ring();
        self.equations.retain(|equation| !equation.is_zero());
        self
    }

    /// The same without the roots on any of `nonzero`. Many small factors cost less than their product.
    #[must_use]
    pub fn saturated_by(mut self, nonzero: impl IntoIterator<Item = Polynomial>) -> Self {
        for polynomial in nonzero.into_iter().map(|h| h.primitive()) {
            if (polynomial.is_zero() || !polynomial.is_constant())
                && !self.nonzero.contains(&polynomial)
            {
                self.nonzero.push(polynomial);
            }
        }
        self.in_one_ring()
    }

    fn in_one_ring(mut self) -> Self {
        self.variables =
            self.polynomials().map(Polynomial::variable_count).fold(self.variables, usize::max);
        for polynomial in self.equations.iter_mut().chain(&mut self.nonzero) {
            let count = polynomial.variable_count();
            if count < self.variables {
                *polynomial = polynomial.embed(self.variables, &Vec::from_iter(0..count));
            }
        }
        self
    }

    /// The number of variables of the ring.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The polynomials that vanish at a root.
    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// The polynomials that do not, each primitive.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.equations.iter().chain(&self.nonzero)
    }

    /// The ideal arranged for reduction, with all but its first `variables` variables as parameters.
    pub fn input(&self, variables: usize) -> Input {
        let mut input = Input::new(variables, self.variables - variables, self.polynomials());
        input.nonzero = self.nonzero.len();
        input
    }

    /// Random primes that divide no coefficient. They depend on the whole ideal and on `question`.
    pub fn primes(&self, question: &impl Hash, control: &Control) -> Primes {
        Primes::new(control.rng(&(question, self)))
            .avoiding(self.polynomials().flat_map(Polynomial::terms).map(|term| &term.1))
    }

    /// The dimension of the set of complex roots, or `None` if there is no root, from one prime.
    pub fn dimension(&self, control: &Control) -> Result<Option<usize>, Error> {
        Ok(self.leads(control)?.dimension())
    }

    /// The number of complex roots, with multiplicity, from one prime.
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn multiplicity(&self, control: &Control) -> Result<usize, Error> {
        Ok(self.leads(control)?.standard_monomials(TermOrder::DegRevLex)?.len())
    }

    /// As many variables as the dimension, ascending, that can take almost any values together. The
    /// later ones are preferred. It takes a Gröbner basis at one prime for each variable tried.
    pub fn free_variables(&self, control: &Control) -> Result<Vec<usize>, Error> {
        let mut primes = self.primes(&"free variables", control);
        let (n, mut member) = (self.variables, self.input(self.variables).at_random(&mut primes));
        let dimension = member.leads(primes.rng(), control)?.dimension().unwrap_or(0);
        let mut free = Vec::new();
        for variable in (0..n).rev() {
            if free.len() == dimension {
                break;
            }
            // A random value cuts each component on which the variable varies, and misses the others.
            let (mut slice, value) = (member.clone(), member.field.random(&mut primes.rng()));
            slice.equations.push([(Monomial::power(n, variable, 1), 1), (Monomial::one(n), value)]);
            if slice.leads(primes.rng(), control)?.dimension() == Some(dimension - free.len() - 1) {
                free.insert(0, variable);
                member = slice;
            }
        }
        if free.len() == dimension { Ok(free) } else { Err(Error::Unlucky) }
    }

    fn leads(&self, control: &Control) -> Result<Leads, Error> {
        let mut primes = self.primes(&"leads", control);
        self.input(self.variables).at_random(&mut primes).leads(primes.rng(), control)
    }
}
