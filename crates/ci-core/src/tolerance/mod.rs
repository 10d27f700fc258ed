//! How wrong the parameters or coefficients may be before the real count changes.

mod base;
mod locus;
mod neighbourhood;
mod own_interval;
mod persistence;
mod result;
mod study;
mod witness;

#[cfg(test)]
mod tests;

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

use self::neighbourhood::Neighbourhood;
pub use self::own_interval::OwnInterval;
pub use self::result::{ErrorBar, Tolerance, ToleranceMethod, ToleratedParameter};
pub use self::witness::Witness;
use crate::{Error, Family, Options, System};

impl Family {
    /// A proved half-width within which all parameters may move at once from the base point, with
    /// the real count unchanged and every real root simple; a point where that breaks; and an error
    /// bar for each root.
    ///
    /// ```
    /// use ci_core::{Family, Options};
    ///
    /// // The roots meet where b² = 4c, first at b = 3 - r, c = 1 + r with r = 5 - √20 = 0.5278...
    /// let family: Family = "parameters: b = 3, c = 1\n x^2 + b*x + c".parse()?;
    /// let tolerance = family.tolerance(&Options::new())?;
    /// assert!(*tolerance.radius() > 0.5 && *tolerance.breaks_at().unwrap() < 0.54);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Without parameters or a base point, unless there are as many equations as variables, and if
    /// the base member or the generic one has infinitely many roots.
    pub fn tolerance(&self, options: &Options) -> Result<Tolerance, Error> {
        self.weighted_tolerance(&[] as &[(&str, Rational)], options)
    }

    /// [`tolerance`](Self::tolerance) in which a named parameter moves by the radius times the
    /// absolute value of its weight. The others have weight 1, and weight 0 holds a parameter fixed.
    ///
    /// # Errors
    /// As [`tolerance`](Self::tolerance), and if a name is not a parameter.
    pub fn weighted_tolerance(
        &self,
        weights: &[(impl AsRef<str>, Rational)],
        options: &Options,
    ) -> Result<Tolerance, Error> {
        let weights =
            self.by_parameter(weights)?.into_iter().map(|weight| weight.map_or(1.into(), Abs::abs));
        let mut around = Neighbourhood { center: Vec::new(), weights: Vec::new() };
        let mut fixed = Vec::new();
        for ((name, value), weight) in
            self.parameters().iter().zip(self.ring_base_point()?).zip(weights)
        {
            if weight == 0 {
                fixed.push((name, value));
            } else {
                around.center.push(value);
                around.weights.push(weight);
            }
        }
        if around.center.is_empty() {
            return Err(Error::NoParameters);
        }
        study::run(&self.fix(&fixed)?, &around, options)
    }
}

impl System {
    /// [`Family::tolerance`] for a relative error in every nonzero coefficient of the equations.
    ///
    /// # Errors
    /// Unless there are as many equations as variables, and finitely many roots.
    pub fn coefficient_tolerance(&self, options: &Options) -> Result<Tolerance, Error> {
        self.as_family().check_square()?;
        let family = self.free_all_coefficients()?;
        let center = family.ring_base_point()?;
        let weights = center.iter().map(Abs::abs).collect();
        let mut tolerance = study::run(&family, &Neighbourhood { center, weights }, options)?;
        for (parameter, coefficient) in tolerance.parameters.iter_mut().zip(self.coefficients()) {
            parameter.coefficient = Some(coefficient);
        }
        Ok(tolerance)
    }
}
