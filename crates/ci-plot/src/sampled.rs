//! A sampled map, as tiles in the colour of the nearest sample.

use ci_core::SampledMap;

use crate::axis::Axis;
use crate::canvas::{Class, Mark, picture};
use crate::error::Error;
use crate::ring::to_f64;

pub(crate) fn draw(map: &SampledMap, force_log: bool) -> Result<String, Error> {
    let axis = |index: usize| {
        let side = &map.window()[index];
        let is_log = map.is_geometric(index) || (force_log && *side.lo() > 0);
        Axis::new(&map.family().parameters()[index], to_f64(side.lo())..to_f64(side.hi()), is_log)
    };
    let tiles: Vec<_> =
        map.tiles().map(|(corners, (real, stable))| (corners, Class { real, stable })).collect();
    let most = tiles.iter().map(|tile| tile.1.real).max().unwrap_or(0);
    // Against one parameter each tile is a bar as high as its count.
    let axes = match map.window().len() {
        1 => [axis(0)?, Axis::new("real roots", -0.25..1.1 * most as f64 + 1.0, false)?],
        2 => [axis(0)?, axis(1)?],
        more => return Err(Error::TooManyParameters(more)),
    };
    let place = |point: &[f64], height: f64| {
        [axes[0].share(point[0]), axes[1].share(*point.get(1).unwrap_or(&height))]
    };
    picture(&axes, tiles.iter().map(|tile| tile.1), |canvas| {
        for ([from, to], class) in &tiles {
            let ([x0, y0], [x1, y1]) =
                (place(from, axes[1].range.start), place(to, class.real as f64));
            canvas.fill(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]], *class)?;
        }
        let base: Option<Vec<f64>> =
            map.family().base().iter().map(|x| x.as_ref().map(to_f64)).collect();
        base.iter().try_for_each(|base| canvas.mark(place(base, 0.0), Mark::Base))?;
        canvas.label(&map.to_string(), [0.5, 0.97])
    })
}
