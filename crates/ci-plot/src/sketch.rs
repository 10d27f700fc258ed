//! Floating-point outlines of a map of the plane, in shares of the axes. Nothing is decided from them.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use ci_cells::Cell;
use ci_core::{Error, Map, Options};
use rayon::prelude::*;

use crate::axis::{Axis, rational_between};
use crate::geometry::Curve;
use crate::ring::{extent, to_ring};
use crate::tuning::{COLUMNS, FINEST, INSET};

/// The outlines of the parts of a map. They are not clipped to the view vertically.
#[derive(Default)]
pub(crate) struct PlaneSketch {
    pub(crate) bands: Vec<Band>,
    /// The curves between different parts.
    pub(crate) boundaries: Vec<Curve>,
}

/// What is in view of one cell.
pub(crate) struct Band {
    /// The index of its region or zone, unless a constraint excludes it.
    pub(crate) part: Option<usize>,
    /// Its lower edge, from left to right.
    pub(crate) lower: Curve,
    /// Its upper edge, over the same abscissae.
    pub(crate) upper: Curve,
}

pub(crate) fn sketch_plane(
    map: &Map,
    axes: &[Axis; 2],
    options: &Options,
) -> Result<PlaneSketch, Error> {
    let strips = map.decomposition().cells().chunk_by(|a, b| a.sample()[0] == b.sample()[0]);
    let strips: Vec<&Cell> = strips.map(|cells| &cells[0]).collect();
    let bands = strips.par_iter().map(|cell| bands(map, cell, axes, options));
    let (mut sketch, mut shown, mut after_vertical) = (PlaneSketch::default(), 0, false);
    for (cell, bands) in strips.iter().zip(bands.collect::<Result<Vec<_>, _>>()?) {
        let start = cell.sectors()[0].lower();
        after_vertical |= start.is_some_and(|line| line.label() < map.border_count());
        if !bands.is_empty() {
            if std::mem::take(&mut after_vertical) {
                sketch.boundaries.extend(vertical_boundaries(&sketch.bands[shown..], &bands));
            }
            shown = sketch.bands.len();
        }
        let walls = bands.windows(2).filter(|pair| pair[0].part != pair[1].part);
        sketch.boundaries.extend(walls.map(|pair| pair[0].upper.clone()));
        sketch.bands.extend(bands);
    }
    Ok(sketch)
}

/// The cells in the strip of `cell`, from below.
fn bands(
    map: &Map,
    cell: &Cell,
    [across, upward]: &[Axis; 2],
    options: &Options,
) -> Result<Vec<Band>, Error> {
    let strip = &cell.sectors()[0];
    let mut bands: BTreeMap<usize, Band> = BTreeMap::new();
    for (share, room) in columns(across, extent(map, 0, [strip.lower(), strip.upper()], options)?) {
        let [lo, hi] = room.map(|x| to_ring(map, 0, x));
        let Some(x) = rational_between(lo, hi) else { continue };
        for (cell, sector) in map.decomposition().cells_along(&[x, 0.into()], options.control())? {
            let part = map.part_of_cell()[cell];
            let band =
                bands.entry(cell).or_insert(Band { part, lower: Vec::new(), upper: Vec::new() });
            let [low, high] = extent(map, 1, [sector.lower(), sector.upper()], options)?;
            band.lower.push([share, upward.share(low)]);
            band.upper.push([share, upward.share(high)]);
        }
    }
    Ok(bands.into_values().collect())
}

/// Places between two `ends` and within the view: for each its share of `axis`, and a short span of
/// values there. They crowd towards the ends, where roots move like a square root.
pub(crate) fn columns(axis: &Axis, ends: [f64; 2]) -> Vec<(f64, [f64; 2])> {
    let [start, end] = ends.map(|x| axis.share(x).clamp(0.0, 1.0));
    let width = end - start;
    if width < FINEST {
        return Vec::new();
    }
    let steps = (COLUMNS * width.sqrt() / 2.0).ceil().max(2.0);
    let column = |step: u32| {
        let t = ((1.0 - (PI * f64::from(step) / steps).cos()) / 2.0).clamp(INSET, 1.0 - INSET);
        let room = [t - INSET / 2.0, t + INSET / 2.0].map(|t| axis.value(start + width * t));
        (start + width * t, room)
    };
    (0..=steps as u32).map(column).collect()
}

/// The pieces of the vertical line between two strips that have different parts on their sides.
fn vertical_boundaries(left: &[Band], right: &[Band]) -> Vec<Curve> {
    let pairs = left.iter().flat_map(|left| right.iter().map(move |right| (left, right)));
    let piece = |(left, right): (&Band, &Band)| {
        let [x, low] = *right.lower.first()?;
        let low = low.max(left.lower.last()?[1]);
        let high = right.upper.first()?[1].min(left.upper.last()?[1]);
        (left.part != right.part && low < high).then(|| vec![[x, low], [x, high]])
    };
    pairs.filter_map(piece).collect()
}
