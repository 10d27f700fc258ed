//! The part of parameter space that a picture shows.

use ci_core::{Map, Options, Rational, Region, ci_sturm::isolate_real_roots};

use crate::axis::{Axis, rational_between};
use crate::error::Error;
use crate::ring::{extent, from_ring, to_f64, to_ring};
use crate::tuning::{GAP, INSET, LOG_RATIO, MARGIN};

/// An axis for each of one or two parameters: that of the window, or one around the base point and
/// the walls near it, within what the constraints allow.
pub(crate) fn axes(map: &Map, is_log: bool, options: &Options) -> Result<Vec<Axis>, Error> {
    let space = map.decomposition();
    let ends = |part: &Region| {
        let [first, last] = [part.cells()[0], part.cells()[part.cells().len() - 1]];
        let [first, last] = [first, last].map(|cell| &space.cells()[cell].sectors()[0]);
        extent(map, 0, [first.lower(), last.upper()], options)
    };
    // Where a part begins or ends, its edges meet or run off.
    let mut marks = map.parts().iter().map(ends).collect::<Result<Vec<_>, _>>()?.concat();
    let allowed = [least(&marks), -least(&negated(&marks))];
    let allowed = if marks.is_empty() { side(map, 0) } else { allowed };
    let base = |axis: usize| map.family().base()[axis].as_ref().map(to_f64);
    if space.window().len() == 1 {
        // A picture of none of the walls would suggest that there are none.
        if map.parts().len() > 1 && !marks.iter().any(|mark| mark.is_finite()) {
            return Err(Error::Scale(map.family().parameters()[0].clone()));
        }
        return Ok(vec![frame(map, 0, &marks, allowed, is_log)?]);
    }
    if let Some(height) = base(1) {
        marks.extend(walls_along(map, 0, height, options)?);
    }
    let across = frame(map, 0, &marks, allowed, is_log)?;
    let mut marks = Vec::new();
    for x in [0.25, 0.5, 0.75].map(|share| across.value(share)).into_iter().chain(base(0)) {
        marks.extend(walls_along(map, 1, x, options)?);
    }
    Ok(vec![across, frame(map, 1, &marks, side(map, 1), is_log)?])
}

fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

fn negated(values: &[f64]) -> Vec<f64> {
    values.iter().map(|value| -value).collect()
}

/// The ends of the part of an axis that was mapped.
fn side(map: &Map, axis: usize) -> [f64; 2] {
    let range = &map.decomposition().window()[axis];
    let ends = [(&range.lo, f64::NEG_INFINITY), (&range.hi, f64::INFINITY)];
    ends.map(|(end, missing)| from_ring(map, axis, end.as_ref().map_or(missing, to_f64)))
}

/// Where the part changes along `axis`, with the other parameter just beside the value `other`.
fn walls_along(map: &Map, axis: usize, other: f64, options: &Options) -> Result<Vec<f64>, Error> {
    let (space, control) = (map.decomposition(), options.control());
    let other = to_ring(map, 1 - axis, other);
    let step = INSET * if other == 0.0 { INSET } else { other.abs() };
    let Some(other) = rational_between(other + step, other + 2.0 * step) else {
        return Ok(Vec::new());
    };
    let mut values = [Some(other.clone()), Some(other.clone())];
    values[axis] = None;
    let mut roots = Vec::new();
    for border in space.polynomials().take(map.border_count()) {
        let Some(on_line) = border.specialize(&values).to_univariate(0) else { continue };
        for mut root in isolate_real_roots(&on_line, control).map_err(ci_core::Error::from)? {
            root.refine(f64::MANTISSA_DIGITS.into(), control).map_err(ci_core::Error::from)?;
            roots.push(root.enclosure().to_f64());
        }
    }
    roots.sort_by(f64::total_cmp);
    let beyond = |root: Option<&f64>| root.map_or(0.0, |root| 2.0 * root.abs()) + 1.0;
    let fences = [&[-beyond(roots.first())], &roots[..], &[beyond(roots.last())]].concat();
    let mut parts = Vec::new();
    for pair in fences.windows(2) {
        let third = (pair[1] - pair[0]) / 3.0;
        let part_at = |x: Rational| {
            let mut point = [other.clone(), other.clone()];
            point[axis] = x;
            let cell = space.cell_holding(&point, control).map_err(ci_core::Error::from)?;
            Ok::<_, Error>(cell.and_then(|cell| map.part_of_cell()[cell]))
        };
        parts.push(rational_between(pair[0] + third, pair[1] - third).map_or(Ok(None), part_at)?);
    }
    let walls = roots.iter().zip(parts.windows(2)).filter(|(_, sides)| sides[0] != sides[1]);
    Ok(walls.map(|(&root, _)| from_ring(map, axis, root)).collect())
}

/// The axis of one parameter, which has walls at `marks` and is `allowed` between two ends.
fn frame(
    map: &Map,
    axis: usize,
    marks: &[f64],
    allowed: [f64; 2],
    force_log: bool,
) -> Result<Axis, Error> {
    let (name, [lo, hi]) = (&map.family().parameters()[axis], allowed);
    let force_log = force_log && hi > 0.0;
    let is_whole = map.window()[axis].is_some() || from_ring(map, axis, f64::INFINITY).is_finite();
    if is_whole && (lo > 0.0 || !force_log) {
        return Axis::new(name, lo..hi, force_log || (lo > 0.0 && hi > LOG_RATIO * lo));
    }
    let is_positive = force_log || lo >= 0.0;
    let is_inside = |&x: &f64| lo < x && x < hi && (x > 0.0 || !is_positive);
    let base = map.family().base()[axis].as_ref().map(to_f64).filter(is_inside);
    let marks: Vec<f64> = marks.iter().copied().filter(is_inside).collect();
    let [first, last] = match (hull(marks, base, is_positive), allowed.map(f64::is_finite)) {
        (Some(ends), _) => ends,
        (None, _) if force_log => [if hi.is_finite() { hi } else { lo.max(1.0) }; 2],
        (None, [false, false]) => [0.0; 2],
        (None, [has_lo, has_hi]) => [if has_lo { lo } else { hi }, if has_hi { hi } else { lo }],
    };
    let is_log = force_log || (first > 0.0 && is_positive && last > LOG_RATIO * first);
    let (start, end) = if is_log {
        let margin = (last / first).powf(MARGIN / 2.0).max(2.0);
        (first / margin, last * margin)
    } else {
        let sizes = [MARGIN * (last - first), first.abs(), 1.0];
        let margin = sizes.into_iter().find(|&size| size != 0.0).unwrap_or(1.0);
        // An end of what is allowed is worth showing if it is near.
        (
            if first - lo < 3.0 * margin { lo } else { first - margin },
            if hi - last < 3.0 * margin { hi } else { last + margin },
        )
    };
    Axis::new(name, start.max(lo)..if is_whole { hi } else { end.min(hi) }, is_log)
}

/// The extent of `base` and the `marks` around it: the nearest on each side, and then further ones
/// up to the first wide gap.
fn hull(mut marks: Vec<f64>, base: Option<f64>, is_positive: bool) -> Option<[f64; 2]> {
    marks.sort_by(f64::total_cmp);
    let center = base.or(marks.get(marks.len() / 2).copied())?;
    let above = marks.partition_point(|&x| x <= center);
    let below = marks.partition_point(|&x| x < center);
    let mut ends = [below.checked_sub(1), Some(above)]
        .map(|i| *i.and_then(|i| marks.get(i)).unwrap_or(&center));
    loop {
        let reach = GAP * (ends[1] - ends[0]);
        let near = if is_positive {
            (ends[0] / GAP).min(ends[0] - reach)..ends[1] * GAP
        } else {
            ends[0] - reach..ends[1] + reach
        };
        let wider = marks
            .iter()
            .filter(|x| near.contains(*x))
            .fold(ends, |[lo, hi], &x| [lo.min(x), hi.max(x)]);
        if wider == ends {
            return Some(ends);
        }
        ends = wider;
    }
}

#[cfg(test)]
mod tests {
    use ci_core::Family;

    use super::*;

    fn view(text: &str, is_log: bool) -> Vec<Axis> {
        let zones = text.parse::<Family>().unwrap().zones(&Options::new()).unwrap();
        axes(zones.map(), is_log, &Options::new()).unwrap()
    }

    fn shows(axis: &Axis, inner: [f64; 2], outer: [f64; 2]) -> bool {
        (outer[0]..=inner[0]).contains(&axis.range.start)
            && (inner[1]..=outer[1]).contains(&axis.range.end)
    }

    #[test]
    fn the_view_follows_the_boundary_and_the_scale_of_the_base_point() {
        let ring = view("parameters: a = 1, b = 0\nx^2 + (a^2 + b^2 - 1/4)*(a^2 + b^2 - 4)", false);
        assert!(ring.iter().all(|side| shows(side, [-2.0, 2.0], [-4.0, 4.0])), "{ring:?}");
        let tiny = view("parameters: a = 1e-6, b = 2e-6\nx^2 - a\ny^2 - b - a", false);
        assert!(tiny.iter().all(|side| shows(side, [0.0, 1e-6], [-1e-5, 1e-5])), "{tiny:?}");
    }

    #[test]
    fn far_walls_and_excluded_values_are_left_out() {
        let far = view("parameters: a = 50\nx^2 - (a - 40)*(a - 60)*(a - 3000)\na > 0", false);
        assert!(shows(&far[0], [40.0, 60.0], [0.0, 100.0]) && !far[0].is_log, "{far:?}");
        let wide = "parameters: a = 1\nx^2 - (a - 1e-3)*(a - 100)\na > 0";
        assert!(
            view(wide, false)[0].is_log && shows(&view(wide, false)[0], [1e-3, 1e2], [1e-5, 1e4])
        );
        assert!(view("parameters: a = 1\nx^2 - a + 2", true)[0].is_log);
    }
}
