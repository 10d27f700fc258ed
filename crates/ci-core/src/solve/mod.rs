//! The roots of one system, with the real ones in proved boxes.
//!
//! Two routes lead to the roots. The [`numerical`] one finds all complex roots in floating point and
//! proves each; it needs them simple. The [`exact`] one goes through a polynomial in one variable,
//! and always arrives. Each hands over its real roots as a [`source::Source`] of ever better boxes.

mod exact;
mod numerical;
mod root;
mod source;
#[cfg(test)]
mod tests;

use std::fmt;

use ci_control::Control;
use rayon::prelude::*;

pub use root::RealRoot;
use source::Source;

use crate::{Certainty, Error, Options, Solver, System};

/// How many roots a system has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RootCount {
    multiplicity: usize,
    distinct: usize,
    real: usize,
    certainty: Certainty,
}

impl RootCount {
    /// The number of complex roots, with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of distinct complex roots.
    pub fn distinct(&self) -> usize {
        self.distinct
    }

    /// The number of distinct real roots that satisfy the constraints.
    pub fn real(&self) -> usize {
        self.real
    }

    /// Whether the counts are proved, or rest on random primes.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl fmt::Display for RootCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { multiplicity, distinct, real, certainty } = self;
        write!(f, "roots: {multiplicity} complex, {distinct} distinct, {real} real ({certainty})")
    }
}

/// The roots of a system.
#[derive(Clone, Debug)]
pub struct Solution {
    variables: Vec<String>,
    count: RootCount,
    real_roots: Vec<RealRoot>,
}

impl Solution {
    /// The system's variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of complex roots, with multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.count.multiplicity
    }

    /// The number of distinct complex roots.
    pub fn distinct(&self) -> usize {
        self.count.distinct
    }

    /// The real roots that satisfy the constraints, in disjoint boxes. They are sorted by their
    /// coordinates, where enclosures that overlap tie.
    pub fn real_roots(&self) -> &[RealRoot] {
        &self.real_roots
    }

    /// Whether the counts are proved, or rest on random primes. Each box is proved to hold a root
    /// either way.
    ///
    /// They are proved in one variable, and where the roots are as many as the product of the degrees.
    pub fn certainty(&self) -> Certainty {
        self.count.certainty
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.count)?;
        self.real_roots.iter().try_for_each(|root| write!(f, "\n{root}"))
    }
}

/// What a route finds: `count.real` still ignores the constraints.
struct Found {
    count: RootCount,
    /// Each real root and its multiplicity.
    real: Vec<(Source, usize)>,
}

/// Whether the real roots are wanted in boxes, which must then be proved against the equations.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Count,
    Boxes,
}

impl System {
    /// All the roots: the complex ones counted, the real ones in boxes with their condition numbers.
    ///
    /// There may be more equations than variables; the roots then have no condition numbers.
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
    /// If there are infinitely many roots, if a forced [`Solver::Numerical`] cannot find them all, or at a limit.
    pub fn solve(&self, options: &Options) -> Result<Solution, Error> {
        let control = options.control();
        let mut found = self.find(Wanted::Boxes, options)?;
        let admitted = self.apply_constraints(&mut found, control)?;
        control.step("refining the real roots", 0, None)?;
        // The roots that a constraint excludes must stay out of the others' boxes too.
        let boxed =
            root::separate(found.real.into_iter().zip(admitted), self.equations(), options)?;
        let is_square = self.as_family().check_square().is_ok();
        let finish = |root: RealRoot| {
            if is_square { root.with_condition(self.equations(), control) } else { Ok(root) }
        };
        let real_roots = boxed.into_par_iter().map(finish).collect::<Result<_, _>>()?;
        Ok(Solution { variables: self.variables().to_vec(), count: found.count, real_roots })
    }

    /// The counts of [`solve`](Self::solve), without the work of boxes and condition numbers.
    ///
    /// # Errors
    /// As [`solve`](Self::solve).
    pub fn count_real_roots(&self, options: &Options) -> Result<RootCount, Error> {
        let mut found = self.find(Wanted::Count, options)?;
        self.apply_constraints(&mut found, options.control())?;
        Ok(found.count)
    }

    fn find(&self, wanted: Wanted, options: &Options) -> Result<Found, Error> {
        let ideal = self.ideal();
        let control = options.control();
        let tracked = match options.solver() {
            Solver::Numerical => {
                self.as_family().check_square()?;
                Some(numerical::find(&ideal, control)?.ok_or(Error::NumericalRouteFailed)?)
            }
            Solver::Automatic
                if self.unknowns().len() > 1 && self.as_family().check_square().is_ok() =>
            {
                numerical::find(&ideal, control)?
            }
            _ => None,
        };
        tracked.map_or_else(|| exact::find(&ideal, wanted, control), Ok)
    }

    /// For each real root, whether it satisfies the constraints. The count follows suit.
    fn apply_constraints(&self, found: &mut Found, control: &Control) -> Result<Vec<bool>, Error> {
        let judge = |(source, _): &mut (Source, usize)| {
            let mut certainty = Certainty::Proved;
            for constraint in self.constraints() {
                let sign = source.sign_of(constraint.polynomial(), control)?.rely(&mut certainty);
                if !constraint.relation().holds(sign) {
                    return Ok((false, certainty));
                }
            }
            Ok((true, certainty))
        };
        let verdicts: Vec<(bool, Certainty)> =
            found.real.par_iter_mut().map(judge).collect::<Result<_, Error>>()?;
        found.count.real = verdicts.iter().filter(|verdict| verdict.0).count();
        found.count.certainty =
            verdicts.iter().fold(found.count.certainty, |all, verdict| all.and(verdict.1));
        Ok(verdicts.into_iter().map(|verdict| verdict.0).collect())
    }
}
