//! Floating-point outlines of a map, for drawing. Nothing is decided from them.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use ci_cells::{Cell, Section};
use ci_interval::Enclosure;
use ci_sturm::RealAlgebraic;
use malachite::Rational;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use rayon::prelude::*;

use super::Regions;
use crate::{Error, Options};

/// About how many abscissae are spread over the view.
const COLUMNS: f64 = 160.0;
/// Strips narrower than this share of the view would not show.
const FINEST: f64 = 2e-4;

/// A polygonal line in the plane.
#[doc(hidden)]
pub type Curve = Vec<[f64; 2]>;

/// The part of one cell that is in view.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Patch {
    /// The index of its region.
    pub region: usize,
    /// Its lower edge, from left to right; infinite where the cell has none.
    pub lower: Curve,
    /// Its upper edge, over the same abscissae.
    pub upper: Curve,
}

/// The outlines of the regions of two parameters. They are not clipped to the view vertically.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct PlaneSketch {
    /// The cells that belong to a region.
    pub patches: Vec<Patch>,
    /// The curves between different regions.
    pub boundaries: Vec<Curve>,
}

/// One cell of a strip, whether or not it belongs to a region.
struct Band {
    region: Option<usize>,
    lower: Curve,
    upper: Curve,
}

impl Regions {
    /// For each parameter a range that shows the structure of the map: that of the window, or one
    /// around the base point and the places where regions begin and end.
    #[doc(hidden)]
    pub fn view(&self) -> Vec<Enclosure> {
        let mut view: Vec<Enclosure> = Vec::new();
        for (window, base) in self.window().iter().zip(self.family.base()) {
            view.push(
                window.clone().unwrap_or_else(|| framing(self.landmarks(&view), base.as_ref())),
            );
        }
        view
    }

    /// Where boundaries lie on the next axis, within the ranges of the `earlier` ones.
    fn landmarks(&self, earlier: &[Enclosure]) -> Vec<Rational> {
        let axis = earlier.len();
        let is_in_view =
            |cell: &&Cell| earlier.iter().zip(cell.sample()).all(|(side, x)| side.contains(x));
        let end = |cell: &Cell, upper: bool| {
            let sector = cell.sectors().iter().find(|sector| sector.variable() == axis)?;
            Some(
                if upper { sector.upper() } else { sector.lower() }?.value().enclosure().midpoint(),
            )
        };
        let mut landmarks = Vec::new();
        for cells in self.regions.iter().map(|region| region.cells()) {
            if axis == 0 {
                // Where a region begins or ends, its edges meet or run off.
                landmarks.extend(cells.first().and_then(|cell| end(cell, false)));
                landmarks.extend(cells.last().and_then(|cell| end(cell, true)));
            } else {
                landmarks.extend(
                    cells
                        .iter()
                        .filter(is_in_view)
                        .flat_map(|cell| [end(cell, false), end(cell, true)])
                        .flatten(),
                );
            }
        }
        landmarks
    }

    /// The regions of two parameters over the range `across` of the first.
    ///
    /// # Errors
    /// Unless there are two parameters, and when the work is stopped.
    #[doc(hidden)]
    pub fn sketch_plane(
        &self,
        across: &Enclosure,
        options: &Options,
    ) -> Result<PlaneSketch, Error> {
        self.family.check_parameter_count(2)?;
        let strips = self.space.cells().chunk_by(|a, b| a.sample()[0] == b.sample()[0]);
        let strips: Vec<&Cell> = strips.map(|cells| &cells[0]).collect();
        let bands = strips.par_iter().map(|cell| self.bands(cell, across, options));
        let strips: Vec<(&Cell, Vec<Band>)> =
            strips.iter().copied().zip(bands.collect::<Result<Vec<_>, _>>()?).collect();

        let mut sketch = PlaneSketch::default();
        let mut shown: &[Band] = &[];
        let mut after_vertical = false;
        for (cell, bands) in &strips {
            let start = cell.sectors()[0].lower();
            after_vertical |= start.is_some_and(|line| line.label() < self.frontier.factors.len());
            if !bands.is_empty() {
                if std::mem::take(&mut after_vertical) {
                    sketch.boundaries.extend(vertical_boundaries(shown, bands));
                }
                shown = bands;
            }
            let walls = bands.windows(2).filter(|pair| pair[0].region != pair[1].region);
            sketch.boundaries.extend(walls.map(|pair| pair[0].upper.clone()));
            sketch.patches.extend(bands.iter().filter_map(|band| {
                Some(Patch {
                    region: band.region?,
                    lower: band.lower.clone(),
                    upper: band.upper.clone(),
                })
            }));
        }
        Ok(sketch)
    }

    /// The cells in the strip of `cell`, from below.
    fn bands(
        &self,
        cell: &Cell,
        across: &Enclosure,
        options: &Options,
    ) -> Result<Vec<Band>, Error> {
        let mut bands: BTreeMap<usize, Band> = BTreeMap::new();
        for x in abscissae(cell, cell, across, options)? {
            let abscissa = Enclosure::point(x.clone()).to_f64();
            for (cell, sector) in self.space.cells_along(&[x, Rational::ZERO], options.control())? {
                let region = self.region_of_cell[cell];
                let band = bands.entry(cell).or_insert(Band {
                    region,
                    lower: Vec::new(),
                    upper: Vec::new(),
                });
                let height = |end: Option<&Section>, missing: f64| {
                    end.map_or(Ok(missing), |end| {
                        sharp(end.value(), options).map(|span| span.to_f64())
                    })
                };
                band.lower.push([abscissa, height(sector.lower(), f64::NEG_INFINITY)?]);
                band.upper.push([abscissa, height(sector.upper(), f64::INFINITY)?]);
            }
        }
        Ok(bands.into_values().collect())
    }

    /// The bifurcation diagram of one parameter over the range `across`: for each region, the
    /// coordinate `variable` of its real roots against the parameter, one curve for each.
    ///
    /// # Errors
    /// Unless there is one parameter and such a variable, and when the work is stopped.
    #[doc(hidden)]
    pub fn sketch_branches(
        &self,
        variable: &str,
        across: &Enclosure,
        options: &Options,
    ) -> Result<Vec<Vec<Curve>>, Error> {
        self.family.check_parameter_count(1)?;
        let coordinate = self.family.variables().iter().position(|name| name == variable);
        let coordinate = coordinate.ok_or_else(|| Error::UnknownVariable(variable.to_owned()))?;
        let coarse = options.clone().with_digits(8).with_control(options.control().quiet());
        let column = |x: &Rational| {
            let solution = self.family.fibre(std::slice::from_ref(x))?.solve(&coarse)?;
            let abscissa = Enclosure::point(x.clone()).to_f64();
            let mut points: Curve = solution
                .real_roots()
                .iter()
                .map(|root| [abscissa, root.coordinates()[coordinate].to_f64()])
                .collect();
            points.sort_by(|a, b| a[1].total_cmp(&b[1]));
            Ok(points)
        };
        let mut diagram = Vec::new();
        for (index, region) in self.regions.iter().enumerate() {
            options.control().step("tracing the real roots", index, Some(self.regions.len()))?;
            let cells = region.cells();
            let abscissae = abscissae(&cells[0], &cells[cells.len() - 1], across, options)?;
            let columns: Vec<Curve> =
                abscissae.par_iter().map(column).collect::<Result<_, Error>>()?;
            let branch = |rank: usize| {
                columns.iter().filter_map(|points| points.get(rank).copied()).collect()
            };
            diagram.push((0..region.real()).map(branch).collect());
        }
        Ok(diagram)
    }
}

/// An enclosure whose width no picture would show.
fn sharp(value: &RealAlgebraic, options: &Options) -> Result<Enclosure, Error> {
    let mut value = value.clone();
    value.refine(56, options.control())?;
    Ok(value.enclosure())
}

/// Short rationals from the start of `first` to the end of `last`, in the first parameter and
/// within `across`. They crowd towards the ends, where roots move like a square root.
fn abscissae(
    first: &Cell,
    last: &Cell,
    across: &Enclosure,
    options: &Options,
) -> Result<Vec<Rational>, Error> {
    let end = |end: Option<&Section>| end.map(|end| sharp(end.value(), options)).transpose();
    let (lower, upper) = (end(first.sectors()[0].lower())?, end(last.sectors()[0].upper())?);
    let start = lower.as_ref().map_or(across.lo(), |end| end.hi().max(across.lo()));
    let width = upper.as_ref().map_or(across.hi(), |end| end.lo().min(across.hi())) - start;
    let share = Enclosure::point(width.clone())
        .checked_div(&across.width().into())
        .map_or(0.0, |share| share.to_f64());
    if share < FINEST {
        return Ok(Vec::new());
    }
    let steps = (COLUMNS * share.sqrt() / 2.0).ceil().max(2.0) as u32;
    let grid = 1u32 << 20;
    let abscissa = |step: u32| {
        let t = (1.0 - (PI * f64::from(step) / f64::from(steps)).cos()) / 2.0;
        let node = ((t * f64::from(grid)) as u32).min(grid - 1);
        let at = |node: u32| start + &width * Rational::from_unsigneds(node, grid);
        Rational::simplest_rational_in_open_interval(&at(node), &at(node + 1))
    };
    Ok((0..=steps).map(abscissa).collect())
}

/// The pieces of the vertical line between two strips that have different regions on their sides.
fn vertical_boundaries(left: &[Band], right: &[Band]) -> Vec<Curve> {
    let pairs = left.iter().flat_map(|left| right.iter().map(move |right| (left, right)));
    let piece = |(left, right): (&Band, &Band)| {
        let [x, low] = *right.lower.first()?;
        let low = low.max(left.lower.last()?[1]);
        let high = right.upper.first()?[1].min(left.upper.last()?[1]);
        (left.region != right.region && low < high).then(|| vec![[x, low], [x, high]])
    };
    pairs.filter_map(piece).collect()
}

/// A range with a margin around `base` and the `landmarks`, but for the few so far off that the
/// rest would shrink to a speck.
fn framing(mut landmarks: Vec<Rational>, base: Option<&Rational>) -> Enclosure {
    landmarks.sort();
    landmarks.dedup();
    let outliers = landmarks.len() / 4;
    if let [first, .., last] = &landmarks[outliers..landmarks.len() - outliers] {
        let reach = (last - first) * Rational::from(3u32);
        let near = Enclosure::between(first - &reach, last + reach);
        landmarks.retain(|landmark| near.contains(landmark));
    }
    let points = landmarks.into_iter().chain(base.cloned()).map(Enclosure::point);
    let hull = points.reduce(|hull, point| hull.hull(&point)).unwrap_or(Enclosure::ZERO);
    let margin = match hull.as_point() {
        Some(point) if *point == 0 => Rational::ONE,
        Some(_) => hull.magnitude(),
        None => hull.width() >> 2u32,
    };
    Enclosure::between(hull.lo() - &margin, hull.hi() + margin)
}
