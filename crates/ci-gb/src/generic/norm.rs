//! The product of a polynomial's values at the roots, as a function of the parameters.

use std::fmt;

use ci_control::Control;
use ci_modp::{LaneField, LaneMask};
use ci_poly::Polynomial;

use super::function::{Element, Function};
use super::probe::Side;
use super::{Factors, GenericFibre};
use crate::Error;
use crate::error::retry;
use crate::modular::random_field;
use crate::quotient::{Algebra, Pairing};

/// The product of a polynomial's values at the roots of a [`GenericFibre`], leaving out the roots
/// where it is always zero. It is a rational function of the parameters.
pub struct GenericNorm<'a> {
    fibre: &'a GenericFibre,
    element: Element<'a>,
    zeros: usize,
}

impl GenericNorm<'_> {
    /// How many roots are left out, with multiplicity.
    pub fn zeros(&self) -> usize {
        self.zeros
    }

    /// The factors of the numerator. Away from the [escape factors](GenericFibre::escape_factors),
    /// these are the hypersurfaces on which the polynomial vanishes at one more root.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn factors(&self, control: &Control) -> Result<Factors, Error> {
        let Self { fibre, element, zeros } = self;
        let function = match *zeros {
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

impl fmt::Debug for GenericNorm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GenericNorm").field("zeros", &self.zeros).finish_non_exhaustive()
    }
}

impl GenericFibre {
    /// The product of the values of `polynomial` at the roots.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    #[doc(hidden)]
    pub fn norm(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<GenericNorm<'_>, Error> {
        let element = Element::new(self, polynomial, control)?;
        Ok(GenericNorm { fibre: self, zeros: self.count_zeros(&element, control)?, element })
    }

    /// The order of zero of the characteristic polynomial, at the best of sixteen random points.
    fn count_zeros(&self, element: &Element<'_>, control: &Control) -> Result<usize, Error> {
        let mut rng = self.rng("zeros", control);
        retry(|| {
            let (field, mut failed) =
                (LaneField::new(&[(); 4].map(|()| random_field(&mut rng))), LaneMask::default());
            let point: Vec<_> = (0..self.input.parameters)
                .map(|_| field.element(|_, f| f.random(&mut rng)))
                .collect();
            let basis = self.program.graded().replay(
                &field,
                self.input.reduce(&field).at(&point),
                &mut failed,
                control,
            )?;
            let value =
                element.coordinates(&field, &basis, &element.input.reduce(&field).at(&point)[0]);
            let polynomials = Algebra::new(element.staircase, &field, &basis, control)?
                .characteristic_polynomials(&value)?;
            let good = polynomials.iter().enumerate().filter(|&(lane, _)| !failed.contains(lane));
            good.filter_map(|(_, polynomial)| {
                polynomial.coefficients().iter().position(|&c| c != 0)
            })
            .min()
            .ok_or(Error::Unlucky)
        })
    }
}
