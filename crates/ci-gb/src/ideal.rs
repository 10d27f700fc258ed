//! Ideals of a polynomial ring over the rationals.

use std::fmt;

use ci_control::{Control, Rng};
use ci_lift::lift_vectors;
use ci_modp::Field;
use ci_poly::{Monomial, Polynomial, TermOrder};

use crate::error::retry;
use crate::f4::{Order, leading_monomials};
use crate::modular::{Input, in_lanes, learn};
use crate::quotient::Leads;
use crate::{Error, GroebnerBasis};

/// An ideal of Q\[x_0, .., x_(n-1)\], given by generators.
#[derive(Clone, Debug, Hash)]
pub struct Ideal {
    variables: usize,
    generators: Vec<Polynomial>,
}

impl Ideal {
    /// The ideal of `generators` in a ring of `variables` variables, or of more if a generator has more.
    /// Zero generators are dropped.
    pub fn new(variables: usize, generators: Vec<Polynomial>) -> Self {
        let variables =
            generators.iter().map(Polynomial::variable_count).fold(variables, usize::max);
        let widen = |generator: Polynomial| match generator.variable_count() {
            count if count == variables => generator,
            count => generator.embed(variables, &Vec::from_iter(0..count)),
        };
        Self {
            variables,
            generators: generators
                .into_iter()
                .filter(|generator| !generator.is_zero())
                .map(widen)
                .collect(),
        }
    }

    /// The number of variables of the ring.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The generators.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The generators, separated by commas, with these names for the variables.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        listed(&self.generators, names)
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
        Ok(GroebnerBasis::new(self.variables, order, self.lift_basis(order, |_| true, control)?))
    }

    /// The polynomials of the ideal in which the first `count` variables do not occur, as their
    /// reduced degrevlex basis in the ring of the other variables. Probabilistic.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn eliminate(&self, count: usize, control: &Control) -> Result<GroebnerBasis, Error> {
        let count = count.min(self.variables);
        let is_free =
            |lead: &Monomial| lead.exponents()[..count].iter().all(|&exponent| exponent == 0);
        let remaining = self.variables - count;
        let shrink = |polynomial: Polynomial| {
            let terms = polynomial
                .terms()
                .iter()
                .map(|(monomial, c)| (Monomial::new(&monomial.exponents()[count..]), c.clone()));
            Polynomial::from_terms(remaining, terms)
        };
        let basis = self.lift_basis(TermOrder::Block { first: count }, is_free, control)?;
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
        Ok(self.leads(control)?.dimension())
    }

    /// The number of complex roots, with multiplicity. Probabilistic, as [`dimension`](Self::dimension).
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn multiplicity(&self, control: &Control) -> Result<usize, Error> {
        Ok(self.leads(control)?.standard_monomials(TermOrder::DegRevLex)?.len())
    }

    pub(crate) fn input(&self) -> Input {
        Input::new(self.variables, 0, &self.generators)
    }

    fn leads(&self, control: &Control) -> Result<Leads, Error> {
        let mut rng = control.rng(&("leads", self));
        let (field, polynomials) = self.input().at_random(&mut rng);
        let order = Order::new(TermOrder::DegRevLex, self.variables);
        Ok(Leads::new(self.variables, leading_monomials(polynomials, order, field, rng, control)?))
    }

    /// The elements of the reduced basis whose leading monomial `is_wanted`.
    fn lift_basis(
        &self,
        order: TermOrder,
        is_wanted: impl Fn(&Monomial) -> bool + Sync,
        control: &Control,
    ) -> Result<Vec<Polynomial>, Error> {
        let (input, mut rng) = (self.input(), control.rng(&("basis", self)));
        retry(|| {
            let program = learn(&input, order, &mut rng, control)?;
            let supports = program.supports();
            let wanted: Vec<_> =
                (0..supports.len()).filter(|&index| is_wanted(&supports[index][0])).collect();
            let images = |fields: &[Field]| {
                in_lanes(fields, |field, failed| {
                    let basis =
                        program.replay(field, input.reduce(field).at(&[]), failed, control)?;
                    let mut residues: Vec<_> =
                        wanted.iter().map(|&index| field.unzip(&basis[index])).collect();
                    Ok(move |lane: usize| {
                        Some(
                            residues
                                .iter_mut()
                                .map(|lanes| std::mem::take(&mut lanes[lane]))
                                .collect(),
                        )
                    })
                })
            };
            let lifted =
                lift_vectors(images, Rng::new(rng.next_u64()), "lifting the basis", control)?;
            let terms = wanted
                .iter()
                .zip(lifted)
                .map(|(&index, c)| supports[index].iter().cloned().zip(c.into_rationals()));
            Ok(terms.map(|terms| Polynomial::from_terms(self.variables, terms)).collect())
        })
    }
}

/// Prints in brackets, with the variables named `x0`, `x1` and so on.
impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", self.display(&[] as &[&str]))
    }
}

pub(crate) fn listed(polynomials: &[Polynomial], names: &[impl AsRef<str>]) -> String {
    polynomials.iter().map(|f| f.display(names).to_string()).collect::<Vec<_>>().join(", ")
}
