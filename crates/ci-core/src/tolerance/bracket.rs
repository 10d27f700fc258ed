//! Chooses the methods, cheap and sharp ones first, until the radius and the witness are close.

use ci_branch::Subdivision;

use super::findings::Findings;
use super::problem::Problem;
use super::search::WitnessSearch;
use super::tuning::{PROMISING_PERCENT, SHARP_PERCENT};
use super::{StabilityTolerance, ToleranceMethod, fates, intervals, locus, pruning};
use crate::Error;

/// Everything that the problem's effort allows. `so_far` sees each stage.
pub(super) fn close(
    problem: &Problem,
    so_far: &mut dyn FnMut(&Findings),
) -> Result<Findings, Error> {
    let mut bracket = Bracket {
        problem,
        search: WitnessSearch::new(problem),
        findings: Findings::new(problem),
        so_far,
    };
    if problem.base.has_failed_already() {
        bracket.search.among(vec![problem.around.center().to_vec()], &mut bracket.findings)?;
    } else {
        bracket.raise_radius()?;
    }
    bracket.add_error_bars()?;
    bracket.findings.stability =
        StabilityTolerance::new(problem, &bracket.search, &bracket.findings)?;
    bracket.report();
    if problem.around.center().len() > 1 && problem.plan.goal.is_none() {
        bracket.move_each_alone()?;
    }
    if let Some(witness) = &mut bracket.findings.witness {
        fates::name(problem, witness)?;
    }
    Ok(bracket.findings)
}

struct Bracket<'a> {
    problem: &'a Problem<'a>,
    search: WitnessSearch<'a>,
    findings: Findings,
    so_far: &'a mut dyn FnMut(&Findings),
}

impl Bracket<'_> {
    fn report(&mut self) {
        (self.so_far)(&self.findings);
    }

    fn is_sharp(&self) -> bool {
        self.findings.reaches(SHARP_PERCENT, self.problem)
    }

    fn raise_radius(&mut self) -> Result<(), Error> {
        self.search.by_optimization(&mut self.findings)?;
        self.report();
        self.by_locus()?;
        self.by_intervals(Subdivision::None)?;
        let is_promising = self.findings.reaches(PROMISING_PERCENT, self.problem)
            && self.problem.base.counted().count() == self.problem.base.own.distinct;
        if is_promising {
            self.by_intervals(Subdivision::AsNeeded)?;
        }
        if self.findings.witness.is_none() {
            self.search.along_rays(&mut self.findings)?;
        }
        if !self.is_sharp() && self.problem.equations.are_equivalent {
            pruning::raise(self.problem, &self.search, &mut self.findings, self.so_far)?;
        }
        if !is_promising && self.findings.radius.method != ToleranceMethod::BranchAndPrune {
            self.by_intervals(Subdivision::AsNeeded)?;
        }
        if !self.is_sharp() {
            self.search.along_rays(&mut self.findings)?;
        }
        self.report();
        Ok(())
    }

    fn by_locus(&mut self) -> Result<(), Error> {
        if self.is_sharp() {
            return Ok(());
        }
        if self.problem.around.center().len() == 1 {
            self.move_each_alone()?;
            let radius =
                self.findings.alone[0].interval().map(|own| locus::on_line(own, self.problem));
            radius.into_iter().for_each(|radius| self.findings.raise(radius));
        } else if let Some((radius, obstacles)) = locus::in_space(self.problem)? {
            self.findings.raise(radius);
            self.search.near_obstacles(obstacles, &mut self.findings)?;
        }
        self.report();
        Ok(())
    }

    fn by_intervals(&mut self, subdivision: Subdivision) -> Result<(), Error> {
        // These tests stop at the locus too, and sooner.
        if self.is_sharp() || self.findings.radius.method == ToleranceMethod::Locus {
            return Ok(());
        }
        let limit =
            self.findings.breaks_at().cloned().into_iter().fold(self.problem.limit(), Ord::min);
        if let Some((radius, ranges)) = intervals::all_roots(self.problem, &limit, subdivision)? {
            self.findings.raise(radius);
            self.findings.ranges = Some(ranges);
            self.report();
        }
        Ok(())
    }

    fn add_error_bars(&mut self) -> Result<(), Error> {
        let Findings { radius, ranges, .. } = &mut self.findings;
        if radius.value == 0 || ranges.as_ref().is_none_or(|known| known.radius < radius.value) {
            // Only within a radius is a root of more equations known to go on.
            if radius.value == 0 && !self.problem.equations.are_equivalent {
                return Ok(());
            }
            let limit = if radius.value > 0 { radius.value.clone() } else { self.problem.limit() };
            *ranges = intervals::counted_roots(self.problem, &limit)?;
            self.report();
        }
        Ok(())
    }

    fn move_each_alone(&mut self) -> Result<(), Error> {
        if self.problem.base.has_failed_already() {
            return Ok(());
        }
        for (j, line) in locus::affordable_lines(self.problem)?.iter().enumerate() {
            let count = self.findings.alone.len();
            self.problem.control().step("moving each parameter alone", j, Some(count))?;
            self.findings.alone[j] = locus::alone(line, self.problem)?;
            self.search.on_axis(j, &mut self.findings)?;
            let ends = self.findings.alone[j].interval().filter(|interval| interval.is_maximal());
            if let Some(length) =
                ends.and_then(|own| own.clearance(&self.problem.around.center()[j]))
            {
                self.findings.radius.stop_before(&(length / &self.problem.around.weights()[j]));
            }
            self.report();
        }
        Ok(())
    }
}
