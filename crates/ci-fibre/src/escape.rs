//! Where a root ceases to exist: at infinity, or in a pole.

use ci_control::Control;
use ci_modular::Error;
use ci_poly::Polynomial;

use crate::fibre::Fibre;
use crate::function::Function;
use crate::interpolation::Side;

impl Fibre {
    /// The irreducible hypersurfaces on which a root goes to infinity or runs into a pole. They do not
    /// depend on the term order.
    ///
    /// The first are the poles of the characteristic polynomials of the variables. Away from those,
    /// the others are the zeros of the norms of the nonzero polynomials.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    pub fn escape_factors(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        let function = Function::LinearNorm(self.staircase()?);
        let mut found = Vec::new();
        if !self.is_polynomial(control)? {
            found = self.factors(&function, Side::Denominator, "escape factors", control)?;
        }
        for polynomial in self.ideal.nonzero() {
            found.extend(self.norm_of_unit(polynomial, control)?.factors(control)?);
        }
        let mut factors = Vec::new();
        for (factor, _) in found {
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        Ok(factors)
    }
}
