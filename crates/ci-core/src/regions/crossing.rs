//! Whether it is a real root, or only a complex pair, that meets the boundary of a constraint.
//!
//! Some roots may lie on that boundary for all parameters. Off the singular and escape factors the
//! real ones among them persist, so a further real root is there exactly when the number of real
//! roots on the boundary is greater than at a generic point nearby.

use ci_cells::Wall;
use ci_poly::Polynomial;
use malachite::Rational;

use super::border::Border;
use crate::{Cause, Constraint, Error, Family, Options, Relation, System};

/// The causes that hold on `wall`, which `factor` makes. With none, it is no wall.
pub(super) fn causes_on(
    family: &Family,
    multiplicity: usize,
    factor: &Border,
    wall: &Wall,
    options: &Options,
) -> Result<Vec<Cause>, Error> {
    let mut causes = factor.causes.clone();
    let fails_nearby = |&&index: &&usize| {
        let constraint = &family.constraints()[index];
        let value = constraint.polynomial().specialize(&fixing(family, &wall.point));
        value.as_constant().is_some_and(|value| !constraint.relation().holds(value.cmp(&0.into())))
    };
    causes.extend(factor.tangent.iter().filter(fails_nearby).map(|&index| Cause::Parameter(index)));
    if factor.doubtful.is_empty() {
        return Ok(causes);
    }
    let real = real_roots_with(family, &wall.point, None, options)?;
    for &constraint in &factor.doubtful {
        let persistent = real_roots_on(family, constraint, &wall.point, options)?;
        let some_are_free = real > persistent;
        if real == multiplicity
            || (some_are_free
                && real_roots_on_wall(family, constraint, wall, options)? > persistent)
        {
            causes.push(Cause::Crossing(constraint));
        }
    }
    causes.sort();
    Ok(causes)
}

/// The number of real roots at `point` that lie on the boundary of one constraint.
pub(super) fn real_roots_on(
    family: &Family,
    constraint: usize,
    point: &[Rational],
    options: &Options,
) -> Result<usize, Error> {
    real_roots_with(family, point, Some(family.constraints()[constraint].polynomial()), options)
}

/// The number of real roots at `point` that also solve `extra`, whatever the constraints say.
fn real_roots_with(
    family: &Family,
    point: &[Rational],
    extra: Option<&Polynomial>,
    options: &Options,
) -> Result<usize, Error> {
    let values = fixing(family, point);
    let equations = family.equations().iter().chain(extra).map(|f| f.specialize(&values));
    real_count(family.unknowns().to_vec(), equations.collect(), Vec::new(), options)
}

/// As [`real_roots_on`], at the algebraic point where the wall's line crosses it: that parameter
/// becomes a variable, pinned by its polynomial and its enclosure.
fn real_roots_on_wall(
    family: &Family,
    constraint: usize,
    wall: &Wall,
    options: &Options,
) -> Result<usize, Error> {
    let last = family.unknowns().len();
    let mut values = fixing(family, &wall.point);
    values[last + wall.axis] = None;
    let boundary = family.constraints()[constraint].polynomial();
    let on_line = family.equations().iter().chain([boundary]).map(|f| f.specialize(&values));
    let pin = Polynomial::from_univariate(last + 1, last, wall.crossing.polynomial());

    let beyond = |end: &Rational, relation| {
        let distance =
            &Polynomial::variable(last + 1, last) - &Polynomial::constant(last + 1, end.clone());
        Constraint::new(distance, relation)
    };
    let span = wall.crossing.enclosure();
    let within =
        vec![beyond(span.lo(), Relation::GreaterOrEqual), beyond(span.hi(), Relation::LessOrEqual)];
    let names = family.unknowns().iter().chain([&family.parameters()[wall.axis]]).cloned();
    real_count(names.collect(), on_line.chain([pin]).collect(), within, options)
}

/// The values that leave the variables free and put the parameters at `point`.
fn fixing(family: &Family, point: &[Rational]) -> Vec<Option<Rational>> {
    family.unknowns().iter().map(|_| None).chain(point.iter().cloned().map(Some)).collect()
}

fn real_count(
    variables: Vec<String>,
    equations: Vec<Polynomial>,
    constraints: Vec<Constraint>,
    options: &Options,
) -> Result<usize, Error> {
    // These systems have more equations than variables, which no forced solver should stop.
    let options = Options::new().with_control(options.control().quiet());
    Ok(System::new(variables, equations, constraints)?.count_real_roots(&options)?.real())
}
