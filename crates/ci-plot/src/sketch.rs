//! Floating-point outlines of a map, for drawing. Nothing is decided from them.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use ci_cells::{Cell, Section};
use ci_core::{Enclosure, Error, Options, RealAlgebraic, Regions};
use malachite::Rational;
use malachite::base::num::basic::traits::Zero;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use rayon::prelude::*;

use crate::geometry::Curve;

/// About how many abscissae are spread over the view.
const COLUMNS: f64 = 160.0;
/// Strips narrower than this share of the view would not show.
const FINEST: f64 = 2e-4;

/// The part of one cell that is in view.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Patch {
    /// The index of its region.
    pub(crate) region: usize,
    /// Its lower edge, from left to right; infinite where the cell has none.
    pub(crate) lower: Curve,
    /// Its upper edge, over the same abscissae.
    pub(crate) upper: Curve,
}

/// The outlines of the regions of two parameters. They are not clipped to the view vertically.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PlaneSketch {
    /// The cells that belong to a region.
    pub(crate) patches: Vec<Patch>,
    /// The curves between different regions.
    pub(crate) boundaries: Vec<Curve>,
}

/// One cell of a strip, whether or not it belongs to a region.
struct Band {
    region: Option<usize>,
    lower: Curve,
    upper: Curve,
}

/// The regions of two parameters over the range `across` of the first.
pub(crate) fn sketch_plane(
    map: &Regions,
    across: &Enclosure,
    options: &Options,
) -> Result<PlaneSketch, Error> {
    let strips = map.decomposition().cells().chunk_by(|a, b| a.sample()[0] == b.sample()[0]);
    let strips: Vec<&Cell> = strips.map(|cells| &cells[0]).collect();
    let bands = strips.par_iter().map(|cell| bands(map, cell, across, options));
    let strips: Vec<(&Cell, Vec<Band>)> =
        strips.iter().copied().zip(bands.collect::<Result<Vec<_>, _>>()?).collect();

    let mut sketch = PlaneSketch::default();
    let mut shown: &[Band] = &[];
    let mut after_vertical = false;
    for (cell, bands) in &strips {
        let start = cell.sectors()[0].lower();
        after_vertical |= start.is_some_and(|line| line.label() < map.border_count());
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
    map: &Regions,
    cell: &Cell,
    across: &Enclosure,
    options: &Options,
) -> Result<Vec<Band>, Error> {
    let mut bands: BTreeMap<usize, Band> = BTreeMap::new();
    for x in abscissae(cell, cell, across, options)? {
        let abscissa = Enclosure::point(x.clone()).to_f64();
        for (cell, sector) in
            map.decomposition().cells_along(&[x, Rational::ZERO], options.control())?
        {
            let region = map.region_of_cell()[cell];
            let band =
                bands.entry(cell).or_insert(Band { region, lower: Vec::new(), upper: Vec::new() });
            let height = |end: Option<&Section>, missing: f64| {
                end.map_or(Ok(missing), |end| sharp(end.value(), options).map(|span| span.to_f64()))
            };
            band.lower.push([abscissa, height(sector.lower(), f64::NEG_INFINITY)?]);
            band.upper.push([abscissa, height(sector.upper(), f64::INFINITY)?]);
        }
    }
    Ok(bands.into_values().collect())
}

/// The bifurcation diagram of one parameter over the range `across`: for each region, the
/// coordinate `variable` of its real roots against the parameter, one curve for each.
pub(crate) fn sketch_branches(
    map: &Regions,
    variable: &str,
    across: &Enclosure,
    options: &Options,
) -> Result<Vec<Vec<Curve>>, Error> {
    let coordinate = map.family().variables().iter().position(|name| name == variable);
    let coordinate = coordinate.ok_or_else(|| Error::UnknownVariable(variable.to_owned()))?;
    let coarse = options.clone().with_digits(8).with_control(options.control().quiet());
    let column = |x: &Rational| {
        let solution = map.family().member(std::slice::from_ref(x))?.solve(&coarse)?;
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
    for (index, region) in map.regions().iter().enumerate() {
        options.control().step("tracing the real roots", index, Some(map.regions().len()))?;
        let cells = region.cells();
        let abscissae = abscissae(&cells[0], &cells[cells.len() - 1], across, options)?;
        let columns: Vec<Curve> = abscissae.par_iter().map(column).collect::<Result<_, Error>>()?;
        let branch =
            |rank: usize| columns.iter().filter_map(|points| points.get(rank).copied()).collect();
        diagram.push((0..region.real()).map(branch).collect());
    }
    Ok(diagram)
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
