//! The radical and the primary decomposition of an ideal with finitely many roots.

use std::fmt;

use ci_control::Control;
use ci_factor::factor_univariate;
use ci_poly::{Polynomial, Rational, UniPoly};

use crate::{Error, GroebnerBasis, Ideal};

/// The part of an ideal at one set of roots that are conjugate over Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimaryComponent {
    primary: GroebnerBasis,
    prime: GroebnerBasis,
    degree: usize,
    multiplicity: usize,
}

impl PrimaryComponent {
    /// The primary ideal, by its reduced degrevlex basis.
    pub fn primary(&self) -> &GroebnerBasis {
        &self.primary
    }

    /// Its radical, a maximal ideal, by its reduced degrevlex basis.
    pub fn prime(&self) -> &GroebnerBasis {
        &self.prime
    }

    /// The number of distinct complex roots, which is 1 for a rational point.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The multiplicity of each of those roots.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

impl fmt::Display for PrimaryComponent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} of degree {} and multiplicity {}",
            self.primary, self.degree, self.multiplicity
        )
    }
}

impl Ideal {
    /// The ideal with the same roots, each of them simple, by its reduced degrevlex basis. Probabilistic.
    ///
    /// By Seidenberg's lemma it is enough to add the squarefree part of a member in each variable.
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn radical(&self, control: &Control) -> Result<Self, Error> {
        Ok(radical(self.graded_basis(control)?, control)?.to_ideal())
    }

    /// The primary ideals over Q whose intersection this is, by ascending multiplicity and then
    /// degree. The whole ring has none. Probabilistic.
    ///
    /// Each belongs to an irreducible factor q of the polynomial of a separating linear form ℓ, and is
    /// I + (q(ℓ)^m) for the multiplicity m of that factor.
    ///
    /// # Errors
    /// If there are infinitely many roots, if interrupted, or past a limit.
    pub fn primary_decomposition(&self, control: &Control) -> Result<Vec<PrimaryComponent>, Error> {
        let (roots, basis) =
            (self.univariate_representation(control)?, self.graded_basis(control)?);
        let n = self.variable_count();
        let terms = roots
            .form()
            .iter()
            .enumerate()
            .map(|(i, c)| Polynomial::variable(n, i).scale(&c.into()));
        let form = terms.fold(Polynomial::zero(n), |sum, term| &sum + &term);
        let mut components = Vec::new();
        for &(ref part, multiplicity) in roots.parts() {
            for (factor, _) in factor_univariate(part, control)? {
                let degree = factor.degree().unwrap_or(0);
                let primary = if degree == roots.distinct() {
                    basis.clone()
                } else {
                    with_relation(&basis, &factor.pow(multiplicity as u32), &form, control)?
                };
                let prime = if multiplicity == 1 {
                    primary.clone()
                } else {
                    radical(primary.clone(), control)?
                };
                components.push(PrimaryComponent { primary, prime, degree, multiplicity });
            }
        }
        // The order of the factors depends on the form, and so on the seed.
        components.sort_by_cached_key(|c| {
            (
                c.multiplicity,
                c.degree,
                c.prime.polynomials().iter().map(|f| f.terms().to_vec()).collect::<Vec<_>>(),
            )
        });
        Ok(components)
    }
}

fn radical(mut basis: GroebnerBasis, control: &Control) -> Result<GroebnerBasis, Error> {
    let n = basis.variable_count();
    for index in 0..n {
        let length = basis.monomial_basis()?.len();
        let last: Vec<usize> = (0..n).filter(|&other| other != index).chain([index]).collect();
        let moved =
            Ideal::new(n, basis.polynomials().iter().map(|f| f.in_variables(&last)).collect());
        let eliminant =
            moved.eliminate(n - 1, control)?.polynomials().first().and_then(|f| f.to_univariate(0));
        let eliminant = eliminant.ok_or(Error::Unlucky)?;
        let squarefree = eliminant.squarefree_part(control)?;
        if squarefree.degree() == Some(length) {
            break;
        }
        if squarefree.degree() < eliminant.degree() {
            basis = with_relation(&basis, &squarefree, &Polynomial::variable(n, index), control)?;
        }
    }
    Ok(basis)
}

/// The basis of the ideal with `relation(element)` added. Reducing at each step of Horner's rule keeps
/// the new generator as short as the quotient algebra.
fn with_relation(
    basis: &GroebnerBasis,
    relation: &UniPoly,
    element: &Polynomial,
    control: &Control,
) -> Result<GroebnerBasis, Error> {
    let mut value = Polynomial::zero(basis.variable_count());
    for coefficient in relation.coefficients().iter().rev() {
        control.check()?;
        value = basis.normal_form(
            &(&(&value * element) + &Polynomial::constant(0, Rational::from(coefficient))),
        );
    }
    basis.to_ideal().sum(&Ideal::new(0, vec![value])).graded_basis(control)
}
