//! One coordinate of the real roots against the only parameter.

use std::ops::Range;

use ci_core::{Enclosure, Options, Regions};
use plotters::style::{BLACK, RGBColor};

use crate::Error;
use crate::canvas::{Axis, BASE_COLOUR, base_coordinates, picture};
use crate::geometry::{Curve, visible_pieces};
use crate::sketch::sketch_branches;

const BREAKPOINT_COLOUR: RGBColor = RGBColor(90, 90, 90);
/// The share of the picture that an interval needs for its count to be written on it.
const LABEL_ROOM: f64 = 0.035;

pub(crate) fn draw(
    map: &Regions,
    variable: &str,
    across: &Enclosure,
    options: &Options,
) -> Result<String, Error> {
    let parameter = Axis::over(&map.family().parameters()[0], across)?;
    let branches = sketch_branches(map, variable, across, options)?.concat();
    let axes = [parameter, Axis::new(variable, heights(&branches))?];
    let vertical = |x: f64| [[x, 0.0], [x, 1.0]];
    let in_view = |value: f64| Some(axes[0].share(value)).filter(|x| (0.0..=1.0).contains(x));
    picture(map, &axes, |canvas| {
        for region in map.regions() {
            let Some(interval) = region.interval() else { continue };
            let place = |end: &Enclosure| axes[0].share(end.to_f64()).clamp(0.0, 1.0);
            let (start, end) =
                (interval.lower().map_or(0.0, place), interval.upper().map_or(1.0, place));
            if start < end {
                canvas
                    .fill(&[[start, 0.0], [end, 0.0], [end, 1.0], [start, 1.0]], region.real())?;
            }
            if end - start > LABEL_ROOM {
                canvas.label(&region.real().to_string(), [start.midpoint(end), 0.97])?;
            }
        }
        for x in
            map.breakpoints().iter().filter_map(|point| in_view(point.value().enclosure().to_f64()))
        {
            canvas.line(&vertical(x), BREAKPOINT_COLOUR, 0.8)?;
        }
        for piece in branches.iter().flat_map(|branch| visible_pieces(&canvas.scaled(branch))) {
            canvas.line(&piece, BLACK, 2.0)?;
        }
        if let Some(x) = base_coordinates(map).and_then(|point| in_view(point[0])) {
            canvas.line(&vertical(x), BASE_COLOUR, 1.4)?;
            canvas.base_point([x, 0.0])?;
        }
        Ok(())
    })
}

/// A range that shows the branches, but does not follow one to infinity.
fn heights(branches: &[Curve]) -> Range<f64> {
    let mut values: Vec<f64> = branches.iter().flatten().map(|point| point[1]).collect();
    values.sort_by(f64::total_cmp);
    let (Some(least), Some(most)) = (values.first(), values.last()) else { return -1.0..1.0 };
    let tail = values.len() / 10;
    let (low, high) = (values[tail], values[values.len() - 1 - tail]);
    let reach = 1.5 * (high - low);
    let (low, high) = (least.max(low - reach), most.min(high + reach));
    let size = low.abs().max(high.abs());
    let margin = if high - low > 1e-6 * size {
        0.08 * (high - low)
    } else if size > 0.0 {
        size
    } else {
        1.0
    };
    low - margin..high + margin
}
