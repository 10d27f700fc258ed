//! Which cells belong together, and which face each other across a wall.

mod fibre;
mod partition;
mod plane;
mod segments;
mod wall;

use std::collections::BTreeMap;

use ci_control::Control;

pub use self::partition::Partition;
pub use self::wall::{Face, Wall};
use crate::{Decomposition, Error};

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

    /// The faces of the input's zero set between different `groups`, in the order of the cells.
    ///
    /// In up to two variables there is one for each arc between two groups. In more, there is one
    /// for each two groups and each polynomial that parts them in the last lifted variable.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn faces(&self, groups: &Partition, control: &Control) -> Result<Vec<Face>, Error> {
        let is_plane = self.window().len() == 2;
        let length = |face: &Face| self.cells()[face.cells[0]].sample_bits();
        let mut faces: Vec<Face> = Vec::new();
        // For two groups and a label: the strip in which they last met, and the face of that arc.
        let mut arcs: BTreeMap<([usize; 2], usize), (usize, usize)> = BTreeMap::new();
        for (below, cell) in self.cells().iter().enumerate() {
            let Some(end) = cell.sectors().last().and_then(|sector| sector.upper()) else {
                continue;
            };
            let next = self.cells().get(below + 1).and_then(|next| next.path().last());
            if end.label >= self.boundaries || next.is_none_or(|position| position == 0) {
                continue;
            }
            let face = Face { cells: [below, below + 1], label: end.label, across: None };
            let key = (face.cells.map(|cell| groups.leader(cell)), face.label);
            let strip = cell.sectors()[0].position;
            match arcs.get_mut(&key).filter(|(last, _)| !is_plane || last + 1 >= strip) {
                Some((last, index)) => {
                    *last = strip;
                    if length(&face) < length(&faces[*index]) {
                        faces[*index] = face;
                    }
                }
                None => {
                    arcs.insert(key, (strip, faces.len()));
                    faces.push(face);
                }
            }
        }
        if is_plane {
            faces.extend(self.critical_lines(|label| label < self.boundaries, control)?);
        }
        faces.retain(|face| !groups.are_joined(face.cells));
        Ok(faces)
    }

    /// A generic line across `face`.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn wall(&self, face: &Face, control: &Control) -> Result<Wall, Error> {
        if let Some(wall) = &face.across {
            return Ok(wall.clone());
        }
        let (cell, last) = (&self.cells()[face.cells[0]], self.window().len() - 1);
        let input = Vec::from_iter(self.polynomials().take(self.boundaries));
        let mut rng = control.rng(&("wall", input, cell.sample()));
        let point = self.generic_point(cell, &mut rng, control)?;
        let (stack, sector) = (self.stack(last, &point, control)?, &cell.sectors()[last]);
        let end = stack.sectors[sector.position].upper().ok_or(Error::Unlucky)?;
        Ok(Wall { point, axis: sector.variable, crossing: end.value.clone() })
    }
}
