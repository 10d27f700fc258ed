//! The radius from the locus, where that is cheap.
//!
//! Off the singular and escape factors a member has the generic number of isolated roots, all
//! simple. A curve of roots besides would be singular, so it lies over the zeros of the ideal H.

use ci_cells::Clearance;
use ci_poly::Polynomial;
use malachite::Rational;

use super::OwnInterval;
use super::base::Base;
use super::neighbourhood::{Neighbourhood, decimal_below};
use crate::{Error, Family, Options};

/// The most that all the loci in one parameter may cost, with each taken as its degree in the
/// parameter times the fourth power of the number of roots.
const LINES_BUDGET: usize = 1 << 25;

/// The most coefficients of a dense locus, and the most of those times the cube of the root count.
const LARGEST_LOCUS: usize = 1 << 13;
const LOCUS_BUDGET: usize = 1 << 24;

/// H takes an elimination, which is tried only up to this many roots, and variables and parameters.
const ELIMINATION_ROOTS: usize = 6;
const ELIMINATION_NAMES: usize = 7;

/// The percentage of the clearance that is claimed. Roots move ever faster towards the locus, so
/// the last part of the way would take most of the work on their error bars, and spoil them.
const CLAIMED_PERCENT: u32 = 97;

/// A radius, and where it may break.
pub(super) struct Bound {
    pub(super) radius: Rational,
    pub(super) rules_out_curves: bool,
    pub(super) obstacles: Vec<Vec<Rational>>,
}

/// The family along each axis through `point`.
fn lines(family: &Family, point: &[Rational]) -> Result<Vec<Family>, Error> {
    let line = |free: usize| {
        let others = family.parameters().iter().zip(point.iter().cloned()).enumerate();
        family.fix(&others.filter(|(j, _)| *j != free).map(|(_, fixed)| fixed).collect::<Vec<_>>())
    };
    (0..point.len()).map(line).collect()
}

fn lines_are_cheap(family: &Family, base: &Base) -> bool {
    let degree =
        |input| family.equations().iter().map(|f| f.degree_in(input) as usize).max().unwrap_or(0);
    let degrees: usize = (family.unknowns().len()..family.names().len()).map(degree).sum();
    base.generic_multiplicity.saturating_pow(4).saturating_mul(degrees) <= LINES_BUDGET
}

/// Each parameter's own interval, where it is within reach and there is one.
pub(super) fn own_intervals(
    family: &Family,
    around: &Neighbourhood,
    base: &Base,
    options: &Options,
) -> Result<Vec<Option<OwnInterval>>, Error> {
    let count = around.center.len();
    if !lines_are_cheap(family, base) {
        return Ok(vec![None; count]);
    }
    let quiet = options.clone().with_control(options.control().quiet());
    let interval = |(done, line): (usize, &Family)| {
        options.control().step("moving each parameter alone", done, Some(count))?;
        unless_degenerate(OwnInterval::new(line, base, &quiet)).map(Option::flatten)
    };
    lines(family, &around.center)?.iter().enumerate().map(interval).collect()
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

/// The radius of a family in one parameter.
pub(super) fn on_line(interval: &OwnInterval, around: &Neighbourhood) -> Bound {
    let clearance = interval.clearance(&around.center[0]);
    let radius = clearance
        .map_or(around.horizon(), |length| decimal_below(&(length / &around.weights[0]), 4));
    Bound { radius, rules_out_curves: true, obstacles: Vec::new() }
}

/// The radius in several parameters; `None` if the locus is out of reach or passes through the
/// base point.
pub(super) fn in_space(
    family: &Family,
    around: &Neighbourhood,
    base: &Base,
    options: &Options,
) -> Result<Option<Bound>, Error> {
    if !base.is_generic()
        || !lines_are_cheap(family, base)
        || !locus_is_cheap(family, around, base, options)?
    {
        return Ok(None);
    }
    let walls = family.walls(options)?;
    let mut varieties: Vec<Vec<Polynomial>> = walls.iter().map(|wall| vec![wall.clone()]).collect();
    let eliminate = !base.meets_bezout
        && base.generic_multiplicity <= ELIMINATION_ROOTS
        && family.names().len() <= ELIMINATION_NAMES;
    if eliminate {
        varieties.push(
            family.singular_ideal(options)?.iter().map(|h| without_factors(h, &walls)).collect(),
        );
    }
    let (mut limit, mut obstacles) = (around.horizon(), Vec::new());
    for variety in &varieties {
        let clearance =
            Clearance::new(variety, &around.center, &around.weights, &limit, options.control())?;
        limit.clone_from(clearance.radius());
        obstacles.extend(clearance.obstacle().map(<[_]>::to_vec));
    }
    let radius = decimal_below(&(limit * Rational::from_unsigneds(CLAIMED_PERCENT, 100)), 3);
    Ok((radius > 0).then_some(Bound {
        radius,
        rules_out_curves: eliminate || base.meets_bezout,
        obstacles,
    }))
}

/// Judges by the locus's degree in each parameter, which it has along an axis in general position.
fn locus_is_cheap(
    family: &Family,
    around: &Neighbourhood,
    base: &Base,
    options: &Options,
) -> Result<bool, Error> {
    let mut rng = options.control().rng(&("axes", family));
    let point: Vec<Rational> = around.center.iter().map(|_| rng.between(2, 1000).into()).collect();
    let largest = LARGEST_LOCUS.min(LOCUS_BUDGET / base.generic_multiplicity.max(1).pow(3));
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
