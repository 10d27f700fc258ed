//! The lifting phase, and finding the cell of a point.

use std::sync::atomic::{AtomicU64, Ordering};

use ci_control::{Control, Rng};
use ci_factor::factor;
use ci_poly::Polynomial;
use ci_sturm::{Enclosure, isolate_between};
use malachite::Rational;
use malachite::base::num::basic::traits::{One, Zero};
use rayon::prelude::*;

use crate::cell::{Cell, Sector, short_name};
use crate::error::{Error, within};
use crate::line::{along_segment, generic_in, simplest_in};
use crate::projection::Projection;
use crate::range::Range;
use crate::stack::Stack;
use crate::tuning::{DIRECTIONS, LINES_AROUND, MAX_CELLS};

/// Open cells on which none of some polynomials vanishes, and that fill a window up to a set of
/// lower dimension.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub(crate) projection: Projection,
    /// How many of the projection's polynomials are factors of the input.
    pub(crate) boundaries: usize,
    window: Vec<Range>,
    /// The stack of the first coordinate, which every query starts from.
    base: Option<Stack>,
    cells: Vec<Cell>,
}

impl Decomposition {
    /// Decomposes the inside of `window`, which has for each variable a range.
    /// Constant polynomials cut nothing.
    ///
    /// # Errors
    /// [`Error::TooLarge`] past 200,000 cells, or where a projection would not fit in memory; on a
    /// malformed window; and when `control` stops the work.
    ///
    /// # Complexity
    /// Each projection squares the degrees and the number of polynomials, so k polynomials of
    /// degree d in m variables give (kd)^O(2ᵐ) cells. In the plane the resultants have degree
    /// O(k²d²) together, and there are O(k³d³) cells.
    pub fn new(
        polynomials: &[Polynomial],
        window: &[Range],
        control: &Control,
    ) -> Result<Self, Error> {
        let mut factors = Vec::new();
        for polynomial in polynomials {
            factors.extend(factor(polynomial, control)?.into_iter().map(|(factor, _)| factor));
        }
        Self::from_irreducible(&factors, window, control)
    }

    /// As [`new`](Self::new), for polynomials known to be irreducible over Q. If they are also
    /// distinct and primitive, their indices are their [labels](crate::Section::label).
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_irreducible(
        factors: &[Polynomial],
        window: &[Range],
        control: &Control,
    ) -> Result<Self, Error> {
        let dimension = window.len();
        if factors.iter().any(|factor| factor.variable_count() != dimension) {
            return Err(Error::Dimension);
        }
        if window.iter().any(Range::is_empty) {
            return Err(Error::EmptyWindow);
        }
        let mut given = Vec::new();
        extend_distinct(&mut given, factors.iter().cloned());
        let boundaries = given.len();
        for (variable, range) in window.iter().enumerate() {
            let coordinate = Polynomial::variable(dimension, variable);
            let side = |end: &Rational| &coordinate - &Polynomial::constant(dimension, end.clone());
            extend_distinct(&mut given, range.ends().map(side));
        }
        let projection = Projection::new(window, given, control)?;
        let origin = Cell { sample: vec![Rational::ZERO; dimension], sectors: Vec::new() };
        let mut this = Self {
            projection,
            boundaries,
            window: window.to_vec(),
            base: None,
            cells: vec![origin],
        };
        if dimension > 0 {
            this.base = Some(this.stack(0, &this.cells[0].sample, control)?);
        }
        for level in 0..dimension {
            this.cells = this.lift(level, control)?;
        }
        debug_assert!(this.cells.is_sorted_by(|a, b| a.path().lt(b.path())));
        Ok(this)
    }

    /// The cells one dimension up.
    fn lift(&self, level: usize, control: &Control) -> Result<Vec<Cell>, Error> {
        let (made, done) = (AtomicU64::new(0), AtomicU64::new(0));
        let over = |cell: &Cell| {
            let done = done.fetch_add(1, Ordering::Relaxed) as usize;
            control.step("cutting parameter space into cells", done, Some(self.cells.len()))?;
            let stack = self.stack(level, &cell.sample, &control.quiet())?;
            let count = stack.sectors.len() as u64;
            within(made.fetch_add(count, Ordering::Relaxed) + count, MAX_CELLS, "cells")?;
            let child = |sector: Sector| {
                let mut child = cell.clone();
                child.sample[sector.variable] = simplest_in(&sector.room());
                child.sectors.push(sector);
                child
            };
            Ok(stack.sectors.into_iter().map(child).collect())
        };
        let stacks: Vec<Vec<Cell>> =
            self.cells.par_iter().map(over).collect::<Result<_, Error>>()?;
        Ok(stacks.into_iter().flatten().collect())
    }

    pub(crate) fn stack(
        &self,
        level: usize,
        point: &[Rational],
        control: &Control,
    ) -> Result<Stack, Error> {
        let range = &self.window[self.projection.order[level]];
        match &self.base {
            Some(base) if level == 0 => Ok(base.clone()),
            _ => Stack::new(&self.projection, level, point, range, control),
        }
    }

    /// The cells, ordered by their first lifted coordinate, then by the next, and so on.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The window that was decomposed.
    pub fn window(&self) -> &[Range] {
        &self.window
    }

    /// The irreducible factors of the input, then the sides of the window, then the polynomials
    /// that projection added.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = &Polynomial> {
        self.projection.polynomials.iter().map(|polynomial| &**polynomial)
    }

    /// The name, such as `p3`, by which [descriptions](Cell::display) give the polynomial with this
    /// label, if it is too long to spell out.
    pub fn short_name(&self, label: usize) -> Option<String> {
        short_name(self.projection.polynomials.get(label)?, label)
    }

    /// The index of the cell with these positions in its stacks.
    pub(crate) fn index(&self, path: &[usize]) -> Result<usize, Error> {
        let order = |cell: &Cell| cell.path().cmp(path.iter().copied());
        self.cells.binary_search_by(order).map_err(|_| Error::Unlucky)
    }

    /// The positions of the first `levels` lifted coordinates of `point`, if they lie in a cell.
    fn path(
        &self,
        point: &[Rational],
        levels: usize,
        control: &Control,
    ) -> Result<Option<Vec<usize>>, Error> {
        if point.len() != self.window.len() {
            return Err(Error::Dimension);
        }
        let mut path = Vec::new();
        for (level, &variable) in self.projection.order[..levels].iter().enumerate() {
            match self.stack(level, point, control)?.position(&point[variable], control)? {
                Some(position) => path.push(position),
                None => return Ok(None),
            }
        }
        Ok(Some(path))
    }

    /// The index of the cell that holds `point`, if one does.
    ///
    /// # Errors
    /// If `point` has the wrong length, or `control` stops the work.
    pub fn cell_holding(
        &self,
        point: &[Rational],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        self.path(point, self.window.len(), control)?.map(|path| self.index(&path)).transpose()
    }

    /// The cells met by the line through `point` along the last lifted variable, from below, each
    /// with its sector on that line. There are none if the line runs between cells.
    ///
    /// # Errors
    /// As [`cell_holding`](Self::cell_holding).
    pub fn cells_along(
        &self,
        point: &[Rational],
        control: &Control,
    ) -> Result<Vec<(usize, Sector)>, Error> {
        let Some(last) = self.window.len().checked_sub(1) else { return Ok(Vec::new()) };
        let Some(below) = self.path(point, last, control)? else { return Ok(Vec::new()) };
        let indexed =
            |sector: Sector| Ok((self.index(&[&below[..], &[sector.position]].concat())?, sector));
        self.stack(last, point, control)?.sectors.into_iter().map(indexed).collect()
    }

    /// The index of a cell that holds `point` or has it on its edge; `None` unless `point` is
    /// strictly inside the window.
    ///
    /// # Errors
    /// As [`cell_holding`](Self::cell_holding).
    pub fn cell_touching(
        &self,
        point: &[Rational],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        Ok(self.cells_beside(point, 1, control)?.first().copied())
    }

    /// The cells in which a few random lines leave `point`, both ways; none unless it is strictly
    /// inside the window.
    ///
    /// # Errors
    /// As [`cell_holding`](Self::cell_holding).
    pub fn cells_around(&self, point: &[Rational], control: &Control) -> Result<Vec<usize>, Error> {
        self.cells_beside(point, 2 * LINES_AROUND, control)
    }

    fn cells_beside(
        &self,
        point: &[Rational],
        wanted: usize,
        control: &Control,
    ) -> Result<Vec<usize>, Error> {
        let mut cells = Vec::from_iter(self.cell_holding(point, control)?);
        if !cells.is_empty() || !self.window.iter().zip(point).all(|(range, x)| range.holds(x)) {
            return Ok(cells);
        }
        let mut rng = control.rng(&("direction", Vec::from_iter(self.polynomials()), point));
        for _ in 0..DIRECTIONS {
            let direction: Vec<i64> = point.iter().map(|_| rng.between(-99, 99)).collect();
            for way in [1, -1] {
                let at = |t: &Rational| -> Vec<Rational> {
                    let steps = direction.iter().map(|step| Rational::from(way * step) * t);
                    point.iter().zip(steps).map(|(x, step)| x + step).collect()
                };
                let free = self.before_first_zero(point, &at(&Rational::ONE), control)?;
                cells.extend(self.cell_holding(&at(&simplest_in(&free)), control)?);
                if cells.len() == wanted {
                    return Ok(cells);
                }
            }
        }
        Err(Error::Unlucky)
    }

    /// A first share of the segment, inside which no polynomial vanishes.
    fn before_first_zero(
        &self,
        from: &[Rational],
        to: &[Rational],
        control: &Control,
    ) -> Result<Enclosure, Error> {
        let mut free = Enclosure::between(Rational::ZERO, Rational::ONE);
        for polynomial in self.polynomials() {
            let roots = isolate_between(&along_segment(polynomial, from, to), &free, control)?;
            let mut spans = roots.iter().map(|root| root.enclosure());
            if let Some(first) = spans.find(|span| *span.lo() > 0) {
                free = Enclosure::between(Rational::ZERO, first.lo().clone());
            }
        }
        Ok(free)
    }

    /// A random point of `cell`, for when its sample is special in some way.
    ///
    /// # Errors
    /// If `cell` belongs to another decomposition, or `control` stops the work.
    pub fn generic_point(
        &self,
        cell: &Cell,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<Rational>, Error> {
        if cell.sample.len() != self.window.len() {
            return Err(Error::Dimension);
        }
        let mut point = cell.sample.clone();
        for (level, position) in cell.path().enumerate() {
            let stack = self.stack(level, &point, control)?;
            let sector = stack.sectors.get(position).ok_or(Error::Unlucky)?;
            point[sector.variable] = generic_in(&sector.room(), rng);
        }
        Ok(point)
    }
}

fn extend_distinct(list: &mut Vec<Polynomial>, more: impl Iterator<Item = Polynomial>) {
    for polynomial in more.filter(|p| p.as_constant().is_none()).map(|p| p.primitive()) {
        if !list.contains(&polynomial) {
            list.push(polynomial);
        }
    }
}
