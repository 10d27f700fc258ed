//! The generic member of a family, and the hypersurfaces of parameters where members differ from it.
//!
//! Nothing is computed over Q(a). One trace gives the basis at any prime and point; a function of
//! that basis is sampled along lines ([`walk`]) and lifted from its restrictions ([`probe`]).

mod basis;
mod function;
mod norm;
mod position;
mod probe;
mod special;
mod walk;

use std::fmt;
use std::sync::OnceLock;

use ci_control::{Control, Rng};
use ci_lift::LiftedPolynomial;

use ci_poly::{Monomial, Polynomial, Rational, TermOrder};

pub use basis::GenericPolynomial;
use function::Function;
pub use norm::GenericNorm;
use probe::Side;

use crate::modular::{Input, Program, learn};
use crate::quotient::{Leads, Staircase};
use crate::{Error, Ideal};

/// Irreducible polynomials in the parameters, each with coprime integer coefficients, and their exponents.
pub type Factors = Vec<(Polynomial, usize)>;

/// An ideal of Q\[x, a\], seen over the field Q(a) of its parameters.
///
/// Polynomials in the parameters come in the ring of the parameters alone. Every answer is probabilistic.
pub struct GenericFibre {
    ideal: Ideal,
    order: TermOrder,
    input: Input,
    program: Program,
    staircase: OnceLock<Staircase>,
    /// Whether the coefficients of the degrevlex basis are polynomials.
    is_polynomial: OnceLock<bool>,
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
        let variables = variables.min(self.variable_count());
        let input = Input::new(variables, self.variable_count() - variables, self.generators());
        let program = learn(&input, order, &mut control.rng(&("generic fibre", self)), control)?;
        Ok(GenericFibre {
            ideal: self.clone(),
            order,
            input,
            program,
            staircase: OnceLock::new(),
            is_polynomial: OnceLock::new(),
        })
    }
}

impl GenericFibre {
    /// The dimension of the generic member's set of complex roots, or `None` if it has no root.
    pub fn dimension(&self) -> Option<usize> {
        self.leads().dimension()
    }

    /// The monomials that no leading monomial divides, ascending: the paper's T. They are as many as
    /// the generic member has complex roots, with multiplicity.
    ///
    /// # Errors
    /// If there are infinitely many, or more than 2^20.
    pub fn monomial_basis(&self) -> Result<Vec<Monomial>, Error> {
        self.leads().standard_monomials(self.order)
    }

    /// The factors of the least common denominator of the reduced basis: the paper's d.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn denominator_factors(&self, control: &Control) -> Result<Factors, Error> {
        if self.order == TermOrder::DegRevLex && self.is_polynomial(control)? {
            return Ok(Vec::new());
        }
        self.factors(&Function::BasisCoefficients, Side::Denominator, "free locus", control)
    }

    /// The irreducible hypersurfaces on which a root goes to infinity: the poles of the
    /// characteristic polynomials of the variables. They do not depend on the term order.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    pub fn escape_factors(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        let staircase = self.staircase()?;
        if self.is_polynomial(control)? {
            return Ok(Vec::new());
        }
        let poles = self.factors(
            &Function::LinearNorm(staircase),
            Side::Denominator,
            "escape factors",
            control,
        )?;
        Ok(poles.into_iter().map(|(factor, _)| factor).collect())
    }

    fn leads(&self) -> Leads {
        Leads::of(self.input.variables, self.program.supports())
    }

    fn staircase(&self) -> Result<&Staircase, Error> {
        cached(&self.staircase, || {
            Staircase::new(self.input.variables, self.program.graded_supports())
        })
    }

    fn is_polynomial(&self, control: &Control) -> Result<bool, Error> {
        let decide = || {
            Ok(self.has_no_roots_at_infinity()
                || !self.has_poles(&Function::GradedCoefficients, control)?)
        };
        cached(&self.is_polynomial, decide).copied()
    }

    /// Whether the terms of highest degree are free of parameters and have no common zero, as the
    /// Bézout number of roots shows. Then every member has that many, and the same leading monomials.
    fn has_no_roots_at_infinity(&self) -> bool {
        let (n, generators) = (self.input.variables, self.ideal.generators());
        let degree = |monomial: &Monomial| monomial.exponents()[..n].iter().sum::<u32>();
        let bezout = generators.iter().try_fold(1usize, |product, generator| {
            let top = generator.terms().iter().map(|term| degree(&term.0)).max()?;
            let is_constant = generator
                .terms()
                .iter()
                .all(|term| degree(&term.0) < top || term.0.degree() == top);
            product.checked_mul(top as usize).filter(|_| is_constant && top > 0)
        });
        generators.len() == n
            && bezout.is_some()
            && self.staircase().ok().map(Staircase::len) == bezout
    }

    fn rng(&self, label: &str, control: &Control) -> Rng {
        control.rng(&(label, &self.ideal))
    }

    fn to_polynomial(&self, lifted: LiftedPolynomial) -> Polynomial {
        let m = self.input.parameters;
        let terms = lifted
            .terms
            .into_iter()
            .map(|(exponents, c)| (Monomial::new(&exponents[..m]), Rational::from(c)));
        Polynomial::from_terms(m, terms)
    }
}

impl fmt::Debug for GenericFibre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GenericFibre")
            .field("ideal", &self.ideal)
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}

fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}
