//! Whether it is a real root, or only a complex pair, that meets the boundary of a constraint.
//!
//! Some roots may lie on that boundary for all parameters. Off the singular and escape factors the
//! real ones among them persist, so a further real root is there exactly when the number of real
//! roots on the boundary is greater than at a generic point nearby.

use ci_cells::Wall;
use ci_format::Origin;

use super::border::Border;
use super::cause::Cause;
use super::member::Place;
use crate::{Constraint, Error, Family, Options, Relation};

/// The causes that hold on `wall`, which `border` makes. With none, no region ends there.
pub(super) fn causes_on(
    family: &Family,
    border: &Border,
    wall: &Wall,
    options: &Options,
) -> Result<Vec<Cause>, Error> {
    let mut causes = border.causes.clone();
    let fails_nearby = |&&index: &&usize| {
        let constraint = &family.constraints()[index];
        let value = family.in_parameters(constraint.polynomial()).map(|p| p.evaluate(&wall.point));
        value.is_some_and(|value| !constraint.relation().holds(value.cmp(&0.into())))
    };
    causes.extend(border.tangent.iter().filter(fails_nearby).map(|&index| Cause::Parameter(index)));
    for &constraint in &border.doubtful {
        if is_met(family, constraint, [Place::Wall(wall), Place::Point(&wall.point)], options)? {
            causes.push(Cause::Crossing(constraint));
        }
    }
    causes.sort();
    Ok(causes)
}

/// Whether more real roots lie on the boundary of one constraint at the first place than at the
/// second, whatever the other stated constraints say.
pub(super) fn is_met(
    family: &Family,
    constraint: usize,
    places: [Place; 2],
    options: &Options,
) -> Result<bool, Error> {
    let boundary = family.constraints()[constraint].polynomial();
    let others = || family.constraints().iter().filter(|other| other.polynomial() != boundary);
    let added: Vec<Constraint> =
        others().filter(|c| c.origin() != Origin::Stated).cloned().collect();
    let count = |place: Place| {
        if let Some(count) = place.count(family, Some(boundary), &added, options)? {
            return Ok(Some(count));
        }
        // The curves on the boundary of a strict constraint are no roots.
        let strict = others().filter(|c| !c.relation().holds(std::cmp::Ordering::Equal));
        let off = strict.map(|c| Constraint::new(c.polynomial().clone(), Relation::NotEqual));
        let constraints: Vec<Constraint> = added.iter().cloned().chain(off).collect();
        place.count(family, Some(boundary), &constraints, options)
    };
    match count(places[0])? {
        Some(0) => Ok(false),
        Some(met) => Ok(count(places[1])?.is_none_or(|persistent| met > persistent)),
        None => Ok(true),
    }
}
