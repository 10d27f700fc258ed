//! The plane of two parameters, coloured by real count.

use ci_core::{Map, Options};

use crate::axis::Axis;
use crate::canvas::{Class, Mark, Stroke, picture};
use crate::error::Error;
use crate::geometry::{Curve, distance, pressed, thinned, visible_pieces};
use crate::ring::to_f64;
use crate::sketch::{Band, sketch_plane};
use crate::tuning::LABEL_ROOM;

pub(crate) fn draw(map: &Map, axes: &[Axis; 2], options: &Options) -> Result<String, Error> {
    let sketch = sketch_plane(map, axes, options)?;
    let visible = sketch.bands.iter().filter_map(|band| Some((band, band.part?, middles(band)?)));
    let visible: Vec<(&Band, usize, Curve)> = visible.collect();
    let class = |part: usize| Class::of(&map.parts()[part]);
    picture(axes, visible.iter().map(|band| class(band.1)), |canvas| {
        let mut inner_points: Vec<Curve> = vec![Vec::new(); map.parts().len()];
        for (band, part, middles) in &visible {
            let mut outline = thinned(&pressed(&band.lower));
            outline.extend(thinned(&pressed(&band.upper)).into_iter().rev());
            canvas.fill(&outline, class(*part))?;
            inner_points[*part].extend(middles);
        }
        let mut marks: Vec<Curve> =
            sketch.boundaries.iter().flat_map(|curve| visible_pieces(curve)).collect();
        marks.iter().try_for_each(|piece| canvas.line(piece, Stroke::Wall))?;
        if let [Some(x), Some(y)] = map.family().base() {
            let point = [axes[0].share(to_f64(x)), axes[1].share(to_f64(y))];
            canvas.mark(point, Mark::Base)?;
            marks.push(vec![point; 2]);
        }
        for (part, points) in inner_points.iter().enumerate() {
            let label = class(part).label();
            if let Some(point) = roomiest(points, &marks, label.len()) {
                canvas.label(&label, point)?;
            }
        }
        Ok(())
    })
}

/// The middle of what is in view of `band` over each abscissa; `None` if nothing is.
fn middles(band: &Band) -> Option<Curve> {
    let spans = band
        .lower
        .iter()
        .zip(&band.upper)
        .map(|(low, high)| (low[0], low[1].max(0.0), high[1].min(1.0)));
    let middles: Curve = spans
        .filter(|(_, low, high)| low < high)
        .map(|(x, low, high)| [x, low.midpoint(high)])
        .collect();
    (!middles.is_empty()).then_some(middles)
}

/// The point that is furthest from the `marks` and the frame, if so many `letters` fit there.
fn roomiest(points: &[[f64; 2]], marks: &[Curve], letters: usize) -> Option<[f64; 2]> {
    let room = |&[x, y]: &[f64; 2]| {
        let segments = marks.iter().flat_map(|curve| curve.windows(2));
        let to_frame = x.min(y).min(1.0 - x).min(1.0 - y);
        (segments.map(|ends| distance([x, y], [ends[0], ends[1]])).fold(to_frame, f64::min), [x, y])
    };
    let (room, point) = points.iter().map(room).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (room > LABEL_ROOM * (letters as f64 / 2.5).max(1.0)).then_some(point)
}
