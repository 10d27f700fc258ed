//! Which region or zone holds a point.

use std::cmp::Ordering;

use malachite::Rational;

use super::border::{Border, Detail};
use super::cause::Cause;
use super::coordinates::{point_to_ring, range};
use super::crossing::is_met;
use super::location::Location;
use super::map::{Arrangement, Map};
use super::member::{Place, Tally, has_hopf_point};
use crate::{Error, Options};

impl Map {
    /// Where a point of the user's parameters lies.
    pub(super) fn locate(&self, point: &[Rational], options: &Options) -> Result<Location, Error> {
        self.family().check_point(point)?;
        self.locate_in_ring(&point_to_ring(self.family(), point), options)
    }

    pub(super) fn locate_in_ring(
        &self,
        point: &[Rational],
        options: &Options,
    ) -> Result<Location, Error> {
        let Arrangement { borders, space, .. } = &*self.arrangement;
        let ranges = || space.window().iter().zip(point);
        if ranges().any(|(range, x)| !range.holds(x) && range.ends().all(|end| end != x))
            || borders.allows(point) == Some(false)
        {
            return Ok(Location::Outside);
        }
        let through = borders.through(point);
        let mut causes: Vec<Cause> =
            through.iter().flat_map(|border| border.causes.clone()).collect();
        let at_edge = |axis: usize| {
            let range = range(self.family(), axis, self.window()[axis].as_ref());
            range.is_ok_and(|range| range.ends().any(|end| *end == point[axis]))
        };
        if (0..point.len()).any(at_edge) {
            causes.push(Cause::Window);
        }
        // A crossing factor has a real root on the boundary at its general real zeros, not at all of them.
        let may_pass = |cause: &Cause| match cause {
            Cause::Window | Cause::Parameter(_) => false,
            Cause::Crossing(_) => true,
            _ => self.detail == Detail::Zones,
        };
        if !causes.iter().all(may_pass) {
            return Ok(on_boundary(causes));
        }
        let cells = if through.is_empty() {
            Vec::from_iter(space.cell_touching(point, options.control())?)
        } else {
            space.cells_around(point, options.control())?
        };
        let around: Vec<usize> = cells.iter().filter_map(|&cell| self.part_of_cell[cell]).collect();
        if around.is_empty() {
            // A constraint may allow a point and none near it.
            let causes = self.closed_bounds_at(point);
            return Ok(if causes.is_empty() { Location::Outside } else { on_boundary(causes) });
        }
        self.among(&around, &through, point, options)
    }

    /// The place of a point that lies on the borders `through`, with the parts `around` it.
    fn among(
        &self,
        around: &[usize],
        through: &[&Border],
        point: &[Rational],
        options: &Options,
    ) -> Result<Location, Error> {
        let Arrangement { solved: family, borders, .. } = &*self.arrangement;
        let part = &self.parts[around[0]];
        let places = [Place::Point(point), Place::Point(&part.counted_at)];
        let tally = Tally::if_generic(family, borders.roots, point, options)?;
        if through.is_empty()
            && let Some(tally) = tally
        {
            let agrees = tally == part.tally;
            return if agrees { Ok(Location::Region(around[0])) } else { Err(Error::Unlucky) };
        }
        let is_hopf = through.iter().any(|border| border.neutral > 0)
            && !through.iter().any(|border| border.causes.contains(&Cause::Singular))
            && (around
                .iter()
                .any(|&other| self.parts[other].tally.differs_in_stability(part.tally))
                || has_hopf_point(family, places, options)?);
        if self.detail == Detail::Zones
            && !is_hopf
            && around.iter().all(|&other| other == around[0])
            && places[0].profile(family, options)? == places[1].profile(family, options)?
        {
            return Ok(Location::Region(around[0]));
        }
        let mut causes: Vec<Cause> =
            through.iter().flat_map(|border| border.causes.clone()).collect();
        if tally.is_some() {
            let crossed: Vec<usize> = causes.drain(..).filter_map(Cause::constraint).collect();
            for &constraint in through.iter().flat_map(|border| &border.doubtful).chain(&crossed) {
                if is_met(family, constraint, places, options)? {
                    causes.push(Cause::Crossing(constraint));
                }
            }
        }
        causes.extend(is_hopf.then_some(Cause::Hopf));
        match tally {
            _ if !causes.is_empty() => Ok(on_boundary(causes)),
            Some(tally) if tally.real == part.real() => Ok(Location::Region(around[0])),
            Some(_) => Err(Error::Unlucky),
            None => Ok(Location::Boundary(vec![Cause::Degenerate])),
        }
    }

    /// The constraints that allow equality, and have it at `point` whatever the variables are.
    fn closed_bounds_at(&self, point: &[Rational]) -> Vec<Cause> {
        let mut values = vec![None; self.family().unknowns().len()];
        values.extend(point.iter().cloned().map(Some));
        let touched = self.family().constraints().iter().enumerate().filter(|(_, constraint)| {
            constraint.relation().holds(Ordering::Equal)
                && constraint.polynomial().specialize(&values).is_zero()
        });
        touched.map(|(index, _)| Cause::Parameter(index)).collect()
    }
}

fn on_boundary(mut causes: Vec<Cause>) -> Location {
    causes.sort();
    causes.dedup();
    Location::Boundary(causes)
}
