//! The generic member: its program, its monomial basis and its random choices.

use std::fmt;
use std::hash::Hash;
use std::sync::OnceLock;

use ci_control::{Control, Interrupted};
use ci_lift::LiftedPolynomial;
use ci_modp::{LaneField, LaneMask, Lanes, Primes};
use ci_modular::{Error, Input, Program, SaturatedIdeal};
use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use ci_quotient::{Leads, Staircase};

use crate::tuning::RANK_PRIMES;

/// Irreducible polynomials in the parameters, each with coprime integer coefficients, and their exponents.
pub type Factors = Vec<(Polynomial, usize)>;

/// A saturated ideal of Q\[x, a\], seen over the field Q(a) of its parameters.
///
/// Polynomials in the parameters come in the ring of the parameters alone. A point at which one of the
/// ideal's nonzero polynomials vanishes is a *pole*, and is no root of any member.
pub struct Fibre {
    pub(crate) ideal: SaturatedIdeal,
    pub(crate) order: TermOrder,
    pub(crate) input: Input,
    pub(crate) program: Program,
    staircase: OnceLock<Staircase>,
    /// Whether the coefficients of the degrevlex basis are polynomials.
    pub(crate) is_polynomial: OnceLock<bool>,
}

/// The degrevlex basis at a random point in each lane.
pub(crate) struct RandomPoints {
    pub(crate) field: LaneField,
    pub(crate) point: Vec<Lanes>,
    pub(crate) basis: Vec<Vec<Lanes>>,
    pub(crate) failed: LaneMask,
}

impl Fibre {
    /// `ideal` over the field of rational functions in all but its first `variables` variables, with
    /// `order` on those.
    pub fn new(
        ideal: &SaturatedIdeal,
        variables: usize,
        order: TermOrder,
        control: &Control,
    ) -> Result<Self, Error> {
        let input = ideal.input(variables.min(ideal.variable_count()));
        let mut primes = ideal.primes(&("generic fibre", variables, order), control);
        Ok(Self {
            program: Program::learn(&input, order, &mut primes, control)?,
            ideal: ideal.clone(),
            order,
            input,
            staircase: OnceLock::new(),
            is_polynomial: OnceLock::new(),
        })
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.input.variables
    }

    /// The number of parameters.
    pub fn parameter_count(&self) -> usize {
        self.input.parameters
    }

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
        Ok(self.leads().standard_monomials(self.order)?)
    }

    fn leads(&self) -> Leads {
        Leads::of(self.input.variables, self.program.supports())
    }

    pub(crate) fn staircase(&self) -> Result<&Staircase, Error> {
        cached(&self.staircase, || {
            Ok(Staircase::new(self.input.variables, self.program.graded_supports())?)
        })
    }

    /// Whether the terms of highest degree are free of parameters and have no common zero, as the
    /// Bézout number of roots shows. Then every member has that many, and the same leading monomials.
    pub(crate) fn has_no_roots_at_infinity(&self) -> bool {
        let (n, generators) = (self.input.variables, self.ideal.equations());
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

    /// Random primes for a `question` about some `polynomials`. They depend on all of these and on the
    /// ideal, and divide no coefficient of either.
    pub(crate) fn primes(
        &self,
        question: impl Hash,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Primes {
        self.ideal
            .primes(&(question, polynomials, self.input.variables, self.order), control)
            .avoiding(polynomials.iter().flat_map(Polynomial::terms).map(|term| &term.1))
    }

    pub(crate) fn at_random_points(
        &self,
        primes: &mut Primes,
        control: &Control,
    ) -> Result<RandomPoints, Interrupted> {
        let field = LaneField::new(&[(); RANK_PRIMES].map(|()| primes.draw()));
        let (mut rng, mut failed) = (primes.rng(), LaneMask::default());
        let point: Vec<_> =
            (0..self.input.parameters).map(|_| field.element(|_, f| f.random(&mut rng))).collect();
        let basis = self.program.replay_graded(
            &field,
            self.input.reduce(&field).at(&point),
            &mut failed,
            control,
        )?;
        Ok(RandomPoints { field, point, basis, failed })
    }

    pub(crate) fn to_polynomial(&self, lifted: LiftedPolynomial) -> Polynomial {
        let m = self.input.parameters;
        let terms = lifted
            .terms
            .into_iter()
            .map(|(exponents, c)| (Monomial::new(&exponents[..m]), Rational::from(c)));
        Polynomial::from_terms(m, terms)
    }
}

impl fmt::Debug for Fibre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fibre")
            .field("ideal", &self.ideal)
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}

pub(crate) fn cached<T>(
    cell: &OnceLock<T>,
    compute: impl FnOnce() -> Result<T, Error>,
) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}
