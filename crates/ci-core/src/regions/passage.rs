//! What the feasible real roots do where a line passes through a wall.
//!
//! Most walls are of a kind that the counts on their two sides settle. On the rest the member is
//! solved, or if it is too large, just its multiple roots and those on a boundary are looked for.

use std::cmp::Ordering;

use ci_cells::{Decomposition, Face, Wall};
use ci_format::Origin;

use super::border::{Border, Borders, Transition};
use super::breakpoints::Count;
use super::cause::Cause;
use super::member::{Place, Tally};
use crate::{Constraint, Error, Family, Options, Relation};

/// The answer for one face.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    /// Whether the feasible real roots are known to pass untouched, so that no zone ends here.
    pub(super) is_free: bool,
    /// The feasible real roots on the wall.
    pub(super) count: Count,
}

impl Passage {
    fn wall(count: Count) -> Self {
        Self { is_free: false, count }
    }

    /// The answer if the counts on the two `sides` give it. A side that is not allowed has none.
    pub(super) fn by_counts(
        family: &Family,
        borders: &Borders,
        border: &Border,
        sides: [Option<Tally>; 2],
    ) -> Option<Self> {
        let is_closed = |constraint: &Constraint| constraint.relation().holds(Ordering::Equal);
        let mut limits = border.causes.iter().filter_map(|cause| match cause {
            Cause::Parameter(index) => Some(&family.constraints()[*index]),
            _ => None,
        });
        if border.is_limit() {
            return (!limits.all(is_closed)).then_some(Self::wall(Count::Finite(0)));
        }
        let [Some(below), Some(above)] = sides else {
            return (!borders.is_slit(border)).then_some(Self::wall(Count::Finite(0)));
        };
        let (fewer, more) = (below.real.min(above.real), below.real.max(above.real));
        let count = match border.transition {
            Transition::None => fewer,
            // Folds that open to opposite sides could hide each other, and a triple root shows in no count.
            Transition::Folds(pairs) if pairs == 1 || fewer < more || more == 0 => {
                fewer.midpoint(more)
            }
            Transition::Crossing { is_closed } => {
                if is_closed {
                    more
                } else {
                    fewer
                }
            }
            // A simple root strictly inside the constraints would go on to both sides.
            _ if more == 0
                && !border.causes.contains(&Cause::Singular)
                && !family.constraints().iter().any(is_closed) =>
            {
                0
            }
            _ => return None,
        };
        Some(Self { is_free: below == above, count: Count::Finite(count) })
    }

    /// The answer from the member on the wall.
    pub(super) fn by_solving(
        family: &Family,
        borders: &Borders,
        space: &Decomposition,
        face: &Face,
        sides: [Option<Tally>; 2],
        options: &Options,
    ) -> Result<Self, Error> {
        let (border, wall) = (&borders.factors[face.label], space.wall(face, options.control())?);
        let common =
            sides[0].filter(|_| sides[0] == sides[1] && !border.is_limit()).map(|tally| tally.real);
        let place = Place::Wall(&wall);
        if place.is_within_reach(borders.roots) {
            let Some(common) = common else {
                let count = place.count(family, None, family.constraints(), options)?;
                return Ok(Self::wall(count.map_or(Count::Infinite, Count::Finite)));
            };
            let Some(profile) = place.profile(family, options)? else {
                return Ok(Self::wall(Count::Infinite));
            };
            let count = Count::Finite(profile.len());
            let is_free = profile.len() == common
                && Some(profile) == Place::Point(&wall.point).profile(family, options)?;
            return Ok(Self { is_free, count });
        }
        let Some(common) = common else { return Ok(Self::wall(Count::Unknown)) };
        let has_folds = matches!(border.transition, Transition::Folds(_));
        // Across smooth folds the count is the same on the wall too, even if some are feasible.
        Ok(if has_folds || is_untouched(family, borders, border, &wall, options)? {
            Self { is_free: true, count: Count::Finite(common) }
        } else {
            Self::wall(Count::Unknown)
        })
    }
}

/// Whether it is shown that no limit of feasible real roots on `wall` is multiple or newly on a boundary.
fn is_untouched(
    family: &Family,
    borders: &Borders,
    border: &Border,
    wall: &Wall,
    options: &Options,
) -> Result<bool, Error> {
    let is_singular = border.causes.contains(&Cause::Singular);
    let has_determinant =
        family.check_square().is_ok() && borders.roots.distinct == borders.roots.multiplicity;
    if border.loses_roots() || (is_singular && !has_determinant) {
        return Ok(false);
    }
    let closed = |constraint: &Constraint| {
        let relation = match constraint.relation() {
            _ if constraint.origin() == Origin::Pole => return Some(constraint.clone()),
            Relation::NotEqual => return None,
            relation if relation.holds(Ordering::Greater) => Relation::GreaterOrEqual,
            _ => Relation::LessOrEqual,
        };
        Some(Constraint::new(constraint.polynomial().clone(), relation))
    };
    let closure: Vec<Constraint> = family.constraints().iter().filter_map(closed).collect();
    let count = |place: Place, extra| place.count(family, Some(extra), &closure, options);
    let determinant = is_singular.then(|| family.jacobian_determinant(options)).transpose()?;
    let boundaries = border.met.iter().map(|&index| family.constraints()[index].polynomial());
    for extra in boundaries.chain(&determinant) {
        let Some(found) = count(Place::Wall(wall), extra)? else { return Ok(false) };
        if found > 0 && Some(found) != count(Place::Point(&wall.point), extra)? {
            return Ok(false);
        }
    }
    Ok(true)
}
