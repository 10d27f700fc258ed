//! The radius from the locus, which is the discriminant variety, where that is cheap.
//!
//! Off the singular and escape factors a member has the generic number of isolated roots, all
//! simple. A curve of roots besides would be singular, so it lies over the zeros of the ideal H.

use ci_branch::decimal_below;
use ci_cells::Clearance;
use ci_poly::Polynomial;
use malachite::Rational;

use super::own_interval::Alone;
use super::problem::Problem;
use super::radius::{Radius, percent};
use super::tuning::{
    CLAIMED_PERCENT, ELIMINATION_NAMES, ELIMINATION_ROOTS, LARGEST_LOCUS, LINES_BUDGET,
    LOCUS_BUDGET,
};
use super::{OwnInterval, ToleranceMethod};
use crate::{Certainty, Error, Family};

/// The family along each axis through `point`.
fn lines(family: &Family, point: &[Rational]) -> Result<Vec<Family>, Error> {
    let line = |free: usize| {
        family
            .slice(point.iter().enumerate().map(|(j, a)| (j != free).then(|| a.clone())).collect())
    };
    (0..point.len()).map(line).collect()
}

fn lines_are_cheap(Problem { family, base, .. }: &Problem) -> bool {
    let degree =
        |input| family.equations().iter().map(|f| f.degree_in(input) as usize).max().unwrap_or(0);
    let degrees: usize = (family.unknowns().len()..family.names().len()).map(degree).sum();
    base.generic.multiplicity.saturating_pow(4).saturating_mul(degrees) <= LINES_BUDGET
}

/// The family along each axis through the base point, or none if their loci are out of reach.
pub(super) fn affordable_lines(problem: &Problem) -> Result<Vec<Family>, Error> {
    if lines_are_cheap(problem) {
        lines(problem.family, problem.around.center())
    } else {
        Ok(Vec::new())
    }
}

/// What the only parameter of `line` does.
pub(super) fn alone(line: &Family, problem: &Problem) -> Result<Alone, Error> {
    Ok(match unless_degenerate(OwnInterval::new(line, &problem.base, &problem.quiet))? {
        Some(Some(interval)) => Alone::Within(Box::new(interval)),
        Some(None) => Alone::BreaksAtOnce,
        None => Alone::Unknown,
    })
}

/// `None` for a family that has no locus.
fn unless_degenerate<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(
            Error::NoSmoothMember
            | Error::InfinitelyManyRoots
            | Error::NotCompleteIntersection { .. },
        ) => Ok(None),
        other => other.map(Some),
    }
}

/// The walls are lifted from random primes and points.
fn from_walls(value: Rational, rules_out_curves: bool) -> Radius {
    Radius {
        value,
        method: ToleranceMethod::Locus,
        rules_out_curves,
        certainty: Certainty::Probabilistic,
    }
}

/// The radius of a family in one parameter.
pub(super) fn on_line(interval: &OwnInterval, Problem { around, .. }: &Problem) -> Radius {
    let below = |length| decimal_below(&(length / &around.weights()[0]), 4);
    from_walls(interval.clearance(&around.center()[0]).map_or(around.horizon(), below), true)
}

/// Points of the locus that bound a radius.
type Obstacles = Vec<Vec<Rational>>;

/// The radius in several parameters; `None` if the locus is out of reach or passes through the
/// base point.
pub(super) fn in_space(problem: &Problem) -> Result<Option<(Radius, Obstacles)>, Error> {
    let Problem { family, around, base, options, .. } = problem;
    // Surplus equations may have further simple roots in codimension two, which no wall shows.
    if !problem.equations.are_equivalent
        || !base.is_generic()
        || !lines_are_cheap(problem)
        || !locus_is_cheap(problem)?
    {
        return Ok(None);
    }
    let walls = family.walls(options)?;
    let mut varieties: Vec<Vec<Polynomial>> = walls.iter().map(|wall| vec![wall.clone()]).collect();
    let eliminate = !base.meets_bezout
        && base.has_smooth_members()
        && !base.is_inner
        && base.generic.multiplicity <= ELIMINATION_ROOTS
        && family.names().len() <= ELIMINATION_NAMES;
    if eliminate {
        varieties.push(
            family.singular_ideal(options)?.iter().map(|h| without_factors(h, &walls)).collect(),
        );
    }
    let (mut limit, mut obstacles) = (around.horizon(), Vec::new());
    for variety in &varieties {
        let clearance =
            Clearance::new(variety, around.center(), around.weights(), &limit, options.control())?;
        limit.clone_from(clearance.radius());
        obstacles.extend(clearance.obstacle().map(<[_]>::to_vec));
    }
    let radius = decimal_below(&percent(&limit, CLAIMED_PERCENT), 3);
    Ok((radius > 0).then(|| (from_walls(radius, eliminate || base.meets_bezout), obstacles)))
}

/// Judges by the locus's degree in each parameter, which it has along an axis in general position.
fn locus_is_cheap(Problem { family, around, base, options, .. }: &Problem) -> Result<bool, Error> {
    let mut rng = options.control().rng(&("axes", family));
    let point: Vec<Rational> =
        around.center().iter().map(|_| rng.between(2, 1000).into()).collect();
    let largest = LARGEST_LOCUS.min(LOCUS_BUDGET / base.generic.multiplicity.max(1).pow(3));
    let mut size = 1;
    for line in lines(family, &point)? {
        let Some(walls) = unless_degenerate(line.walls(options))? else { return Ok(false) };
        size *= 1 + walls.iter().map(|wall| wall.total_degree() as usize).sum::<usize>();
        if size > largest {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A polynomial with the same zeros off those of `factors`.
fn without_factors(polynomial: &Polynomial, factors: &[Polynomial]) -> Polynomial {
    let mut rest = polynomial.clone();
    for factor in factors {
        while let Some(quotient) = rest.div_exact(factor).filter(|quotient| !quotient.is_zero()) {
            rest = quotient;
        }
    }
    rest
}
