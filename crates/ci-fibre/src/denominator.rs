//! The denominators of the basis over the field of the parameters.

use ci_control::Control;
use ci_modular::Error;
use ci_poly::TermOrder;

use crate::fibre::{Factors, Fibre, cached};
use crate::function::Function;
use crate::interpolation::Side;

impl Fibre {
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

    pub(crate) fn is_polynomial(&self, control: &Control) -> Result<bool, Error> {
        let decide = || {
            Ok(self.has_no_roots_at_infinity()
                || !self.has_denominator(&Function::GradedCoefficients, control)?)
        };
        cached(&self.is_polynomial, decide).copied()
    }
}
