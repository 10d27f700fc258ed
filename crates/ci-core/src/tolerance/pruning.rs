//! The radius from branch and prune, on boxes ever nearer to the witness.

use ci_branch::{decimal_below, rung, rung_above};
use ci_prune::{Outcome, Prover};
use malachite::Rational;

use super::ToleranceMethod;
use super::findings::Findings;
use super::plan::Errors;
use super::problem::Problem;
use super::problem::inequality;
use super::radius::{Radius, percent};
use super::search::WitnessSearch;
use super::tuning::{
    COEFFICIENTS_PART, FAIR_PERCENTS, FEW_PARAMETERS, FULL_WORK_UNKNOWNS, MOST_PRUNING_ATTEMPTS,
    POLISHING_PART, PRUNING_PERCENTS, PRUNING_WORK, SHARP_PERCENT,
};
use crate::Error;

/// Raises the radius as far as the work allows. Where an attempt fails, its hardest place starts a
/// search for a nearer witness.
pub(super) fn raise(
    problem: &Problem,
    search: &WitnessSearch,
    findings: &mut Findings,
    so_far: &mut dyn FnMut(&Findings),
) -> Result<(), Error> {
    let family = problem.family;
    let inequalities = family.constraints().iter().map(inequality).collect();
    let mut prover = Prover::new(problem.equations.square.clone(), inequalities);
    let mut size = 0.5f64.powi(FULL_WORK_UNKNOWNS.saturating_sub(family.unknowns().len()) as i32);
    if matches!(problem.plan.errors, Errors::Coefficients) {
        size *= COEFFICIENTS_PART;
    }
    let all = (PRUNING_WORK as f64 * size * problem.plan.effort) as u64;
    let (mut work, fair) =
        (all, FAIR_PERCENTS[usize::from(family.parameters().len() > FEW_PARAMETERS)]);
    let mut failed: Option<Rational> = None;
    let mut exhausted = 0;
    for attempt in 0..MOST_PRUNING_ATTEMPTS {
        let target = next_target(problem, findings, failed.as_ref());
        let Some(target) = target.filter(|_| work > 0 && exhausted < 2) else { break };
        problem.control().step("branch and prune", attempt, None)?;
        let is_fair = findings.reaches(fair, problem)
            || (findings.witness.is_none() && findings.radius.value > 0);
        let share = match problem.plan.goal {
            Some(_) => work,
            None if is_fair => work.min(all / POLISHING_PART),
            None => work / 2,
        };
        let mut left = share;
        let outcome = prover.prove(&problem.around.cell(&target), &mut left, problem.control())?;
        work -= share - left;
        if outcome == Outcome::Proved {
            findings.raise(Radius {
                value: target,
                method: ToleranceMethod::BranchAndPrune,
                rules_out_curves: true,
                certainty: problem.base.certainty,
            });
        } else {
            if let Outcome::Undecided(suspect) = outcome {
                search.near_suspect(suspect, findings)?;
            }
            exhausted += usize::from(left == 0);
            failed = Some(target);
        }
        so_far(findings);
    }
    Ok(())
}

/// The next half-width to try, below one that `failed`; `None` if no gain is worth an attempt.
fn next_target(
    problem: &Problem,
    findings: &Findings,
    failed: Option<&Rational>,
) -> Option<Rational> {
    let (radius, limit) = (&findings.radius.value, problem.limit());
    if problem.plan.goal.is_some() {
        let is_open = !findings.reaches(SHARP_PERCENT, problem);
        return (is_open && failed.is_none()).then_some(limit);
    }
    let is_gain = |target: &Rational| percent(target, 97) > *radius;
    let hoped = match findings.breaks_at() {
        Some(failure) => PRUNING_PERCENTS
            .iter()
            .map(|&p| decimal_below(&percent(failure, p), 3))
            .find(is_gain)?,
        None => Some((radius << 4u32).max(Rational::from_unsigneds(1u32, 4)).min(limit))
            .filter(is_gain)?,
    };
    let Some(failed) = failed.filter(|&failed| hoped >= percent(failed, SHARP_PERCENT)) else {
        return Some(hoped);
    };
    let (floor, ceiling) = (rung_above(&radius.clone().max(failed >> 4u32)), rung_above(failed));
    (ceiling - floor > 1).then(|| rung(floor.midpoint(ceiling)))
}
