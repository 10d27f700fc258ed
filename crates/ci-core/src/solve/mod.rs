//! The roots of one system, with the real ones in proved boxes.
//!
//! `ci-reduce` takes the system apart and `ci-roots` has the routes to the roots. Here the [`method`]
//! is chosen, the constraints are applied, and the results are made.

mod complex;
mod dynamics;
mod method;
mod plan;
mod root;
mod solution;
#[cfg(test)]
mod tests;

use ci_control::Control;
use ci_format::{Constraint, Origin};
use ci_interval::Enclosure;
use ci_modular::SaturatedIdeal;
use ci_poly::Polynomial;
use ci_reduce::Reduction;
use ci_roots::{Root, Roots, Wanted, free_variables, separate};
use rayon::prelude::*;

pub use complex::ComplexRoot;
use method::{Curves, Found};
pub use plan::SolvePlan;
pub use root::RealRoot;
pub use solution::{RootCount, Solution};

use crate::job::Verdict;
use crate::{Certainty, Error, Options, System};

/// What the constraints make of a real root of the polynomials.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Feasible,
    Infeasible,
    /// It has the wrong branch of a radical or a constant, and is no root of what was written.
    Extraneous,
}

impl System {
    /// All the roots: the complex ones counted, the real ones in boxes with their condition numbers.
    ///
    /// There may be more equations than variables. A point where a denominator vanishes is no root.
    /// If the roots are infinitely many, those on the boundary of a strict constraint are set aside.
    ///
    /// ```
    /// use ci_core::{Options, System};
    ///
    /// let system: System = "x^2 + y^2 = 13\nx*y = 6\nx > 0".parse()?;
    /// let solution = system.solve(&Options::new())?;
    /// assert_eq!((solution.multiplicity(), solution.real_roots().len()), (4, 2));
    /// assert!(solution.real_roots()[0].coordinates()[1].contains(&3.into()));
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If infinitely many roots remain, which [`free_variables`](Self::free_variables) then describes;
    /// if a forced [`Solver::Numerical`](crate::Solver::Numerical) cannot find them all; or at a limit.
    pub fn solve(&self, options: &Options) -> Result<Solution, Error> {
        self.solve_with(&SolvePlan::new(), options)
    }

    /// As [`solve`](Self::solve), for the roots that the `plan` asks for.
    ///
    /// ```
    /// use ci_core::{Options, SolvePlan, System};
    ///
    /// // The line x = y, and the point (1, 2).
    /// let system: System = "(x - y)*(x - 1)\n(x - y)*(y - 2)".parse()?;
    /// let solution = system.solve_with(&SolvePlan::new().with_isolated(true), &Options::new())?;
    /// assert!(solution.has_curves() && solution.real_roots().len() == 1);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn solve_with(&self, plan: &SolvePlan, options: &Options) -> Result<Solution, Error> {
        let control = options.control();
        let wanted = if plan.complex { Wanted::ComplexBoxes } else { Wanted::RealBoxes };
        let curves = if plan.isolated { Curves::Skipped } else { Curves::Refused };
        let Found { mut roots, ideal, is_boundary_set_aside } =
            self.find(wanted, curves, options)?;
        let (standings, mut count) = self.apply_constraints(&mut roots, control)?;
        control.step("refining the roots", 0, None)?;
        // Ten thirds exceeds log2(10), and the rest leaves room to round outward in decimal.
        let bits = u64::from(options.digits()) * 10 / 3 + 12;
        let complex_roots =
            plan.complex.then(|| self.complex_roots(&roots, bits, control)).transpose()?;
        // The roots that a constraint excludes must stay out of the others' boxes too.
        let real =
            roots.real.into_iter().zip(standings).filter(|root| root.1 != Standing::Extraneous);
        let real = real.map(|(root, standing)| (root, standing == Standing::Feasible)).collect();
        let show = |sides: &[Enclosure], bits| match self.as_family().chart() {
            Some(chart) => chart.coordinates(sides, bits),
            None => sides.to_vec(),
        };
        let boxes = separate(real, &ideal, show, bits, control)?.into_par_iter();
        let finished = boxes.map(|boxed| RealRoot::new(boxed, self, control));
        let finished: Vec<_> = finished.collect::<Result<_, _>>()?;
        let real_roots = finished.into_iter().map(|root| root.rely(&mut count.certainty)).collect();
        Ok(Solution {
            variables: self.variables().to_vec(),
            count,
            real_roots,
            complex_roots,
            is_boundary_set_aside,
            has_curves: roots.has_curves,
        })
    }

    /// The counts of [`solve`](Self::solve), without the work of boxes and condition numbers.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn count_real_roots(&self, options: &Options) -> Result<RootCount, Error> {
        let mut roots = self.find(Wanted::Count, Curves::Refused, options)?.roots;
        Ok(self.apply_constraints(&mut roots, options.control())?.1)
    }

    /// Where [`solve`](Self::solve) finds infinitely many roots: some variables that can take almost
    /// any values together on that set. They are as many as its dimension. Probabilistic.
    ///
    /// ```
    /// use ci_core::{Options, System};
    ///
    /// let circle: System = "x^2 + y^2 = 1\nz = 2".parse()?;
    /// assert_eq!(circle.free_variables(&Options::new())?, ["y"]);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// At a limit.
    pub fn free_variables(&self, options: &Options) -> Result<Vec<String>, Error> {
        let (defined, inner) = self.ideals();
        let (ideal, control) = (inner.unwrap_or(defined), options.control());
        // A helper unknown is algebraic over the variables, but may be the one that a reduction keeps.
        // Put first in the ring, it is the last to be tried.
        let free = if self.unknowns().len() == self.variables().len() {
            let n = ideal.variable_count();
            free_variables(
                &Reduction::new(n, ideal.equations(), ideal.nonzero(), control)?,
                control,
            )?
        } else {
            let reversed: Vec<_> = (0..ideal.variable_count()).rev().collect();
            let flip =
                |all: &[Polynomial]| Vec::from_iter(all.iter().map(|f| f.in_variables(&reversed)));
            let flipped = SaturatedIdeal::new(reversed.len(), flip(ideal.equations()));
            let free = flipped.saturated_by(flip(ideal.nonzero())).free_variables(control)?;
            free.into_iter().rev().map(|index| reversed[index]).collect()
        };
        Ok(free.into_iter().map(|index| self.unknowns()[index].clone()).collect())
    }

    /// The standing of each real root, and the counts that follow.
    fn apply_constraints(
        &self,
        roots: &mut Roots,
        control: &Control,
    ) -> Result<(Vec<Standing>, RootCount), Error> {
        let (stated, added): (Vec<&Constraint>, _) =
            self.constraints().iter().partition(|constraint| constraint.origin() == Origin::Stated);
        let judge = |root: &mut Root| {
            let mut certainty = Certainty::Proved;
            for (constraints, otherwise) in
                [(&added, Standing::Extraneous), (&stated, Standing::Infeasible)]
            {
                for constraint in constraints {
                    let sign = Verdict::from(root.sign_of(constraint.polynomial(), control)?);
                    if !constraint.relation().holds(sign.rely(&mut certainty)) {
                        return Ok(Verdict::new(otherwise, certainty));
                    }
                }
            }
            Ok(Verdict::new(Standing::Feasible, certainty))
        };
        let verdicts: Vec<_> =
            roots.real.par_iter_mut().map(judge).collect::<Result<_, Error>>()?;
        let mut certainty =
            if roots.is_proved { Certainty::Proved } else { Certainty::Probabilistic };
        let standings: Vec<_> =
            verdicts.into_iter().map(|verdict| verdict.rely(&mut certainty)).collect();
        let count = RootCount {
            multiplicity: roots.multiplicity / self.conjugates(),
            distinct: roots.distinct / self.conjugates(),
            real: standings.iter().filter(|&&standing| standing == Standing::Feasible).count(),
            certainty,
        };
        Ok((standings, count))
    }
}
