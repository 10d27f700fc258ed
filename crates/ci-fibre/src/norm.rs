//! The product of a polynomial's values at the roots, as a function of the parameters.

use std::fmt;

use ci_control::Control;
use ci_modp::{LaneField, LaneMask};
use ci_modular::{Error, retry};
use ci_poly::Polynomial;
use ci_quotient::{Algebra, Pairing};

use crate::element::Element;
use crate::fibre::{Factors, Fibre};
use crate::function::Function;
use crate::interpolation::Side;
use crate::tuning::RANK_PRIMES;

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
        let mut rng = primes.rng();
        retry(|| {
            let (field, mut failed) =
                (LaneField::new(&[(); RANK_PRIMES].map(|()| primes.draw())), LaneMask::default());
            let point: Vec<_> = (0..self.input.parameters)
                .map(|_| field.element(|_, f| f.random(&mut rng)))
                .collect();
            let basis = self.program.replay_graded(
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
