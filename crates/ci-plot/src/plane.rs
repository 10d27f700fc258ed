//! The plane of two parameters, coloured by real count.

use ci_core::{Enclosure, Options, Regions};
use plotters::style::BLACK;

use crate::Error;
use crate::canvas::{Axis, base_coordinates, picture};
use crate::geometry::{Curve, distance, pressed, thinned, visible_pieces};
use crate::sketch::sketch_plane;

/// The free share of the picture that a region needs around its count.
const LABEL_ROOM: f64 = 0.022;

pub(crate) fn draw(
    map: &Regions,
    across: &Enclosure,
    upward: &Enclosure,
    options: &Options,
) -> Result<String, Error> {
    let names = map.family().parameters();
    let axes = [Axis::over(&names[0], across)?, Axis::over(&names[1], upward)?];
    let sketch = sketch_plane(map, across, options)?;
    picture(map, &axes, |canvas| {
        let mut inner_points: Vec<Curve> = vec![Vec::new(); map.regions().len()];
        for patch in &sketch.patches {
            let (lower, upper) = (canvas.scaled(&patch.lower), canvas.scaled(&patch.upper));
            let spans = lower
                .iter()
                .zip(&upper)
                .map(|(low, high)| (low[0], low[1].max(0.0), high[1].min(1.0)));
            let middles: Curve = spans
                .filter(|(_, low, high)| low < high)
                .map(|(x, low, high)| [x, low.midpoint(high)])
                .collect();
            if !middles.is_empty() {
                let mut outline = thinned(&pressed(&lower));
                outline.extend(thinned(&pressed(&upper)).into_iter().rev());
                canvas.fill(&outline, map.regions()[patch.region].real())?;
                inner_points[patch.region].extend(middles);
            }
        }
        let pieces =
            sketch.boundaries.iter().flat_map(|curve| visible_pieces(&canvas.scaled(curve)));
        let mut marks: Vec<Curve> = pieces.collect();
        marks.iter().try_for_each(|piece| canvas.line(piece, BLACK, 1.2))?;
        if let Some(&[x, y]) = base_coordinates(map).as_deref()
            && let [point] = canvas.scaled(&[[x, y]])[..]
            && point.iter().all(|share| (0.0..=1.0).contains(share))
        {
            canvas.base_point(point)?;
            marks.push(vec![point; 2]);
        }
        for (region, points) in map.regions().iter().zip(&inner_points) {
            if let Some(point) = roomiest(points, &marks) {
                canvas.label(&region.real().to_string(), point)?;
            }
        }
        Ok(())
    })
}

/// The point that is furthest from the `marks` and the frame, if a label fits there.
fn roomiest(points: &[[f64; 2]], marks: &[Curve]) -> Option<[f64; 2]> {
    let room = |&[x, y]: &[f64; 2]| {
        let segments = marks.iter().flat_map(|curve| curve.windows(2));
        let to_frame = x.min(y).min(1.0 - x).min(1.0 - y);
        (segments.map(|ends| distance([x, y], [ends[0], ends[1]])).fold(to_frame, f64::min), [x, y])
    };
    let (room, point) = points.iter().map(room).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (room > LABEL_ROOM).then_some(point)
}
