//! The Shape Lemma form of a family, on which the proof of Theorem 2.20 rests.

use std::fmt;

use ci_gb::GenericFibre;
use ci_poly::{Polynomial, TermOrder};
use ci_sturm::SturmHabicht;

use crate::{Error, Family, GenericPolynomial, Options, Rational};

/// So many changes of coordinates are tried on a family whose generic member has a multiple root.
const ATTEMPTS_IF_SINGULAR: i64 = 8;

/// A family in coordinates where its reduced lex basis over Q(a) is hₐ(xₙ) and xᵢ − gᵢ(xₙ) for i < n.
///
/// Where the basis has no pole and the member is smooth, the roots of hₐ are the last coordinates of
/// the member's roots, and one is real exactly when its root is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShapeForm {
    form: Vec<Rational>,
    family: Family,
    basis: Vec<GenericPolynomial>,
    polynomial: Polynomial,
}

impl ShapeForm {
    /// The coefficients of the new last variable in the old variables. The last is 1, and the others
    /// are 0 if no change was needed. The other variables stay as they are.
    pub fn form(&self) -> &[Rational] {
        &self.form
    }

    /// The family in the new coordinates, under the old names.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The reduced lex basis of [`family`](Self::family): hₐ, and then xₙ₋₁ − gₙ₋₁ up to x₁ − g₁.
    pub fn basis(&self) -> &[GenericPolynomial] {
        &self.basis
    }

    /// hₐ with its denominators cleared, in the ring of the variables and parameters.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The Sturm-Habicht sequence of [`polynomial`](Self::polynomial), whose
    /// [sign conditions](SturmHabicht::sign_conditions) on the parameters tell the number of real
    /// roots, as in Example 2.22. It takes no account of constraints.
    ///
    /// # Errors
    /// If interrupted.
    pub fn sturm_habicht(&self, options: &Options) -> Result<SturmHabicht, Error> {
        Ok(SturmHabicht::new(&self.polynomial, self.form.len() - 1, options.control())?)
    }
}

impl fmt::Display for ShapeForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (variables, parameters) = (self.family.unknowns(), self.family.parameters());
        let last = &variables[variables.len() - 1];
        write!(f, "with {last} standing for {}:", linear(&self.form).display(variables))?;
        self.basis.iter().try_for_each(|g| write!(f, "\n{}", g.display(variables, parameters)))
    }
}

impl Family {
    /// The Shape Lemma form, after a linear change of the last variable if one is needed. Probabilistic.
    ///
    /// ```
    /// use ci_core::{Family, Options};
    ///
    /// let family: Family = "variables: x, y\nparameters: a\n x^2 = a, y = 0".parse()?;
    /// let shape = family.shape_form(&Options::new())?;
    /// assert_eq!(shape.form(), [1, 1]);
    /// assert_eq!(shape.polynomial().display(family.names()).to_string(), "y^2 - a");
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the family is not square, or its generic member has no root or infinitely many. If that member
    /// has a multiple root and no change of coordinates is found. At a limit.
    pub fn shape_form(&self, options: &Options) -> Result<ShapeForm, Error> {
        let (n, control) = (self.unknowns().len(), options.control());
        let determinant = self.jacobian_determinant(options)?;
        let graded = self.generic_fibre(TermOrder::DegRevLex, options)?;
        if graded.monomial_basis()?.is_empty() {
            return Err(Error::NoSmoothMember);
        }
        // Two distinct roots agree on the form (k^(n-1), …, k, 1) for fewer than n values of k.
        let mut k = 0;
        loop {
            let powers = std::iter::successors(Some(Rational::from(1)), |power| {
                Some(power * Rational::from(k))
            });
            let mut form: Vec<Rational> = powers.take(n).collect();
            form.reverse();
            let family = self.with_last_variable(&form)?;
            let fibre = family.generic_fibre(TermOrder::Lex, options)?;
            if fibre
                .monomial_basis()?
                .iter()
                .all(|monomial| monomial.degree() == monomial.exponent(n - 1))
            {
                let basis = GenericFibre::from(fibre).basis(control)?;
                let polynomial = basis[0].cleared(control)?;
                return Ok(ShapeForm { form, family, basis, polynomial });
            }
            k += 1;
            if k == ATTEMPTS_IF_SINGULAR && graded.norm(&determinant, control)?.zeros() > 0 {
                return Err(Error::NoSmoothMember);
            }
        }
    }

    /// The family in which the last variable stands for `form`, whose last coefficient is 1.
    fn with_last_variable(&self, form: &[Rational]) -> Result<Self, Error> {
        let (ring, last) = (self.names().len(), form.len() - 1);
        let mut images: Vec<Polynomial> =
            (0..ring).map(|i| Polynomial::variable(ring, i)).collect();
        images[last] = &images[last] - &linear(&form[..last]);
        self.mapped(|f| f.substitute(&images))
    }
}

fn linear(coefficients: &[Rational]) -> Polynomial {
    let n = coefficients.len();
    Polynomial::from_terms(
        n,
        (0..n).map(|i| (crate::Monomial::power(n, i, 1), coefficients[i].clone())),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shape(text: &str) -> Result<ShapeForm, Error> {
        format!("variables: x, y\nparameters: a\n{text}")
            .parse::<Family>()?
            .shape_form(&Options::new())
    }

    #[test]
    fn coordinates_change_only_when_they_must() {
        let kept = shape("a*x - y, (a + 1)*y^2 - 1/2").unwrap();
        assert_eq!(kept.form(), [0, 1]);
        assert_eq!(
            kept.polynomial().display(kept.family().names()).to_string(),
            "2*y^2*a + 2*y^2 - 1"
        );
        // The form x + y is 0 at two of the roots (±√a, ±√a).
        let grid = shape("x^2 - a, y^2 - a").unwrap();
        assert_eq!(grid.form(), [2, 1]);
        let sequence = grid.sturm_habicht(&Options::new()).unwrap();
        let count = |a: i32| sequence.count_real_roots(&[0.into(), 0.into(), a.into()]);
        assert_eq!([count(-1), count(3)], [Some(0), Some(4)]);
    }

    #[test]
    fn families_without_a_shape_say_why() {
        assert_eq!(shape("x - y, (y - a)^2").unwrap().basis().len(), 2);
        assert_eq!(shape("(x - a)^2, y^2"), Err(Error::NoSmoothMember));
        assert_eq!(shape("x - y, x - y - a"), Err(Error::NoSmoothMember));
        assert_eq!(shape("x*y, a*x"), Err(Error::InfinitelyManyRoots));
    }
}
