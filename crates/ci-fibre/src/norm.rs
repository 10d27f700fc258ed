//! The product of a polynomial's values at the roots, as a function of the parameters.

use std::fmt;

use ci_control::Control;
use ci_modular::{Error, retry};
use ci_poly::Polynomial;
use ci_quotient::{Algebra, Pairing};

use crate::element::Element;
use crate::fibre::{Factors, Fibre, RandomPoints};
use crate::function::Function;
use crate::interpolation::Side;

/// The product of a polynomial's values at the roots of a [`Fibre`], leaving out the roots
/// where it is always zero. It is a rational function of the parameters.
pub struct Norm<'a> {
    fibre: &'a Fibre,
    element: Element<'a>,
    zeros: usize,
}

impl Norm<'_> {
    /// How many roots are left out, with multiplicity.
    pub fn zeros(&self) -> usize {
        self.zeros
    }

    /// The factors of the numerator. Away from the [escape factors](Fibre::escape_factors),
    /// these are the hypersurfaces on which the polynomial vanishes at one more root.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn factors(&self, control: &Control) -> Result<Factors, Error> {
        let Self { fibre, element, zeros } = self;
        let function = match *zeros {
            0 if !element.is_polynomial() => Function::Norm(element),
            0 if fibre.has_no_roots_at_infinity() => {
                Function::PolynomialNorm(element, Some(Pairing::new(element.staircase, control)?))
            }
            0 if fibre.is_polynomial(control)? => Function::PolynomialNorm(element, None),
            0 => Function::Norm(element),
            zeros => Function::Characteristic(element, zeros),
        };
        fibre.factors(&function, Side::Numerator, "singular and boundary factors", control)
    }
}

impl fmt::Debug for Norm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Norm").field("zeros", &self.zeros).finish_non_exhaustive()
    }
}

impl Fibre {
    /// The product of the values of `polynomial` at the roots.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    pub fn norm(&self, polynomial: &Polynomial, control: &Control) -> Result<Norm<'_>, Error> {
        let element = Element::new(self, polynomial, control)?;
        Ok(Norm { fibre: self, zeros: self.count_zeros(&element, control)?, element })
    }

    /// The norm of the last but one Hurwitz determinant of the characteristic polynomial of a square
    /// `matrix` of numerators and denominators. It vanishes at a root where two eigenvalues add up to
    /// zero. No denominator may vanish at a root of the generic member.
    ///
    /// The determinant is never expanded: a sample costs O(k²D³ + k⁴D²) for order k and D roots.
    ///
    /// # Errors
    /// As [`norm`](Self::norm).
    pub fn hurwitz_norm(
        &self,
        matrix: &[Vec<(Polynomial, Polynomial)>],
        control: &Control,
    ) -> Result<Norm<'_>, Error> {
        let element = Element::hurwitz(self, matrix, control)?;
        Ok(Norm { fibre: self, zeros: self.count_zeros(&element, control)?, element })
    }

    /// As [`norm`](Self::norm), for a polynomial that vanishes at no root of the generic member.
    pub(crate) fn norm_of_unit(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Norm<'_>, Error> {
        Ok(Norm { fibre: self, element: Element::new(self, polynomial, control)?, zeros: 0 })
    }

    /// The order of zero of the characteristic polynomial, at the best of sixteen random points.
    fn count_zeros(&self, element: &Element<'_>, control: &Control) -> Result<usize, Error> {
        let mut primes = self.primes("zeros", &element.polynomials, control);
        retry(|| {
            let RandomPoints { field, point, basis, mut failed } =
                self.at_random_points(&mut primes, control)?;
            let algebra = Algebra::new(element.staircase, &field, &basis, control)?;
            let value = element.reduce(&field).at(&point, &basis, &algebra, &mut failed)?;
            let polynomials = algebra.characteristic_polynomials(&value)?;
            let good = polynomials.iter().enumerate().filter(|&(lane, _)| !failed.contains(lane));
            good.filter_map(|(_, polynomial)| {
                polynomial.coefficients().iter().position(|&c| c != 0)
            })
            .min()
            .ok_or(Error::Unlucky)
        })
    }
}
