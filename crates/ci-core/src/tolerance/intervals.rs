//! Carrying roots over a box by Krawczyk tests: all of them for a radius, the counted ones for bars.

use ci_branch::{Carried, Persistence, Ranges, Subdivision};
use malachite::Rational;

use super::ToleranceMethod;
use super::problem::Problem;
use super::radius::Radius;
use crate::Error;

/// The simple real roots that are counted, or are not, each with the polynomials that keep it so.
fn guarded<'a>(problem: &'a Problem, counted: bool) -> impl Iterator<Item = Carried<'a>> {
    let roots = problem.real_roots(counted);
    roots.filter_map(|(root, branch)| Some(Carried { branch: branch?, guards: &root.guards }))
}

/// How far, up to `limit`, the counted simple roots stay so, and where they go.
pub(super) fn counted_roots(problem: &Problem, limit: &Rational) -> Result<Option<Ranges>, Error> {
    let roots: Vec<Carried> = guarded(problem, true).collect();
    Ok(Persistence::new(&problem.around, Subdivision::AsNeeded, problem.control())
        .widest(&roots, limit)?)
}

/// The radius from carrying all complex roots of a generic base member. They are as many as a member
/// can have isolated, so no other can appear, and a pair cannot turn real without meeting.
pub(super) fn all_roots(
    problem: &Problem,
    limit: &Rational,
    subdivision: Subdivision,
) -> Result<Option<(Radius, Ranges)>, Error> {
    let are_all_known = problem.base.is_generic()
        && problem.base.has_smooth_members()
        && problem.equations.are_equivalent
        && problem.real.iter().all(Option::is_some);
    let Some(complex) = problem.complex.as_ref().filter(|_| are_all_known) else { return Ok(None) };
    let complex = complex.iter().map(|branch| Carried { branch, guards: &[] });
    let roots: Vec<Carried> =
        guarded(problem, true).chain(guarded(problem, false)).chain(complex).collect();
    let ranges =
        Persistence::new(&problem.around, subdivision, problem.control()).widest(&roots, limit)?;
    let radius = |ranges: &Ranges| Radius {
        value: ranges.radius.clone(),
        method: ToleranceMethod::Intervals,
        rules_out_curves: problem.base.meets_bezout,
        certainty: problem.base.generic_certainty,
    };
    Ok(ranges.map(|ranges| (radius(&ranges), ranges)))
}
