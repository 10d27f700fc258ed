//! How wrong the parameters or coefficients may be before the real count changes.
//!
//! A proved radius and a witness of failure close in on each other. `bracket` chooses the methods:
//! `locus`, `intervals` and `pruning` give a `radius`, and `search` a `witness`.

mod base;
mod bracket;
mod error_bar;
mod fates;
mod findings;
mod intervals;
mod locus;
mod own_interval;
mod plan;
mod problem;
mod pruning;
mod radius;
mod result;
mod search;
mod stability;
mod tuning;
mod units;
mod witness;

#[cfg(test)]
mod tests;

use ci_branch::ParametricSystem;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

use self::base::Base;
pub use self::error_bar::ErrorBar;
pub use self::own_interval::OwnInterval;
use self::plan::Errors;
pub use self::plan::TolerancePlan;
use self::problem::{Equations, Problem};
pub use self::radius::ToleranceMethod;
pub use self::result::{Tolerance, ToleratedParameter};
pub use self::stability::StabilityTolerance;
use self::units::Units;
pub use self::witness::Witness;
use crate::family::BasePoint;
use crate::{Coefficient, Error, Family, Options, System};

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
    /// Without parameters or a base point, if the equations are fewer than the variables, and if
    /// the base member or the generic one has infinitely many roots.
    pub fn tolerance(&self, options: &Options) -> Result<Tolerance, Error> {
        self.tolerance_with(&TolerancePlan::new(), options, |_| {})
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
        self.tolerance_with(&TolerancePlan::new().with_weights(weights), options, |_| {})
    }

    /// [`tolerance`](Self::tolerance) by a plan. Each time more is known, `so_far` is shown a result
    /// that holds as it stands, so work that is interrupted still leaves an answer.
    ///
    /// # Errors
    /// As [`weighted_tolerance`](Self::weighted_tolerance).
    pub fn tolerance_with(
        &self,
        plan: &TolerancePlan,
        options: &Options,
        mut so_far: impl FnMut(&Tolerance),
    ) -> Result<Tolerance, Error> {
        let (family, weights, coefficients) = match &plan.errors {
            Errors::Parameters(named, others) => self.moving(named, others)?,
            Errors::Coefficients => self.base_member()?.with_moving_coefficients()?,
        };
        let units = Units { base: BasePoint::new(&family)?, weights };
        let around = units.neighbourhood(plan.goal.is_some()).ok_or(Error::NoParameters)?;
        family.check_determined()?;
        let base = Base::new(&family, around.center(), options)?;
        let equations = Equations::new(&family, &base, options.control())?;
        let system = ParametricSystem::new(&equations.square).ok_or(Error::InfinitelyManyRoots)?;
        let problem =
            Problem::new(&family, (&equations, &system), base, (units, around), plan, options)?;
        let conclude = |findings: &_| Tolerance::new(&problem, findings, &coefficients);
        Ok(conclude(&bracket::close(&problem, &mut |findings| so_far(&conclude(findings)))?))
    }

    /// The family in the parameters of positive weight, and their weights.
    fn moving(&self, named: &[(String, Rational)], others: &Rational) -> Result<Moving, Error> {
        self.check_movable()?;
        let given = self.by_parameter(named)?.into_iter();
        let mut weights: Vec<Rational> =
            given.map(|own| own.unwrap_or_else(|| others.clone())).collect();
        let values = self.ring_base_point()?.into_iter().zip(&weights);
        let family =
            self.slice(values.map(|(value, weight)| (*weight == 0).then_some(value)).collect())?;
        weights.retain(|weight| *weight != 0);
        Ok((family, weights, Vec::new()))
    }
}

/// A family, the weights of its parameters, and the coefficients that they stand for if any.
type Moving = (Family, Vec<Rational>, Vec<Coefficient>);

impl System {
    /// [`Family::tolerance`] for a relative error in every nonzero coefficient of the equations.
    ///
    /// # Errors
    /// Unless the equations are polynomials, as many as the variables, with finitely many roots.
    pub fn coefficient_tolerance(&self, options: &Options) -> Result<Tolerance, Error> {
        self.as_family().tolerance_with(&TolerancePlan::new().with_coefficients(), options, |_| {})
    }

    fn with_moving_coefficients(&self) -> Result<Moving, Error> {
        let is_formula = |chart: &ci_model::Chart| {
            self.unknowns().len() > self.variables().len()
                || chart.equations().iter().any(|f| !f.denominator().is_empty())
        };
        if self.as_family().chart().is_some_and(is_formula) {
            return Err(Error::NoCoefficients);
        }
        // Independent errors leave surplus equations without a common root.
        self.as_family().check_square()?;
        let family = self.free_all_coefficients()?;
        let weights = family.ring_base_point()?.iter().map(Abs::abs).collect();
        Ok((family, weights, self.coefficients()))
    }
}
