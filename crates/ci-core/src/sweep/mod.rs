//! The real roots of the members at many points: for families past any exact map, and for tables.
//!
//! `ci-sweep` carries the roots of one generic member to each point. Where it cannot, the member is
//! solved from nothing, so each point is as certain as [`System::solve`](crate::System::solve).

mod carried;
mod result;
mod subject;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::iter::Fuse;

use ci_poly::Rational;
use ci_sweep::{RUN, Sweeper};
use rayon::prelude::*;

use self::subject::Subject;
pub use result::{Sweep, SweptPoint, SweptRoot};

use crate::{Error, Family, Options, Solver};

/// Each thread gets so many runs at a time: enough to even out their costs, and few enough that
/// points come soon.
const RUNS_PER_THREAD: usize = 4;
/// Fewer points than this do not pay for the generic member.
const FEWEST_CARRIED: usize = 4;

/// What a sweep finds beyond the counts, and where it starts.
#[derive(Clone, Debug, Default)]
pub struct SweepPlan {
    roots: bool,
    skipped: usize,
}

impl SweepPlan {
    /// The counts at every point.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets whether each point also has its [roots](SweptPoint::roots).
    #[must_use]
    pub fn with_roots(self, roots: bool) -> Self {
        Self { roots, ..self }
    }

    /// Leaves out the first `count` points. The rest are just as they would have been, so an
    /// interrupted sweep can go on.
    #[must_use]
    pub fn skipping(self, count: usize) -> Self {
        Self { skipped: count, ..self }
    }
}

impl Family {
    /// The number of real roots, and with rates of stable ones, at each of `points`. A point has a
    /// coordinate for each of `parameters`; the other parameters keep their base values.
    ///
    /// A point costs O(μn³) for μ complex roots in n variables, and least after a neighbour.
    ///
    /// ```
    /// use ci_core::{Family, Options, Rational, SweepPlan};
    ///
    /// let family: Family = "parameters: a\nx^2 + y^2 = 5\ny = x^2 + a".parse()?;
    /// let points = (-6..4).map(|a| vec![Rational::from(a)]);
    /// let sweep = family.sweep(&["a"], points, &SweepPlan::new(), &Options::new())?;
    /// let counts: Vec<_> = sweep.points().iter().filter_map(|point| point.real()).collect();
    /// assert_eq!(counts, [0, 4, 4, 4, 2, 2, 2, 2, 2, 0]);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is no parameter or is repeated, another parameter has no value, or a point has the
    /// wrong length; or at a limit.
    pub fn sweep(
        &self,
        parameters: &[impl AsRef<str>],
        points: impl IntoIterator<Item = Vec<Rational>>,
        plan: &SweepPlan,
        options: &Options,
    ) -> Result<Sweep, Error> {
        let mut sweeping = self.sweeping(parameters, points, plan, options)?;
        let points = sweeping.by_ref().collect::<Result<_, _>>()?;
        Ok(sweeping.into_sweep(points))
    }

    /// As [`sweep`](Self::sweep), point by point and in constant memory.
    ///
    /// # Errors
    /// If a name is no parameter or is repeated, or another parameter has no value.
    pub fn sweeping<Points: IntoIterator<Item = Vec<Rational>>>(
        &self,
        parameters: &[impl AsRef<str>],
        points: Points,
        plan: &SweepPlan,
        options: &Options,
    ) -> Result<Sweeping<Points::IntoIter>, Error> {
        let points = points.into_iter();
        Ok(Sweeping {
            subject: Subject::new(self, parameters, plan.roots, options)?,
            options: options.clone(),
            total: points.size_hint().1,
            points: Some(points.fuse()),
            skipped: plan.skipped,
            taken: 0,
            sweeper: None,
            ready: VecDeque::new(),
        })
    }
}

/// A sweep under way. It gives the points in their order, and ends after an error. When the work is
/// stopped, the points that were finished come first.
pub struct Sweeping<Points> {
    subject: Subject,
    options: Options,
    /// `None` after an error.
    points: Option<Fuse<Points>>,
    total: Option<usize>,
    skipped: usize,
    taken: usize,
    sweeper: Option<Sweeper>,
    ready: VecDeque<Result<SweptPoint, Error>>,
}

impl<Points: Iterator<Item = Vec<Rational>>> Sweeping<Points> {
    /// The result that consists of `points`, which came from this sweep.
    pub fn into_sweep(self, points: Vec<SweptPoint>) -> Sweep {
        self.subject.into_sweep(points)
    }

    /// Solves the next points, if there are any. Runs start at multiples of their length, whatever
    /// the threads and whatever is skipped, so that the same points give the same boxes.
    fn advance(&mut self) -> Result<(), Error> {
        let length = RUN * RUNS_PER_THREAD * rayon::current_num_threads();
        let control = self.options.control();
        while self.ready.is_empty() {
            let batch: Vec<_> = self.points.iter_mut().flatten().take(length).collect();
            let Some(first) = batch.first() else { break };
            batch.iter().try_for_each(|point| self.subject.check(point))?;
            control.step("sweeping", self.taken, self.total)?;
            let is_free = self.options.solver() == Solver::Automatic;
            if self.taken == 0 && batch.len() >= FEWEST_CARRIED && is_free {
                self.sweeper = self.subject.sweeper(first)?;
            }
            let unwanted = self.skipped.saturating_sub(self.taken).min(batch.len());
            let runs = batch[unwanted - unwanted % RUN..].par_chunks(RUN);
            let solved: Vec<_> =
                runs.map(|run| self.subject.run(self.sweeper.as_ref(), run)).collect();
            self.ready.extend(solved.into_iter().flatten().skip(unwanted % RUN));
            self.taken += batch.len();
        }
        Ok(())
    }
}

impl<Points: Iterator<Item = Vec<Rational>>> Iterator for Sweeping<Points> {
    type Item = Result<SweptPoint, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.advance().err().map(Err).or_else(|| self.ready.pop_front())?;
        if next.is_err() {
            self.points = None;
            self.ready.clear();
        }
        Some(next)
    }
}
