//! One coordinate of the real roots against the only parameter.

use ci_core::{Enclosure, Map, Options};

use crate::axis::Axis;
use crate::branches::diagram;
use crate::canvas::{Class, Mark, Stroke, picture};
use crate::error::Error;
use crate::geometry::{Curve, visible_pieces};
use crate::ring::to_f64;
use crate::tuning::{LABEL_ROOM, LOG_RATIO};

pub(crate) fn draw(
    map: &Map,
    variable: &str,
    across: Axis,
    options: &Options,
) -> Result<String, Error> {
    let drawn = map.family().variables().iter().position(|name| name == variable);
    let drawn = drawn.ok_or_else(|| ci_core::Error::UnknownVariable(variable.to_owned()))?;
    let diagram = diagram(map, drawn, &across, options)?;
    let heights = diagram.branches.iter().flat_map(|branch| &branch.0).map(|point| point[1]);
    let upward = ordinate(variable, heights.collect(), across.is_log)?;
    let axes = [across, upward];
    let scaled = |curve: &[[f64; 2]]| -> Curve {
        curve.iter().map(|&[x, y]| [x, axes[1].share(y)]).collect()
    };
    let vertical = |x: f64| [[x, 0.0], [x, 1.0]];
    let in_view = |value: f64| Some(axes[0].share(value)).filter(|x| (0.0..=1.0).contains(x));
    let spans = map.parts().iter().filter_map(|part| {
        let place = |end: &Enclosure| axes[0].share(end.to_f64()).clamp(0.0, 1.0);
        let interval = part.interval()?;
        let (start, end) =
            (interval.lower().map_or(0.0, place), interval.upper().map_or(1.0, place));
        (start < end).then_some((start, end, Class::of(part)))
    });
    picture(&axes, spans.clone().map(|span| span.2), |canvas| {
        for (start, end, class) in spans {
            canvas.fill(&[[start, 0.0], [end, 0.0], [end, 1.0], [start, 1.0]], class)?;
            if end - start > LABEL_ROOM * (class.label().len() + 1) as f64 * 0.7 {
                canvas.label(&class.label(), [start.midpoint(end), 0.97])?;
            }
        }
        for x in map.breakpoints().iter().filter_map(|point| in_view(point.enclosure().to_f64())) {
            canvas.line(&vertical(x), Stroke::Breakpoint)?;
        }
        let has_rates = map.parts().iter().any(|part| part.stable().is_some());
        for (branch, is_unstable) in &diagram.branches {
            let stroke = match (has_rates, is_unstable) {
                (false, _) => Stroke::Root,
                (true, false) => Stroke::Stable,
                (true, true) => Stroke::Unstable,
            };
            visible_pieces(&scaled(branch))
                .iter()
                .try_for_each(|piece| canvas.line(piece, stroke))?;
        }
        for (points, mark) in [(&diagram.folds, Mark::Fold), (&diagram.hopf_points, Mark::Hopf)] {
            scaled(points).into_iter().try_for_each(|point| canvas.mark(point, mark))?;
        }
        if let Some(x) = map.family().base()[0].as_ref().and_then(|base| in_view(to_f64(base))) {
            canvas.line(&vertical(x), Stroke::Base)?;
            canvas.mark([x, 0.0], Mark::Base)?;
        }
        Ok(())
    })
}

/// An axis that shows the `values`, but does not follow a branch to infinity.
pub(crate) fn ordinate(name: &str, mut values: Vec<f64>, may_be_log: bool) -> Result<Axis, Error> {
    values.sort_by(f64::total_cmp);
    if values.is_empty() {
        return Axis::new(name, -1.0..1.0, false);
    }
    let (tail, last) = (values.len() / 10, values.len() - 1);
    let is_log = may_be_log && values[0] > 0.0 && values[last - tail] > LOG_RATIO * values[tail];
    let [least, low, high, most] =
        [0, tail, last - tail, last].map(|i| if is_log { values[i].ln() } else { values[i] });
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
    let [start, end] = [low - margin, high + margin].map(|x| if is_log { x.exp() } else { x });
    Axis::new(name, start..end, is_log)
}
