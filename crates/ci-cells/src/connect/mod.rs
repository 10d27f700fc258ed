//! Which cells belong together, and which face each other across a wall.

mod fibre;
mod partition;
mod plane;
mod segments;

use ci_control::Control;
use ci_sturm::RealAlgebraic;
use malachite::Rational;
use rayon::prelude::*;

pub use self::partition::Partition;
use crate::{Decomposition, Error};

/// A piece of the zero set of one input polynomial, with a cell on either side, and a generic line
/// across it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wall {
    /// The cells below and above.
    pub cells: [usize; 2],
    /// A point of the cell below, random in every coordinate but perhaps `axis`.
    pub point: Vec<Rational>,
    /// The variable that grows along the line from `point` to the wall.
    pub axis: usize,
    /// The value of that variable on the wall.
    pub crossing: RealAlgebraic,
}

impl Decomposition {
    /// The cells, grouped so that each group lies in one connected component of the window without
    /// the zeros of the input.
    ///
    /// In up to two variables each component is one group. In more, it may be several.
    ///
    /// # Errors
    /// When `control` stops the work.
    ///
    /// # Complexity
    /// In the plane, one Sturm sequence in ball arithmetic and two stacks for each critical line.
    /// In more variables, a bounded number of root isolations for each cell.
    pub fn components(&self, control: &Control) -> Result<Partition, Error> {
        let joins = match self.window().len() {
            0 | 1 => Vec::new(),
            2 => {
                let lines = self.critical_lines(|label| label >= self.boundaries, control)?;
                lines.into_iter().map(|passage| passage.cells).collect()
            }
            _ => segments::joins(self, control)?,
        };
        let mut partition = Partition::discrete(self.cells().len());
        joins.into_iter().for_each(|cells| partition.join(cells));
        Ok(partition)
    }

    /// The walls made by the factor of the input with this [label](crate::Section::label).
    ///
    /// In up to two variables they cover its zeros but for finitely many points. In more, there are
    /// none unless it holds the last lifted variable.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn walls(&self, label: usize, control: &Control) -> Result<Vec<Wall>, Error> {
        if self.window().len() == 2 && self.projection.levels[0].contains(&label) {
            return self.critical_lines(|other| other == label, control);
        }
        let rng = control.rng(&("wall", Vec::from_iter(self.polynomials())));
        let wall = |below: usize| {
            let [cell, next] = [below, below + 1].map(|index| &self.cells()[index]);
            let (Some(sector), Some(above)) = (cell.sectors().last(), next.sectors().last()) else {
                return Ok(None);
            };
            if above.position == 0 || sector.upper().is_none_or(|end| end.label != label) {
                return Ok(None);
            }
            let point = self.generic_point(cell, &mut rng.split(&cell.sample()), control)?;
            let stack = self.stack(self.window().len() - 1, &point, control)?;
            let end = stack.sectors[sector.position].upper().ok_or(Error::Unlucky)?;
            let crossing = end.value.clone();
            Ok(Some(Wall { cells: [below, below + 1], point, axis: sector.variable, crossing }))
        };
        (0..self.cells().len() - 1)
            .into_par_iter()
            .filter_map(|below| wall(below).transpose())
            .collect()
    }
}
