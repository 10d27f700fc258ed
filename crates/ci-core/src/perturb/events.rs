//! The places along a move that make it inadmissible.

use std::cmp::Ordering;

use ci_branch::sample_between;
use ci_format::Origin;
use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational, TermOrder};
use malachite::base::num::arithmetic::traits::Sign;

use super::route::Route;
use super::{Event, fate};
use crate::{Breakpoint, Cause, Error, Family, Options, Solution};

/// What the generic member of a move shows.
pub(super) struct Course {
    /// `None` if its roots are infinitely many.
    pub(super) breakpoints: Option<Vec<Breakpoint>>,
    /// `None` if no member along the move is smooth.
    pub(super) events: Option<Vec<Event>>,
    /// Whether curves of roots lie on the boundaries of the strict constraints, and are set aside.
    pub(super) is_inner: bool,
}

impl Course {
    pub(super) fn new(
        family: &Family,
        route: &Route,
        start: &Solution,
        options: &Options,
    ) -> Result<Self, Error> {
        let (segment, control) = (&route.segment, options.control());
        let breakpoints = match fate::breakpoints(segment, options) {
            Err(Error::InfinitelyManyRoots) => {
                return Ok(Self {
                    breakpoints: None,
                    events: None,
                    is_inner: start.is_boundary_set_aside(),
                });
            }
            found => found?,
        };
        let generic = segment.generic_member(TermOrder::DegRevLex, options)?;
        let is_inner = generic
            .domain
            .iter()
            .any(|&index| segment.constraints()[index].origin() != Origin::Pole);
        // A multiple root that a constraint excludes blocks nothing.
        let is_constrained = segment.constraints().iter().any(|g| g.origin() != Origin::Pole);
        let is_excused =
            is_constrained && start.real_roots().iter().all(|root| root.multiplicity() == 1);
        let is_smooth = generic
            .fibre
            .roots_over(None, control)?
            .is_some_and(|roots| roots.distinct == roots.multiplicity);
        if !is_smooth && !is_excused {
            return Ok(Self { breakpoints: Some(breakpoints), events: None, is_inner });
        }

        let is_singular = |breakpoint: &Breakpoint| breakpoint.causes().contains(&Cause::Singular);
        let is_square = segment.independent_equations().len() == segment.unknowns().len();
        let vertical = match is_square && breakpoints.iter().any(is_singular) {
            true => generic.fibre.vertical_factors(control)?,
            false => Vec::new(),
        };
        let mut events = Vec::new();
        for breakpoint in without_idle_crossings(family, segment, &breakpoints, is_inner, options)?
        {
            let minimal = Polynomial::from_univariate(1, 0, breakpoint.value().polynomial());
            let has_infinitely_many_roots =
                vertical.iter().any(|factor| factor.div_exact(&minimal).is_some());
            events.extend(
                event(route, breakpoint, options)?
                    .map(|event| Event { has_infinitely_many_roots, ..event }),
            );
        }
        Ok(Self { breakpoints: Some(breakpoints), events: Some(events), is_inner })
    }
}

/// The Hopf points of the feasible steady states along a move, its ends included.
pub(super) fn hopf_points(route: &Route, options: &Options) -> Result<Vec<Event>, Error> {
    let window = [(&route.segment.parameters()[0], Enclosure::between((-1).into(), 2.into()))];
    let mut points = Vec::new();
    for breakpoint in route.segment.zones_within(&window, options)?.breakpoints() {
        if breakpoint.causes().contains(&Cause::Hopf)
            && breakpoint.value().compare_rational(&0.into(), options.control())?.is_ge()
        {
            points.extend(
                event(route, breakpoint, options)?
                    .map(|event| Event { causes: vec![Cause::Hopf], ..event }),
            );
        }
    }
    Ok(points)
}

/// The event at a breakpoint of the route's segment; `None` past the target.
fn event(
    route: &Route,
    breakpoint: &Breakpoint,
    options: &Options,
) -> Result<Option<Event>, Error> {
    let mut t = breakpoint.value().clone();
    if t.compare_rational(&1.into(), options.control())?.is_gt() {
        return Ok(None);
    }
    Ok(Some(Event {
        point: route.point(&mut t, options)?,
        fraction: route.fraction(&t.enclosure()),
        causes: breakpoint.causes().to_vec(),
        has_infinitely_many_roots: false,
    }))
}

/// A constraint may lose its variables along a `segment`. Its boundary then counts only if there is a
/// real root to cross it. Nor does it count where a constraint allows it, and holds all the way.
fn without_idle_crossings<'a>(
    family: &Family,
    segment: &Family,
    found: &'a [Breakpoint],
    is_inner: bool,
    options: &Options,
) -> Result<Vec<&'a Breakpoint>, Error> {
    let is_on_roots = |cause: &Cause| {
        let Cause::Parameter(index) = cause else { return false };
        let constraint = &family.constraints()[*index];
        constraint.origin() != Origin::Pole
            && family.in_parameters(constraint.polynomial()).is_none()
    };
    let samples = samples(found);
    let is_only_touched = |cause: &Cause| {
        let Cause::Parameter(index) = cause else { return false };
        let (constraint, n) = (&segment.constraints()[*index], segment.unknowns().len());
        let line = constraint.polynomial().in_variables(&[n]);
        let holds = |t: &Rational| {
            constraint.relation().holds(line.evaluate(std::slice::from_ref(t)).sign())
        };
        constraint.relation().holds(Ordering::Equal) && samples.iter().all(holds)
    };
    let mut kept = Vec::new();
    for breakpoint in found.iter().filter(|point| !point.causes().iter().all(is_only_touched)) {
        let nearby = [breakpoint.value().enclosure().midpoint()];
        if is_inner
            || !breakpoint.causes().iter().all(is_on_roots)
            || segment.relaxed(false)?.fibre(&nearby)?.count_real_roots(options)?.real() > 0
        {
            kept.push(breakpoint);
        }
    }
    Ok(kept)
}

/// The ends of the move, and a value of `t` in each gap between its `breakpoints`.
fn samples(breakpoints: &[Breakpoint]) -> Vec<Rational> {
    let between = |pair: &[Breakpoint]| {
        sample_between(&pair[0].value().enclosure(), &pair[1].value().enclosure())
    };
    breakpoints.windows(2).map(between).filter(|t| *t < 1).chain([0.into(), 1.into()]).collect()
}
