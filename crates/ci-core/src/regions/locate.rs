//! Which region holds a point.

use std::cmp::Ordering;
use std::fmt;

use malachite::Rational;

use super::Regions;
use super::classification::generic_count;
use super::crossing::real_roots_on;
use crate::job::display::joined;
use crate::{Cause, Error, Options};

/// Where a point of parameter space lies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// In the region with this index.
    Region(usize),
    /// On the boundary, for these reasons.
    Boundary(Vec<Cause>),
    /// Outside the window, or where a constraint on the parameters fails.
    Outside,
}

impl Location {
    /// The index of the region, if the point is in one.
    pub fn region(&self) -> Option<usize> {
        match self {
            Self::Region(index) => Some(*index),
            _ => None,
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Region(index) => write!(f, "in region {}", index + 1),
            Self::Boundary(causes) => {
                write!(f, "on the boundary, where {}", joined(causes, " and "))
            }
            Self::Outside => write!(f, "outside the parameters allowed"),
        }
    }
}

impl Regions {
    /// Where `point` lies.
    ///
    /// The factors miss bad sets of codimension two, so a point is put in a region only after its
    /// member has been found to have the generic number of roots, all simple.
    ///
    /// # Errors
    /// Unless `point` has one coordinate for each parameter, and when the work is stopped.
    pub fn locate(&self, point: &[Rational], options: &Options) -> Result<Location, Error> {
        self.family.check_point(point)?;
        let ranges = || {
            self.space
                .window()
                .iter()
                .zip(point)
                .filter_map(|(range, x)| Some((range.as_ref()?, x)))
        };
        if ranges().any(|(range, x)| !range.contains(x))
            || self.borders.allows(point) == Some(false)
        {
            return Ok(Location::Outside);
        }
        let vanishing = self.borders.through(point);
        let mut causes: Vec<Cause> =
            vanishing.iter().flat_map(|factor| factor.causes.clone()).collect();
        if ranges().any(|(range, x)| range.lo() == x || range.hi() == x) {
            causes.push(Cause::Window);
        }
        // A crossing factor has a real root on the boundary at its general real zeros, not at all of them.
        let crossed =
            |cause: &Cause| if let Cause::Crossing(index) = cause { Some(*index) } else { None };
        let Some(crossed) = causes.iter().map(crossed).collect::<Option<Vec<_>>>() else {
            return Ok(on_boundary(causes));
        };
        let cell = self.space.cell_touching(point, options.control())?;
        let Some(index) = cell.and_then(|cell| self.region_of_cell[cell]) else {
            // A constraint may allow a point and none near it.
            let causes = self.closed_bounds_at(point);
            return Ok(if causes.is_empty() { Location::Outside } else { on_boundary(causes) });
        };
        let Some(real) = generic_count(&self.family, &self.borders, point, options)? else {
            return Ok(on_boundary(if causes.is_empty() {
                vec![Cause::Degenerate]
            } else {
                causes
            }));
        };
        let region = &self.regions[index];
        causes.clear();
        for &constraint in vanishing.iter().flat_map(|factor| &factor.doubtful).chain(&crossed) {
            let on_it = |point| real_roots_on(&self.family, constraint, point, options);
            if on_it(point)? > on_it(region.sample())? {
                causes.push(Cause::Crossing(constraint));
            }
        }
        if !causes.is_empty() {
            Ok(on_boundary(causes))
        } else if real == region.real() {
            Ok(Location::Region(index))
        } else {
            Err(Error::Unlucky)
        }
    }

    /// The constraints that allow equality, and have it at `point` whatever the variables are.
    fn closed_bounds_at(&self, point: &[Rational]) -> Vec<Cause> {
        let mut values = vec![None; self.family.unknowns().len()];
        values.extend(point.iter().cloned().map(Some));
        let touched = self.family.constraints().iter().enumerate().filter(|(_, constraint)| {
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
