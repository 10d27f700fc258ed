//! Sampling a box on a grid that is refined where neighbouring values differ.

use std::collections::{BTreeMap, BTreeSet};

/// Values at the corners of cubes that tile a box. Points have whole coordinates up to [`size`](Self::size).
#[derive(Clone, Debug)]
pub struct Grid<T> {
    size: u32,
    /// The least corner and the side of each cube.
    cubes: Vec<(Vec<u32>, u32)>,
    values: BTreeMap<Vec<u32>, T>,
}

impl<T: Clone + PartialEq> Grid<T> {
    /// The grid with `cubes` cubes along each axis, which can be halved `levels` times. `sample`
    /// gives the values at some points.
    ///
    /// # Errors
    /// That of `sample`.
    pub fn new<E>(
        dimension: usize,
        cubes: u32,
        levels: u32,
        sample: impl FnOnce(&[Vec<u32>]) -> Result<Vec<T>, E>,
    ) -> Result<Self, E> {
        let side = 1 << levels;
        let corners = block(&vec![0; dimension], cubes, side);
        let mut grid = Self { size: cubes * side, cubes: Vec::new(), values: BTreeMap::new() };
        grid.tile(corners.into_iter().map(|corner| (corner, side)).collect(), sample)?;
        Ok(grid)
    }

    /// Halves the cubes whose corners disagree, and tells whether there were any.
    ///
    /// # Errors
    /// That of `sample`. The grid is then as it was.
    pub fn refine<E>(
        &mut self,
        sample: impl FnOnce(&[Vec<u32>]) -> Result<Vec<T>, E>,
    ) -> Result<bool, E> {
        let mut cubes = Vec::new();
        for (corner, side) in &self.cubes {
            let is_even = block(corner, 2, *side)
                .iter()
                .all(|other| self.values[other] == self.values[corner]);
            let (count, side) = if is_even || *side == 1 { (1, *side) } else { (2, side / 2) };
            cubes.extend(block(corner, count, side).into_iter().map(|corner| (corner, side)));
        }
        let is_finer = cubes.len() > self.cubes.len();
        self.tile(cubes, sample).map(|()| is_finer)
    }

    fn tile<E>(
        &mut self,
        cubes: Vec<(Vec<u32>, u32)>,
        sample: impl FnOnce(&[Vec<u32>]) -> Result<Vec<T>, E>,
    ) -> Result<(), E> {
        let corners = cubes.iter().flat_map(|(corner, side)| block(corner, 2, *side));
        let new: BTreeSet<Vec<u32>> =
            corners.filter(|point| !self.values.contains_key(point)).collect();
        let new = Vec::from_iter(new);
        let values = sample(&new)?;
        self.values.extend(new.into_iter().zip(values));
        self.cubes = cubes;
        Ok(())
    }

    /// The largest coordinate.
    pub fn size(&self) -> u32 {
        self.size
    }

    /// The points that were sampled, in lexicographic order, with their values.
    pub fn values(&self) -> &BTreeMap<Vec<u32>, T> {
        &self.values
    }

    /// Boxes that tile the whole, each by two opposite corners in shares of the sides, with the
    /// value at the nearest corner of its cube.
    pub fn tiles(&self) -> impl Iterator<Item = ([Vec<f64>; 2], &T)> {
        self.cubes.iter().flat_map(move |(least, side)| {
            let shares = move |point: &[u32], offset: f64| -> Vec<f64> {
                point.iter().map(|&x| (f64::from(x) + offset) / f64::from(self.size)).collect()
            };
            block(least, 2, *side).into_iter().map(move |corner| {
                (
                    [shares(&corner, 0.0), shares(least, f64::from(*side) / 2.0)],
                    &self.values[&corner],
                )
            })
        })
    }
}

/// The points from `least` on, `count` along each axis and `step` apart.
fn block(least: &[u32], count: u32, step: u32) -> Vec<Vec<u32>> {
    least.iter().fold(vec![Vec::new()], |points, &start| {
        let longer =
            |point: Vec<u32>| (0..count).map(move |k| [&point[..], &[start + k * step]].concat());
        points.into_iter().flat_map(longer).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tiles_of_a_disc_have_its_area_from_few_samples() {
        let inside = |points: &[Vec<u32>]| {
            Ok::<_, ()>(points.iter().map(|p| p[0] * p[0] + p[1] * p[1] < 3600).collect())
        };
        let mut grid = Grid::new(2, 4, 4, inside).unwrap();
        while grid.refine(inside).unwrap() {}
        let areas = grid
            .tiles()
            .filter(|tile| *tile.1)
            .map(|([a, b], _)| ((a[0] - b[0]) * (a[1] - b[1])).abs());
        assert!((areas.sum::<f64>() * 4096.0 / 3600.0 - std::f64::consts::FRAC_PI_4).abs() < 0.005);
        assert!(grid.values().len() < 65 * 65 / 5, "{}", grid.values().len());
    }
}
