//! How far the parameters of a model with rates may move with each steady state as stable as it is.
//!
//! Within the radius no eigenvalue is 0, so stability changes only where a pair crosses the imaginary
//! axis: at a Hopf point. A state with an odd number of eigenvalues on the right keeps a positive one,
//! and so needs no watching.

use std::fmt;

use ci_branch::{Branch, Carried, Persistence, Subdivision, decimal_below, rung, rung_above};
use ci_evaluate::balls;
use ci_hurwitz::{blocks, hopf_polynomials, unstable_count};
use ci_interval::Enclosure;
use ci_linalg::Matrix;
use ci_model::{Fraction, Fractions};
use ci_poly::Polynomial;
use ci_witness::{Condition, Rays};
use malachite::Rational;

use super::base::BaseRoot;
use super::findings::Findings;
use super::problem::Problem;
use super::radius::percent;
use super::search::WitnessSearch;
use super::tuning::{
    CHECKED_FAILURES, CLAIMED_PERCENT, CLOSENESS, LARGEST_HURWITZ_BLOCK, RADIUS_DIGITS, SHORT_STEP,
    SPECTRUM_BITS, SPECTRUM_TESTS,
};
use crate::job::display::tuple;
use crate::{Cause, Certainty, Error};

/// The stable steady states of a model with rates, and how far their number holds.
#[derive(Clone, Debug)]
pub struct StabilityTolerance {
    stable: usize,
    radius: Rational,
    change: Option<Change>,
    pub(super) certainty: Certainty,
}

/// A point with as many steady states, but not as many stable ones.
#[derive(Clone, Debug)]
struct Change {
    point: Vec<Rational>,
    radius: Rational,
    /// That half-width in the ring.
    reach: Rational,
    stable: usize,
    certainty: Certainty,
}

impl StabilityTolerance {
    /// The number of stable steady states at the base point.
    pub fn stable(&self) -> usize {
        self.stable
    }

    /// A half-width within which each state stays stable, or stays unstable. It is at most the
    /// [`radius`](super::Tolerance::radius) of the count, and 0 if none was proved.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// The half-width of a point past a Hopf point, at which the number of stable states differs.
    pub fn breaks_at(&self) -> Option<&Rational> {
        self.change.as_ref().map(|change| &change.radius)
    }

    /// That point, and the number of stable states there.
    pub fn witness(&self) -> Option<(&[Rational], usize)> {
        self.change.as_ref().map(|change| (change.point.as_slice(), change.stable))
    }

    /// The same within a radius of the count that may have been lowered since.
    pub(super) fn within(&self, radius: &Rational) -> Self {
        Self { radius: radius.min(&self.radius).clone(), ..self.clone() }
    }

    /// `None` without rates.
    pub(super) fn new(
        problem: &Problem,
        search: &WitnessSearch,
        findings: &Findings,
    ) -> Result<Option<Self>, Error> {
        let Some(jacobian) = problem.family.chart().and_then(|chart| chart.rate_jacobian()) else {
            return Ok(None);
        };
        problem.control().step("looking for Hopf points", 0, None)?;
        let stable = problem.base.counted().filter(|base| base.root.stable() == Some(true)).count();
        let mut this =
            Self { stable, radius: 0.into(), change: None, certainty: Certainty::Proved };
        let limit = &findings.radius.value;
        let is_critical =
            |base: &BaseRoot| base.root.stable().is_none() || base.root.multiplicity() > 1;
        if *limit == 0 || problem.base.counted().any(is_critical) {
            return Ok(Some(this));
        }
        let may_change =
            |(base, _): &(&BaseRoot, _)| base.root.unstable().is_none_or(|count| count % 2 == 0);
        let watched: Vec<_> = problem.real_roots(true).filter(may_change).collect();
        let reach = if watched.is_empty() {
            limit.clone()
        } else if let Some(hurwitz) = hurwitz_determinants(jacobian, problem)? {
            this.by_hurwitz(problem, search, &hurwitz, &watched, limit)?
        } else {
            if problem.around.center().len() == 1 && findings.alone[0].interval().is_some() {
                this.examine_hopf_points(problem)?;
            }
            this.by_spectra(problem, search, jacobian, &watched, limit)?
        };
        this.radius = problem.units.radius(&problem.around, &reach);
        this.certainty =
            this.change.iter().fold(this.certainty, |all, change| all.and(change.certainty));
        Ok(Some(this))
    }

    /// Keeps the ring's `point` if it shows a nearer change, and says whether it shows one.
    fn examine(&mut self, problem: &Problem, point: &[Rational]) -> Result<bool, Error> {
        let Some([ring, point]) = problem.units.point(point) else { return Ok(false) };
        let solution = match problem.family.fibre(&ring)?.solve(&problem.quiet) {
            Err(Error::InfinitelyManyRoots) => return Ok(false),
            solution => solution?,
        };
        let roots = solution.real_roots();
        let stable = roots.iter().filter(|root| root.stable() == Some(true)).count();
        let differs = stable != self.stable && problem.base.is_kept_by(roots);
        let reach = problem.around.distance(&ring);
        if differs && self.change.as_ref().is_none_or(|known| reach < known.reach) {
            let (radius, certainty) = (problem.units.distance(&point), solution.certainty());
            self.change = Some(Change { point, radius, reach, stable, certainty });
        }
        Ok(differs)
    }

    /// The least of `limit` and a half-width just short of the change.
    fn short_of_change(&self, limit: &Rational) -> Rational {
        let short = |change: &Change| decimal_below(&percent(&change.reach, CLAIMED_PERCENT), 3);
        self.change.iter().map(short).fold(limit.clone(), Ord::min)
    }

    /// In one parameter, the zones show where the number of stable states changes.
    fn examine_hopf_points(&mut self, problem: &Problem) -> Result<(), Error> {
        let (center, weight) = (&problem.around.center()[0], &problem.around.weights()[0]);
        for hopf in problem.family.zones(&problem.quiet)?.breakpoints() {
            if hopf.causes().contains(&Cause::Hopf) {
                let offset = (&hopf.value().enclosure() - &center.clone().into())
                    .scale(&(Rational::from(1) / weight));

                let beyond = decimal_below(
                    &(offset.magnitude() + (offset.magnitude() >> (CLOSENESS - 1))),
                    RADIUS_DIGITS + 1,
                );
                let side = Rational::from(if *offset.hi() < 0 { -1 } else { 1 });
                self.examine(problem, &problem.around.along(&[side], &beyond))?;
            }
        }
        Ok(())
    }

    /// No pair is on the axis while these determinants do not vanish on a state.
    fn by_hurwitz(
        &mut self,
        problem: &Problem,
        search: &WitnessSearch,
        hurwitz: &[Polynomial],
        watched: &[(&BaseRoot, Option<&Branch>)],
        limit: &Rational,
    ) -> Result<Rational, Error> {
        let failures = search.failures_at(hurwitz)?;
        let crossings = failures.iter().filter(|failure| failure.condition != Condition::Fold);
        'search: for failure in crossings.take(CHECKED_FAILURES) {
            for point in failure.points(&problem.around) {
                if self.examine(problem, &point)? {
                    break 'search;
                }
            }
        }
        let carried =
            watched.iter().map(|(_, branch)| Some(Carried { branch: (*branch)?, guards: hurwitz }));
        let Some(roots) = carried.collect::<Option<Vec<_>>>() else { return Ok(0.into()) };
        let persistence =
            Persistence::new(&problem.around, Subdivision::AsNeeded, problem.control());
        let ranges = persistence.widest(&roots, &self.short_of_change(limit))?;
        Ok(ranges.map(|ranges| ranges.radius).unwrap_or_default())
    }

    /// For a large Jacobian: the eigenvalues of its enclosure over a whole box, and bisection on the axes.
    fn by_spectra(
        &mut self,
        problem: &Problem,
        search: &WitnessSearch,
        jacobian: &Fractions,
        watched: &[(&BaseRoot, Option<&Branch>)],
        limit: &Rational,
    ) -> Result<Rational, Error> {
        let holds = |radius: &Rational| -> Result<bool, Error> {
            let cell = problem.around.cell(radius);
            for (base, branch) in watched {
                let range = branch
                    .map(|branch| branch.enclose(&cell, &[], SPECTRUM_TESTS, problem.control()));
                let count = range
                    .transpose()?
                    .flatten()
                    .and_then(|range| unstable_over(jacobian, &[range, cell.clone()].concat()));
                if count.is_none() || count != base.root.unstable() {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        if holds(limit)? {
            return Ok(limit.clone());
        }
        let (mut safe, mut low, mut high) =
            (Rational::from(0), rung_above(limit) + 2 * SHORT_STEP, rung_above(limit));
        while high - low > 1 {
            let middle = low.midpoint(high);
            if holds(&rung(middle))? { (safe, low) = (rung(middle), middle) } else { high = middle }
        }
        // The far end of each axis is tried first, since most have no change at all.
        let (m, mut rays) = (
            problem.around.center().len(),
            Rays::new(&problem.around, search.affordable_members()),
        );
        let axes = (0..m).flat_map(|j| {
            [1, -1].map(|sign| {
                (0..m).map(|i| Rational::from(sign * i32::from(i == j))).collect::<Vec<_>>()
            })
        });
        for axis in axes.take(search.affordable_members()) {
            let far = self.short_of_change(limit);
            if self.examine(problem, &problem.around.along(&axis, &far))? {
                let from = safe.clone().max(&far >> 6u32);
                rays.first_change(&axis, &from, Some(&far), |point| self.examine(problem, point))?;
            }
        }
        Ok(safe)
    }
}

/// The last but one Hurwitz determinant of each block, and the denominators, through whose zeros an
/// eigenvalue can change sides too. `None` if a block is too large to expand.
fn hurwitz_determinants(
    jacobian: &Fractions,
    problem: &Problem,
) -> Result<Option<Vec<Polynomial>>, Error> {
    let parts = blocks(jacobian.len(), |i, j| !jacobian[i][j].numerator().is_zero());
    if parts.iter().any(|rows| rows.len() > LARGEST_HURWITZ_BLOCK) {
        return Ok(None);
    }
    let expanded = |entry: &Fraction| {
        let one = Polynomial::one(entry.numerator().variable_count());
        (
            entry.numerator().clone(),
            entry.denominator().iter().fold(one, |product, (f, k)| &product * &f.pow(*k)),
        )
    };
    let matrix: Vec<Vec<_>> =
        jacobian.iter().map(|row| row.iter().map(expanded).collect()).collect();
    let mut guards = hopf_polynomials(&matrix, problem.control())?;
    for (pole, _) in jacobian.iter().flatten().flat_map(Fraction::denominator) {
        if !guards.contains(pole) {
            guards.push(pole.clone());
        }
    }
    Ok(Some(guards))
}

/// The eigenvalues on the right, if their number is the same all over a box of unknowns and parameters.
fn unstable_over(jacobian: &Fractions, sides: &[Enclosure]) -> Option<usize> {
    let point = balls(sides, SPECTRUM_BITS);
    let rows = jacobian
        .iter()
        .map(|row| row.iter().map(|entry| entry.enclose(&point, SPECTRUM_BITS)).collect());
    unstable_count(&Matrix::from_rows(rows.collect::<Option<_>>()?)?)
}

impl fmt::Display for StabilityTolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let radius = Enclosure::point(self.radius.clone()).lo_decimal(6);
        write!(f, "the number of stable states stays {} within {radius}", self.stable)?;
        self.witness()
            .map_or(Ok(()), |(point, stable)| write!(f, "; at {} it is {stable}", tuple(point)))
    }
}
